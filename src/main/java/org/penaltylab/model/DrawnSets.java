package org.penaltylab.model;

import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;

/**
 * Sets with a continuum among them, as a method draws them. Each of the m has the same number of
 * places: equally spaced t for a continuum, and copies for any other. So a uniform place is a
 * uniform set with a uniform t, and h is that of the problem.
 */
public final class DrawnSets extends Constraints {
  private static final int MOST_BITS = 52;

  private final Intersection stated;

  /** Each set has 2 to this power of places. It is even. */
  private final int bits;

  private DrawnSets(Intersection stated) {
    this.stated = stated;
    bits = Math.min(MOST_BITS, Long.numberOfLeadingZeros(stated.count()) - 1) & ~1;
    if (bits < MOST_BITS / 2) {
      throw new IllegalArgumentException(
          "A method cannot draw from a continuum beside so many other sets.");
    }
  }

  /** The problem as a method takes it: itself, unless it has a continuum. */
  public static Model offered(Model model) {
    return model.sets().continua().isEmpty()
        ? model
        : model.over(List.of(new DrawnSets(model.sets().stated())));
  }

  Intersection stated() {
    return stated;
  }

  private Constraints family(long j) {
    return stated.families().get(stated.familyOf(j >> bits));
  }

  private double[] parameters(Continuum continuum, long j) {
    int each = bits / continuum.parameters().size();
    long mask = (1L << each) - 1;
    return continuum.placed(
        Math.scalb((double) (j & mask) + 0.5, -each),
        Math.scalb((double) ((j >> each) & mask) + 0.5, -each));
  }

  @Override
  public void project(long j, double[] x, double[] out) {
    if (family(j) instanceof Continuum continuum) {
      System.arraycopy(x, 0, out, 0, x.length);
      Vectors.addScaled(-1, continuum.residual(x, parameters(continuum, j)), out);
    } else {
      stated.project(j >> bits, x, out);
    }
  }

  @Override
  public Constraints member(long j) {
    return family(j) instanceof Continuum continuum
        ? continuum.at(parameters(continuum, j))
        : stated.member(j >> bits);
  }

  @Override
  public String name(long j) {
    return member(j).name();
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    return member(j).function(0);
  }

  @Override
  public long count() {
    return stated.count() << bits;
  }

  @Override
  public int dimension() {
    return stated.dimension();
  }

  @Override
  public boolean isConvex() {
    return stated.isConvex();
  }

  /** A set that is not linear has to be made for each draw. */
  @Override
  public double cost() {
    return stated.families().stream()
            .mapToDouble(
                set ->
                    (double) set.count()
                        * (set instanceof Continuum all ? drawCost(all) : set.cost()))
            .sum()
        / (double) stated.count();
  }

  private static double drawCost(Continuum continuum) {
    return continuum.isLinear() ? 1e3 : 1e5;
  }

  @Override
  public boolean runsUserCode() {
    return stated.families().stream().anyMatch(Constraints::runsUserCode);
  }

  @Override
  public boolean isEndless() {
    return true;
  }

  @Override
  protected String describe() {
    return stated.count() == 1 ? stated.name(0) : "the sets, with a continuum among them";
  }
}
