package org.penaltylab.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Api;
import org.penaltylab.work.Internal;

/**
 * A family of sets X₀, X₁, …, each known by its projection; a single set is a family of one.
 * Immutable; no method changes the point that it is given, and {@code out} is never that point.
 */
@Api(since = "0.1")
public abstract sealed class Constraints extends Term
    permits Continuum, DrawnSets, RowFamily, SimpleSet, RuleFamily {
  /** Receives the sets that a pass finds further from a point than a threshold. */
  @Internal
  public interface Scan {
    /** May rise as sets are accepted. */
    double threshold();

    /** The distance is negative inside a set that knows how deep the point lies. */
    void accept(long index, double distance);

    /** Whether the receiver knows already that the set holds. A family is free not to ask. */
    default boolean skips(long index) {
      return false;
    }

    /** Takes any distance, and accepts it if it is above the threshold. */
    default void offer(long index, double distance) {
      if (distance > threshold()) {
        accept(index, distance);
      }
    }
  }

  private @Nullable ConstraintFunction written;
  private @Nullable IntFunction<String> memberNames;

  Constraints() {}

  /** The number of sets. */
  public abstract long count();

  /** Writes Πⱼx into {@code out}. */
  public abstract void project(long j, double[] x, double[] out);

  /** Set j as a family of one. */
  public abstract Constraints member(long j);

  public boolean isConvex() {
    return true;
  }

  /**
   * Whether Πⱼx is sure to be a nearest point. If not, it is the best of several local searches,
   * and a distance may be too large.
   *
   * @since 0.2
   */
  public boolean hasExactProjection() {
    return true;
  }

  /** Set j as lo ≤ g ≤ hi, the way it was written; empty if only its projection is known. */
  @Internal
  public final Optional<ConstraintFunction> function(long j) {
    return written == null ? defaultFunction(j) : Optional.of(written);
  }

  /** What {@link #function} gives unless {@link #writtenAs} has replaced it. */
  @Internal
  protected abstract Optional<ConstraintFunction> defaultFunction(long j);

  /** The same single set, remembering the function that it was written with. */
  @Internal
  public final Constraints writtenAs(ConstraintFunction function) {
    if (count() != 1 || function.g().dimension() != dimension()) {
      throw new IllegalArgumentException("A function describes one set of its own dimension.");
    }
    Constraints copy = (Constraints) copy();
    copy.written = function;
    return copy;
  }

  /** The distance from x to set j. */
  public double distance(long j, double[] x) {
    double[] projection = new double[x.length];
    project(j, x, projection);
    return Vectors.distance(x, projection);
  }

  /** out += scale·(x − Πⱼx), which is scale·∇hⱼ(x). */
  public void addResidual(long j, double[] x, double scale, double[] out) {
    double[] projection = new double[x.length];
    project(j, x, projection);
    for (int i = 0; i < x.length; i++) {
      out[i] += scale * (x[i] - projection[i]);
    }
  }

  /** One pass over the sets from {@code from} up to {@code to}, in order. */
  @Internal
  public void scan(long from, long to, double[] x, Scan scan) {
    for (long j = from; j < to; j++) {
      scan.offer(j, distance(j, x));
    }
  }

  /** About how many operations one set takes in a pass. */
  public double cost() {
    return 4.0 * dimension();
  }

  /** Whether it calls a user's lambda, which must then stay on one thread. */
  public boolean runsUserCode() {
    return false;
  }

  /**
   * Whether it stands for a distribution or a continuum, so that its count is only a resolution.
   */
  @Internal
  public boolean isEndless() {
    return false;
  }

  /** The name of set j. */
  public String name(long j) {
    if (memberNames != null) {
      return memberNames.apply((int) j);
    }
    return count() == 1 ? name() : "row " + j + " of " + name();
  }

  /** The same sets under a name, for figures and messages. */
  public final Constraints named(String name) {
    return (Constraints) relabelled(name, latex().orElse(null));
  }

  /** The same sets, each under a name of its own. */
  @Internal
  public final Constraints namedEach(String... names) {
    if (names.length != count()) {
      throw new IllegalArgumentException("Each set needs one name.");
    }
    return namedBy(List.of(names)::get);
  }

  /** The same sets, each under the name that the rule gives when it is asked. */
  @Internal
  public final Constraints namedBy(IntFunction<String> rule) {
    Constraints copy = (Constraints) copy();
    copy.memberNames = rule;
    return copy;
  }

  /** The same sets, remembering the formula that they came from. */
  public final Constraints typedAs(String text, String latex) {
    return (Constraints) relabelled(text, latex);
  }
}
