package org.penaltylab.solvers.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.Jet;
import org.penaltylab.model.Convexity;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.proof.ActiveConditions.Active;

/**
 * Solves the KKT equations of a convex quadratic under linear conditions in fractions. That proves
 * a minimum also where the minimisers are many, as on an edge of a linear program.
 */
final class ExactKkt {
  private ExactKkt() {}

  /** A minimiser under the conditions that bind at x, which shares the free entries of x. */
  static Optional<KktBox> near(Program program, double[] x) {
    if (!program.f.isQuadratic() || program.f.convexity() != Convexity.CONVEX) {
      return Optional.empty();
    }
    List<Active> active = ActiveConditions.at(program, x);
    List<Active> held = ActiveConditions.binding(active, program.f, x);
    int d = x.length;
    int n = d + held.size();
    if (n > Limits.MOST_EXACT_UNKNOWNS
        || active.stream().anyMatch(a -> !a.condition().isLinear())) {
      return Optional.empty();
    }
    Jet f =
        program.f.overIntervals().orElseThrow().over(Jet.variables(Interval.point(new double[d])));
    double[][] system = new double[n][n + 1];
    for (int k = 0; k < held.size(); k++) {
      System.arraycopy(held.get(k).condition().row(), 0, system[k], 0, d);
      system[k][n] = held.get(k).end();
    }
    for (int i = 0; i < d; i++) {
      double[] row = system[held.size() + i];
      for (int j = 0; j < n; j++) {
        row[j] = j < d ? f.bend(i, j).middle() : system[j - d][i];
      }
      row[n] = -f.slope(i).middle();
    }
    return Fractions.solve(
            Arrays.stream(system).map(Fractions::typed).toList(),
            Fractions.typed(Arrays.copyOf(x, n)))
        .map(Fractions.Solution::x)
        .filter(
            z ->
                IntStream.range(d, n)
                    .allMatch(k -> held.get(k - d).side() * Fractions.sign(z[k]) >= 0))
        .map(
            z -> {
              double[] mu = new double[program.conditions.size()];
              IntStream.range(d, n)
                  .forEach(k -> mu[held.get(k - d).index()] = Fractions.value(z[k]));
              List<Interval> box = Arrays.stream(z, 0, d).map(Fractions::around).toList();
              return new KktBox(box, false, mu, Double.POSITIVE_INFINITY);
            });
  }
}
