package org.penaltylab.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Numbers;

/** S + s, whose projection is Π_S(x − s) + s. */
public final class ShiftedSet extends SimpleSet {
  private final SimpleSet base;
  private final double[] shift;

  private ShiftedSet(SimpleSet base, double[] shift) {
    this.base = base;
    this.shift = shift.clone();
  }

  /** Each set of a family, shifted. Rows stay rows, and a union of pieces stays one. */
  public static Constraints of(Constraints sets, double[] shift) {
    return moved(sets, shift).named(sets.name() + ", shifted by " + Numbers.text(shift));
  }

  private static Constraints moved(Constraints sets, double[] shift) {
    if (sets instanceof RowFamily rows) {
      return rows(rows, shift);
    }
    if (sets instanceof PiecewiseSet pieces) {
      return new Pieces(pieces, shift.clone());
    }
    return sets instanceof SimpleSet set
        ? new ShiftedSet(set, shift)
        : new RuleFamily(sets.count(), j -> moved(sets.member(j), shift));
  }

  private static Slabs rows(RowFamily family, double[] shift) {
    var rows = new RowsBuilder();
    int count = Math.toIntExact(family.count());
    double[] lo = new double[count];
    double[] hi = new double[count];
    LongStream.range(0, count)
        .forEach(
            j -> {
              double length = family.writtenLength(j) == 0 ? 1 : family.writtenLength(j);
              double[] row = new double[shift.length];
              family.addRow(j, length, row);
              rows.addRow(row);
              lo[(int) j] = (family.lower(j) + family.dot(j, shift)) * length;
              hi[(int) j] = (family.upper(j) + family.dot(j, shift)) * length;
            });
    return new Slabs(rows.build(shift.length), lo, hi);
  }

  @Override
  public int dimension() {
    return shift.length;
  }

  @Override
  protected String describe() {
    return base.name();
  }

  @Override
  public void project(double[] x, double[] out) {
    double[] back = Vectors.difference(x, shift);
    base.project(back, out);
    // An entry that Π leaves alone must not change by the rounding of the two shifts.
    for (int i = 0; i < out.length; i++) {
      out[i] = out[i] == back[i] ? x[i] : out[i] + shift[i];
    }
  }

  @Override
  public double[] residual(double[] x) {
    return base.residual(Vectors.difference(x, shift));
  }

  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    base.addCurvature(Vectors.difference(x, shift), weight, sum);
  }

  @Override
  public OptionalDouble bend() {
    return base.bend();
  }

  @Override
  public double magnitude() {
    return base.magnitude() + Vectors.norm(shift);
  }

  @Override
  public boolean isConvex() {
    return base.isConvex();
  }

  @Override
  public boolean hasExactProjection() {
    return base.hasExactProjection();
  }

  @Override
  public boolean runsUserCode() {
    return base.runsUserCode();
  }

  @Override
  public double cost() {
    return base.cost();
  }

  @Override
  public Optional<ConstraintFunction> ownFunction() {
    return base.ownFunction().map(this::shifted);
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    return base.function(0).map(this::shifted);
  }

  private ConstraintFunction shifted(ConstraintFunction function) {
    return new ConstraintFunction(
        ShiftedObjective.of(function.g(), shift), function.lo(), function.hi());
  }

  /** The same for a union of convex pieces, which a search can then still enumerate. */
  private static final class Pieces extends PiecewiseSet {
    private final PiecewiseSet base;
    private final double[] shift;

    Pieces(PiecewiseSet base, double[] shift) {
      this.base = base;
      this.shift = shift;
    }

    @Override
    public int dimension() {
      return shift.length;
    }

    @Override
    protected String describe() {
      return base.name();
    }

    @Override
    public void project(double[] x, double[] out) {
      new ShiftedSet(base, shift).project(x, out);
    }

    @Override
    public boolean hasExactProjection() {
      return base.hasExactProjection();
    }

    @Override
    public boolean runsUserCode() {
      return base.runsUserCode();
    }

    @Override
    public Constraints nearestPiece(double[] x) {
      return moved(base.nearestPiece(Vectors.difference(x, shift)), shift);
    }

    @Override
    public Region whole() {
      return shifted(base.whole());
    }

    private Region shifted(Region region) {
      return new Region() {
        @Override
        public Optional<Constraints> hull() {
          return region.hull().map(hull -> moved(hull, shift));
        }

        @Override
        public List<Region> split(double[] x) {
          return region.split(Vectors.difference(x, shift)).stream().map(r -> shifted(r)).toList();
        }
      };
    }
  }
}
