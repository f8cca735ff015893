package org.penaltylab.solvers.methods;

import java.util.List;

/** The library's own methods. Messages list them from here, and the contract test runs them all. */
public final class Methods {
  public static final List<MethodDescriptor> ALL =
      List.of(
          Sgd.DESCRIPTOR,
          GradientDescent.DESCRIPTOR,
          Nesterov.DESCRIPTOR,
          Svrg.DESCRIPTOR,
          Sarah.DESCRIPTOR,
          Saga.DESCRIPTOR,
          Katyusha.DESCRIPTOR,
          IncreasingPenalty.DESCRIPTOR,
          ShiftedSets.DESCRIPTOR,
          Projected.DESCRIPTOR,
          Sppg.DESCRIPTOR,
          Epapd.DESCRIPTOR);

  private Methods() {}
}
