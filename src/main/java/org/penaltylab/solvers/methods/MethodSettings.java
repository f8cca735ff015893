package org.penaltylab.solvers.methods;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.penaltylab.model.Model;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/**
 * What a user has set on a method.
 *
 * @param start x⁰; empty for the standard one
 */
public record MethodSettings(Map<Setting, Double> values, long seed, List<Double> start) {
  public static final MethodSettings STANDARD = new MethodSettings(Map.of(), 1, List.of());

  public MethodSettings {
    values = Map.copyOf(values);
    start = List.copyOf(start);
  }

  MethodSettings with(Setting setting, double value) {
    Require.positive(value, "The " + setting.title);
    if ((setting == Setting.GAMMA || setting == Setting.KAPPA) && value > 1) {
      throw new IllegalArgumentException(
          "The " + setting.title + " is at most 1, but " + value + " was given.");
    }
    var changed = new HashMap<>(values);
    changed.put(setting, value);
    return new MethodSettings(changed, seed, start);
  }

  MethodSettings without(Setting setting) {
    var changed = new HashMap<>(values);
    changed.remove(setting);
    return new MethodSettings(changed, seed, start);
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  /** Whether the user has said when a run ends. */
  public boolean hasLimit() {
    return has(Setting.EPOCHS) || limitsStepsOrTime();
  }

  boolean limitsStepsOrTime() {
    return has(Setting.STEPS) || has(Setting.SECONDS);
  }

  public OptionalDouble find(Setting setting) {
    Double value = values.get(setting);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  public double get(Setting setting, double standard) {
    Double value = values.get(setting);
    return value == null ? standard : value;
  }

  /** SGD's α: the user's, or else 2/μ, which minimises Theorem 3's noise term. */
  public double alpha(double mu) {
    return get(Setting.ALPHA, 2 / mu);
  }

  /** θ, the share of the draws of a set that are uniform. */
  public double uniformShare() {
    return get(Setting.UNIFORM_SHARE, 1);
  }

  public int epochsPerRound() {
    return (int) get(Setting.EPOCHS_PER_ROUND, 1);
  }

  /** 1 for Algorithm 2's linear schedule, 2 for its quadratic one. */
  public int schedulePower() {
    return (int) get(Setting.POWER, 1);
  }

  /**
   * x⁰: the method's own, or the problem's; else 0, unless a search box leaves 0 out, and then the
   * box's centre.
   */
  public double[] startFor(Model model) {
    if (!start.isEmpty()) {
      return Require.length(givenStart(), model.dimension(), "The start");
    }
    if (model.start().point().isPresent()) {
      return model.start().point().get().clone();
    }
    double[] origin = new double[model.dimension()];
    model
        .searchBox()
        .filter(box -> box.lo() >= 0 || box.hi() <= 0)
        .ifPresent(box -> Arrays.fill(origin, box.lo() + box.width() / 2));
    return origin;
  }

  /** Whatever was set, each after a comma. */
  String describe() {
    var text = new StringBuilder();
    for (Setting setting : Setting.values()) {
      if (setting == Setting.UNIFORM_SHARE && has(setting)) {
        text.append(", ").append(setting.title);
      } else if (setting != Setting.POWER && has(setting)) {
        text.append(", ")
            .append(setting.symbol)
            .append(" = ")
            .append(Numbers.text(get(setting, 0), 6));
      }
    }
    if (!start.isEmpty()) {
      text.append(", from ").append(Numbers.text(givenStart()));
    }
    return seed == STANDARD.seed ? text.toString() : text + ", seed " + seed;
  }

  private double[] givenStart() {
    return start.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
