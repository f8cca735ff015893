package org.penaltylab;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.LimitFigures;
import org.penaltylab.figures.results.SweepFigure;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.Report;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Slope;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Require;
import tech.tablesaw.api.Table;

/**
 * The six quantities of the paper's Table 1, measured at several λ. In a notebook it shows as
 * {@link #plot}.
 */
public final class Sweep implements Showable {
  private final SweepStudy study;
  private final List<Quantity> panels;
  private final List<Bound> drawn;
  private final Lazy<SweepFigure> figure;

  Sweep(SweepStudy study) {
    this(study, SweepFigure.usual(study.penalty()), Bounds.usual(study.penalty()));
  }

  private Sweep(SweepStudy study, List<Quantity> panels, List<Bound> drawn) {
    this.study = study;
    this.panels = panels;
    this.drawn = drawn;
    figure = new Lazy<>(() -> new SweepFigure(study, panels, drawn));
  }

  /**
   * A new table with one row for each λ, in the order given. Its columns are {@code lambda}; {@code
   * opt_gap}, {@code f_gap}, {@code h}, {@code dist_to_opt_sq}, {@code dist_to_set_sq} and {@code
   * projected_gap}; {@code gamma}, which is γ(x_λ); each of the six with {@code _error} appended;
   * {@code below_precision}, which names the values that are below their errors; {@code scope},
   * which is global, searched or local; {@code why_missing}; and {@code condition}, the condition
   * number of ∇²F_λ at x_λ, which is an estimate beyond 200 variables. A missing value is NaN.
   */
  public Table table() {
    return study.table();
  }

  /** False if an interrupt left some values of λ out. */
  public boolean isComplete() {
    return study.path().complete();
  }

  /** One quantity, named by its column, at one of the λ swept. */
  public double value(String quantity, double lambda) {
    return study.at(lambda).get(Quantity.named(quantity)).value();
  }

  /** A copy of x_λ at one of the λ swept. */
  public double[] x(double lambda) {
    return study.minimiser(lambda).clone();
  }

  /**
   * The slope of log quantity against log λ, fitted over the last two decades in which the value is
   * well above its error; NaN if there are not two such points.
   */
  public double slope(String quantity) {
    return study.slope(Quantity.named(quantity)).map(Slope::value).orElse(Double.NaN);
  }

  /** The constants of this sweep's bounds; those along the path are taken at its points. */
  public Constants constants() {
    return new Constants(study.evidence().constants());
  }

  /**
   * The verdict of each of the bounds L1, T1, T2, R1, S and M on this sweep; for another penalty,
   * of its own: Q, E or B.
   */
  public Check check() {
    return new Check(Report.of(study, Bounds.of(study.penalty())));
  }

  /** The verdicts of some bounds only, named as for {@link #bounds}. */
  public Check check(String id, String... more) {
    String[] ids = Stream.concat(Stream.of(id), Arrays.stream(more)).toArray(String[]::new);
    return new Check(Report.of(study, Bounds.select(Bounds.ANY_PENALTY, ids)));
  }

  /**
   * The same sweep, drawn with these bounds in place of T1 and T2: whole groups such as "T2", "R1",
   * "S" or "M" (ours), single ones such as "T1.iii", or none.
   */
  public Sweep bounds(String... ids) {
    return new Sweep(study, panels, Bounds.select(Bounds.ANY_PENALTY, ids));
  }

  /**
   * The verdicts of your own bounds, from {@link PenaltyLab#bound}.
   *
   * @since 0.2
   */
  public Check check(Bound bound, Bound... more) {
    return new Check(Report.of(study, listed(bound, more)));
  }

  /**
   * The same sweep, drawn with your own bounds in place of T1 and T2, in their panels only.
   *
   * @since 0.2
   */
  public Sweep bounds(Bound bound, Bound... more) {
    List<Bound> own = listed(bound, more);
    return new Sweep(study, own.stream().map(Bound::quantity).distinct().toList(), own);
  }

  /**
   * The same sweep, with your own bound drawn beside those that it shows.
   *
   * @since 0.2
   */
  public Sweep with(Bound bound) {
    return new Sweep(study, panels, Stream.concat(drawn.stream(), listed(bound).stream()).toList());
  }

  private static List<Bound> listed(Bound first, Bound... more) {
    List<Bound> all =
        Stream.concat(Stream.of(first), Arrays.stream(Require.present(more, "bounds")))
            .map(bound -> Require.present(bound, "A bound"))
            .toList();
    if (all.stream().anyMatch(Bound::isInexact)) {
      throw new IllegalArgumentException(
          "The I bounds are about inexact solutions: use penalized(λ).inexact().");
    }
    return all;
  }

  /** The same sweep, drawn with these quantities only, named by their columns. */
  public Sweep panels(String... quantities) {
    return new Sweep(study, named(quantities), drawn);
  }

  /**
   * One log-log panel for each quantity: the measured curve, its slope, and the bounds where their
   * hypotheses hold. A value below its error is not drawn.
   */
  public Figure plot() {
    return figure.get().figure();
  }

  /** {@link #plot} with a marker at λ. It solves nothing, so it suits a slider. */
  public Figure plotAt(double lambda) {
    return figure.get().markedAt(lambda);
  }

  /** Several quantities in one panel, as in the paper's figures of the 2-D example. */
  public Figure plotTogether(String... quantities) {
    return new SweepFigure(study, named(quantities), List.of()).together();
  }

  /** γ(x_λ) against λ. Where regularity fails, it falls without end. */
  public Figure plotGamma() {
    return figure.get().regularity();
  }

  /**
   * The estimates of the largest multipliers against λ as they settle, and 2λ²h as it rises to K.
   *
   * @since 0.2
   */
  public Figure plotMultipliers() {
    requireThePapers("plotMultipliers()");
    return LimitFigures.multipliers(study);
  }

  /**
   * ‖x_λ − x*‖², and the same for the point extrapolated from each λ and the next smaller one.
   *
   * @since 0.2
   */
  public Figure plotExtrapolation() {
    return LimitFigures.extrapolation(study);
  }

  /**
   * The error of each x_λ against the work that each method takes to come within a tenth of that
   * error of it; without methods, for gradient descent and Nesterov's. A run may take two seconds,
   * or its epochs if they are set, and a method that fails is not run at larger λ.
   *
   * @since 0.2
   */
  public Price price(Method... methods) {
    requireThePapers("price()");
    return new Price(study, methods);
  }

  private void requireThePapers(String call) {
    if (study.penalty() != PenaltyKind.DISTANCE) {
      throw new IllegalArgumentException(
          "%s is for the paper's penalty, and this sweep has %s."
              .formatted(call, study.penalty().title()));
    }
  }

  private static List<Quantity> named(String... quantities) {
    Require.atLeast(
        1, Require.present(quantities, "quantities").length, "The number of quantities");
    return Arrays.stream(quantities).map(Quantity::named).distinct().toList();
  }

  @Override
  public View view() {
    return new View.Picture(plot());
  }

  @Override
  public String toString() {
    return "%s: a sweep of %s values of λ. %s"
        .formatted(study.title(), study.path().points().size(), String.join(" ", study.notes()))
        .strip();
  }
}
