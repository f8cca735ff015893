package org.penaltylab.solvers.methods.oracle;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;
import org.penaltylab.model.RowFamily;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;

/**
 * F_λ as a method sees it, one sample and one set at a time, with a count of what was asked.
 *
 * <p>∇fᵢ(x) + λ∇hⱼ(x) is split into ℓx + constant, which {@link Iterate} carries for nothing, and
 * the rest, which is as sparse as the sample and the set and is <i>held</i> here. The rest includes
 * −ℓx_b for an intercept b, which ℓ does not shrink. All passes run on the calling thread, so that
 * thread's CPU time is a method's whole cost.
 */
public final class SparseOracle {

  /** ℓ. */
  public final double ridge;

  /** Whether a step touches much of x anyway, so that keeping x in two parts would not pay. */
  public final boolean stepsAreDense;

  public final Terms samples;
  public double lambda;
  public long gradientCalls;
  public long projections;

  /** b, or −1 if ℓ shrinks every coordinate. */
  private final int intercept;

  private double heldOnIntercept;
  private final double[] constant;
  private final Intersection sets;
  private final Terms[] families;
  private final DrawStream draws;

  /** What a sampled step adds to the count of projections: nothing if there is no set. */
  private final int setsPerStep;

  private Terms set = ScalarTerms.zero();
  private final long[] samplesAhead = new long[Limits.DRAWS_AHEAD];
  private final long[] setsAhead = new long[Limits.DRAWS_AHEAD];
  private int nextDraw = Limits.DRAWS_AHEAD;

  /** Never read: it keeps the JIT from dropping the reads that fill the cache. */
  @SuppressWarnings("UnusedVariable")
  private double touched;

  private SetDistribution distribution;

  /** The weights wⱼ in h = Σ wⱼhⱼ: 1/m, unless a method has asked for others. */
  private SetDistribution weights;

  /** wⱼ and wⱼ/pⱼ of the drawn set; the latter keeps the drawn gradient unbiased. */
  private double drawnShare;

  private double drawnWeight = 1;
  private final double setShare;
  private final double sampleShare;
  private long drawnSet = -1;
  private double storedBytes;

  public SparseOracle(Objective f, Intersection sets, long seed) {
    constant = new double[f.dimension()];
    intercept = f instanceof LinearModel fit && fit.ridge() > 0 ? fit.intercept() : -1;
    double sampleCost = 0;
    if (f instanceof LinearModel linear) {
      sampleCost = linear.data().matrix().rowCost();
      ridge = linear.ridge();
      samples = ScalarTerms.of(linear);
    } else if (f instanceof Distance distance) {
      ridge = 1;
      samples = ScalarTerms.zero();
      Vectors.addScaled(-1, distance.target(), constant);
    } else {
      sampleCost = f.dimension();
      ridge = 0;
      samples = VectorTerms.of(f);
    }
    this.sets = sets;
    families =
        sets.families().stream()
            .map(each -> each instanceof RowFamily r ? ScalarTerms.of(r) : VectorTerms.of(each))
            .toArray(Terms[]::new);
    setsPerStep = sets.count() == 0 ? 0 : 1;
    setShare = 1 / (double) Math.max(1, sets.count());
    sampleShare = 1 / (double) samples.count;
    distribution = SetDistribution.uniform(sets.count());
    weights = distribution;
    drawnShare = setShare;
    for (int k = 0; k < families.length; k++) {
      families[k].offset = sets.offset(k);
    }
    stepsAreDense =
        Limits.ENTRIES_AT_ONCE * (sampleCost + sets.passCost() * setShare) >= f.dimension();
    draws = new DrawStream(seed, samples.count, sets.count());
  }

  /** 1/n. */
  public double sampleShare() {
    return sampleShare;
  }

  /** 1/m. */
  public double setShare() {
    return setShare;
  }

  /** A uniform number below {@code bound}, from the run's one stream. */
  public long uniform(long bound) {
    return draws.below(bound);
  }

  /** Draws the sets from this distribution from now on; h stays what it is. */
  public void drawSetsFrom(SetDistribution next) {
    if (!next.isUniform() || !distribution.isUniform()) {
      distribution = next;
      nextDraw = Limits.DRAWS_AHEAD;
      drawnShare = setShare;
      drawnWeight = 1;
    }
  }

  /** Makes h = Σ pⱼhⱼ and draws set j with the probability pⱼ, so a drawn ∇hⱼ needs no weight. */
  public void weighSetsBy(SetDistribution next) {
    drawSetsFrom(next);
    weights = distribution;
  }

