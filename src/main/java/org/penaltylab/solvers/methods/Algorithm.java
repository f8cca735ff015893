package org.penaltylab.solvers.methods;

/** The list of methods: what each is called, what it takes, and which class runs it. */
public enum Algorithm {
  SGD("SGD", "sgd()"),
  GRADIENT_DESCENT("GD", "gradientDescent()"),
  NESTEROV("Nesterov", "nesterov()"),
  SVRG("SVRG", "svrg()"),
  SARAH("SARAH", "sarah()"),
  SAGA("SAGA", "saga()"),
  KATYUSHA("Katyusha", "katyusha()"),
  INCREASING_PENALTY("increasing penalty", "increasingPenalty(…)"),
  SHIFTED_SETS("shifted sets", "shiftedSets(…)"),
  PROJECTED("projected", "projected(…)"),
  SPPG("S-PPG", "sppg()"),
  EPAPD("EPAPD-style", "epapd()");

  final String title;
  final String call;

  Algorithm(String title, String call) {
    this.title = title;
    this.call = call;
  }

  Stepper start(RunState run) {
    return switch (this) {
      case SGD -> new Sgd(run);
      case GRADIENT_DESCENT -> new GradientDescent(run);
      case NESTEROV -> new Nesterov(run);
      case SVRG -> new Svrg(run);
      case SARAH -> new Sarah(run);
      case SAGA -> new Saga(run);
      case KATYUSHA -> new Katyusha(run);
      case INCREASING_PENALTY -> new IncreasingPenalty(run);
      case SHIFTED_SETS -> new ShiftedSets(run);
      case PROJECTED -> new Projected(run);
      case SPPG -> new Sppg(run);
      case EPAPD -> new Epapd(run);
    };
  }

  /** Whether it minimises F_λ for one λ; the others aim at x*. */
  public boolean minimizesPenalized() {
    return switch (this) {
      case INCREASING_PENALTY, SHIFTED_SETS, PROJECTED, SPPG, EPAPD -> false;
      default -> true;
    };
  }

  /** Whether a step draws its terms; otherwise it takes them all, and is an epoch by itself. */
  boolean isSampled() {
    return this != GRADIENT_DESCENT && this != NESTEROV && this != EPAPD;
  }

  boolean needsConvexSets() {
    return this == SHIFTED_SETS || this == SPPG || this == EPAPD;
  }

  /** Whether it needs an inner method to take its steps. */
  public boolean wrapsAnother() {
    return this == INCREASING_PENALTY || this == SHIFTED_SETS || this == PROJECTED;
  }

  /** SARAH and Katyusha carry points from step to step that a projection of x leaves behind. */
  public boolean canRun(Algorithm inner) {
    return wrapsAnother()
        && inner.minimizesPenalized()
        && (this != PROJECTED || (inner != SARAH && inner != KATYUSHA));
  }

  boolean takes(Setting setting) {
    return switch (setting) {
      case EPOCHS, STEP, STEP_FACTOR -> true;
      case PENALTY -> minimizesPenalized() || this == SHIFTED_SETS;
      case ALPHA -> this == SGD;
      case EPOCHS_PER_ROUND -> this == INCREASING_PENALTY || this == SHIFTED_SETS;
      case POWER, BETA, NU, GAMMA -> this == INCREASING_PENALTY;
      case KAPPA -> this == SHIFTED_SETS;
      case RHO -> this == EPAPD;
    };
  }
}
