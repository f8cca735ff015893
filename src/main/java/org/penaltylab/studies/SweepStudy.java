package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.judge.Judge;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.theory.ConstantsFinder;
import org.penaltylab.theory.Evidence;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.Observation;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.theory.ProblemConstants;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Slope;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Parallel;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A sweep over λ. The constants cost further solves, so they wait until a bound asks for them. */
public final class SweepStudy implements BoundsStudy {
  private final PathMeter meter;
  private final PenaltyPath path;
  private final Lazy<Evidence> evidence;
  private final Map<Double, Double> conditions = new ConcurrentHashMap<>();

  /** {@code known} is the evidence of the same path with fewer points, if there is one. */
  private SweepStudy(PathMeter meter, PenaltyPath path, @Nullable Evidence known) {
    evidence = new Lazy<>(() -> gather(known));
    this.meter = meter;
    this.path = path;
  }

  /** With the paper's penalty. */
  public static SweepStudy run(Model model, double... lambdas) {
    return run(PenaltyKind.DISTANCE.on(model), lambdas);
  }

  public static SweepStudy run(PenaltyTerm penalty, double... lambdas) {
    var meter = new PathMeter(penalty);
    return new SweepStudy(meter, meter.sweep(lambdas), null);
  }

  public PenaltyPath path() {
    return path;
  }

  @Override
  public String title() {
    return Titles.of(path.model())
        + (path.points().size() == 1 ? " at λ = " + Numbers.text(path.last().lambda()) : "")
        + (penalty() == PenaltyKind.DISTANCE ? "" : ", with " + penalty().title());
  }

  public PenaltyKind penalty() {
    return path.penalty().kind();
  }

  @Override
  public Evidence evidence() {
    return evidence.get();
  }

  @Override
  public List<String> notes() {
    return Notes.ofSweep(path, evidence().constants());
  }

  @Override
  public Optional<Slope> slope(Quantity quantity) {
    return Slope.fit(path.points(), point -> point.get(quantity));
  }

  /** The point at one of the λ swept, to within the rounding of a typed or computed λ. */
  public PathPoint at(double lambda) {
    return path.points().stream()
        .filter(point -> Math.abs(point.lambda() - lambda) <= 1e-9 * point.lambda())
        .min(Comparator.comparingDouble(point -> Math.abs(point.lambda() - lambda)))
        .orElseThrow(
            () ->
                new IllegalArgumentException("λ = " + lambda + " is not among the values swept."));
  }

  /** x_λ at one of the λ swept; shared. */
  public double[] minimiser(double lambda) {
    Outcome outcome = at(lambda).penalized();
    if (!outcome.converged()) {
      throw new IllegalArgumentException(
          "There is no x_λ at λ = " + lambda + ". " + outcome.message());
    }
    return outcome.x();
  }

  /** Which solve behind the point failed, and how. */
  public Optional<String> whyMissing(PathPoint point) {
    return PointTable.whyMissing(point, path.optimum());
  }

  /** One row for each λ, in the order given. */
  public Table table() {
    double[] lambdas = path.points().stream().mapToDouble(PathPoint::lambda).toArray();
    Supplier<double[]> all = this::conditions;
    // The interrupt that cut the sweep short must not keep its finished part from the user.
    double[] condition =
        Thread.currentThread().isInterrupted() ? Interrupts.shielded(all) : all.get();
    return PointTable.of(title(), "lambda", lambdas, path.points(), path.optimum())
        .addColumns(DoubleColumn.create("condition", condition));
  }

  /** The points by rising λ. */
  public List<PathPoint> ascending() {
    return path.points().stream().sorted(Comparator.comparingDouble(PathPoint::lambda)).toList();
  }

  /** The condition number of ∇²F_λ at one of the points, computed when it is first asked for. */
  public double condition(PathPoint point) {
    Double known = conditions.get(point.lambda());
    if (known == null) {
      known =
          penalty() == PenaltyKind.DISTANCE || point.lambda() == 0
              ? ConditionNumber.at(path.model(), point.lambda(), point.penalized())
              : PenaltyCondition.at(path.penalty(), point.lambda(), point.penalized());
      conditions.put(point.lambda(), known);
    }
    return known;
  }

