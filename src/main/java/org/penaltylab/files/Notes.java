package org.penaltylab.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.penaltylab.data.DataException;
import org.penaltylab.work.Numbers;

/** The choices made in reading a file. Of each kind the first is told, and the rest are counted. */
final class Notes {
  static final String NEGATIVE_UPPER_BOUND =
      "%s has a negative upper bound and keeps its lower bound 0, as in HiGHS, so no point is feasible; other readers make the lower bound −∞.";

  private static final class Kind {
    final String first;
    long further = -1;

    Kind(String first) {
      this.first = first;
    }
  }

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  /** The sentence has a %s for each name, and stands for its kind. Line 0 is no line. */
  void add(long line, String sentence, String... names) {
    Kind kind =
        kinds.computeIfAbsent(
            sentence,
            key ->
                new Kind(
                    (line > 0 ? "Line " + line + ": " : "")
                        + key.formatted(Stream.of(names).map(DataException::quoted).toArray())));
    kind.further++;
  }

  boolean has(String sentence) {
    return kinds.containsKey(sentence);
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    for (Kind kind : kinds.values()) {
      sentences.add(
          kind.further == 0
              ? kind.first
              : "%s The file has %s more like it."
                  .formatted(kind.first, Numbers.count(kind.further)));
    }
    return sentences;
  }
}
