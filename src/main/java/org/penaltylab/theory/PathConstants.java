package org.penaltylab.theory;

import java.util.List;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Outcome;

/**
 * γ and G along a path. Every proof uses regularity only at the point being judged, and G only at
 * its projection, so the minima of γ(x) = 2h(x)/dist²(x, X) and G(x) = ¼‖∇f(Πx)‖² over some points
 * give rigorous bounds at those points.
 */
public final class PathConstants {
  private PathConstants() {}

  /** γ(x); missing unless x lies measurably outside X. */
  public static Measured gamma(PathPoint point) {
    ErrorBar range = gammaRange(point);
    double distance = point.get(Quantity.DIST_TO_SET_SQ).value();
    if (!range.isResolved() || !point.get(Quantity.H).isSignal()) {
      return Measured.MISSING;
    }
    double value = Math.min(1, 2 * point.get(Quantity.H).value() / distance);
    return new Measured(value, Math.max(value - range.low(), range.high() - value));
  }

  /** The values that γ(x) may have; 1 in X, where any γ will do. */
  static ErrorBar gammaRange(PathPoint point) {
    ErrorBar h = ErrorBar.around(point.get(Quantity.H));
    ErrorBar distance = ErrorBar.around(point.get(Quantity.DIST_TO_SET_SQ));
    if (point.get(Quantity.H).value() == 0) {
      return new ErrorBar(1, 1);
    }
    return h.low() > 0 && distance.low() > 0
        ? new ErrorBar(2 * h.low() / distance.high(), 2 * h.high() / distance.low()).within(0, 1)
        : new ErrorBar(0, 1);
  }

  static Constant leastGamma(List<PathPoint> points) {
    if (points.stream().allMatch(point -> point.get(Quantity.DIST_TO_SET_SQ).isMissing())) {
      return Constant.none(Symbol.GAMMA, "no point was projected on X");
    }
    List<Measured> measured =
        points.stream().map(PathConstants::gamma).filter(gamma -> !gamma.isMissing()).toList();
    return measured.isEmpty()
        ? new Constant(
            Symbol.GAMMA, 1, 1, Origin.ALONG_THE_PATH, "no point lies measurably outside X")
        : Constant.of(
            Symbol.GAMMA,
            least(measured),
            Origin.ALONG_THE_PATH,
            "the least 2h(x)/dist²(x, X) at " + count(measured));
  }

  /** Points in X count too: an x_λ in X has ∇f = 0, and no positive lower bound holds there. */
  static Constant leastGradient(Objective objective, Constant smoothness, List<PathPoint> points) {
    List<Measured> measured =
        points.stream()
            .filter(point -> !point.get(Quantity.DIST_TO_SET_SQ).isMissing())
            .filter(point -> Evaluation.isDefined(objective, point.projection().orElseThrow().x()))
            .map(point -> quarterSquare(objective, smoothness.value(), point))
            .toList();
    return measured.isEmpty()
        ? Constant.none(Symbol.G, "no point was projected on X")
        : Constant.of(
            Symbol.G,
            least(measured),
            Origin.ALONG_THE_PATH,
            "the least ¼‖∇f(Πx)‖² at " + count(measured));
  }

  private static Measured quarterSquare(Objective objective, double smoothness, PathPoint point) {
    Outcome projection = point.projection().orElseThrow();
    double[] x = projection.x();
    double norm = Vectors.norm(objective.gradient(x));
    double rounding = 4 * Vectors.EPSILON;
    double shift = projection.error() + point.penalized().error() + rounding * Vectors.norm(x);
    double error =
        (smoothness > 0 ? smoothness * shift : 0)
            + Math.sqrt(x.length) * (objective.gradientError(x) + rounding * norm);
    return Measured.square(norm / 2, error / 2);
  }

  /** The least value, with an error that covers the least of the true values. */
  private static Measured least(List<Measured> all) {
    double value = all.stream().mapToDouble(Measured::value).min().orElseThrow();
    double low = all.stream().mapToDouble(one -> one.value() - one.error()).min().orElseThrow();
    return new Measured(value, value - low);
  }

  private static String count(List<Measured> points) {
    return points.size() == 1 ? "1 point" : points.size() + " points";
  }
}
