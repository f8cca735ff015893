package org.penaltylab.theory;

import static org.penaltylab.theory.Hypothesis.BOUNDED_BELOW;
import static org.penaltylab.theory.Hypothesis.CONVEX;
import static org.penaltylab.theory.Hypothesis.LAMBDA_ABOVE_L_OVER_GAMMA;
import static org.penaltylab.theory.Hypothesis.LAMBDA_FROM_2L_OVER_GAMMA;
import static org.penaltylab.theory.Hypothesis.POSITIVE_LAMBDA;
import static org.penaltylab.theory.Hypothesis.REGULAR;
import static org.penaltylab.theory.Hypothesis.SMALL_EPSILON;
import static org.penaltylab.theory.Hypothesis.SMOOTH;
import static org.penaltylab.theory.Hypothesis.STRONGLY_CONVEX;
import static org.penaltylab.theory.Quantity.DIST_TO_OPT_SQ;
import static org.penaltylab.theory.Quantity.DIST_TO_SET_SQ;
import static org.penaltylab.theory.Quantity.F_GAP;
import static org.penaltylab.theory.Quantity.H;
import static org.penaltylab.theory.Quantity.OPT_GAP;
import static org.penaltylab.theory.Quantity.PROJECTED_GAP;
import static org.penaltylab.theory.Values.square;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.work.Require;

/**
 * The catalogue. Checks, figures, the typeset Table 1 and the table in docs/theory.md all read it,
 * so a new bound is one entry.
 */
public final class Bounds {
  private static final String OURS = "not in the paper";

