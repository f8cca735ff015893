package org.penaltylab.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.data.Samples.compressed;
import static org.penaltylab.data.Samples.matrix;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest {
  private static final String CLEAN = "1 1:0.5 3:-2\n-1\n1 2:0.001\n";

  @TempDir Path folder;

  private Path file(String content) {
    return write(folder.resolve("sample"), content);
  }

  private static void assertClean(Dataset data) {
    assertThat(matrix(data)).isEqualTo(new double[][] {{0.5, 0, -2}, {0, 0, 0}, {0, 0.001, 0}});
    assertThat(data.labels()).containsExactly(1, -1, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "+1 1:.5 3:−2.\n-1.0\n1.0 2:1E-3",
        "1 2:-2 0:0.5\n-1\n1 1:0.001\n",
        "1 3:-2 2:0 1:0.5\n-1 \n1 002:0.001\n",
        "1 qid:7 1:0.5 3:-2\n-1 qid:7\n1 qid:8 2:0.001\n",
        "# made by 0:1\n1 1:0.5 3:-2 # 4:4\n\n   \n-1#\n1 2:0.001#x\n\n",
        "\uFEFF1\t1:0.5\t\t3:-2\r\n-1\r\n  1\u00A02:0.001\r\n\u001A",
        "1 1:0.5 3:-2\r-1\r1 2:0.001\r"
      })
  void everyFormGivesTheSameData(String content) {
    assertClean(Libsvm.read(file(content)));
  }

  @Test
  void readsOtherEncodings() {
    assertClean(Libsvm.read(write(folder.resolve("wide"), CLEAN.getBytes(UTF_16))));
    assertClean(Libsvm.read(write(folder.resolve("old"), (CLEAN + "# é").getBytes(ISO_8859_1))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "xz", "bzip2"})
  void readsAllStreamsOfAnArchiveAndRefusesACutOne(String format) throws IOException {
    byte[] archive = compressed(format, CLEAN.substring(0, 7), CLEAN.substring(7));
    assertClean(Libsvm.read(write(folder.resolve("whole"), archive)));
    Path cut = write(folder.resolve("cut"), Arrays.copyOf(archive, archive.length - 9));
    assertThat(refusal(() -> Libsvm.read(cut))).contains("cut", "damaged");
  }

  @Test
  void anIndexZeroOnTheLastLineShiftsAllLines() {
    Dataset data = Libsvm.read(file("1 1:7\n".repeat(10_000) + "2 0:3"));
    assertThat(data.matrix().row(0)).containsExactly(0, 7);
    assertThat(data.summary()).contains("10,001 rows", "counts from 0", "the larger as +1");
  }

  @Test
  void aStatedDimensionWidensButNeverCuts() {
    assertThat(Libsvm.read(file(CLEAN), 5).matrix().row(0)).containsExactly(0.5, 0, -2, 0, 0);
    assertThat(refusal(() -> Libsvm.read(file(CLEAN), 2))).contains("line 1", "\"3:-2\"");
    assertThat(refusal(() -> Libsvm.read(file("1 2:1\n1 0:1"), 2))).contains("counts from 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1:7",
        "2",
        "2:",
        ":2",
        "2:x",
        "2:1,5",
        "2:1:1",
        "-2:1",
        "2.0:1",
        "2:NaN",
        "2:Infinity",
        "2:1e999",
        "2:1f",
        "2:0x1p3",
        "2:1e",
        "2:٣",
        "qid:x",
        "2000000000:1",
        "99999999999999999999999:1"
      })
  void refusesATokenWithItsLine(String token) {
    Path path = file("1 1:1\r\n\r\n-1 1:1 " + token + " 3:1\r\n");
    assertThat(refusal(() -> Libsvm.read(path))).startsWith(path + ", line 3: \"" + token + "\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1:2", "yes", "1,2", "nan", "<html>"})
  void refusesALineWithoutALabel(String token) {
    assertThat(refusal(() -> Libsvm.read(file(token + " 2:1"))))
        .contains("line 1", token, "no label");
  }

  @Test
  void refusesWhatIsNoData() {
    assertThat(refusal(() -> Libsvm.read(file("# nothing\n")))).contains("no data");
    assertThat(refusal(() -> Libsvm.read(file("1\n2\n")))).contains("State the number of features");
    assertThat(refusal(() -> Libsvm.read(folder))).contains("folder");
    assertThat(refusal(() -> Libsvm.read(folder.resolve("absent")))).contains("absent", "no such");
  }

  @Test
  void stopsAtTheLimitOnUnpackedSize() throws IOException {
    Path bomb = write(folder.resolve("bomb"), compressed("gz", "\n".repeat(2_000_000) + CLEAN));
    assertThat(refusal(() -> Libsvm.read(new DataFile(bomb, 1_000_000), OptionalInt.empty())))
        .contains("limit of 1 MB");
  }
}
