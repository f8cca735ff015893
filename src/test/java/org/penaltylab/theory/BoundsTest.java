package org.penaltylab.theory;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final List<Bound> ALL =
      Stream.concat(Bounds.EXACT.stream(), Bounds.INEXACT.stream()).toList();

  /** At L = 2, μ = ½, γ = ¼, g = 3, G = 1.5, Δ = 5, λ = 40 and ε = 0.01; so γλ = 10, ε₀ = 3/28. */
  private static final Map<String, Double> WORKED_OUT =
      Map.ofEntries(
          entry("L1 opt_gap ≥", 0.0),
          entry("L1 f_gap ≤", 7.0),
          entry("L1 h ≤", 7.0),
          entry("T1.i projected_gap ≥", 0.0),
          entry("T1.i projected_gap ≤", 2.0),
          entry("T1.ii opt_gap ≥", 3.0 / 28),
          entry("T1.ii f_gap ≥", 3.0 / 28),
          entry("T1.ii opt_gap ≤", 2.0),
          entry("T1.iii h ≥", 3.0 / 3232),
          entry("T1.iii h ≤", 0.125),
          entry("T1.iv dist_to_set_sq ≥", 3.0 / 1604),
          entry("T1.iv dist_to_set_sq ≤", 1.0),
          entry("T1.v dist_to_opt_sq ≥", 1.0 / 196),
          entry("T2.i f_gap ≥", 0.0),
          entry("T2.i f_gap ≤", 1.8),
          entry("T2.ii h ≤", 0.045),
          entry("T2.iii dist_to_set_sq ≤", 0.36),
          entry("T2.iv dist_to_opt_sq ≤", 48.0 / 35),
          entry("T2.iv.noL dist_to_opt_sq ≤", 1.8),
          entry("R1 dist_to_opt_sq ≤", 1.0),
          entry("S.opt opt_gap ≤", 0.45),
          entry("S.f f_gap ≤", 0.9),
          entry("S.h h ≤", 0.01125),
          entry("S.set dist_to_set_sq ≤", 0.09),
          entry("S.x dist_to_opt_sq ≤", 0.45),
          entry("M.opt opt_gap ≤", 0.15),
          entry("M.f f_gap ≤", 0.3),
          entry("M.h h ≤", 0.00375),
          entry("M.x dist_to_opt_sq ≤", 0.15),
          entry("M.low opt_gap ≥", 0.08),
          entry("I1 dist_to_set_sq ≤", 1.002),
          entry("I2 dist_to_set_sq ≥", 11.0 / 53600),
          entry("I3 f_gap ≥", 17.0 / 175),
          entry("I4 f_gap ≤", 1.8),
          entry("I5 h ≤", 267.0 / 5600),
          entry("I6 projected_gap ≤", 1.2625),
          entry("I7 dist_to_set_sq ≤", 0.362),
          entry("I8 dist_to_opt_sq ≤", 14.48));

  private static Values values(double epsilon) {
    var values = new Values();
    values.set(Symbol.L, 2);
    values.set(Symbol.MU, 0.5);
    values.set(Symbol.GAMMA, 0.25);
    values.set(Symbol.GRADIENT, 3);
    values.set(Symbol.G, 1.5);
    values.set(Symbol.DELTA, 5);
    values.set(Symbol.LAMBDA, 40);
    values.set(Symbol.EPSILON, epsilon);
    values.set(Symbol.TRIAL_GAP, 0.2);
    values.set(Symbol.PREVIOUS, 7);
    values.set(Symbol.K, 12);
    values.set(Symbol.H, 0.002);
    return values;
  }

  private static String key(Bound bound) {
    return bound.id() + " " + bound.quantity().column() + " " + bound.side().relation();
  }

  @Test
  void everyFormulaGivesTheValueWorkedOutForIt() {
    assertThat(ALL).map(BoundsTest::key).containsExactlyInAnyOrderElementsOf(WORKED_OUT.keySet());
    for (Bound bound : ALL) {
      assertThat(bound.evaluate(values(0.01)))
          .as(key(bound))
          .isCloseTo(WORKED_OUT.get(key(bound)), within(1e-14));
    }
  }

  @Test
  void twoFormulasChangeBeyondEpsilonZero() {
    assertThat(Bounds.inexact("I4").evaluate(values(1))).isCloseTo(251.0 / 70, within(1e-14));
    assertThat(Bounds.inexact("I7").evaluate(values(1))).isCloseTo(0.76, within(1e-14));
  }

  @Test
  void aBoundThatReadsAConstantAsksThatItExists() {
    Map<Symbol, Set<Hypothesis>> guards =
        Map.of(
            Symbol.L, Set.of(Hypothesis.SMOOTH),
            Symbol.MU, Set.of(Hypothesis.STRONGLY_CONVEX, Hypothesis.POSITIVE_MU),
            Symbol.GAMMA, Set.of(Hypothesis.REGULAR),
            Symbol.DELTA, Set.of(Hypothesis.BOUNDED_BELOW),
            Symbol.K, Set.of(Hypothesis.MULTIPLIERS));
    // I7 does without L: it then takes the larger c.
    for (Bound bound : ALL.stream().filter(bound -> !bound.id().equals("I7")).toList()) {
      guards.forEach(
          (symbol, guard) ->
              assertThat(bound.hypotheses().stream().anyMatch(guard::contains))
                  .as("%s and %s", bound, symbol)
                  .isEqualTo(bound.symbols().contains(symbol)));
    }
    Values withoutL = values(0.01);
    withoutL.set(Symbol.L, Double.NaN);
    assertThat(Bounds.inexact("I7").evaluate(withoutL)).isCloseTo(0.364, within(1e-14));
  }

  @Test
  void ratesAreThoseOfTableOne() {
    assertThat(Bounds.select(Bounds.EXACT, "T1.iii", "T1.v", "T2.iv", "S.h"))
        .map(bound -> bound.rate().orElseThrow())
        .containsExactly(-2, -1, -2, -1, -1, -2);
    assertThat(Bounds.select(Bounds.EXACT, "L1")).allMatch(bound -> bound.rate().isEmpty());
  }

  @Test
  void aGroupIsAWholeLeadingPartOfAnId() {
    assertThat(Bounds.select(Bounds.EXACT, "T1.i")).map(Bound::id).containsOnly("T1.i");
    assertThat(Bounds.select(Bounds.EXACT, "S")).hasSize(5).allMatch(Bound::isOurs);
    assertThat(Bounds.select(Bounds.EXACT, "T")).hasSize(16).noneMatch(Bound::isOurs);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bounds.select(Bounds.EXACT, "T3"))
        .withMessageContainingAll("\"T3\"", "T2.iv");
  }

  @Test
  void theDocsTableIsTheCatalogue() throws IOException {
    String rows =
        ALL.stream()
            .map(
                bound ->
                    "| %s | `%s` | %s | %s |\n"
                        .formatted(bound.label(), bound.statement(), bound.needs(), bound.source()))
            .collect(Collectors.joining());
    String page = String.join("\n", Files.readAllLines(Path.of("docs", "theory.md")));
    assertThat(page).contains("|---|\n" + rows + "\n");
  }

  @Test
  void thePageOfTheOtherPenaltiesListsTheirBounds() throws IOException {
    String rows =
        Bounds.OTHER_PENALTIES.stream()
            .map(
                bound ->
                    "| %s | `%s` | %s |\n"
                        .formatted(bound.label(), bound.statement(), bound.needs()))
            .collect(Collectors.joining());
    String page = String.join("\n", Files.readAllLines(Path.of("docs", "penalties.md")));
    assertThat(page).contains("|---|\n" + rows + "\n");
  }
}