  /** The wⱼ; the same object for as long as they stay uniform. */
  public SetDistribution weights() {
    return weights;
  }

  /** Draws a uniform sample i and, independently, a set j. */
  public void draw() {
    if (nextDraw == Limits.DRAWS_AHEAD) {
      drawAhead();
    }
    samples.index = samplesAhead[nextDraw];
    if (setsPerStep > 0) {
      select(setsAhead[nextDraw]);
    }
    if (!distribution.isUniform()) {
      drawnShare = weights.probability(drawnSet);
      drawnWeight = drawnShare / distribution.probability(drawnSet);
    }
    nextDraw++;
  }

  /** One step would wait for its sample to come from memory; many such waits overlap. */
  private void drawAhead() {
    for (int k = 0; k < Limits.DRAWS_AHEAD; k++) {
      samplesAhead[k] = draws.sample();
      setsAhead[k] = distribution.draw(draws);
    }
    double sum = 0;
    for (long sample : samplesAhead) {
      sum += samples.touch(sample);
    }
    touched += sum;
    nextDraw = 0;
  }

  /** Points at set j, and returns the terms of its family. */
  public Terms select(long j) {
    int family = families.length == 1 ? 0 : sets.familyOf(j);
    drawnSet = j;
    set = families[family];
    set.index = j - sets.offset(family);
    return set;
  }

  /** The set that was selected since the last call, or −1. */
  public long takeDrawnSet() {
    long drawn = drawnSet;
    drawnSet = -1;
    return drawn;
  }

  /** Holds the drawn gradient at x. */
  public void gradientAt(Iterate x) {
    samples.gradientAt(x);
    set.gradientAt(x);
    heldOnIntercept = interceptPart(x);
    gradientCalls++;
    projections += setsPerStep;
  }

  /** Subtracts the drawn gradient at x from the one held. */
  public void subtractGradientAt(Iterate x) {
    samples.subtractGradientAt(x);
    set.subtractGradientAt(x);
    heldOnIntercept -= interceptPart(x);
    gradientCalls++;
    projections += setsPerStep;
  }

  private double interceptPart(Iterate x) {
    return intercept < 0 ? 0 : -ridge * x.coordinate(intercept);
  }

  private void addOnIntercept(double amount, double[] out) {
    if (intercept >= 0) {
      out[intercept] += amount;
    }
  }

  /** out += weight·∇fᵢ(x). */
  public void addSampleGradient(long sample, Iterate x, double weight, double[] out) {
    samples.index = sample;
    samples.gradientAt(x);
    samples.addHeld(weight, out);
    addRidge(weight, x, out);
    Vectors.addScaled(weight, constant, out);
    gradientCalls++;
  }

  /** out += weight·∇hⱼ(x). */
  public void addSetGradient(long j, Iterate x, double weight, double[] out) {
    Terms terms = select(j);
    terms.gradientAt(x);
    terms.addHeld(weight, out);
    projections++;
  }

  /** out += weight·∇h(x). */
  public void addPenaltyGradient(Iterate x, double weight, double[] out) {
    forEachSetAt(x, terms -> terms.addHeld(weight * weights.probability(terms.number()), out));
  }

  /** out += weight·(the gradient of the ridge term at x). */
  private void addRidge(double weight, Iterate x, double[] out) {
    Vectors.addScaled(weight * ridge, x.values(), out);
    addOnIntercept(weight * interceptPart(x), out);
  }

  /** See {@link Terms#exchangeWithMemory}. The intercept's part is exact, and is never stored. */
  public void exchangeWithMemory() {
    samples.exchangeWithMemory();
    set.exchangeWithMemory();
  }

  /** out += weight·(the sample's part + λ·the set's part). */
  public void addHeld(double weight, double[] out) {
    samples.addHeld(weight, out);
    set.addHeld(weight * lambda * drawnWeight, out);
    addOnIntercept(weight * heldOnIntercept, out);
  }

  /** x ← x − step·(ℓx + drift + what is held). */
  public void descend(Iterate x, double step) {
    x.descendDensely(step, ridge);
    if (stepsAreDense) {
      x.values();
    }
    x.rescale();
    addHeld(-step / x.scale, x.base);
  }

  /** Adds what is held to the drift; x stays in place. */
  public void addToDrift(Iterate x) {
    x.rescale();
    addHeld(1, x.drift);
    if (x.lag != 0) {
      addHeld(-x.lag / x.scale, x.base);
    }
  }

