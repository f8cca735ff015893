package org.penaltylab.solvers.global;

import java.util.List;
import java.util.Optional;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Integers;
import org.penaltylab.solvers.Outcome;

/**
 * A rational ray of the relaxation, from a point with whole numbers. An integer linear program that
 * is feasible is unbounded exactly if its relaxation is (Meyer, 1974).
 */
public final class IntegerRay {
  private IntegerRay() {}

  /** It costs a solve of the relaxation, and if that has a ray, a projection on X. */
  public static Optional<Certificate.Ray> of(Search search) {
    Model relaxed = search.model.over(Integers.without(search.model.sets()));
    return search
        .solver
        .solve(relaxed, 0, List.of(), Effort.TOKEN)
        .direction()
        .flatMap(
            direction ->
                Optional.of(search.solver.project(search.model, new double[direction.length]))
                    .filter(Outcome::converged)
                    .map(start -> new Certificate.Ray(start.x(), direction)));
  }
}