  /** They do not depend on each other, so all cores share them. */
  private double[] conditions() {
    double[] values = new double[path.points().size()];
    Parallel.forRange(
        values.length,
        Math.pow(path.model().dimension(), 3),
        (lane, from, to) -> {
          for (int k = (int) from; k < to; k++) {
            values[k] = condition(path.points().get(k));
          }
        });
    return values;
  }

  /** x_λ at one more λ, for the cost of its solve alone. The sweep does not gain it. */
  public Outcome unmeasured(double lambda) {
    synchronized (meter) {
      return meter.unmeasured(lambda);
    }
  }

  /** This sweep with one more λ, at the cost of that one point: for a slider. */
  public SweepStudy including(double lambda) {
    if (path.points().stream().anyMatch(point -> point.lambda() == lambda)) {
      return this;
    }
    Evidence known = evidence();
    synchronized (meter) {
      PenaltyPath longer = meter.including(path, lambda);
      return new SweepStudy(meter, longer, longer.optimum().equals(path.optimum()) ? known : null);
    }
  }

  private Evidence gather(@Nullable Evidence known) {
    var byLambda = new TreeMap<Double, Map<Quantity, Measured>>();
    path.points().stream()
        .filter(point -> point.penalized().converged())
        .forEach(point -> byLambda.put(point.lambda(), point.values()));
    Map<Double, Measured> trialGaps = new HashMap<>();
    if (known != null) {
      known.observations().forEach(at -> trialGaps.put(at.position(), at.trialGap()));
    }
    synchronized (meter) {
      meter.measureAgainst(path);
      ProblemConstants constants =
          known == null
              ? ConstantsStudy.along(meter, path)
              : ConstantsFinder.extended(known.constants(), path);
      List<Observation> observations = new ArrayList<>();
      for (PathPoint point : path.points()) {
        var smaller = byLambda.lowerEntry(point.lambda());
        observations.add(
            new Observation(
                point,
                point.penalized().scope().and(path.optimum().scope()),
                Measured.MISSING,
                trialGaps.computeIfAbsent(point.lambda(), lambda -> trialGap(constants, lambda)),
                smaller == null ? Map.of() : smaller.getValue()));
      }
      return new Evidence(constants, observations);
    }
  }

  /**
   * f* − F_λ(z) for R1, at z = x* − ∇f(x*)/(L + γ̃λ), where γ̃ = γ(x* − ∇f(x*)/(L + λ)). On a
   * convex problem all of that ray projects on x*, so γ̃ needs no solve; and R1 holds for any z.
   */
  private Measured trialGap(ProblemConstants constants, double lambda) {
    Model model = path.model();
    if (!(constants.strongConvexity().value() > 0)
        || !model.sets().isConvex()
        || !path.optimum().converged()
        || penalty() != PenaltyKind.DISTANCE
        || lambda == 0) {
      return Measured.MISSING;
    }
    double[] optimum = path.optimum().x();
    double[] gradient = model.objective().gradient(optimum);
    double smoothness = constants.smoothness().exists() ? constants.smoothness().value() : 0;
    double[] probe = Vectors.along(optimum, -1 / (smoothness + lambda), gradient);
    double gamma = 2 * model.sets().penalty(probe) / Vectors.squaredDistance(probe, optimum);
    double[] z =
        gamma > 0 ? Vectors.along(optimum, -1 / (smoothness + gamma * lambda), gradient) : probe;
    try {
      // The slope at x* may be infinite.
      return Vectors.isFinite(z) ? gapAt(z, lambda) : Measured.MISSING;
    } catch (NotFinite outsideTheDomain) {
      return Measured.MISSING;
    }
  }

  /** f* − F_λ(z) alone: measuring all six quantities would cost a projection on X. */
  private Measured gapAt(double[] z, double lambda) {
    double error = Judge.given(z, path.model().objective().value(z)).error();
    Measured rise = meter.objectiveGap(z, error);
    Measured twiceH = Measured.square(Math.sqrt(2 * path.model().sets().penalty(z)), error);
    return new Measured(
        0 - rise.value() - lambda * twiceH.value() / 2,
        rise.error() + lambda * (twiceH.error() / 2 + path.model().sets().penaltyError(z)));
  }
}
