package org.penaltylab.model;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.LambdaLock;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** Convex sets that are never stored: a user's rule makes set j whenever it is needed. */
public final class RuleFamily extends Constraints {
  private final long count;
  private final LongFunction<Constraints> rule;
  private final int dimension;

  /** A distribution's sets are numbered by their seeds, of which a run draws no two alike. */
  private static final long SEEDS = 1L << 56;

  private final boolean drawn;

  public RuleFamily(long count, LongFunction<Constraints> rule) {
    this(count, rule, false);
  }

  /** The distribution of the sets that {@code draw} makes from random numbers. */
  public static RuleFamily ofDistribution(int d, Function<RandomGenerator, Constraints> draw) {
    Require.dimension(d, "d");
    LambdaLock lock = LambdaLock.of(Require.present(draw, "draw"));
    var sets =
        new RuleFamily(
            SEEDS, seed -> lock.call(() -> draw.apply(new SplittableRandom(seed))), true);
    if (sets.dimension != d) {
      throw new IllegalArgumentException(
          "d is %s, but the first set that was drawn has dimension %s."
              .formatted(d, sets.dimension));
    }
    return sets;
  }

  private RuleFamily(long count, LongFunction<Constraints> rule, boolean drawn) {
    this.drawn = drawn;
    this.count = Require.atLeast(1, count, "count");
    LambdaLock lock = LambdaLock.of(Require.present(rule, "rule"));
    this.rule = j -> lock.call(() -> rule.apply(j));
    this.dimension = made(0).dimension();
  }

  private Constraints made(long j) {
    Interrupts.check();
    Constraints set;
    try {
      set = rule.apply(j);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(blame(j, "threw " + e), e);
    }
    if (set == null || set.count() != 1 || !set.isConvex()) {
      throw new IllegalArgumentException(blame(j, "gave " + set + " instead of one convex set"));
    }
    return set.member(0);
  }

  private String blame(long j, String fault) {
    return (drawn ? "In one draw" : "For index " + j)
        + ", the rule of "
        + name()
        + " "
        + fault
        + ".";
  }

  @Override
  public Constraints member(long j) {
    Constraints set = made(j);
    if (set.dimension() != dimension) {
      throw new IllegalArgumentException(
          blame(j, "gave a set of dimension " + set.dimension() + " instead of " + dimension));
    }
    return set instanceof UserSet && !set.isNamed() ? set.named(name(j)) : set;
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    return member(j).function(0);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public void project(long j, double[] x, double[] out) {
    member(j).project(0, x, out);
  }

  @Override
  public double distance(long j, double[] x) {
    return member(j).distance(0, x);
  }

  @Override
  public void addResidual(long j, double[] x, double scale, double[] out) {
    member(j).addResidual(0, x, scale, out);
  }

  @Override
  public void scan(long from, long to, double[] x, Scan scan) {
    for (long j = from; j < to; j++) {
      if (!scan.skips(j)) {
        Constraints set = member(j);
        scan.offer(j, set instanceof RowFamily row ? row.signedDistance(0, x) : set.distance(0, x));
      }
    }
  }

  @Override
  public double cost() {
    return 100 + Math.min(super.cost(), 1000);
  }

  @Override
  public boolean runsUserCode() {
    return true;
  }

  @Override
  protected String describe() {
    return drawn ? "your random sets" : "your family of " + Numbers.count(count) + " sets";
  }

  @Override
  public boolean isEndless() {
    return drawn;
  }

  @Override
  public String name(long j) {
    return (drawn ? "one" : "member " + j) + " of " + name();
  }
}
