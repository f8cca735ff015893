package org.penaltylab.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.penaltylab.solvers.Scope;
import org.penaltylab.work.Api;
import org.penaltylab.work.Internal;
import org.penaltylab.work.Numbers;

/** What one bound comes to over all the points of a study. */
@Api(since = "0.1")
public final class Verdict {
  private final Bound bound;
  private final ProblemConstants constants;
  private final List<Comparison> comparisons;
  private final Finding finding;

  Verdict(Bound bound, ProblemConstants constants, List<Observation> observations) {
    this.bound = bound;
    this.constants = constants;
    comparisons = observations.stream().map(at -> Comparison.of(bound, constants, at)).toList();
    finding =
        comparisons.stream()
            .map(Comparison::finding)
            .min(Comparator.naturalOrder())
            .orElse(Finding.DOES_NOT_APPLY);
  }

  public Bound bound() {
    return bound;
  }

  /** Violated if it is anywhere; otherwise holds if it could be decided anywhere. */
  public Finding finding() {
    return finding;
  }

  /**
   * How near the measured value comes to the bound, as the largest ratio of the smaller side to the
   * larger: 1 if the bound is reached, above 1 if it is broken, NaN if there is no such ratio.
   */
  public double tightness() {
    return closest().map(Comparison::ratio).orElse(Double.NaN);
  }

  /** The λ, or for an inexact bound the ε, where it is tightest or most broken; NaN if nowhere. */
  public double where() {
    return telling().map(comparison -> comparison.at().position()).orElse(Double.NaN);
  }

  /** The measured value at {@link #where}. */
  public double measured() {
    return telling().map(comparison -> comparison.measured().value()).orElse(Double.NaN);
  }

  /** The bound's value at {@link #where}. */
  public double limit() {
    return telling().map(Comparison::limit).orElse(Double.NaN);
  }

  /**
   * The point that tells most. Without a ratio to go by, a violation or a lone point still does.
   */
  private Optional<Comparison> telling() {
    boolean evident = finding == Finding.VIOLATED || comparisons.size() == 1;
    return closest().or(() -> with(finding).stream().filter(comparison -> evident).findFirst());
  }

  /** Whether the bound gives a curve that can be drawn somewhere. */
  boolean isCurve() {
    return (bound.isTyped()
            || bound.rate().isPresent()
            || bound.symbols().contains(Symbol.THRESHOLD))
        && comparisons.stream().anyMatch(Comparison::drawable);
  }

  private List<Comparison> with(Finding wanted) {
    return comparisons.stream().filter(comparison -> comparison.finding() == wanted).toList();
  }

  private Optional<Comparison> closest() {
    // How near one value comes to its neighbour's says nothing of a theorem.
    boolean monotone = finding == Finding.HOLDS && bound.symbols().contains(Symbol.PREVIOUS);
    return finding == Finding.BELOW_PRECISION || monotone
        ? Optional.empty()
        : with(finding).stream()
            .filter(comparison -> comparison.ratio() > 0)
            .max(Comparator.comparingDouble(Comparison::ratio));
  }

  /** How tight, or how badly broken and where, and at which points the bound says nothing. */
  public String detail() {
    List<String> parts = new ArrayList<>();
    if (finding == Finding.VIOLATED) {
      parts.add(violation());
    } else if (finding == Finding.HOLDS) {
      parts.add(margin());
    }
    List<Comparison> undecided = with(Finding.BELOW_PRECISION);
    if (!undecided.isEmpty()) {
      parts.add(
          finding == Finding.BELOW_PRECISION
              ? "the value and the bound differ by less than their errors" + places(undecided)
              : "below precision" + places(undecided));
    }
    Map<String, List<Comparison>> byReason =
        with(Finding.DOES_NOT_APPLY).stream()
            .collect(
                Collectors.groupingBy(Comparison::reason, LinkedHashMap::new, Collectors.toList()));
    byReason.forEach(
        (reason, points) -> {
          String places = places(points);
          parts.add(places.isEmpty() ? reason : "does not apply" + places + " (" + reason + ")");
        });
    return String.join("; ", parts);
  }

