package org.penaltylab.solvers.penalties;

import java.util.List;
import org.penaltylab.linalg.Curvature;

/** A textbook penalty that has a Hessian. */
public interface SmoothPenalty {
  /** ∇²P(x), with no term curving by more than {@code most} along its normal. */
  Curvature hessian(double[] x, double most);

  /** The normals of the equations that are kept exactly, and are no part of P. */
  List<double[]> equations();
}
