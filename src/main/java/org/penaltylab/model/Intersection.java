package org.penaltylab.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Chain;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Parallel;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Require;

/**
 * X = X₁ ∩ … ∩ Xₘ, the sets of several families numbered in a row from 0, and its penalty h(x) =
 * (1/2m) Σ dist²(x, Xⱼ). With no set, X is the whole space and h is 0.
 */
public final class Intersection {
  private final int dimension;
  private final Chain<Constraints> chain;
  private final long count;
  private final double passCost;
  private final boolean runsUserCode;
  private final int lanes;

  /** Made on first use, so that a problem built set by set does not copy its list each time. */
  private @Nullable Index index;

  private final Lazy<Double> passSeconds = new Lazy<>(() -> PassTime.seconds(families()));

  /** The offsets are the number of each family's first set, and m at the end. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Index(
      List<Constraints> families, long[] offsets, SortedMap<Long, Continuum> continua) {}

  public Intersection(int dimension, List<Constraints> families) {
    this(dimension, null, families);
  }

  private Intersection(int dimension, @Nullable Intersection before, List<Constraints> added) {
    this.dimension = dimension;
    long sets = before == null ? 0 : before.count;
    double cost = before == null ? 0 : before.passCost;
    boolean userCode = before != null && before.runsUserCode;
    for (Constraints family : added) {
      if (Require.present(family, "A constraint").dimension() != dimension) {
        throw new IllegalArgumentException(
            "The problem has %s variables, but the constraint \"%s\" has dimension %s."
                .formatted(dimension, family, family.dimension()));
      }
      if (family.count() > Long.MAX_VALUE - sets) {
        throw new IllegalArgumentException(
            "A problem has at most 2⁶³ − 1 sets in all, and \"%s\" would bring more."
                .formatted(family));
      }
      sets += family.count();
      cost += (double) family.count() * family.cost();
      userCode |= family.runsUserCode();
    }
    chain = before == null ? Chain.of(added) : before.chain.plus(added);
    count = sets;
    passCost = cost;
    runsUserCode = userCode;
    lanes = userCode ? 1 : Parallel.lanes(cost);
  }

  /** With further families, at a cost of their number alone. */
  public Intersection plus(List<Constraints> added) {
    return new Intersection(dimension, this, added);
  }

  /** Threads may race here: each makes an equal index, whose final fields publish it whole. */
  private Index index() {
    Index known = index;
    if (known == null) {
      List<Constraints> families = chain.toList();
      long[] offsets = new long[families.size() + 1];
      var continua = new TreeMap<Long, Continuum>();
      for (int k = 0; k < families.size(); k++) {
        offsets[k + 1] = offsets[k] + families.get(k).count();
        if (families.get(k) instanceof Continuum continuum) {
          continua.put(offsets[k], continuum);
        }
      }
      known = new Index(families, offsets, Collections.unmodifiableSortedMap(continua));
      index = known;
    }
    return known;
  }

  public int dimension() {
    return dimension;
  }

  /** m. */
  public long count() {
    return count;
  }

  public List<Constraints> families() {
    return index().families;
  }

  /** The sets as the problem states them, if these are its {@link DrawnSets}; else these. */
  public Intersection stated() {
    return families().size() == 1 && families().get(0) instanceof DrawnSets drawn
        ? drawn.stated()
        : this;
  }

  /** The continua, by their numbers among the {@link #stated} sets. */
  public SortedMap<Long, Continuum> continua() {
    return stated().index().continua;
  }

  /** Refuses a continuum on behalf of something that does not take one. */
  public void requireNoContinuum(String what) {
    if (!continua().isEmpty()) {
      throw continua().values().iterator().next().refusal(what);
    }
  }

  /** The position in {@link #families} of the family that holds set j. */
  public int familyOf(long j) {
    int found = Arrays.binarySearch(index().offsets, j);
    return found >= 0 ? found : -found - 2;
  }

  /** The number of a family's first set. */
  public long offset(int family) {
    return index().offsets[family];
  }

  /** Set j as a family of one. */
  public Constraints member(long j) {
    int family = familyOf(j);
    return families().get(family).member(j - offset(family));
  }

  public String name(long j) {
    int family = familyOf(j);
    return families().get(family).name(j - offset(family));
  }

  /** Writes Πⱼx into {@code out}, which is not x. */
  public void project(long j, double[] x, double[] out) {
    int family = familyOf(j);
    families().get(family).project(j - offset(family), x, out);
  }

  /** Πⱼx as a new vector. */
  public double[] projection(long j, double[] x) {
    double[] nearest = new double[x.length];
    project(j, x, nearest);
    return nearest;
  }

  public boolean isConvex() {
    return families().stream().allMatch(Constraints::isConvex);
  }

  /** Whether every Πⱼx is sure to be a nearest point, and not the best of several starts. */
  public boolean hasExactProjections() {
    return families().stream().allMatch(Constraints::hasExactProjection);
  }

  /** What a result that rests on the projections has to say, unless they are exact. */
  public Optional<String> projectionCaveat() {
    List<Constraints> searched =
        families().stream().filter(set -> !set.hasExactProjection()).toList();
    if (searched.isEmpty()) {
      return Optional.empty();
    }
    String which =
        searched.size() == 1
            ? "The projection on " + searched.get(0).name() + " is"
            : "The projections on " + searched.size() + " of the sets are";
    return Optional.of(which + " the best of several starts, so h may be too large.");
  }

