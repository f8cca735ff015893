package org.penaltylab.solvers.methods;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // Applicability

  /** Arithmetic operations: a few seconds. */
  static final double STANDARD_WORK = 3e9;

  /** Operations that a step takes beside its sample and its set. */
  static final double STEP_OVERHEAD = 100;

  /** Passes over the sets that one Π by the exact engine is worth. */
  static final double ENGINE_PASSES = 200;

  /** Epochs of a run without a limit, however cheap they are. */
  static final int MOST_EPOCHS = 100_000;

  // Divergence

  /** In units of the most that a stable step's noise adds to F_λ on average. */
  static final double DIVERGENCE_NOISE_MARGIN = 10;

  /** Stops are kept evenly on a logarithmic axis, at this ratio. */
  static final double DIVERGENCE_SPACING = 1.1;

  // Driver

  /** The iterates, checkpoints and temporaries of a run, as measured on sparse data. */
  static final int PEAK_VECTORS = 20;

  /** The paper runs SGD on the constrained problem with λ = 100L. */
  static final double STANDARD_PENALTY = 100;

  /** No stable method gets this many first steps away from its start. */
  static final double RUNAWAY = 1e15;

  /** The time between two looks at the iterate, the clock and the progress bar. */
  static final double BATCH_SECONDS = 2e-3;

  // IncreasingPenalty

  /** The largest ω: beyond 2 the move overshoots even a single set by more than it gains. */
  static final double OPTION_II_LONGEST_MOVE = 2;

  /** Of the first slope: the line search ends below this, since the next round does the rest. */
  static final double OPTION_II_SLOPE_LEFT = 1e-3;

  /** Trials of that search, each a whole gradient. */
  static final int OPTION_II_MOST_TRIALS = 20;

  // MethodSpec and RunState

  /**
   * Operations of a pass, up to which a run with a limit on its steps or time is still checked on
   * all sets.
   */
  static final double CHEAP_PASS = 1e7;

  /** Steps of an epoch where no pass is made, unless f has more samples. */
  static final long DRAWN_EPOCH = 10_000;

  /** Sets that stand for all, where only a scale is wanted. */
  static final int SETS_FOR_A_SCALE = 100;

  // Nesterov

  /**
   * Of the time in which the momentum shrinks an error by e: the length of a round of the shifts.
   */
  static final double NESTEROV_ROUND = 0.2;

  // Saga

  /** Stale entries make SAGA unstable from about 0.6 on. */
  static final double SAGA_SHARE = 0.4;

  /**
   * Epochs between fresh sums of the stored gradients, which shed the rounding of the running mean.
   */
  static final int SAGA_EPOCHS_PER_SUM = 16;

  // Schedule

  /** β of the linear schedule, in units of the β at which the inner method just keeps up. */
  static final double LINEAR_GROWTH = 1.25;

  /** The same for the quadratic schedule, whose later rounds grow faster. */
  static final double QUADRATIC_GROWTH = 0.2;

  // ShiftControl

  /**
   * The first κ, the share by which a round moves a shift. It is below the 0.4 that momentum bears.
   */
  static final double SHIFTS_KAPPA = 0.3;

  /** κ is halved no further than this, at which the shifts still move. */
  static final double SHIFTS_LEAST_KAPPA = 0.02;

  /** The share of f's typical curvature that is counted on where μ is smaller or unknown. */
  static final double SHIFTS_FLATTEST = 0.05;

  /** A rate below this share of the inner method's own is the fault of the shifts. */
  static final double SHIFTS_SLOW = 0.4;

  /** In the inner method's time to shrink an error by the factor e. */
  static final double SHIFTS_WINDOW = 1.5;

  /** Where x moves this many times as far as the shifts, they are not what it is waiting for. */
  static final double SHIFTS_X_LEADS = 5;

  /** Where it moves this many times as far, a smaller λ lets it take longer steps. */
  static final double SHIFTS_X_RUNS_ALONE = 30;

  /** Of the squared changes, from one window to the next. */
  static final double SHIFTS_ALARMING_GROWTH = 4;

  // ShiftedSets

  /** Of the draws. Any share above 0 keeps every set in the problem. */
  static final double SHIFTS_UNIFORM_SHARE = 0.125;

  // Spacing

  /** The first stop of a race is after one such part of an epoch. */
  static final int RACE_FIRST_FRACTION = 16;

  // StopTest

  /** Of the distance to the answer, relative to the size of x. */
  static final double STOP_TOLERANCE = 1e-8;

  /** Sets that meet at a narrow angle put x further from X than from any one of them. */
  static final double STOP_SLACK_WEIGHT = 100;

  /** The μ/L that stands in where no μ is known. */
  static final double STOP_FLATNESS = 1e-3;

  // Svrg

  /** Iterates whose mean is the next snapshot; each costs a pass over x. */
  static final int SVRG_ITERATES_IN_MEAN = 32;

  /**
   * The share of the way to a drawn set that a step goes, where the iterates are not averaged
   * enough for more.
   */
  static final double SVRG_SHARE = 0.5;

  /** Where the iterates in the mean are nearly independent, their noise cancels and allows this. */
  static final double SVRG_OVERSHOOTING_SHARE = 1.4;

  /** Steps of an epoch for each direction, from which on its iterates are nearly independent. */
  static final int SVRG_VISITS_TO_MIX = 10;

  // UnitCosts

  /** Seconds of CPU time for each price, far above a tick of the clock. */
  static final double TIMING_SECONDS_EACH = 0.1;

  private Limits() {}
}
