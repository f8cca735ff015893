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
 * A method and its settings, before it meets a problem.
 *
 * @param base the method that takes the steps: the inner one, or else the algorithm itself
 * @param start x⁰; empty for the standard one
 * @param label the user's name for it; empty for the standard one
 */
public record MethodSettings(
    Algorithm algorithm,
    Algorithm base,
    Map<Setting, Double> settings,
    long seed,
    List<Double> start,
    String label) {
  private static final long STANDARD_SEED = 1;

  public MethodSettings {
    settings = Map.copyOf(settings);
    start = List.copyOf(start);
  }

  public static MethodSettings of(Algorithm algorithm) {
    return new MethodSettings(algorithm, algorithm, Map.of(), STANDARD_SEED, List.of(), "");
  }

  /** This method as the inner one of another, which takes over its settings. */
  public MethodSettings inside(Algorithm outer) {
    if (!outer.canRun(algorithm)) {
      String allowed =
          String.join(
              ", ",
              Arrays.stream(Algorithm.values()).filter(outer::canRun).map(a -> a.call).toList());
      throw new IllegalArgumentException(
          "%s cannot run %s inside it. Give it one of %s."
              .formatted(outer.call, algorithm.call, allowed));
    }
    var wrapped = new MethodSettings(outer, algorithm, settings, seed, start, "");
    settings.keySet().forEach(wrapped::requireTakes);
    return wrapped;
  }

  public MethodSettings with(Setting setting, double value) {
    requireTakes(setting);
    Require.positive(value, "The " + setting.title);
    if ((setting == Setting.GAMMA || setting == Setting.KAPPA) && value > 1) {
      throw new IllegalArgumentException(
          "The " + setting.title + " is at most 1, but " + value + " was given.");
    }
    var changed = new HashMap<>(settings);
    changed.put(setting, value);
    return new MethodSettings(algorithm, base, changed, seed, start, label);
  }

  public MethodSettings without(Setting setting) {
    requireTakes(setting);
    var changed = new HashMap<>(settings);
    changed.remove(setting);
    return new MethodSettings(algorithm, base, changed, seed, start, label);
  }

  private void requireTakes(Setting setting) {
    if (!algorithm.takes(setting) && !(setting == Setting.ALPHA && base.takes(setting))) {
      throw new IllegalArgumentException(algorithm.call + " has no " + setting.title + " to set.");
    }
  }

  public MethodSettings seeded(long newSeed) {
    return new MethodSettings(algorithm, base, settings, newSeed, start, label);
  }

  public MethodSettings startingAt(double[] x) {
    List<Double> point = Arrays.stream(Require.vector(x, "The start")).boxed().toList();
    return new MethodSettings(algorithm, base, settings, seed, point, label);
  }

  public MethodSettings labelled(String name) {
    return new MethodSettings(
        algorithm, base, settings, seed, start, Require.present(name, "name"));
  }

  public OptionalDouble find(Setting setting) {
    Double value = settings.get(setting);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  public double get(Setting setting, double standard) {
    Double value = settings.get(setting);
    return value == null ? standard : value;
  }

  /** SGD's α: the user's, or else 2/μ, which minimises Theorem 3's noise term. */
  public double alpha(double mu) {
    return get(Setting.ALPHA, 2 / mu);
  }

  public int epochsPerRound() {
    return (int) get(Setting.EPOCHS_PER_ROUND, 1);
  }

  /** 1 for Algorithm 2's linear schedule, 2 for its quadratic one. */
  public int schedulePower() {
    return (int) get(Setting.POWER, 1);
  }

  /** max(n, m) sampled steps, or one step of a method that takes whole gradients. */
  public long epochLength(Model model) {
    return isRandom() ? Math.max(StepConstants.samples(model), model.sets().count()) : 1;
  }

  /** Whether two seeds give two runs. */
  public boolean isRandom() {
    return base.isSampled();
  }

  /** x⁰: the user's; else 0, unless a search box leaves 0 out, and then the box's centre. */
  public double[] startFor(Model model) {
    if (!start.isEmpty()) {
      return Require.length(givenStart(), model.dimension(), "The start");
    }
    double[] origin = new double[model.dimension()];
    model
        .searchBox()
        .filter(box -> box.lo() >= 0 || box.hi() <= 0)
        .ifPresent(box -> Arrays.fill(origin, box.lo() + box.width() / 2));
    return origin;
  }

  /** The name, and whatever was set. */
  public String nameWithSettings() {
    var text = new StringBuilder(name());
    for (Setting setting : Setting.values()) {
      if (setting != Setting.POWER && settings.containsKey(setting)) {
        text.append(", ")
            .append(setting.symbol)
            .append(" = ")
            .append(Numbers.text(get(setting, 0), 6));
      }
    }
    if (!start.isEmpty()) {
      text.append(", from ").append(Numbers.text(givenStart()));
    }
    return seed == STANDARD_SEED ? text.toString() : text + ", seed " + seed;
  }

  private double[] givenStart() {
    return start.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** What legends and tables call it. */
  public String name() {
    if (!label.isEmpty()) {
      return label;
    }
    if (algorithm == base) {
      return algorithm.title;
    }
    return algorithm == Algorithm.PROJECTED
        ? "projected " + base.title
        : algorithm.title + " (" + base.title + (schedulePower() == 2 ? ", quadratic)" : ")");
  }
}