  /** Set j as lo ≤ g ≤ hi, the way it was written. */
  public Optional<ConstraintFunction> function(long j) {
    int family = familyOf(j);
    return families().get(family).function(j - offset(family));
  }

  /** About how many operations a pass over all sets takes. */
  public double passCost() {
    return passCost;
  }

  /** The number of parts in which a pass runs; it depends on the sets alone. */
  public int lanes() {
    return lanes;
  }

  /** Whether a family stands for a distribution or a continuum. */
  public boolean isEndless() {
    return families().stream().anyMatch(Constraints::isEndless);
  }

  /**
   * Whether a pass would take an hour at most. The first call may time a sample for a quarter of a
   * second.
   */
  public boolean allowsPass() {
    return !PassTime.isRefused(passSeconds.get());
  }

  /** Throws, with the estimate and the call to use instead, unless it {@link #allowsPass}. */
  public void requirePass(String what) {
    if (!allowsPass()) {
      throw PassTime.refusal(what, count, passSeconds.get());
    }
  }

  /**
   * Runs a pass, which tells its receiver how many sets are done. A long one shows that, and an
   * endless one is refused.
   */
  public void pass(Consumer<LongConsumer> body) {
    requirePass("That");
    if (passSeconds.get() <= PassTime.NOTICED_SECONDS) {
      body.accept(done -> {});
      return;
    }
    try (Progress progress = Progress.start("Passing over the sets", (double) count)) {
      body.accept(done -> progress.reached((double) done));
    }
  }

  /** The numbers of so many sets, each drawn uniformly. */
  public long[] draws(int size, long seed) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    return random.longs(size, 0, count).toArray();
  }

  /** One pass over all sets. Each lane has its own receiver, which sees its sets in order. */
  public void scan(double[] x, IntFunction<? extends Constraints.Scan> receiverOfLane) {
    pass(reached -> scan(x, receiverOfLane, reached));
  }

  private void scan(
      double[] x, IntFunction<? extends Constraints.Scan> receiverOfLane, LongConsumer reached) {
    var done = new AtomicLong();
    Parallel.forRange(
        count(),
        passCost / (double) Math.max(1, count()),
        lanes,
        (lane, from, to) -> {
          reached.accept(done.getAndAdd(to - from));
          Constraints.Scan receiver = receiverOfLane.apply(lane);
          for (int k = familyOf(from); offset(k) < to; k++) {
            long offset = offset(k);
            long end = Math.min(to, offset(k + 1)) - offset;
            families()
                .get(k)
                .scan(Math.max(0, from - offset), end, x, new Offset(receiver, offset));
          }
        });
  }

  private record Offset(Constraints.Scan receiver, long offset) implements Constraints.Scan {
    @Override
    public double threshold() {
      return receiver.threshold();
    }

    @Override
    public void accept(long index, double distance) {
      receiver.accept(offset + index, distance);
    }

    @Override
    public boolean skips(long index) {
      return receiver.skips(offset + index);
    }

    @Override
    public void offer(long index, double distance) {
      receiver.offer(offset + index, distance);
    }
  }

  /** h(x), in one pass. */
  public double penalty(double[] x) {
    return penalty(x, null);
  }

  /** h(x), in one pass; ∇h(x) = (1/m) Σ (x − Πⱼx) is written into {@code gradient}, if given. */
  public double penalty(double[] x, double @Nullable [] gradient) {
    if (!continua().isEmpty()) {
      return withQuadrature(x, gradient);
    }
    Sum[] sums = new Sum[lanes];
    Arrays.setAll(sums, lane -> new Sum(x, gradient == null ? null : new double[dimension]));
    scan(x, lane -> sums[lane]);
    double m = (double) Math.max(1, count());
    double squares = 0;
    if (gradient != null) {
      Arrays.fill(gradient, 0);
    }
    for (Sum sum : sums) {
      squares += sum.squares;
      if (gradient != null && sum.residuals != null) {
        Vectors.addScaled(1 / m, sum.residuals, gradient);
      }
    }
    return squares / (2 * m);
  }

  private double withQuadrature(double[] x, double @Nullable [] gradient) {
    double m = (double) stated().count();
    double sum = Sample.empty(this).sets().penalty(x, gradient);
    for (Continuum continuum : continua().values()) {
      var mean = new MeanDistance(continuum, x);
      sum += mean.value() / m;
      if (gradient != null) {
        Vectors.addScaled(1 / m, mean.gradient(), gradient);
      }
    }
    return sum;
  }

  /** The error that quadrature leaves in h(x); 0 without a continuum. */
  public double penaltyError(double[] x) {
    return continua().values().stream()
        .mapToDouble(
            continuum -> new MeanDistance(continuum, x).error() / (double) stated().count())
        .sum();
  }

  private final class Sum implements Constraints.Scan {
    private final double[] x;
    private final double @Nullable [] residuals;
    private double squares;

    Sum(double[] x, double @Nullable [] residuals) {
      this.x = x;
      this.residuals = residuals;
    }

    @Override
    public double threshold() {
      return 0;
    }

    @Override
    public void accept(long j, double distance) {
      squares += distance * distance;
      if (residuals != null) {
        int family = familyOf(j);
        families().get(family).addResidual(j - offset(family), x, 1, residuals);
      }
    }
  }
}
