package org.penaltylab.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;
import org.penaltylab.work.Numbers;

/** The cases in which the global γ of sets with a common point follows from their form. */
public final class ExactRegularity {
  /** The most coordinates, m·d, for which the sets are looked at one by one. */
  private static final double MOST_ENTRIES = 2e6;

  /** The most operations spent on singular values. */
  private static final double MOST_WORK = 1e9;

  private ExactRegularity() {}

  /** γ, if the sets are one of the known cases. */
  public static Optional<Constant> of(Intersection sets) {
    if (!sets.continua().isEmpty()) {
      return Optional.of(
          Constant.none(
              Symbol.GAMMA, "the sets of a continuum are not linearly regular in general"));
    }
    if (sets.count() <= 1) {
      return Optional.of(exact(1, 0, sets.count() == 0 ? "there is no set" : "there is one set"));
    }
    if ((double) sets.count() * sets.dimension() > MOST_ENTRIES) {
      return Optional.empty();
    }
    List<Constraints> members = LongStream.range(0, sets.count()).mapToObj(sets::member).toList();
    return ofHyperplanes(members, sets.dimension())
        .or(() -> ofNestedSets(members))
        .or(
            () ->
                Tangency.among(sets, members)
                    .map(
                        point ->
                            exact(
                                0,
                                0,
                                "regularity fails, since the sets only touch, at "
                                    + Numbers.text(point))));
  }

  /** By singular values, since eigenvalues lose an angle below 1e-8 in rounding. */
  private static Optional<Constant> ofHyperplanes(List<Constraints> members, int dimension) {
    int count = members.size();
    if ((double) count * dimension * Math.min(count, dimension) > MOST_WORK) {
      return Optional.empty();
    }
    double[][] normals = new double[count][dimension];
    for (int j = 0; j < count; j++) {
      if (!(members.get(j) instanceof RowFamily row)) {
        return Optional.empty();
      }
      if (row.lower(0) == row.upper(0)) {
        row.addRow(0, 1 / Math.sqrt(count), normals[j]);
      } else if (!Containment.isWholeSpace(row)) {
        return Optional.empty();
      }
    }
    double[] singular = SingularOps_DDRM.singularValues(new DMatrixRMaj(normals));
    double noise = 8 * Math.sqrt(count + dimension) * Vectors.EPSILON * Vectors.largest(singular);
    return Arrays.stream(singular)
        .filter(value -> value > noise)
        .boxed()
        .min(Double::compare)
        .map(value -> Measured.square(Math.min(1, value), noise))
        .map(gamma -> exact(gamma.value(), gamma.error(), "from the hyperplanes' normals"));
  }

  /** If k of the m sets are X itself, their terms alone give γ ≥ k/m. */
  private static Optional<Constant> ofNestedSets(List<Constraints> members) {
    Constraints candidate = members.get(0);
    for (Constraints set : members) {
      candidate = Containment.holds(candidate, set) ? candidate : set;
    }
    Constraints innermost = candidate;
    if (!members.stream().allMatch(set -> Containment.holds(innermost, set))) {
      return Optional.empty();
    }
    long copies = members.stream().filter(set -> Containment.holds(set, innermost)).count();
    if (copies == members.size()) {
      return Optional.of(exact(1, 0, "the sets are all the same"));
    }
    return Optional.of(
        new Constant(
            Symbol.GAMMA,
            (double) copies / members.size(),
            0,
            Origin.SAFE_BOUND,
            "%s of the %s sets %s X itself"
                .formatted(copies, members.size(), copies == 1 ? "is" : "are")));
  }

  private static Constant exact(double value, double error, String how) {
    return new Constant(Symbol.GAMMA, value, error, Origin.EXACT, how);
  }
}
