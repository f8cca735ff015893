package org.penaltylab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Model;

/** A problem of Hock and Schittkowski (1981), from a line: name, minimum, start, f, constraints. */
@SuppressWarnings("ArrayRecordComponent")
public record TextbookProblem(
    String name, double minimum, double[] start, String objective, List<String> constraints) {
  private static final double TOLERANCE = 1e-6;

  /** Those in the folder that PENALTYLAB_REFERENCE names; none without it. */
  public static List<TextbookProblem> ofReference() throws IOException {
    String folder = System.getenv("PENALTYLAB_REFERENCE");
    Path file = Path.of(folder == null ? "" : folder, "hock-schittkowski.tsv");
    return folder != null && Files.exists(file)
        ? parse(Files.readAllLines(file).stream())
        : List.of();
  }

  /** Those that come with the tests. A model wrote them down from memory, minima included. */
  public static List<TextbookProblem> bundled() throws IOException {
    try (var file = TextbookProblem.class.getResourceAsStream("/textbook-problems.tsv")) {
      return parse(new String(file.readAllBytes(), StandardCharsets.UTF_8).lines());
    }
  }

  private static List<TextbookProblem> parse(Stream<String> lines) {
    return lines
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                new TextbookProblem(
                    cells[0],
                    Double.parseDouble(cells[1]),
                    Arrays.stream(cells[2].split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                    cells[3],
                    List.of(cells[4].split("; ", -1))))
        .toList();
  }

  public Problem typed() {
    return PenaltyLab.minimize(objective).subjectTo(constraints.toArray(String[]::new));
  }

  public Model model() {
    Statement statement = Statement.minimizing(objective);
    for (String constraint : constraints) {
      statement = statement.subjectTo(constraint);
    }
    return statement.model();
  }

  /** Whether f is at most 10⁻⁶·max(1, |minimum|) above the minimum. */
  public boolean isMinimal(double[] x) {
    return value(objective, x) <= minimum + TOLERANCE * Math.max(1, Math.abs(minimum));
  }

  /** Whether no comparison, evaluated as typed, is off by more than 10⁻⁶ of its sides or of 1. */
  public boolean isFeasible(double[] x) {
    for (String constraint : constraints) {
      String[] sides = constraint.split("[<>]?=", -1);
      for (int k = 1; k < sides.length; k++) {
        double left = value(sides[k - 1], x);
        double right = value(sides[k], x);
        double slack = TOLERANCE * Math.max(1, Math.max(Math.abs(left), Math.abs(right)));
        if (!((constraint.contains(">=") || left <= right + slack)
            && (constraint.contains("<=") || left >= right - slack))) {
          return false;
        }
      }
    }
    return true;
  }

  private double value(String formula, double[] x) {
    String everyVariable =
        IntStream.rangeClosed(1, x.length)
            .mapToObj(i -> " + 0*x" + i)
            .collect(Collectors.joining());
    return Statement.minimizing(formula + everyVariable).model().objective().value(x);
  }

  @Override
  public String toString() {
    return name;
  }
}
