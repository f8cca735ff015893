package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.bound;
import static org.penaltylab.PenaltyLab.counterexample;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.figures.View;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Verdict;

class OwnBoundTest {
  private static final double[] SEARCHED = logspace(0.01, 1e6, 17);

  /** L = μ = 2, γ = 1, g = 2, Δ = 1 and K = 4; at λ = 6, x_λ = 3/4 and h = 1/32. */
  private static final Sweep SWEEP = minimize("x^2").subjectTo("x >= 1").sweep(6);

  private static Verdict verdict(String text, String... hypotheses) {
    return SWEEP.check(bound(text, hypotheses)).verdicts().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h <= K/(2 λ^2)                 | 0.0555555556 | HOLDS
          h ≤ K/(4λ²)                    | 0.0277777778 | VIOLATED
          h >= K/(4 lambda^2)            | 0.0277777778 | HOLDS
          K/(4 lambda^2) >= h            | 0.0277777778 | VIOLATED
          opt_gap <= 2LΔ/(γλ)            | 0.6666666667 | HOLDS
          h <= g^2/(2λ(L + λ))           | 0.0416666667 | HOLDS
          dist_to_opt_sq <= K/mu_lambda  | 2            | HOLDS
          f_gap <= opt_gap + m λ h       | 0.4375       | HOLDS
          h <= 1e-2                      | 0.01         | VIOLATED
          h <= max(sqrt(K), Delta)/100   | 0.02         | VIOLATED
          """)
  void itIsReadAndJudged(String text, double limit, Finding finding) {
    Verdict verdict = verdict(text);
    assertThat(verdict.limit()).isCloseTo(limit, within(1e-9));
    assertThat(verdict.finding()).isEqualTo(finding);
  }

  @Test
  void aCatalogueBoundTypedAnewGetsTheSameVerdicts() {
    for (int seed = 1; seed <= 12; seed++) {
      Sweep sweep = RandomConvexProblems.of(seed).sweep(logspace(0.1, 1e13, 8));
      for (Verdict ours : sweep.check("T2.ii", "T1.iii", "S", "M.h", "M.x").verdicts()) {
        Bound entry = ours.bound();
        String text = entry.quantity().column() + entry.side().relation() + entry.text();
        Verdict typed = sweep.check(bound(text, "convex")).verdicts().get(0);
        assertThat(typed.finding()).as("%s, seed %s", text, seed).isEqualTo(ours.finding());
      }
    }
  }

  @Test
  void errorsAreCarriedThroughAFormulaThatIsNotMonotone() {
    // K is 4 but for rounding, which this formula magnifies beyond all use.
    assertThat(verdict("h <= 1e40 (K - 4)^2").finding()).isEqualTo(Finding.BELOW_PRECISION);
  }

  @Test
  void hypothesesAreHeldTo() {
    assertThat(verdict("h <= 0", "λ >= 4L/γ").detail()).isEqualTo("needs λ >= 4L/γ");
    assertThat(verdict("h <= 0", "λ >= 3L/γ").finding()).isEqualTo(Finding.VIOLATED);
    assertThat(verdict("h <= 0", "λ > 3L/γ").finding()).isEqualTo(Finding.DOES_NOT_APPLY);
    assertThat(
            minimize("x^4 - x^2")
                .subjectTo("x >= 1")
                .sweep(6)
                .check(bound("h <= 0", "convex"))
                .violations())
        .isEmpty();
  }

  @Test
  void itIsDrawnUnderItsName() {
    Bound mine = bound("A & B: h <= K/(4 λ^2)");
    Sweep sweep = minimize("x^2").subjectTo("x >= 1").sweep(SEARCHED);
    assertThat(sweep.bounds(mine).plot().altText()).contains("A & B: ≤ K/(4 λ^2), violated");
    assertThat(sweep.bounds("M").with(mine).plot().altText()).contains("M.h", "A & B");
    assertThat(sweep.check(mine).tightness("A & B")).isCloseTo(2, within(1e-4));
    assertThat(((View.Html) sweep.check(mine).view()).html()).contains("A &amp; B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h = K       | not one inequality
          0 <= h <= K | not one inequality
          gap <= K    | no quantity "gap"
          h <= Q/λ    | cannot use "Q"
          h <= x      | cannot use "x"
          h <= K_2    | cannot use "K_"
          h <= K/(2 λ | (
          """)
  void aMistakeIsNamed(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bound(text))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h <= K/(3 λ^2)",
        "dist_to_opt_sq <= g^2 (L + λ - γ λ)/(γ μ_λ λ (L + λ))",
      })
  void theSearchFindsTheSimplestCounterexample(String text) {
    Problem found = counterexample(bound(text, "convex")).orElseThrow();
    assertThat(found.dimension()).isEqualTo(1);
    assertThat(found.sets()).isEqualTo(1);
    assertThat(found.sweep(SEARCHED).check(bound(text)).violations()).hasSize(1);
  }

  @Test
  void theSlipInTheoremTwoHasItsKnownSize() {
    Verdict slip =
        minimize("(x - 1)^2/2")
            .subjectTo("x = 0")
            .sweep(10)
            .check(bound("dist_to_opt_sq <= g²(L+λ−γλ)/(γμ_λλ(L+λ))"))
            .verdicts()
            .get(0);
    assertThat(slip.measured()).isCloseTo(1.0 / 121, within(1e-15));
    assertThat(slip.limit()).isCloseTo(1.0 / 1210, within(1e-15));
  }

  @Test
  void oneSetIsNotEnoughAgainstABoundThatForgetsGamma() {
    assertThat(counterexample(bound("f_gap <= g^2/λ", "convex")).orElseThrow().sets()).isEqualTo(2);
  }

  @Test
  void aBoundThatForgetsConvexityFallsToOneSet() {
    Problem found = counterexample(bound("opt_gap >= λ h")).orElseThrow();
    assertThat(found.sets()).isEqualTo(1);
    assertThat(found.constants().strongConvexity().exists()).isFalse();
  }

  @Test
  void theCatalogueHasNone() {
    assertThat(counterexample("L1", "T1", "T2", "R1", "S", "M")).isEmpty();
  }
}
