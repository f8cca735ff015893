package org.penaltylab.data.collection;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.penaltylab.data.DataFile;
import org.penaltylab.data.Dataset;
import org.penaltylab.data.Libsvm;
import org.penaltylab.linalg.Rows;
import org.penaltylab.work.Numbers;

/** What is known of the data sets of the LIBSVM collection beyond what their files say. */
final class Published {
  /** Content rather than a hash, since copies differ in spacing and compression. */
  private record Content(int rows, int features, double sum) {
    static Content of(Dataset data) {
      Rows matrix = data.matrix();
      double sum = 0;
      for (int k = 0; k < matrix.entries(); k++) {
        sum += matrix.valueAt(k);
      }
      return new Content(data.rows(), data.features(), sum);
    }

    @Override
    public String toString() {
      return "%s rows, %s features and values that sum to %s"
          .formatted(Numbers.count(rows), Numbers.count(features), Numbers.text(sum, 12));
    }
  }

  private static final Map<String, Content> CONTENTS =
      Map.of(
          "a1a", new Content(1605, 123, 22_249),
          "a9a", new Content(32_561, 123, 451_592),
          "mushrooms", new Content(8124, 112, 170_604),
          "madelon", new Content(2000, 500, 488_083_511));

  private Published() {}

  /** The Adult sets share 123 features, of which the small ones leave the last unused. */
  static Dataset read(String name, Path path) {
    OptionalInt features =
        name.matches("a[1-9]a(\\.t)?") ? OptionalInt.of(123) : OptionalInt.empty();
    return Libsvm.read(new DataFile(path), features).named(name);
  }

  /** How the data differ from those published under their name, if these are known. */
  static Optional<String> difference(Dataset data) {
    Content found = Content.of(data);
    return Optional.ofNullable(CONTENTS.get(data.name()))
        .filter(known -> !known.equals(found))
        .map(
            known ->
                "it has %s, but the published %s has %s.".formatted(found, data.name(), known));
  }
}
