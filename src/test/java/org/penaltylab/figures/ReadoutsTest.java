package org.penaltylab.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.*;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.shade.jackson.databind.JsonNode;
import org.nd4j.shade.jackson.databind.ObjectMapper;
import org.penaltylab.Penalty;
import org.penaltylab.Problem;

/**
 * What a notebook's PNG carries, against the public calls. The browser's part has its own tests.
 */
class ReadoutsTest {
  private static final Problem BOWL =
      minimize("(x - 2)^2 + 3 (y - 1.5)^2").subjectTo("x + y <= 2", "x^2 + y^2 <= 3");

  private static byte[] shown(Figure figure) {
    return Base64.getDecoder()
        .decode(RenderedView.of(figure.view()).picture().orElseThrow().base64());
  }

  private static JsonNode readouts(Figure figure) throws IOException {
    byte[] png = shown(figure);
    int at = new String(png, StandardCharsets.ISO_8859_1).lastIndexOf("roUT");
    var chunk = new ByteArrayInputStream(png, at + 4, ByteBuffer.wrap(png).getInt(at - 4));
    return new ObjectMapper().readTree(new InflaterInputStream(chunk));
  }

  private static long[] codes(JsonNode column) {
    long[] codes = new long[column.get("differences").size()];
    Arrays.setAll(codes, k -> column.get("differences").get(k).asLong());
    for (JsonNode stride : column.get("strides")) {
      for (int k = stride.asInt(); k < codes.length; k++) {
        codes[k] += codes[k - stride.asInt()];
      }
    }
    return codes;
  }

  private static void assertRightToItsDigits(JsonNode column, long code, double truth) {
    long size = Math.abs(code);
    if (!Double.isFinite(truth)) {
      assertThat(code).isEqualTo(Double.isNaN(truth) ? 2 : 1);
    } else if (size == 0) {
      assertThat(truth).isCloseTo(0, within(1e-25));
    } else {
      int digits = column.get("digits").asInt();
      long first = (long) Math.pow(10, digits - 1);
      long decades = (size - first) / (9 * first);
      double unit = Math.pow(10, (double) (column.get("exponent").asInt() + decades - digits + 1));
      double read = (double) (Long.signum(code) * (size - 9 * first * decades)) * unit;
      assertThat(digits).isGreaterThanOrEqualTo(4);
      assertThat(read).isCloseTo(truth, within(0.501 * unit + 1e-25));
    }
  }

  static Stream<Arguments> landscapes() {
    return Stream.of(
        Arguments.of(BOWL, 1e6, distancePenalty()),
        Arguments.of(BOWL, 10, logBarrier()),
        Arguments.of(minimize("x log(x) + y^2 - 1e5").subjectTo("x + y >= 3"), 2, exactPenalty()),
        Arguments.of(minimize("-x").subjectTo("x <= 1e-5", "x >= -3e-5"), 1e5, distancePenalty()),
        Arguments.of(
            minimize(distanceTo(new double[] {3, 3})).subjectTo(randomLinear(70, 2, 1)),
            10,
            distancePenalty()));
  }

  @ParameterizedTest
  @MethodSource("landscapes")
  void everyValueOfALandscapeIsRightToItsDigits(Problem problem, double lambda, Penalty penalty)
      throws IOException {
    JsonNode all = readouts(problem.landscape(lambda, penalty));
    List<ToDoubleFunction<double[]>> truths =
        List.of(problem::f, problem::h, problem.penalized(lambda, penalty)::value);
    assertThat(all.get("panels").size()).isGreaterThanOrEqualTo(2);
    for (JsonNode panel : all.get("panels")) {
      for (int v = 0; v < truths.size(); v++) {
        JsonNode column = all.get("columns").get(panel.get("values").get(v).get("column").asText());
        long[] codes = codes(column);
        assertThat(codes.length).isGreaterThan(100);
        for (int k = 0; k < codes.length; k++) {
          assertRightToItsDigits(column, codes[k], truths.get(v).applyAsDouble(point(panel, k)));
        }
      }
    }
  }

  private static double[] point(JsonNode panel, int k) {
    JsonNode axes = panel.get("axes");
    int width = axes.get(0).get("nodes").size();
    return IntStream.range(0, axes.size())
        .mapToDouble(i -> axes.get(i).get("nodes").get(i == 0 ? k % width : k / width).asDouble())
        .toArray();
  }

  @Test
  void aSweepIsReadAsItsTableWithTheErrorsThatReachTheDigits() throws IOException {
    double[] lambdas = logspace(1, 1e14, 15);
    var sweep = BOWL.sweep(lambdas);
    var table = sweep.table();
    JsonNode panels = readouts(sweep.plot()).get("panels");
    int withError = 0;
    for (int i = 0; i < 6; i++) {
      String column = sweep.plot().panelNames().get(i);
      JsonNode measured = panels.get(i).get("curves").get(0);
      for (int k = 0; k < lambdas.length; k++) {
        assertThat(measured.get("x").get(k).asDouble()).isEqualTo(lambdas[k]);
        double value = table.doubleColumn(column).getDouble(k);
        double error = table.doubleColumn(column + "_error").getDouble(k);
        String[] read = measured.get("y").get(k).asText().split(" ± ", -1);
        assertThat(read[0].isEmpty()).isEqualTo(value <= error);
        if (value > error) {
          assertThat(new BigDecimal(read[0]))
              .isEqualByComparingTo(new BigDecimal(value, new MathContext(4)));
          assertThat(read.length == 2 || error < 1e-4 * value).isTrue();
          withError += read.length - 1;
        }
      }
    }
    assertThat(withError).isPositive();
  }

  @Test
  void aRaceHasEachMethodAtTheSameCostsInEveryPanel() throws IOException {
    JsonNode panels = readouts(BOWL.race(sgd().epochs(20), sppg().epochs(20)).plot()).get("panels");
    for (int method = 0; method < 2; method++) {
      assertThat(panels.get(3).get("curves").get(method).get("x"))
          .isNotEmpty()
          .isEqualTo(panels.get(0).get("curves").get(method).get("x"));
    }
    assertThat(panels.get(3).get("levels").get(0).get("value").asDouble()).isEqualTo(1.6875);
  }

  @Test
  void thePictureStaysASmallPlainPng() throws IOException {
    Figure figure = BOWL.landscape(10);
    assertThat(ImageIO.read(new ByteArrayInputStream(shown(figure))).getWidth())
        .isEqualTo(2 * figure.width());
    assertThat(shown(figure).length - figure.png().length).isBetween(1000, 15_000);
  }
}