  /** The bounds on x_λ. */
  public static final List<Bound> EXACT =
      List.of(
          lower("L1", OPT_GAP, "Lemma 1").written("0", "0").is(v -> 0),
          upper("L1", F_GAP, "Lemma 1")
              .written("f* − f(x_θ), θ < λ", "f^* - f(x_\\theta),\\ \\theta < \\lambda")
              .is(v -> v.get(Symbol.PREVIOUS)),
          upper("L1", H, "Lemma 1")
              .written("h(x_θ), θ < λ", "h(x_\\theta),\\ \\theta < \\lambda")
              .is(v -> v.get(Symbol.PREVIOUS)),
          lower("T1.i", PROJECTED_GAP, "Theorem 1(i)").written("0", "0").is(v -> 0),
          smoothGap("T1.i", PROJECTED_GAP, "Theorem 1(i)"),
          leastGap(OPT_GAP),
          leastGap(F_GAP),
          smoothGap("T1.ii", OPT_GAP, "Theorem 1(ii)"),
          lower("T1.iii", H, "Theorem 1(iii)")
              .needs(SMOOTH, REGULAR, POSITIVE_LAMBDA)
              .written("γG/(L²+γλ²)", "\\frac{\\gamma G}{L^2+\\gamma\\lambda^2}")
              .is(v -> v.gamma() * v.bigG() / (square(v.l()) + v.gamma() * square(v.lambda()))),
          upper("T1.iii", H, "Theorem 1(iii)")
              .needs(BOUNDED_BELOW, POSITIVE_LAMBDA)
              .written("Δ/λ", "\\frac{\\Delta}{\\lambda}")
              .is(v -> v.delta() / v.lambda()),
          lower("T1.iv", DIST_TO_SET_SQ, "Theorem 1(iv)")
              .needs(SMOOTH)
              .written("2G/(L²+λ²)", "\\frac{2G}{L^2+\\lambda^2}")
              .is(v -> 2 * v.bigG() / (square(v.l()) + square(v.lambda()))),
          upper("T1.iv", DIST_TO_SET_SQ, "Theorem 1(iv)")
              .needs(BOUNDED_BELOW, REGULAR, POSITIVE_LAMBDA)
              .written("2Δ/(γλ)", "\\frac{2\\Delta}{\\gamma\\lambda}")
              .is(v -> 2 * v.delta() / v.gammaLambda()),
          lower("T1.v", DIST_TO_OPT_SQ, "Theorem 1(v)")
              .needs(SMOOTH)
              .written("g²/(L+λ)²", "\\frac{g^2}{(L+\\lambda)^2}")
              .is(v -> v.g2() / square(v.l() + v.lambda())),
          lower("T2.i", F_GAP, "Theorem 2(i), Lemma 1").written("0", "0").is(v -> 0),
          convex("T2.i", F_GAP, "Theorem 2(i)")
              .written("2g²/(γλ)", "\\frac{2g^2}{\\gamma\\lambda}")
              .is(v -> 2 * v.g2() / v.gammaLambda()),
          convex("T2.ii", H, "Theorem 2(ii)")
              .written("2g²/(γλ²)", "\\frac{2g^2}{\\gamma\\lambda^2}")
              .is(v -> 2 * v.g2() / (v.gamma() * square(v.lambda()))),
          convex("T2.iii", DIST_TO_SET_SQ, "Theorem 2(iii)")
              .written("4g²/(γ²λ²)", "\\frac{4g^2}{\\gamma^2\\lambda^2}")
              .is(v -> 4 * v.g2() / square(v.gammaLambda())),
          stronglyConvex("T2.iv", "Theorem 2(iv)")
              .needs(SMOOTH)
              .written(
                  "g²(L+λ−γλ)/(γμλ(L+λ))",
                  "\\frac{g^2(L+\\lambda-\\gamma\\lambda)}{\\gamma\\mu\\lambda(L+\\lambda)}")
              .is(
                  v ->
                      v.g2()
                          * (v.l() + (1 - v.gamma()) * v.lambda())
                          / (v.mu() * v.gammaLambda() * (v.l() + v.lambda()))),
          stronglyConvex("T2.iv.noL", "Theorem 2(iv)")
              .written("g²/(γμλ)", "\\frac{g^2}{\\gamma\\mu\\lambda}")
              .is(v -> v.g2() / (v.mu() * v.gammaLambda())),
          stronglyConvex("R1", "Remark 1, corrected")
              .written(
                  "(g²/(γλ) − 2(f* − F_λ(z)))/μ",
                  "\\frac{1}{\\mu}\\left(\\frac{g^2}{\\gamma\\lambda}-2(f^*-F_\\lambda(z))\\right)")
              .is(v -> (v.g2() / v.gammaLambda() - 2 * v.get(Symbol.TRIAL_GAP)) / v.mu()),
          convex("S.opt", OPT_GAP, OURS)
              .written("g²/(2γλ)", "\\frac{g^2}{2\\gamma\\lambda}")
              .is(v -> v.g2() / (2 * v.gammaLambda())),
          convex("S.f", F_GAP, OURS)
              .written("g²/(γλ)", "\\frac{g^2}{\\gamma\\lambda}")
              .is(v -> v.g2() / v.gammaLambda()),
          convex("S.h", H, OURS)
              .written("g²/(2γλ²)", "\\frac{g^2}{2\\gamma\\lambda^2}")
              .is(v -> v.g2() / (2 * v.gamma() * square(v.lambda()))),
          convex("S.set", DIST_TO_SET_SQ, OURS)
              .written("g²/(γ²λ²)", "\\frac{g^2}{\\gamma^2\\lambda^2}")
              .is(v -> v.g2() / square(v.gammaLambda())),
          stronglyConvex("S.x", OURS)
              .written("g²/(4γμλ)", "\\frac{g^2}{4\\gamma\\mu\\lambda}")
              .is(v -> v.g2() / (4 * v.mu() * v.gammaLambda())),
          withMultipliers("M.opt", OPT_GAP)
              .written("K/(2λ)", "\\frac{K}{2\\lambda}")
              .is(v -> v.k() / (2 * v.lambda())),
          withMultipliers("M.f", F_GAP)
              .written("K/λ", "\\frac{K}{\\lambda}")
              .is(v -> v.k() / v.lambda()),
          withMultipliers("M.h", H)
              .written("K/(2λ²)", "\\frac{K}{2\\lambda^2}")
              .is(v -> v.k() / (2 * square(v.lambda()))),
          withMultipliers("M.x", DIST_TO_OPT_SQ)
              .needs(Hypothesis.POSITIVE_MU)
              .written("K/(4μλ)", "\\frac{K}{4\\mu\\lambda}")
              .is(v -> v.k() / (4 * v.mu() * v.lambda())),
          lower("M.low", OPT_GAP, OURS)
              .needs(Hypothesis.CONVEX_WITH_CORNERS)
              .written("λ·h(x_λ)", "\\lambda\\,h(x_\\lambda)")
              .is(v -> v.lambda() * v.get(Symbol.H)));

