package org.penaltylab.studies;

import java.util.stream.IntStream;
import org.penaltylab.model.Known;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.theory.ConstantsFinder;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.theory.ProblemConstants;

/** The solves behind a problem's constants. */
public final class ConstantsStudy {
  private ConstantsStudy() {}

  /** The constants along {@link #defaultLambdas}. */
  public static ProblemConstants of(Model model) {
    if (!model.sets().allowsPass()) {
      return ConstantsFinder.ofForm(PenaltyKind.DISTANCE.on(model));
    }
    var meter = new PathMeter(model);
    return along(meter, meter.sweep(defaultLambdas(model)));
  }

  /** μ, g and K, for the cost of x*. */
  public static ProblemConstants atOptimum(Model model) {
    return ConstantsFinder.atOptimum(new PathMeter(model).withoutPoints());
  }

  /** The constants that hold at the path's points. It costs one unconstrained solve, for Δ. */
  public static ProblemConstants along(PathMeter meter, PenaltyPath path) {
    Outcome free = meter.unconstrained(path);
    Measured drop = Measured.MISSING;
    if (free.converged() && path.optimum().converged()) {
      Measured gap = meter.objectiveGap(free.x(), free.error());
      drop = new Measured(-gap.value(), gap.error());
    }
    return ConstantsFinder.along(path, free, drop);
  }

  /** Each power of ten from L/100 to 10⁶·L, with 1 for an L that the form of f does not give. */
  public static double[] defaultLambdas(Model model) {
    double scale = model.objective().smoothness().map(Known::value).filter(l -> l > 0).orElse(1.0);
    double decade = Math.rint(Math.log10(scale));
    return IntStream.rangeClosed(-2, 6).mapToDouble(k -> Math.pow(10, decade + k)).toArray();
  }
}
