package org.penaltylab.model;

import java.util.List;
import org.penaltylab.work.Numbers;

/** How long one pass over a problem's sets would take, from timing a sample of them. */
final class PassTime {
  /** A longer pass is refused. */
  private static final double LONGEST_SECONDS = 3600;

  /** A longer pass shows its progress. */
  static final double NOTICED_SECONDS = 1;

  /** The sample grows for this long, so that its last half is timed in compiled code. */
  private static final double SAMPLING_SECONDS = 0.25;

  /** Operations of the library's own sets that are sure to take less than a few seconds. */
  private static final double SURELY_SHORT = 1e10;

  /** So few of a user's sets are not timed, since a sample would be much of a pass. */
  private static final long FEW_SETS = 10_000;

  private PassTime() {}

  /** 0 for a pass that is plainly short, and ∞ for a distribution. */
  static double seconds(List<Constraints> families) {
    return families.stream().mapToDouble(PassTime::seconds).sum();
  }

  private static double seconds(Constraints family) {
    if (family.isEndless()) {
      // A continuum has its own way to all of its sets.
      return family instanceof Continuum ? 0 : Double.POSITIVE_INFINITY;
    }
    double count = (double) family.count();
    if (family.runsUserCode() ? count <= FEW_SETS : count * family.cost() <= SURELY_SHORT) {
      return 0;
    }
    double[] x = new double[family.dimension()];
    Constraints.Scan ignored =
        new Constraints.Scan() {
          @Override
          public double threshold() {
            return Double.POSITIVE_INFINITY;
          }

          @Override
          public void accept(long index, double distance) {}
        };
    double estimate = Double.POSITIVE_INFINITY;
    long begun = System.nanoTime();
    for (long batch = 1;
        estimate > NOTICED_SECONDS
            && batch <= family.count() / 2
            && (System.nanoTime() - begun) / 1e9 < SAMPLING_SECONDS;
        batch *= 2) {
      long start = System.nanoTime();
      long from = family.count() / 2;
      family.scan(from, from + batch, x, ignored);
      estimate = Math.min(estimate, (System.nanoTime() - start + 1) / 1e9 * count / (double) batch);
    }
    return estimate;
  }

  static boolean isRefused(double seconds) {
    return seconds > LONGEST_SECONDS;
  }

  static IllegalArgumentException refusal(String what, long sets, double seconds) {
    String why =
        Double.isInfinite(seconds)
            ? "and a distribution of sets has no end"
            : "and one over these %s would take about %s"
                .formatted(Numbers.count(sets), duration(seconds));
    return new IllegalArgumentException(
        "%s needs a pass over all sets, %s. Use a method that only draws them, as in penalized(100).solve(sgd().steps(1_000_000)), or solve(increasingPenalty(sgd()).seconds(10))."
            .formatted(what, why));
  }

  private static String duration(double seconds) {
    double hours = seconds / 3600;
    if (hours < 48) {
      return Numbers.text(hours, 2) + " hours";
    }
    return hours < 24 * 100
        ? Numbers.text(hours / 24, 2) + " days"
        : Numbers.text(hours / 24 / 365, 2) + " years";
  }
}
