package org.penaltylab.solvers.local;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.penaltylab.linalg.PreciseMatrix;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Screen;

/** Builds the {@link LocalModel}s of one goal, and knows which of them can be afforded. */
public final class LocalModels {

  private final Goal goal;
  private final Conditioning conditioning;

  public LocalModels(Goal goal, Conditioning conditioning) {
    this.goal = goal;
    this.conditioning = conditioning;
  }

  /** Whether a dense matrix of this many variables can be factored on request. */
  public static boolean isSmall(double d) {
    return d * d * d / 6 <= Limits.MODEL_ON_REQUEST;
  }

  /** The edges of f's domain near x, if a model could use them. */
  public List<DomainEdge> edges(double[] x) {
    return isSmall(x.length) ? DomainEdge.near(goal.f(), x) : List.of();
  }

  /**
   * The model at x, if it can be afforded and f is defined there. It costs a pass over the sets.
   */
  public Optional<LocalModel> at(double[] x, Multipliers y) {
    List<DomainEdge> edges = edges(x);
    var at = new Derivatives(goal.f(), x, edges);
    return Double.isFinite(at.value) && Vectors.isFinite(at.gradient)
        ? at(
            x,
            y,
            at,
            edges,
            new KktResiduals(goal, x, y, Screen.NONE).touched,
            Double.POSITIVE_INFINITY)
        : Optional.empty();
  }

  /**
   * The same from what is known already. A curved set's plane depends on its multiplier, so one
   * that is missing takes a few models.
   *
   * @param budget the most operations that are wanted, unless the data need the precision
   */
  public Optional<LocalModel> at(
      double[] x,
      Multipliers y,
      Derivatives at,
      List<DomainEdge> edges,
      long[] touched,
      double budget) {
    double cost = LocalModel.cost(at.hessian, y.faces() + touched.length);
    if (at.byProducts
        || (cost > Math.min(budget, Limits.MODEL_ON_REQUEST)
            && (cost > Limits.MODEL_FOR_DATA || !conditioning.needsPrecision(at.hessian)))) {
      return Optional.empty();
    }
    PreciseMatrix hessian = conditioning.precise(at.hessian);
    boolean guessed =
        y.count() == 0 && goal.sets().families().stream().anyMatch(SimpleSet.class::isInstance);
    Multipliers guess = guessed ? alongGradient(at.gradient) : y;
    Optional<LocalModel> model = Optional.empty();
    for (int round = 0; round < (guessed ? Limits.MODEL_ROUNDS_FOR_A_GUESS : 1); round++) {
      Multipliers given = guess;
      long[] others = Arrays.stream(touched).filter(id -> !given.isActive(id)).toArray();
      var planes = new Linearisation(goal, x, given, others, edges);
      model = LocalModel.at(x, at, hessian, edges, planes, goal.f().hasPreciseGradient());
      guess = model.map(LocalModel::multipliers).orElse(given);
    }
    return model;
  }

  private Multipliers alongGradient(double[] gradient) {
    Map<Long, double[]> guesses = new TreeMap<>();
    List<Constraints> families = goal.sets().families();
    for (int k = 0; k < families.size(); k++) {
      if (families.get(k) instanceof SimpleSet) {
        guesses.put(
            goal.sets().offset(k), Vectors.along(new double[gradient.length], -1, gradient));
      }
    }
    return Multipliers.of(goal.sets(), new TreeMap<>(), guesses);
  }
}
