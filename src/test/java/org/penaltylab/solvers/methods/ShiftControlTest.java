package org.penaltylab.solvers.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.sets.RandomSlabs;

/** The rules, fed with made-up runs whose squared changes are geometric. */
class ShiftControlTest {
  private static final MethodSpec SHIFTED =
      MethodSpec.of(Saga.DESCRIPTOR).inside(ShiftedSets.DESCRIPTOR);

  private record After(double penaltyRatio, double kappa) {}

  private static After feed(MethodSpec method, double moveOverResidual, double growth) {
    Model model = Model.of(new Distance(new double[3]), List.of(RandomSlabs.draw(30, 3, 999)));
    var run = method.prepare(model);
    run.oracle.allocateShifts();
    var control = new ShiftControl(run, method.base().start(run, method.base()));
    double first = run.oracle.lambda;
    for (int round = 0; round < 14; round++) {
      double residual = Math.pow(growth, round);
      control.observe(moveOverResidual * residual, residual);
    }
    return new After(run.oracle.lambda / first, control.kappa());
  }

  @Test
  void aRunThatConvergesWellIsLeftAlone() {
    assertThat(feed(SHIFTED, 0.1, 0.5)).isEqualTo(new After(1, 0.3));
  }

  @Test
  void shiftsThatCreepRaiseThePenaltyAndAnIterateThatCreepsLowersIt() {
    assertThat(feed(SHIFTED, 0.01, 0.99)).isEqualTo(new After(2, 0.3));
    assertThat(feed(SHIFTED, 1e4, 0.99)).isEqualTo(new After(0.5, 0.3));
  }

  @Test
  void aGrowingResidualHalvesKappa() {
    assertThat(feed(SHIFTED, 0.1, 2).kappa()).isEqualTo(0.15);
  }

  @Test
  void whatTheUserFixedStays() {
    MethodSpec fixed = SHIFTED.with(Setting.PENALTY, 40).with(Setting.KAPPA, 0.3);

    assertThat(feed(fixed, 0.01, 2)).isEqualTo(new After(1, 0.3));
  }
}
