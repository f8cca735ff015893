package org.penaltylab.solvers.local;

/** Newton's method at a point, along the sets that are active there. */
public interface ActiveFace {
  /** The step that the gradient of the Lagrangian asks for, along the face. */
  double[] newtonStep();

  /** The part of v along which neither f nor the sets curve, as far as can be told. */
  double[] flatPart(double[] v);

  /** The curvature of the sets and their penalty along v, without that of f. */
  double curvatureOfSets(double[] v);
}