  /** Descends, and then the drift gains 1/n of the sample's part and wⱼ of the set's. */
  public void descendAndRemember(Iterate x, double step) {
    x.descendDensely(step, ridge);
    x.rescale();
    addOnIntercept(x.onBase(-step * heldOnIntercept, 0), x.base);
    // The set first: its dense pass leaves x in one part, and would stall on entries just written.
    set.moveAndDrift(x, -step * lambda * drawnWeight, lambda * drawnShare);
    samples.moveAndDrift(x, -step, sampleShare);
    if (stepsAreDense) {
      x.values();
    }
  }

  /** Writes the part of every gradient that does not depend on x. */
  public void writeConstant(double[] out) {
    System.arraycopy(constant, 0, out, 0, out.length);
  }

  /** Writes ∇F_λ(x) − ℓx, in one pass over the samples and one over the sets. */
  public void writeMeanAt(Iterate x, double[] out) {
    writeMeanAt(x, lambda, out);
  }

  private void writeMeanAt(Iterate x, double weight, double[] out) {
    x.values();
    writeMean(terms -> terms.gradientAt(x), weight, out);
    addOnIntercept(interceptPart(x), out);
    gradientCalls += samples.count;
    projections += weight == 0 ? 0 : sets.count();
  }

  /** Writes the mean of the remembered gradients, less ℓx. */
  public void writeMeanOfMemory(double[] out) {
    writeMean(Terms::recall, lambda, out);
  }

  private void writeMean(Consumer<Terms> load, double weight, double[] out) {
    writeConstant(out);
    for (samples.index = 0; samples.index < samples.count; samples.index++) {
      Interrupts.check();
      load.accept(samples);
      samples.addHeld(sampleShare, out);
    }
    if (weight != 0) {
      forEachSet(
          terms -> {
            load.accept(terms);
            terms.addHeld(weight * weights.probability(terms.number()), out);
          });
    }
  }

  /** Writes ∇F_λ(x). */
  public void writeGradient(Iterate x, double[] out) {
    writeGradient(x, lambda, out);
  }

  /** Writes ∇f(x) + weight·∇h(x). */
  void writeGradient(Iterate x, double weight, double[] out) {
    writeMeanAt(x, weight, out);
    Vectors.addScaled(ridge, x.values(), out);
  }

  /** Visits every set while its terms hold ∇hⱼ at x plus its shift. */
  public void forEachSetAt(Iterate x, Consumer<Terms> visit) {
    x.values();
    forEachSet(
        terms -> {
          terms.gradientAt(x);
          visit.accept(terms);
        });
    projections += sets.count();
  }

  /** λwⱼ∇hⱼ at x plus each set's shift. */
  public Multipliers multipliersAt(Iterate x) {
    var ofRows = new TreeMap<Long, Double>();
    var ofOthers = new TreeMap<Long, double[]>();
    forEachSetAt(
        x,
        terms -> {
          double weight = lambda * weights.probability(terms.number());
          if (terms.heldNorm() > 0 && terms instanceof ScalarTerms row) {
            ofRows.put(terms.number(), weight * row.held());
          } else if (terms.heldNorm() > 0) {
            double[] multiplier = new double[constant.length];
            terms.addHeld(weight, multiplier);
            // A rule may give slabs too, whose multipliers are numbers.
            SetRow.of(sets, terms.number())
                .ifPresentOrElse(
                    slab -> ofRows.put(terms.number(), slab.family().dot(slab.index(), multiplier)),
                    () -> ofOthers.put(terms.number(), multiplier));
          }
        });
    return Multipliers.of(sets, ofRows, ofOthers);
  }

  /** Visits every set, and projects on none. */
  public void forEachSet(Consumer<Terms> visit) {
    sets.pass(
        reached -> {
          for (Terms terms : families) {
            for (terms.index = 0; terms.index < terms.count; terms.index++) {
              Interrupts.check();
              if (terms.index % Limits.SETS_PER_REPORT == 0) {
                reached.accept(terms.number());
              }
              visit.accept(terms);
            }
          }
        });
  }

  public void allocateMemory() {
    reserve("SAGA's stored gradients (svrg() stores none)");
    samples.allocateMemory();
    set.allocateMemory();
    Arrays.stream(families).forEach(Terms::allocateMemory);
  }

  public void allocateShifts() {
    reserve("A multiplier for each set (increasingPenalty(svrg()) stores none)");
    Arrays.stream(families).forEach(Terms::allocateShifts);
  }

  private void reserve(String what) {
    storedBytes += Arrays.stream(families).mapToDouble(Terms::storageBytes).sum();
    Memory.require(storedBytes, what);
  }
}
