package org.penaltylab.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.data.Samples.compressed;
import static org.penaltylab.data.Samples.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.penaltylab.PenaltyLab;
import org.penaltylab.formula.statement.Statement;

/** Oversized input is refused, and does not exhaust the heap, in a Java that has 48 MB. */
class SmallHeapTest {
  private static final int PIECES = 400;

  @TempDir Path folder;

  @Test
  void oversizedInputIsRefused() throws Exception {
    bomb("blank", "", " ");
    bomb("rows", "", "1\n");
    bomb("entries", "1", " 1:1");
    bomb("token", "1 1:", "1");
    bomb("rows.csv", "a,b,c,y\n", "1,2,3,4\n");
    bomb("cells.csv", "a,y\n", "1,");
    bomb("quote.csv", "a,y\n\"", "1,1\n");
    bomb("line.mps", "NAME\nROWS\n N obj\nCOLUMNS\n ", "x");
    bomb("products.mps", "NAME\nROWS\n N obj\nCOLUMNS\n x obj 1\nQUADOBJ\n", " x x 1\n");
    bomb("rows.lp", "min\n x\nst\n", " x >= 1\n");
    bomb("terms.lp", "min\n x\nst\n", " + x\n");
    bomb("rows.arff", "@relation r\n@attribute a real\n@attribute y real\n@data\n", "1,2\n");
    Workbooks.of("<row><c t='inlineStr'><is><t>" + "x".repeat(30_000_000) + "</t></is></c></row>")
        .save(folder.resolve("cell.xlsx"));
    Workbooks.of("")
        .with("xl/sharedStrings.xml", "<sst>" + "<si><t>ab</t></si>".repeat(2_000_000) + "</sst>")
        .save(folder.resolve("texts.xlsx"));
    write(folder.resolve("index"), "1 2000000000:1");
    write(folder.resolve("wide"), "1 1:1 500000:1\n-1 2:1");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    assertThat(output.lines().filter(line -> line.startsWith("refused")))
        .hasSize(23)
        .allMatch(line -> line.matches(".*(limit|would need|too long).*"));
  }

  /** A small archive that unpacks to a start and then 400 MB of one piece of text. */
  private void bomb(String name, String start, String repeated) throws IOException {
    byte[] piece = compressed("gz", repeated.repeat(1_000_000 / repeated.length()));
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      out.write(compressed("gz", start));
      for (int k = 0; k < PIECES; k++) {
        out.write(piece);
      }
    }
  }

  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      Path folder = Path.of(arguments[0]);
      for (String name : List.of("blank", "rows", "entries", "token", "index")) {
        attempt(() -> Libsvm.read(folder.resolve(name)));
      }
      for (String name :
          List.of("rows.csv", "cells.csv", "quote.csv", "rows.arff", "cell.xlsx", "texts.xlsx")) {
        attempt(() -> Csv.read(folder.resolve(name), "y"));
      }
      for (String name : List.of("line.mps", "products.mps", "rows.lp", "terms.lp")) {
        attempt(() -> PenaltyLab.problem(folder.resolve(name)));
      }
      attempt(() -> PenaltyLab.syntheticRegression(30_000, 100, 1).standardized());
      attempt(
          () -> PenaltyLab.problem("min sum(sum((x - i - j)^2 for j in 1..i) for i in 1..9000)"));
      attempt(Child::fillTheHeap);
      var wide = PenaltyLab.minimize(PenaltyLab.logistic(Libsvm.read(folder.resolve("wide"))));
      attempt(wide::solve);
      attempt(() -> wide.solve(PenaltyLab.svrg()));
      attempt(() -> Statement.minimizing("x+".repeat(5_000_000)));
      attempt(() -> Statement.minimizing("(".repeat(200_000)));
      String sum =
          IntStream.range(0, 12_000).mapToObj(i -> "x" + i).collect(Collectors.joining("+"));
      attempt(
          () ->
              Statement.minimizing("(" + sum + ")(1 + " + sum.substring(3) + ")")
                  .model()
                  .objective()
                  .convexity());
    }

    /** Each data set fits, and the four together do not. */
    private static void fillTheHeap() {
      assertThat(
              Stream.generate(() -> PenaltyLab.syntheticRegression(20_000, 100, 1))
                  .limit(4)
                  .toList())
          .hasSize(4);
    }

    private static void attempt(Runnable action) {
      try {
        action.run();
      } catch (IllegalArgumentException e) {
        System.out.println("refused: " + e.getMessage());
      }
    }
  }
}
