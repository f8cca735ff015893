package org.penaltylab.solvers.methods;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.methods.oracle.Iterate;
import org.penaltylab.solvers.methods.oracle.SampleGradients;

/**
 * Tells a run that grows, however slowly, from one that is only unfinished. Every method here works
 * its way down F_λ, apart from its noise and from what it pays in f to come nearer to the sets. So
 * a run has gone wrong if it ends above its start by more than those explain.
 */
final class Divergence {
  enum Trend {
    SOUND,
    /** Above its start, but no longer rising: the steps are too long to settle. */
    ABOVE_START,
    GROWING
  }

  private final RunState run;
  private final boolean fixedPenalty;
  private final boolean projects;
  private final boolean noisy;
  private final List<Checkpoint> stops = new ArrayList<>();

  /** A user's method that is asked for x* may well aim at it, and not at the x_λ of its λ. */
  Divergence(RunState run, MethodSpec spec, boolean seeksPenalized) {
    this.run = run;
    MethodDescriptor method = spec.descriptor();
    noisy = spec.base().has(Trait.NOISY);
    fixedPenalty =
        method.has(Trait.FIXED_PENALTY) && (seeksPenalized || !method.has(Trait.USERS_STEP));
    projects = method.has(Trait.PROJECTS);
  }

  /** Takes the start, and then each stop. */
  void record(Checkpoint at) {
    if (stops.isEmpty()
        || at.steps() >= Limits.DIVERGENCE_SPACING * (double) stops.get(stops.size() - 1).steps()) {
      stops.add(at);
    }
  }

  /** Two values of F_λ, unless the run ends above its start. */
  Trend upTo(Checkpoint end) {
    double lambda =
        fixedPenalty ? end.lambda() : Math.max(end.lambda(), run.constants.smoothness());
    // The first projection raises f by any amount, so such a run is judged from after it.
    Checkpoint origin = stops.get(projects && stops.size() > 1 ? 1 : 0);
    double[] start = origin.x();
    double first = penalized(lambda, start);
    double rise = penalized(lambda, end.x()) - first;
    if (!(rise > Limits.STOP_TOLERANCE * Math.abs(first))
        || rise <= Limits.DIVERGENCE_NOISE_MARGIN * noise(lambda, start)) {
      return Trend.SOUND;
    }
    double early = 0;
    double late = rise;
    boolean seenEarly = false;
    for (Checkpoint at : stops.subList(stops.indexOf(origin) + 1, stops.size())) {
      double height = penalized(lambda, at.x()) - first;
      if (2 * at.steps() <= origin.steps() + end.steps()) {
        early = Math.max(early, height);
        seenEarly = true;
      } else {
        late = Math.max(late, height);
      }
    }
    // Without a stop in its first half, a run shows no trend.
    if (!fixedPenalty && (!seenEarly || penalty(end.x()) < penalty(start))) {
      return Trend.SOUND;
    }
    // Any rise that does not slow down at least doubles in the second half.
    return seenEarly && late >= 2 * early ? Trend.GROWING : Trend.ABOVE_START;
  }

  private double penalty(double[] x) {
    return run.penalizedSets.penalty(x);
  }

  private double penalized(double lambda, double[] x) {
    return run.model.objective().value(x) + lambda * penalty(x);
  }

  /** E‖g‖²/(L_max + λ), where x may follow ∇fᵢ for m steps before the set in its way is drawn. */
  private double noise(double lambda, double[] x) {
    double rounding =
        Math.pow(Limits.STOP_TOLERANCE * Vectors.norm(x), 2)
            * (run.constants.sampleSmoothness() + lambda);
    if (fixedPenalty && !run.sampled) {
      return rounding;
    }
    double ofSamples =
        SampleGradients.meanSquare(run.model.objective(), x) * (double) Math.max(1, run.setCount());
    return rounding
        + (ofSamples + lambda * lambda * meanSquareOfSets(x))
            / (run.constants.sampleSmoothness() + lambda);
  }

  /** E‖∇hⱼ‖². Where noise is not cancelled, the shifts add to it. */
  private double meanSquareOfSets(double[] x) {
    if (!noisy) {
      return 2 * penalty(x);
    }
    double[] sum = {0};
    run.oracle.forEachSetAt(
        new Iterate(x),
        set ->
            sum[0] += run.oracle.weights().probability(set.number()) * Math.pow(set.heldNorm(), 2));
    return sum[0];
  }
}
