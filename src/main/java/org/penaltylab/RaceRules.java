package org.penaltylab;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.penaltylab.studies.methods.RacePlan;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** How a race is run, as in {@code raceRules().seeds(5).tuned()}. Each call returns new rules. */
public final class RaceRules {
  static final RaceRules STANDARD = new RaceRules(RacePlan.STANDARD);

  private final RacePlan plan;

  private RaceRules(RacePlan plan) {
    this.plan = plan;
  }

  RacePlan plan() {
    return plan;
  }

  /** Runs each random method with this many seeds, from its own upward; 1 unless set. */
  public RaceRules seeds(int count) {
    Require.atLeast(1, count, "seeds");
    return new RaceRules(new RacePlan(count, plan.seconds(), plan.grid()));
  }

  /**
   * The CPU time of one run. Unless it is set, a method with {@code .epochs(…)} runs those, and any
   * other runs for one second.
   */
  public RaceRules seconds(double seconds) {
    OptionalDouble limit = OptionalDouble.of(Require.positive(seconds, "seconds"));
    return new RaceRules(new RacePlan(plan.seeds(), limit, plan.grid()));
  }

  /** First tries ¼, 1, 4 and 16 times each method's step, a run each, and races the best. */
  public RaceRules tuned() {
    return tuned(0.25, 1, 4, 16);
  }

  /** The same with your own factors. */
  public RaceRules tuned(double... factors) {
    Require.atLeast(1, Require.present(factors, "factors").length, "The number of factors");
    List<Double> grid =
        Arrays.stream(factors)
            .mapToObj(factor -> Require.positive(factor, "A step factor"))
            .toList();
    return new RaceRules(new RacePlan(plan.seeds(), plan.seconds(), grid));
  }

  @Override
  public String toString() {
    return "Race rules: seeds %s; %s; %s"
        .formatted(
            plan.seeds(),
            plan.seconds().isPresent()
                ? Numbers.text(plan.seconds().getAsDouble()) + " s a run"
                : "a method's epochs, or else 1 s a run",
            plan.grid().isEmpty() ? "untuned" : "tuned on the factors " + plan.grid());
  }
}
