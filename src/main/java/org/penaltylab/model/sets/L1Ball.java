package org.penaltylab.model.sets;

import java.util.OptionalDouble;
import org.penaltylab.linalg.Curvature;

/** {x : ‖x − c‖₁ ≤ r}. Outside it, |Πx − c| is the projection of |x − c| on a {@link Simplex}. */
public final class L1Ball extends NormBall {
  public L1Ball(double[] centre, double radius) {
    super(centre, radius);
  }

  @Override
  public void project(double[] x, double[] out) {
    double length = 0;
    for (int i = 0; i < centre.length; i++) {
      out[i] = Math.abs(x[i] - centre[i]);
      length += out[i];
    }
    if (length <= radius) {
      System.arraycopy(x, 0, out, 0, centre.length);
      return;
    }
    Simplex.projectInPlace(out, radius);
    for (int i = 0; i < centre.length; i++) {
      out[i] = centre[i] + Math.copySign(out[i], x[i] - centre[i]);
    }
  }

  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    double[] signs = new double[centre.length];
    project(x, signs);
    for (int i = 0; i < centre.length; i++) {
      signs[i] = Math.signum(signs[i] - centre[i]);
    }
    Simplex.addFaceCurvature(signs, weight, sum);
  }

  @Override
  public OptionalDouble bend() {
    return OptionalDouble.of(0);
  }

  @Override
  protected String describe() {
    return describeAs("L1 ball");
  }
}
