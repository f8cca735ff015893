package org.penaltylab.solvers.methods;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.penaltylab.model.Model;
import org.penaltylab.work.Require;

/**
 * A method and its settings, before it meets a problem.
 *
 * @param base the method that takes the steps: the inner one, or else the method itself
 * @param label the user's name for it; empty for the standard one
 */
public record MethodSpec(
    MethodDescriptor descriptor, MethodDescriptor base, MethodSettings settings, String label) {
  public static MethodSpec of(MethodDescriptor descriptor) {
    return new MethodSpec(descriptor, descriptor, MethodSettings.STANDARD, "");
  }

  /** This method as the inner one of another, which takes over its settings. */
  public MethodSpec inside(MethodDescriptor outer) {
    if (!outer.canRun(descriptor)) {
      String allowed =
          Methods.ALL.stream()
              .filter(outer::canRun)
              .map(each -> each.call)
              .collect(Collectors.joining(", "));
      throw new IllegalArgumentException(
          "%s cannot run %s inside it. Give it one of %s."
              .formatted(outer.call, descriptor.call, allowed));
    }
    var wrapped = new MethodSpec(outer, descriptor, settings, "");
    settings.values().keySet().forEach(wrapped::requireTakes);
    return wrapped;
  }

  public MethodSpec with(Setting setting, double value) {
    requireTakes(setting);
    return set(settings.with(setting, value));
  }

  public MethodSpec without(Setting setting) {
    requireTakes(setting);
    return set(settings.without(setting));
  }

  /** λ is the outer method's to set; the inner one keeps its other settings. */
  private void requireTakes(Setting setting) {
    if (!descriptor.takes(setting) && (setting == Setting.PENALTY || !base.takes(setting))) {
      throw new IllegalArgumentException(descriptor.call + " has no " + setting.title + " to set.");
    }
    if (setting == Setting.UNIFORM_SHARE && descriptor.has(Trait.CHOOSES_SETS)) {
      throw new IllegalArgumentException(
          descriptor.call + " chooses its sets itself. Leave out .importanceSampling().");
    }
  }

  public MethodSpec seeded(long seed) {
    return set(new MethodSettings(settings.values(), seed, settings.start()));
  }

  public MethodSpec startingAt(double[] x) {
    List<Double> point = Arrays.stream(Require.vector(x, "The start")).boxed().toList();
    return set(new MethodSettings(settings.values(), settings.seed(), point));
  }

  private MethodSpec set(MethodSettings changed) {
    return new MethodSpec(descriptor, base, changed, label);
  }

  public MethodSpec labelled(String name) {
    return new MethodSpec(descriptor, base, settings, Require.present(name, "name"));
  }

  /** Whether two seeds give two runs. */
  public boolean isRandom() {
    return base.has(Trait.SAMPLED);
  }

  public long epochLength(Model model) {
    return RunState.epochLength(model, isRandom(), makesNoPass(model));
  }

  private boolean onlyDraws() {
    return descriptor.has(Trait.ONLY_DRAWS)
        && base.has(Trait.ONLY_DRAWS)
        && !settings.has(Setting.UNIFORM_SHARE)
        && !settings.has(Setting.GAMMA);
  }

  /**
   * Whether a run is measured by draws alone. That depends on counts and not on a clock, so a seed
   * repeats it.
   */
  public boolean makesNoPass(Model model) {
    double most =
        settings.limitsStepsOrTime()
            ? Limits.CHEAP_PASS
            : settings.hasLimit() ? Double.POSITIVE_INFINITY : Limits.STANDARD_WORK;
    return onlyDraws() && (model.sets().isEndless() || model.sets().passCost() > most);
  }

  /** Who needs a pass, for a refusal. */
  String userOfPasses() {
    return onlyDraws()
        ? "An epoch"
        : base.has(Trait.ONLY_DRAWS) && descriptor.has(Trait.ONLY_DRAWS)
            ? "With these settings, " + descriptor.call
            : name();
  }

  /** A run's state before its first step. */
  RunState prepare(Model model) {
    return new RunState(
        model, settings, isRandom(), descriptor.has(Trait.PROJECTS), makesNoPass(model));
  }

  Stepper start(RunState run) {
    Stepper stepper = descriptor.start(run, base);
    return settings.uniformShare() < 1 && run.setCount() > 0
        ? new ImportanceSampling(run, stepper)
        : stepper;
  }

  /** What legends and tables call it. */
  public String name() {
    if (!label.isEmpty()) {
      return label;
    }
    if (!descriptor.has(Trait.WRAPS)) {
      return descriptor.title;
    }
    return descriptor.has(Trait.PROJECTS)
        ? descriptor.title + " " + base.title
        : descriptor.title
            + " ("
            + base.title
            + (settings.schedulePower() == 2 ? ", quadratic)" : ")");
  }

  /** The name, and whatever was set. */
  public String nameWithSettings() {
    return name() + settings.describe();
  }
}