  /** The bounds on any x with F_λ(x) ≤ Opt_λ + ε, where ε₀ = g²/(2(L+λ)). */
  public static final List<Bound> INEXACT =
      List.of(
          upper("I1", DIST_TO_SET_SQ, "Theorem 7")
              .needs(BOUNDED_BELOW, REGULAR, POSITIVE_LAMBDA)
              .written("2(Δ+ε)/(γλ)", "\\frac{2(\\Delta+\\varepsilon)}{\\gamma\\lambda}")
              .is(v -> 2 * (v.delta() + v.epsilon()) / v.gammaLambda()),
          lower("I2", DIST_TO_SET_SQ, "Theorem 8")
              .needs(SMOOTH, REGULAR)
              .written(
                  "γ(G − 2(L+λ)ε)/(L²+2γλ²)",
                  "\\frac{\\gamma(G-2(L+\\lambda)\\varepsilon)}{L^2+2\\gamma\\lambda^2}")
              .is(
                  v ->
                      v.gamma()
                          * (v.bigG() - 2 * (v.l() + v.lambda()) * v.epsilon())
                          / (square(v.l()) + 2 * v.gamma() * square(v.lambda()))),
          lower("I3", F_GAP, "Theorem 9")
              .needs(SMOOTH)
              .written("ε₀ − ε", "\\varepsilon_0-\\varepsilon")
              .is(v -> v.epsilon0() - v.epsilon()),
          convex("I4", F_GAP, "Theorem 10")
              .needs(SMOOTH)
              .written(
                  "2g²/(γλ) + max(0, 2ε − 2ε₀)",
                  "\\frac{2g^2}{\\gamma\\lambda}+\\max(0,2\\varepsilon-2\\varepsilon_0)")
              .is(v -> 2 * v.g2() / v.gammaLambda() + 2 * Math.max(0, v.epsilon() - v.epsilon0())),
          convex("I5", H, "Theorem 11")
              .needs(SMOOTH, SMALL_EPSILON)
              .written(
                  "2g²/(γλ²) + ε₀/λ",
                  "\\frac{2g^2}{\\gamma\\lambda^2}+\\frac{\\varepsilon_0}{\\lambda}")
              .is(v -> (2 * v.g2() / v.gammaLambda() + v.epsilon0()) / v.lambda()),
          upper("I6", PROJECTED_GAP, "Theorem 12")
              .needs(SMOOTH, BOUNDED_BELOW, REGULAR, LAMBDA_ABOVE_L_OVER_GAMMA)
              .written(
                  "(γλε + LΔ)/(γλ − L)",
                  "\\frac{\\gamma\\lambda\\varepsilon+L\\Delta}{\\gamma\\lambda-L}")
              .is(
                  v ->
                      (v.gammaLambda() * v.epsilon() + v.l() * v.delta())
                          / Math.max(0, v.gammaLambda() - v.l())),
          convex("I7", DIST_TO_SET_SQ, "after Theorem 12, corrected")
              .written(
                  "4g²/(γ²λ²) + cε/(γλ); c = 2 if ε ≤ ε₀, else 4",
                  "\\frac{4g^2}{\\gamma^2\\lambda^2}+\\frac{c\\,\\varepsilon}{\\gamma\\lambda},\\ "
                      + "c=2\\text{ if }\\varepsilon\\le\\varepsilon_0\\text{, else }4")
              .is(
                  v ->
                      4 * v.g2() / square(v.gammaLambda())
                          + (v.epsilon() <= v.epsilon0() ? 2 : 4) * v.epsilon() / v.gammaLambda()),
          stronglyConvex("I8", "Theorem 13")
              .written(
                  "4ε/μ + 8g²/(γμλ)",
                  "\\frac{4\\varepsilon}{\\mu}+\\frac{8g^2}{\\gamma\\mu\\lambda}")
              .is(v -> (4 * v.epsilon() + 8 * v.g2() / v.gammaLambda()) / v.mu()));