  private String margin() {
    Optional<String> nearness = closest().map(this::nearness);
    if (comparisons.size() == 1) {
      return values(comparisons.get(0)) + nearness.map(text -> ", " + text).orElse("");
    }
    int held = with(Finding.HOLDS).size();
    return nearness.orElse("at " + held + " of " + comparisons.size() + " points");
  }

  private String violation() {
    List<Comparison> broken = with(Finding.VIOLATED);
    Comparison worst = telling().orElseThrow();
    return values(worst)
        + " at "
        + place(worst)
        + (worst.ratio() > 0 ? ", " + excess(worst.ratio()) : "")
        + (broken.size() == 1
            ? ""
            : "; broken at " + broken.size() + " of " + comparisons.size() + " points");
  }

  private static String values(Comparison comparison) {
    Measured measured = comparison.measured();
    return "measured %s against %s"
        .formatted(
            measured.isSignal() ? Numbers.text(measured.value()) : "about 0",
            Numbers.text(comparison.limit()));
  }

  private static String excess(double ratio) {
    return ratio < 1.01
        ? "off by " + Numbers.text(100 * (ratio - 1), 2) + "%"
        : "off by a factor of " + Numbers.text(ratio, 3);
  }

  private String nearness(Comparison closest) {
    List<Comparison> equal = comparisons.stream().filter(Comparison::equal).toList();
    return equal.isEmpty()
        ? "tightness " + Numbers.text(closest.ratio(), 4) + places(List.of(closest))
        : "equal to the bound, to four digits or more" + places(equal);
  }

  private static String place(Comparison comparison) {
    return comparison.at().axis() + " = " + Numbers.text(comparison.at().position(), 3);
  }

  /** Where some of the points lie; nothing if they are all the points. */
  private String places(List<Comparison> some) {
    if (some.size() == comparisons.size()) {
      return "";
    }
    List<Double> positions = some.stream().map(one -> one.at().position()).toList();
    String from = Numbers.text(Collections.min(positions), 3);
    String to = Numbers.text(Collections.max(positions), 3);
    return from.equals(to)
        ? " at " + place(some.get(0))
        : " at %s points, %s = %s to %s".formatted(some.size(), some.get(0).at().axis(), from, to);
  }

  /** What the verdict rests on that is not proved: an estimate, the user's word, or a search. */
  public List<String> caveats() {
    // Only the catalogue's proofs are known to survive a constant that is not the best one.
    return caveats(bound.isTyped() ? Origin.EXACT::equals : Origin::isRigorous);
  }

  /** Whether it rests on no estimate, no search and nobody's word. */
  @Internal
  public boolean isRigorous() {
    return caveats(Origin::isRigorous).isEmpty();
  }

  private List<String> caveats(Predicate<Origin> sure) {
    List<String> caveats = new ArrayList<>();
    if (finding == Finding.DOES_NOT_APPLY) {
      return List.of();
    }
    for (Constant constant : constants.forBounds(List.of(bound))) {
      if (bound.symbols().contains(constant.symbol()) && !sure.test(constant.origin())) {
        caveats.add(constant.symbol() + " " + constant.origin());
      }
    }
    if (constants.convexityIsGiven()) {
      caveats.add("convexity given by the user");
    }
    if (with(finding).stream().anyMatch(c -> c.at().scope(bound.quantity()) == Scope.SEARCHED)) {
      caveats.add("minimisers from a search");
    }
    if (!constants.model().sets().hasExactProjections()) {
      caveats.add("projections that are the best of several starts");
    }
    return List.copyOf(caveats);
  }

  @Override
  public String toString() {
    String detail = detail();
    List<String> caveats = caveats();
    return bound
        + " — "
        + finding
        + (detail.isEmpty() ? "" : ": " + detail)
        + (caveats.isEmpty() ? "" : " [rests on " + String.join(", ", caveats) + "]");
  }
}
