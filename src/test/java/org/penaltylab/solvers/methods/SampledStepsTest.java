package org.penaltylab.solvers.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.data.Synthetic;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Model;
import org.penaltylab.model.TriangleInequalities;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.RandomSlabs;

/** The sampled steps beside their pseudocode on plain vectors, with the same draws. */
class SampledStepsTest {
  private static final double LAMBDA = 4;
  private static final double STEP = 0.01;
  private static final int SAMPLES = 40;
  private static final int STEPS = 100;

  /** Sparse steps keep x in two parts; dense ones keep it in one. */
  private static Model model(boolean sparse) {
    int d = sparse ? 190 : 6;
    LinearModel f = LinearModel.logistic(Synthetic.classification(SAMPLES, d, 1)).l2(0.3);
    List<Constraints> sets =
        sparse
            ? List.of(new TriangleInequalities(20))
            : List.of(RandomSlabs.draw(4, d, 999), new Ball(new double[] {1, 0, 0, 0, 0, 0}, 0.5));
    return Model.of(f, sets);
  }

  private static MethodSpec titled(String title) {
    return Methods.ALL.stream()
        .map(MethodSpec::of)
        .filter(each -> each.name().equals(title))
        .findAny()
        .orElseThrow();
  }

  /** Plain gradients of the two terms that a step draws. */
  private static final class Plain {
    final UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(1L);
    final Model model;
    final LinearModel f;
    final int m;
    int i;
    int j;

    Plain(Model model) {
      this.model = model;
      f = (LinearModel) model.objective();
      m = (int) model.sets().count();
    }

    void draw() {
      i = random.nextInt(SAMPLES);
      j = random.nextInt(m);
    }

    double[] loss(double[] x) {
      double[] row = f.data().matrix().row(i);
      Vectors.scale(f.slope(i, Vectors.dot(row, x)), row);
      return row;
    }

    double[] penaltyGradient(double[] x) {
      double[] projection = new double[x.length];
      model.sets().project(j, x, projection);
      double[] penaltyGradient = Vectors.difference(x, projection);
      Vectors.scale(LAMBDA, penaltyGradient);
      return penaltyGradient;
    }

    double[] drawn(double[] x) {
      return Vectors.along(Vectors.along(loss(x), 1, penaltyGradient(x)), f.ridge(), x);
    }

    double[] full(double[] x) {
      double[] penaltyGradient = new double[x.length];
      model.sets().penalty(x, penaltyGradient);
      return Vectors.along(f.gradient(x), LAMBDA, penaltyGradient);
    }
  }

  private static double[] pseudocode(String algorithm, Model model, int steps) {
    var plain = new Plain(model);
    int d = model.dimension();
    double[] x = new double[d];
    double[] snapshot = x;
    double[] previous = x;
    double[] v = plain.full(x);
    double[][] losses = new double[SAMPLES][d];
    double[][] setGradients = new double[plain.m][d];
    double[] mean = new double[d];
    for (int k = 0; k < steps; k++) {
      plain.draw();
      double step = STEP;
      switch (algorithm) {
        case "SGD" -> {
          double alpha = 2 / 0.3;
          step = alpha / (2 * alpha * (plain.f.sampleSmoothness() + LAMBDA) + k);
          v = plain.drawn(x);
        }
        case "SVRG" ->
            v =
                Vectors.along(
                    Vectors.difference(plain.drawn(x), plain.drawn(snapshot)),
                    1,
                    plain.full(snapshot));
        case "SARAH" ->
            v = Vectors.along(v, 1, Vectors.difference(plain.drawn(x), plain.drawn(previous)));
        default -> {
          double[] lossChange = Vectors.difference(plain.loss(x), losses[plain.i]);
          double[] setChange = Vectors.difference(plain.penaltyGradient(x), setGradients[plain.j]);
          v =
              Vectors.along(
                  Vectors.along(Vectors.along(mean, 1, lossChange), 1, setChange), 0.3, x);
          mean =
              Vectors.along(
                  Vectors.along(mean, 1.0 / SAMPLES, lossChange), 1.0 / plain.m, setChange);
          losses[plain.i] = plain.loss(x);
          setGradients[plain.j] = plain.penaltyGradient(x);
        }
      }
      previous = x;
      x = Vectors.along(x, -step, v);
    }
    return x;
  }

  @ParameterizedTest
  @CsvSource({
    "SGD, true", "SGD, false", "SVRG, true", "SVRG, false",
    "SARAH, true", "SARAH, false", "SAGA, true", "SAGA, false"
  })
  void stepsAreThoseOfThePseudocode(String algorithm, boolean sparse) {
    Model model = model(sparse);
    MethodSpec method = titled(algorithm).with(Setting.EPOCHS, 3);
    method = algorithm.equals("SGD") ? method : method.with(Setting.STEP, STEP);
    boolean restarts = algorithm.equals("SVRG") || algorithm.equals("SARAH");
    int steps = restarts && !sparse ? SAMPLES : STEPS;

    List<Checkpoint> taken =
        MethodRun.of(model, OptionalDouble.of(LAMBDA), method).firstSteps(steps);

    assertThat(method.prepare(model).oracle.stepsAreDense).isNotEqualTo(sparse);
    assertThat(taken.get(steps).x())
        .containsExactly(pseudocode(algorithm, model, steps), within(1e-13));
    var draws = new Plain(model);
    assertThat(taken.get(0).drawnSet()).isEqualTo(-1);
    for (Checkpoint at : taken.subList(1, taken.size())) {
      draws.draw();
      assertThat(at.drawnSet()).isEqualTo(draws.j);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"SGD", "SVRG", "SARAH", "SAGA", "Katyusha", "S-PPG"})
  void aStepAllocatesNothing(String algorithm) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (boolean sparse : List.of(true, false)) {
      var run = titled(algorithm).prepare(model(sparse));
      run.oracle.lambda = LAMBDA;
      Stepper stepper = titled(algorithm).start(run);
      stepper.beginEpoch();
      stepper.step(); // The first one loads classes.
      int steps = 10_000;

      long before = threads.getCurrentThreadAllocatedBytes();
      for (int k = 0; k < steps; k++) {
        stepper.step();
      }

      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(steps);
    }
  }
}