  /** The bounds on the x_λ of the quadratic penalty, the exact penalty and the log barrier. */
  public static final List<Bound> OTHER_PENALTIES =
      List.of(
          quadratic("Q.opt", OPT_GAP)
              .written("K_g/(2λ)", "\\frac{K_g}{2\\lambda}")
              .is(v -> v.get(Symbol.WRITTEN_K) / (2 * v.lambda())),
          quadratic("Q.f", F_GAP)
              .written("K_g/λ", "\\frac{K_g}{\\lambda}")
              .is(v -> v.get(Symbol.WRITTEN_K) / v.lambda()),
          quadratic("Q.x", DIST_TO_OPT_SQ)
              .needs(Hypothesis.POSITIVE_MU)
              .written("K_g/(4μλ)", "\\frac{K_g}{4\\mu\\lambda}")
              .is(v -> v.get(Symbol.WRITTEN_K) / (4 * v.mu() * v.lambda())),
          exact("E.opt", OPT_GAP)
              .needs(Hypothesis.LAMBDA_ABOVE_THRESHOLD)
              .written("0", "0")
              .is(v -> 0),
          exact("E.h", H).needs(Hypothesis.LAMBDA_ABOVE_THRESHOLD).written("0", "0").is(v -> 0),
          exact("E.x", DIST_TO_OPT_SQ)
              .needs(Hypothesis.POSITIVE_MU)
              .written("max(0, λ* − λ)²/μ²", "\\frac{\\max(0,\\lambda^*-\\lambda)^2}{\\mu^2}")
              .is(v -> square(Math.max(0, v.get(Symbol.THRESHOLD) - v.lambda()) / v.mu())),
          barrier("B.f", PROJECTED_GAP)
              .written("N/(mλ)", "\\frac{N}{m\\lambda}")
              .is(Bounds::dualityGap),
          barrier("B.x", DIST_TO_OPT_SQ)
              .needs(Hypothesis.POSITIVE_MU)
              .written("N/(mμλ)", "\\frac{N}{m\\mu\\lambda}")
              .is(v -> dualityGap(v) / v.mu()));

  /** The bounds on the x_λ of any penalty. */
  public static final List<Bound> ANY_PENALTY =
      Stream.concat(EXACT.stream(), OTHER_PENALTIES.stream()).toList();

  private Bounds() {}

  /** The bounds on one penalty's x_λ. */
  public static List<Bound> of(PenaltyKind penalty) {
    return ANY_PENALTY.stream().filter(bound -> bound.penalty() == penalty).toList();
  }

  /** Those that a figure draws unless it is asked for others. */
  public static List<Bound> usual(PenaltyKind penalty) {
    return penalty == PenaltyKind.DISTANCE ? select(EXACT, "T1", "T2") : of(penalty);
  }

  /** The bounds that belong to any of the groups, such as "T2" or "S.x", in their order. */
  public static List<Bound> select(List<Bound> bounds, String... groups) {
    for (String group : Require.present(groups, "The list of bounds")) {
      Require.present(group, "A bound's id");
      if (bounds.stream().noneMatch(bound -> bound.belongsTo(group))) {
        throw new IllegalArgumentException(
            "There is no bound \"%s\" here. Give one of these, or its first part: %s."
                .formatted(
                    group,
                    bounds.stream().map(Bound::id).distinct().collect(Collectors.joining(", "))));
      }
    }
    return bounds.stream().filter(b -> Arrays.stream(groups).anyMatch(b::belongsTo)).toList();
  }

