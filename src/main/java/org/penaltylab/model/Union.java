package org.penaltylab.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Require;

/** A union of sets. Πx is the nearest of their projections; in a tie, the one listed first. */
public final class Union extends PiecewiseSet {
  private final List<Constraints> parts;

  public Union(List<Constraints> parts) {
    Require.atLeast(1, parts.size(), "The number of sets in a union");
    for (Constraints part : parts) {
      if (Require.present(part, "A set of the union").count() != 1) {
        throw new IllegalArgumentException(
            "A union is made of single sets, but \"" + part + "\" is a family. List its sets.");
      }
      if (part.dimension() != parts.get(0).dimension()) {
        throw new IllegalArgumentException(
            "The sets of a union have dimensions %s and %s."
                .formatted(parts.get(0).dimension(), part.dimension()));
      }
    }
    this.parts = parts.stream().map(part -> part.member(0)).toList();
  }

  public List<Constraints> parts() {
    return parts;
  }

  @Override
  public int dimension() {
    return parts.get(0).dimension();
  }

  @Override
  public void project(double[] x, double[] out) {
    nearestPart(x, out).project(0, x, out);
  }

  private Constraints nearestPart(double[] x, double[] scratch) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).project(0, x, scratch);
      double distance = Vectors.squaredDistance(x, scratch);
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    return parts.get(nearest);
  }

  @Override
  public Constraints nearestPiece(double[] x) {
    Constraints part = nearestPart(x, new double[x.length]);
    return part instanceof PiecewiseSet pieces ? pieces.nearestPiece(x) : part;
  }

  @Override
  public Region whole() {
    return new Choice(
        Optional.empty(),
        parts.stream()
            .map(
                part ->
                    part instanceof PiecewiseSet pieces
                        ? pieces.whole()
                        : new Choice(Optional.of(part), List.of()))
            .toList());
  }

  private record Choice(Optional<Constraints> hull, List<Region> options) implements Region {
    @Override
    public List<Region> split(double[] x) {
      return options;
    }
  }

  @Override
  public boolean hasExactProjection() {
    return parts.stream().allMatch(Constraints::hasExactProjection);
  }

  @Override
  public boolean runsUserCode() {
    return parts.stream().anyMatch(Constraints::runsUserCode);
  }

  @Override
  protected String describe() {
    return parts.stream().map(Constraints::name).collect(Collectors.joining(" or "));
  }
}
