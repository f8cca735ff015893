package org.penaltylab.solvers.methods;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** One kind of method: its names, its traits, the settings that it takes, and how a run begins. */
public final class MethodDescriptor {
  final String title;
  final String call;
  private final Set<Trait> traits;
  private final Set<Setting> settings;
  private final BiFunction<RunState, MethodDescriptor, Stepper> factory;

  private MethodDescriptor(
      String title,
      String call,
      Set<Trait> traits,
      Set<Setting> settings,
      BiFunction<RunState, MethodDescriptor, Stepper> factory) {
    this.title = title;
    this.call = call;
    this.traits = traits;
    this.settings = settings;
    this.factory = factory;
  }

  /**
   * A method that takes its own steps.
   *
   * @param title its name in legends
   * @param call how a user asks for it, for messages
   */
  static MethodDescriptor of(String title, String call, Function<RunState, Stepper> factory) {
    return new MethodDescriptor(
        title, call, Set.of(), Setting.COMMON, (run, inner) -> factory.apply(run));
  }

  /** A method whose factory is also given an inner method, already started. */
  static MethodDescriptor wrapping(
      String title, String call, BiFunction<RunState, Stepper, Stepper> factory) {
    return new MethodDescriptor(
        title,
        call,
        Set.of(Trait.WRAPS),
        Setting.COMMON,
        (run, inner) -> factory.apply(run, inner.start(run, inner)));
  }

  MethodDescriptor with(Trait... more) {
    return new MethodDescriptor(title, call, union(traits, more), settings, factory);
  }

  MethodDescriptor taking(Setting... more) {
    return new MethodDescriptor(title, call, traits, union(settings, more), factory);
  }

  private static <T extends Enum<T>> Set<T> union(Set<T> some, T[] more) {
    Set<T> all = EnumSet.copyOf(Arrays.asList(more));
    all.addAll(some);
    return all;
  }

  /** Only a method that {@link Trait#WRAPS} looks at {@code inner}. */
  Stepper start(RunState run, MethodDescriptor inner) {
    return factory.apply(run, inner);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  boolean takes(Setting setting) {
    return settings.contains(setting);
  }

  /** Whether the other method may take this one's steps. */
  public boolean canRun(MethodDescriptor inner) {
    return has(Trait.WRAPS)
        && inner.has(Trait.FIXED_PENALTY)
        && (!has(Trait.PROJECTS) || inner.has(Trait.PROJECTABLE));
  }

  @Override
  public String toString() {
    return call;
  }
}
