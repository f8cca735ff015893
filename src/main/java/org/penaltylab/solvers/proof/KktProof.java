package org.penaltylab.solvers.proof;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SmoothPiece;
import org.penaltylab.solvers.Basis;
import org.penaltylab.solvers.Formulation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.Tolerances;

/**
 * Proves that x is a local minimiser of a typed goal, by a {@link KktBox} on each smooth piece that
 * meets there. For F_λ the sets' projections are trusted.
 *
 * @param strict whether no other minimiser is near
 * @param error a bound on the distance from x to that minimiser
 * @param remainder the part of it that is not rounding
 */
public record KktProof(
    Basis basis,
    boolean strict,
    double error,
    double remainder,
    Multipliers y,
    double multiplierError) {
  /** For x*, it is left to {@link Feasibility} to show that x is feasible. */
  public static Optional<KktProof> at(Goal goal, double[] x) {
    Formulation form = formAt(goal, x);
    if (form.dimension() > Tolerances.MOST_SMOOTH_VARIABLES) {
      return Optional.empty();
    }
    double[] point = form.lift(x, j -> goal.sets().projection(j, x));
    List<Program> pieces = form.piecesAt(point);
    if (pieces.size() == SmoothPiece.MOST) {
      return Optional.empty();
    }
    KktProof proof = null;
    for (Program piece : pieces) {
      Predicate<KktBox> fits =
          found ->
              ActiveConditions.isBeside(x, found.box())
                  && Feasibility.isNear(piece, Interval.centre(found.box()));
      Optional<KktBox> strict = KktBox.near(piece, point).filter(fits);
      KktBox found = strict.or(() -> ExactKkt.near(piece, point).filter(fits)).orElse(null);
      if (found == null) {
        return Optional.empty();
      }
      List<Interval> offsets =
          IntStream.range(0, x.length).mapToObj(i -> found.box().get(i).plus(-x[i])).toList();
      var own =
          new KktProof(
              strict.isPresent() ? Basis.KKT_BOX : Basis.FRACTIONS,
              found.strict(),
              Vectors.norm(offsets.stream().mapToDouble(Interval::magnitude).toArray()),
              Vectors.norm(offsets.stream().mapToDouble(offset -> offset.abs().lo()).toArray()),
              form.multipliers(piece, Interval.centre(found.box()), found.multipliers()),
              found.multiplierError());
      proof = proof == null ? own : proof.and(own);
    }
    return Optional.ofNullable(proof);
  }

  /** Whether x meets the first-order conditions on every piece, as far as intervals can tell. */
  public static boolean isStationary(Goal goal, double[] x) {
    Formulation form = formAt(goal, x);
    if (form.dimension() > Tolerances.MOST_SMOOTH_VARIABLES) {
      return false;
    }
    double[] point = form.lift(x, j -> goal.sets().projection(j, x));
    return form.piecesAt(point).stream().allMatch(piece -> KktBox.isStationary(piece, point));
  }

  /** A penalised set that holds x in its inside can be left out. */
  private static Formulation formAt(Goal goal, double[] x) {
    Set<Long> touched = new HashSet<>();
    ActiveConditions.at(goal.program().orElseThrow(), x)
        .forEach(active -> touched.add(active.condition().set()));
    return new Formulation(goal, touched::contains);
  }

  private KktProof and(KktProof other) {
    return new KktProof(
        basis == Basis.KKT_BOX ? other.basis : basis,
        strict && other.strict,
        Math.max(error, other.error),
        Math.max(remainder, other.remainder),
        y,
        Double.POSITIVE_INFINITY);
  }
}
