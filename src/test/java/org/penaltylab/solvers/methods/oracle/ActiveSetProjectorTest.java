package org.penaltylab.solvers.methods.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.TriangleInequalities;
import org.penaltylab.model.sets.RandomSlabs;
import org.penaltylab.solvers.ladder.Engine;

class ActiveSetProjectorTest {
  private static final int D = 15;

  private static Model over(Constraints... sets) {
    return Model.of(new Distance(new double[sets[0].dimension()]), List.of(sets));
  }

  private static List<Model> polyhedra(Random random) {
    double[][] rows = new double[40][];
    Arrays.setAll(rows, j -> random.doubles(D, -1, 1).toArray());
    Slabs twoSided =
        Slabs.of(rows, random.doubles(40, -1, 0).toArray(), random.doubles(40).toArray());
    Slabs few = RandomSlabs.draw(8, D, random.nextInt(1_000_000));
    return List.of(
        over(few),
        over(few, few),
        over(RandomSlabs.draw(24, D, random.nextInt(1_000_000))),
        over(twoSided),
        over(new TriangleInequalities(6)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void agreesWithTheEngineAlongAWalkWithJumps(long seed) {
    var random = new Random(seed);
    for (Model model : polyhedra(random)) {
      ActiveSetProjector projector = ActiveSetProjector.of(model.sets()).orElseThrow();
      var engine = new Engine(model);
      double[] point = new double[D];
      for (int step = 0; step < 30; step++) {
        point = Vectors.along(point, step % 10 == 0 ? 3 : 0.2, random.doubles(D, -1, 1).toArray());
        double[] x = point.clone();

        assertThat(projector.project(x)).isTrue();
        assertThat(x).containsExactly(engine.project(point).x(), within(1e-9));
      }
    }
  }

  @Test
  void rowsThatConflictLeaveThePointAlone() {
    Model model = over(Slabs.of(new double[] {1, 1}, 2, 2), Slabs.of(new double[] {3, 3}, 7, 7));
    double[] x = {5, -1};

    assertThat(ActiveSetProjector.of(model.sets()).orElseThrow().project(x)).isFalse();
    assertThat(x).containsExactly(5, -1);
  }
}
