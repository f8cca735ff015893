package org.penaltylab.model;

import java.util.List;
import java.util.Optional;

/** A nonconvex set that is a union of convex pieces, which a search can enumerate. */
public abstract class PiecewiseSet extends SimpleSet {
  /** Some of the pieces. */
  public interface Region {
    /** One convex set that holds them all; empty for the whole space. */
    Optional<Constraints> hull();

    /** Smaller regions with the same pieces, parted near x; none if this is a single piece. */
    List<Region> split(double[] x);
  }

  public PiecewiseSet() {}

  /** The region of all pieces. */
  public abstract Region whole();

  /** The piece that holds Πx. */
  public abstract Constraints nearestPiece(double[] x);

  @Override
  public final boolean isConvex() {
    return false;
  }
}
