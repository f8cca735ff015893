package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Scope;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Evidence;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.Observation;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Slope;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Require;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Points x that minimise F_λ only to within ε = F_λ(x) − Opt_λ, at one λ. */
public final class InexactStudy implements BoundsStudy {
  /**
   * One of the points.
   *
   * @param level the ε that was aimed at
   * @param direction which way it lies from x_λ, or the quantity that is worst there
   */
  public record Sample(double level, String direction, Observation observation) {}

  private static final int MOST_ROUNDS = 8;

  private final double lambda;
  private final PenaltyPath path;
  private final List<Sample> samples;
  private final Evidence evidence;

  private InexactStudy(PathMeter meter, PenaltyPath exact, List<Sample> samples) {
    this.samples = List.copyOf(samples);
    lambda = exact.points().get(0).lambda();
    List<PathPoint> points = new ArrayList<>(exact.points());
    samples.forEach(sample -> points.add(sample.observation().point()));
    path = new PenaltyPath(exact.penalty(), exact.optimum(), exact.gradientNorm(), points, true);
    evidence =
        new Evidence(
            ConstantsStudy.along(meter, path), samples.stream().map(Sample::observation).toList());
  }

  /** The one point x. */
  public static InexactStudy at(Model model, double lambda, double[] x) {
    double[] point = Require.vector(x, model.dimension(), "x");
    Require.finite(model.penalized(lambda, point), "F_λ(x)");
    return of(
        model,
        lambda,
        (meter, exact) -> {
          Observation given = observe(meter, exact.last(), point);
          return List.of(new Sample(given.position(), "given", given));
        });
  }

  /** A sample below x_λ, or a projection below x*, mends them, and the samples are taken anew. */
  private static InexactStudy of(
      Model model, double lambda, BiFunction<PathMeter, PenaltyPath, List<Sample>> sampler) {
    var meter = new PathMeter(model);
    PenaltyPath exact = meter.sweep(lambda);
    Interrupts.check();
    List<Sample> samples = sampler.apply(meter, exact);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      PenaltyPath mended =
          meter.mended(
              exact,
              samples.stream().flatMap(s -> s.observation().point().places().stream()).toList());
      if (mended.equals(exact)) {
        break;
      }
      exact = mended;
      samples = sampler.apply(meter, exact);
    }
    return new InexactStudy(meter, exact, samples);
  }

  /**
   * For each ε, the points with that error on a few rays from x_λ, and the worst that a search
   * finds for each bound; by default, ε around ε₀.
   */
  public static InexactStudy around(Model model, double lambda, double... epsilons) {
    for (double epsilon : Require.present(epsilons, "ε")) {
      Require.positive(epsilon, "ε");
    }
    return of(model, lambda, (meter, exact) -> sample(meter, exact, epsilons));
  }

  private static List<Sample> sample(PathMeter meter, PenaltyPath exact, double[] epsilons) {
    PathPoint centre = exact.last();
    if (!centre.penalized().converged()) {
      return List.of();
    }
    double[] levels = epsilons.length > 0 ? epsilons.clone() : defaultLevels(centre);
    List<Sample> samples = new ArrayList<>();
    try (var progress = Progress.start("Inexact solutions", levels.length)) {
      for (Ray ray : Ray.from(exact.model(), centre, exact.optimum())) {
        for (double level : levels) {
          ray.reach(level)
              .filter(x -> Evaluation.isDefined(exact.model().objective(), x))
              .ifPresent(
                  x -> samples.add(new Sample(level, ray.name(), observe(meter, centre, x))));
        }
      }
      var search =
          new WorstPoints(exact.model(), centre, exact.optimum(), meter.unconstrained(exact));
      // Downward, since in a small set Πx may be one corner of X, with no slope to follow.
      double[] ascending = Arrays.stream(levels).sorted().distinct().toArray();
      for (int k = ascending.length - 1; k >= 0; k--) {
        double level = ascending[k];
        List<Observation> known =
            samples.stream().filter(s -> s.level() == level).map(Sample::observation).toList();
        search
            .at(level, known)
            .forEach(
                (aim, x) -> samples.add(new Sample(level, aim.text(), observe(meter, centre, x))));
        progress.reached(ascending.length - k);
      }
    }
    return samples;
  }

  /** Four to a decade, from far below to far above f* − Opt_λ, which is at least ε₀. */
  private static double[] defaultLevels(PathPoint centre) {
    Measured gap = centre.get(Quantity.OPT_GAP);
    double decade = gap.isSignal() ? Math.rint(Math.log10(Math.abs(gap.value()))) : 0;
    return IntStream.rangeClosed(-16, 12)
        .mapToDouble(k -> Math.pow(10, decade + k / 4.0))
        .toArray();
  }

  /** The point x, with its ε against the x_λ in {@code centre}. */
  public static Observation observe(PathMeter meter, PathPoint centre, double[] x) {
    PathPoint point = meter.measure(centre.lambda(), x);
    Measured best = centre.get(Quantity.OPT_GAP);
    Measured own = point.get(Quantity.OPT_GAP);
    double excess = best.value() - own.value();
    double error = best.error() + own.error();
    // A point below Opt_λ proves that the minimiser found was not the global one.
    Scope scope = excess < -error ? Scope.LOCAL : centre.penalized().scope();
    return new Observation(
        point,
        scope.and(meter.optimum().scope()),
        new Measured(Math.max(0, excess), error),
        Measured.MISSING,
        Map.of());
  }

  public List<Sample> samples() {
    return samples;
  }

  /** ε₀ = g²/(2(L + λ)); NaN without g or L. */
  public double threshold() {
    return Bounds.inexact("I3").value(evidence.constants(), lambda, 0);
  }

  @Override
  public String title() {
    return Titles.of(path.model()) + ", inexactly at λ = " + Numbers.text(lambda);
  }

  @Override
  public Evidence evidence() {
    return evidence;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(Notes.ofPoints(path, evidence.constants()));
    if (samples.size() == 1 && !Double.isNaN(samples.get(0).level())) {
      notes.add(
          "This point has ε = F_λ(x) − Opt_λ = %s%s."
              .formatted(
                  Numbers.text(samples.get(0).level()),
                  Double.isNaN(threshold()) ? "" : ", and ε₀ = " + Numbers.text(threshold())));
    }
    return List.copyOf(notes);
  }

  @Override
  public Optional<Slope> slope(Quantity quantity) {
    return Optional.empty();
  }

  /** One row for each point. */
  public Table table() {
    List<Observation> rows = samples.stream().map(Sample::observation).toList();
    return PointTable.of(
            title(),
            "epsilon",
            rows.stream().mapToDouble(row -> row.epsilon().value()).toArray(),
            rows.stream().map(Observation::point).toList(),
            path.optimum())
        .insertColumn(
            1, StringColumn.create("direction", samples.stream().map(Sample::direction).toList()));
  }
}
