package org.penaltylab.solvers.ladder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.solvers.Status;

class LadderTest {
  private static List<String> names(List<? extends Stage<?>> stages) {
    return stages.stream().map(Stage::name).toList();
  }

  private static List<String> table(String heading) throws IOException {
    return Files.readAllLines(Path.of("docs", "architecture.md")).stream()
        .dropWhile(line -> !line.startsWith("| " + heading + " |"))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .map(line -> line.substring(2, line.indexOf(" |", 2)))
        .toList();
  }

  @Test
  void theManualListsTheStagesInTheirOrder() throws IOException {
    assertThat(table("stage of a solve")).isEqualTo(names(Ladder.WHOLE));
    assertThat(table("stage of a descent")).isEqualTo(names(Ladder.DESCENT));
  }

  private static Problem typed(String f, String... sets) {
    return minimize(f).subjectTo(sets);
  }

  /** For each stage, a problem that it ends, with the status and the minimum that are right. */
  private record Case(Supplier<Solution> solve, Status status, double least) {
    Case(Problem problem, Status status, double least) {
      this(problem::solve, status, least);
    }

    Case(Problem problem, double least) {
      this(problem, Status.CONVERGED, least);
    }
  }

  private static Case caseOf(String stage) {
    double[] target = {3, 4};
    return switch (stage) {
      case "own projection" ->
          new Case(minimize(distanceTo(target)).subjectTo(ball(new double[2], 1)), 8);
      case "point of contact" -> new Case(typed("x + 2y", "x^2 + y^2 <= 2", "x + y >= 2"), 3);
      case "fall of f" ->
          new Case(() -> typed("-x - y", "y = exp(x)").penalized(10).solve(), Status.UNBOUNDED, 0);
      case "integer ray" ->
          new Case(
              typed("-x - y", "x - 2y <= 1", "3y - 7x <= 2.5", "x in Z", "y in Z"),
              Status.UNBOUNDED,
              0);
      // At x = 2 the slope of f is 24, as is that of the penalty.
      case "continuation" ->
          new Case(() -> typed("x^4 - 2x^2", "x >= 3").penalized(24).solve(), Status.CONVERGED, 8);
      case "enumeration" -> new Case(typed("(x - 0.25)^2", "x in Z"), 0.0625);
      case "contraction" -> new Case(typed("x + y", "y = sin(x)", "y >= 2"), Status.INFEASIBLE, 0);
      case "descent", "augmented Lagrangian" -> new Case(typed("x^2 + y^2", "x + y >= 2"), 2);
      case "local path" -> new Case(typed("x^3", "x >= 1").locally(), 1);
      case "multistart", "branch and bound" -> new Case(typed("x y", "x^2 + y^2 <= 2"), -1);
      case "nudges" ->
          new Case(
              minimize(objective(3, x -> -x[0] * x[1] * x[2]))
                  .subjectTo("0 <= x1, x2, x3 <= 1")
                  .locally(),
              -1);
      case "convex conflict" ->
          new Case(
              typed("x^2 y + 2y^2", "x >= 0", "log(y) + log(x) >= 1", "y^2 + 4x^2 <= 3"),
              Status.INFEASIBLE,
              0);
      case "empty region" -> new Case(typed("x + y", "x y >= 7", "x y <= 4"), Status.INFEASIBLE, 0);
      case "curves" -> new Case(typed("x", "y >= x^2"), Status.UNBOUNDED, 0);
      case "rays" ->
          new Case(
              minimize(objective(1, x -> x[0] * x[0] - 1e-15 * Math.pow(x[0], 3))),
              Status.UNBOUNDED,
              0);
      case "SQP" -> new Case(typed("x + y", "exp(x) + exp(y) <= 2", "x - y = 0", "x >= -1"), -2);
      case "interior point" -> new Case(typed("sum(x)", "x_i >= i for i in 1..30"), 465);
      case "rounding" -> new Case(typed("x + y", "y >= x^4", "y <= 0"), 0);
      case "refinement" -> new Case(typed("(a + 1e8 b)^2 + (a + (1e8 + 1) b - 2)^2"), 0);
      case "lower point" -> new Case(typed("exp(-x) + (y - 1)^2", "y <= 0", "30 <= x <= 200"), 1);
      default -> throw new AssertionError("No problem is listed for the stage " + stage);
    };
  }

  static Stream<String> stages() {
    return Stream.concat(names(Ladder.WHOLE).stream(), names(Ladder.DESCENT).stream())
        .distinct()
        // Only a large degenerate program needs this one: ProblemFileTest has agg.
        .filter(name -> !name.equals("augmented Lagrangian, anew"));
  }

  @ParameterizedTest
  @MethodSource("stages")
  void eachStageEndsTheProblemsThatItIsFor(String stage) {
    Case wanted = caseOf(stage);
    Solution solution = wanted.solve.get();
    assertThat(solution.status()).as("%s", solution).isEqualTo(wanted.status);
    if (wanted.status == Status.CONVERGED) {
      assertThat(solution.objective()).isCloseTo(wanted.least, within(1e-9));
    }
    List<String> accepted = new ArrayList<>();
    solution.steps().stream()
        .filter(row -> row.getString("outcome").startsWith(wanted.status.toString()))
        .forEach(row -> accepted.add(row.getString("name")));
    assertThat(accepted)
        .as("%s", solution.steps())
        .contains(stage.equals(Ladder.DESCENT_NAME) ? "augmented Lagrangian" : stage);
  }
}
