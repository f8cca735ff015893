package org.penaltylab.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.data.Samples.compressed;
import static org.penaltylab.data.Samples.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a file holds, only a {@link DataException} comes out, and it names the file. */
class ReaderFuzzTest {
  /** Raise it with -Dfuzz.rounds for a longer hunt. */
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);

  private static final String LIBSVM = "+1 qid:3 1:0.5 7:-2e3 # c\n-1\n2 12:1 3:4\r\n";
  private static final List<String> SCRAPS =
      List.of(
          "",
          " ",
          "\n",
          "\r",
          "\t",
          ":",
          ",",
          ";",
          "\"",
          "#",
          ".",
          "-",
          "e",
          "0",
          "9",
          "0:",
          "y",
          "|",
          "99999999999",
          "1e999",
          "\0",
          "\u00ff\u00fe",
          "\u00ef\u00bb\u00bf",
          "\u00e9",
          "# ");

  @TempDir Path folder;

  @Test
  void libsvm() {
    assertThat(fuzz(LIBSVM, ROUNDS, Libsvm::read)).isBetween(ROUNDS / 20, ROUNDS - ROUNDS / 20);
  }

  @Test
  void csv() {
    String sample = "Title\n\"a\";y;b\n1,5;no;2\n\n-3;yes;1.000,5\n";
    assertThat(fuzz(sample, ROUNDS / 2, path -> Csv.read(path, "y")))
        .isBetween(ROUNDS / 50, ROUNDS / 2 - ROUNDS / 50);
  }

  @Test
  void csvWithoutAKnownName() {
    String sample = "# a b c\n1 \"x y\" 2\n3 z NA\n4 z 5\n";
    assertThat(fuzz(sample, ROUNDS / 2, path -> Csv.read(path, -1))).isPositive();
    assertThat(fuzz(sample, ROUNDS / 2, path -> Tabular.of(Csv.readTable(path), "c"))).isPositive();
  }

  @Test
  void arff() {
    String sample =
        "@relation r\n@attribute 'a b' real\n@attribute y {n,p}\n@data\n1.5,n % c\n?,p\n{0 2,1 p}\n";
    assertThat(fuzz(sample, ROUNDS / 2, path -> Csv.read(path, "y"))).isBetween(1, ROUNDS / 4);
  }

  @Test
  void workbooks() throws IOException {
    String rows =
        Workbooks.rows("a|y", "1.5|0", "2|1")
            + "<row r='5'><c r='A5' s='0'><f>1+1</f><v>2</v></c><c t='n'><v>1</v></c></row>";
    Function<Path, Dataset> packed =
        path ->
            Csv.read(
                Workbooks.of(new DataFile(path).head(10_000)).save(folder.resolve("mutant.xlsx")),
                "y");
    assertThat(fuzz(rows, ROUNDS / 4, packed)).isPositive();
    String archive = Files.readString(Workbooks.of(rows).save(folder.resolve("whole")), ISO_8859_1);
    assertThat(fuzz(archive, ROUNDS / 4, path -> Csv.read(path, "y"))).isLessThan(ROUNDS / 8);
  }

  @Test
  void damagedArchives() throws IOException {
    for (String format : List.of("gz", "bzip2", "xz")) {
      String archive = new String(compressed(format, LIBSVM), ISO_8859_1);
      assertThat(fuzz(archive, ROUNDS / 20, Libsvm::read)).isLessThan(ROUNDS / 100);
    }
  }

  /** How many mutants were read; each character of the sample stands for one byte. */
  private int fuzz(String sample, int rounds, Function<Path, Dataset> reader) {
    var random = new Random(1);
    int read = 0;
    for (int round = 0; round < rounds; round++) {
      var text = new StringBuilder(sample);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        String scrap =
            random.nextInt(5) == 0
                ? Character.toString(random.nextInt(256))
                : SCRAPS.get(random.nextInt(SCRAPS.size()));
        text.replace(at, at + random.nextInt(3), scrap);
      }
      Path path = write(folder.resolve("mutant"), text.toString().getBytes(ISO_8859_1));
      try {
        assertThat(reader.apply(path).summary()).startsWith("mutant");
        read++;
      } catch (DataException e) {
        assertThat(e.getMessage()).contains("mutant");
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    return read;
  }
}