  /** The λ at which the quantity's M bound equals the accuracy; 0 if K is. */
  public static double lambdaFor(
      Quantity quantity, double accuracy, Supplier<ProblemConstants> of) {
    Require.positive(accuracy, "The accuracy");
    Bound bound =
        select(EXACT, "M").stream()
            .filter(one -> one.quantity() == quantity && one.side() == Side.UPPER)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "No M bound speaks of %s. Ask for opt_gap, f_gap, h or dist_to_opt_sq, which is never below dist_to_set_sq."
                            .formatted(quantity.column())));
    ProblemConstants constants = of.get();
    Values values = Values.of(bound, constants, 1, Double.NaN);
    Optional<String> failure = bound.failure(constants, values);
    if (failure.isPresent()) {
      throw new IllegalArgumentException(
          "%s does not apply: %s. Use sweep(…) to see what λ does."
              .formatted(bound, failure.get()));
    }
    return Math.pow(bound.evaluate(values) / accuracy, -1.0 / bound.rate().orElseThrow());
  }

  /** One of I1 to I8. */
  public static Bound inexact(String id) {
    return select(INEXACT, id).get(0);
  }

  private static Bound.Builder lower(String id, Quantity quantity, String source) {
    return new Bound.Builder(id, quantity, Side.LOWER, source);
  }

  private static Bound.Builder upper(String id, Quantity quantity, String source) {
    return new Bound.Builder(id, quantity, Side.UPPER, source);
  }

  private static Bound.Builder convex(String id, Quantity quantity, String source) {
    return upper(id, quantity, source).needs(CONVEX, REGULAR, POSITIVE_LAMBDA);
  }

  private static Bound.Builder stronglyConvex(String id, String source) {
    return upper(id, DIST_TO_OPT_SQ, source).needs(STRONGLY_CONVEX, REGULAR, POSITIVE_LAMBDA);
  }

  private static Bound.Builder withMultipliers(String id, Quantity quantity) {
    return upper(id, quantity, OURS)
        .needs(Hypothesis.CONVEX_WITH_CORNERS, Hypothesis.MULTIPLIERS, POSITIVE_LAMBDA);
  }

  private static Bound.Builder quadratic(String id, Quantity quantity) {
    return upper(id, quantity, OURS)
        .about(PenaltyKind.QUADRATIC)
        .needs(Hypothesis.CONVEX_AS_WRITTEN, Hypothesis.PENALTY_MULTIPLIERS, POSITIVE_LAMBDA);
  }

  private static Bound.Builder exact(String id, Quantity quantity) {
    return upper(id, quantity, OURS)
        .about(PenaltyKind.EXACT)
        .needs(Hypothesis.CONVEX_WITH_CORNERS, Hypothesis.PENALTY_MULTIPLIERS);
  }

  private static Bound.Builder barrier(String id, Quantity quantity) {
    return upper(id, quantity, OURS).about(PenaltyKind.BARRIER).needs(Hypothesis.CONVEX_AS_WRITTEN);
  }

  private static double dualityGap(Values v) {
    return v.get(Symbol.LOGARITHMS) / (v.get(Symbol.SETS) * v.lambda());
  }

  private static Bound smoothGap(String id, Quantity quantity, String source) {
    return upper(id, quantity, source)
        .needs(SMOOTH, BOUNDED_BELOW, REGULAR, POSITIVE_LAMBDA, LAMBDA_FROM_2L_OVER_GAMMA)
        .written("2LΔ/(γλ)", "\\frac{2L\\Delta}{\\gamma\\lambda}")
        .is(v -> 2 * v.l() * v.delta() / v.gammaLambda());
  }

  private static Bound leastGap(Quantity quantity) {
    return lower("T1.ii", quantity, "Theorem 1(ii)")
        .needs(SMOOTH)
        .written("g²/(2(L+λ))", "\\frac{g^2}{2(L+\\lambda)}")
        .is(Values::epsilon0);
  }
}
