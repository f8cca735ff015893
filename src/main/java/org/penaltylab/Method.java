package org.penaltylab;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.penaltylab.solvers.methods.MethodDescriptor;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.methods.Setting;
import org.penaltylab.solvers.methods.UserMethod;
import org.penaltylab.work.LambdaLock;
import org.penaltylab.work.Require;

/**
 * A first-order method with its settings, such as {@code svrg().seed(7).epochs(200)}. Immutable:
 * each call returns a new method. A method that wraps another takes over the inner one's settings,
 * and a setting that a method does not have is refused.
 */
public final class Method {
  private final MethodSpec spec;

  private Method(MethodSpec spec) {
    this.spec = spec;
  }

  static Method of(MethodDescriptor descriptor) {
    return new Method(MethodSpec.of(descriptor));
  }

  static Method around(MethodDescriptor outer, Method inner) {
    return new Method(Require.present(inner, "The inner method").spec.inside(outer));
  }

  static Method written(String name, Function<Oracle, UnaryOperator<double[]>> setUp) {
    return of(
        UserMethod.describe(
            Require.present(name, "name"),
            LambdaLock.of(Require.present(setUp, "setUp")),
            run -> setUp.apply(new Oracle(run))));
  }

  static MethodSpec specOf(Method method) {
    return Require.present(method, "The method").spec;
  }

  private Method with(Setting setting, double value) {
    return new Method(spec.with(setting, value));
  }

  /** The seed of the draws, 1 unless set. A seed repeats a run bit for bit. */
  public Method seed(long seed) {
    return new Method(spec.seeded(seed));
  }

  /**
   * The most epochs to run, in all; unless set, a few seconds' worth. An epoch is max(n, m) sampled
   * steps, with a snapshot's full gradient on top, or one step of a method that does not sample.
   */
  public Method epochs(int epochs) {
    return with(Setting.EPOCHS, (double) Require.atLeast(1, epochs, "epochs"));
  }

  /**
   * The most steps to run. With {@link #epochs} or {@link #seconds}, the first limit that is
   * reached ends the run. Where the sets are many, {@code sgd()}, your own method and {@code
   * increasingPenalty} around them then make no pass over the sets: time and memory do not depend
   * on m, h is estimated from draws, and the status is never {@code CONVERGED}.
   *
   * @since 0.3
   */
  public Method steps(long steps) {
    return with(Setting.STEPS, (double) Require.atLeast(1, steps, "steps"));
  }

  /**
   * The most CPU time for the method's own steps; otherwise as {@link #steps}. A seed then repeats
   * the steps, but not their number.
   *
   * @since 0.3
   */
  public Method seconds(double seconds) {
    return with(Setting.SECONDS, seconds);
  }

  /** The step size in place of the standard one. For SGD it is the first; the rest fall as ever. */
  public Method step(double step) {
    return with(Setting.STEP, step);
  }

  /** Multiplies every step size by a factor. */
  public Method stepFactor(double factor) {
    return with(Setting.STEP_FACTOR, factor);
  }

  /**
   * The start x⁰. Unless set it is the problem's {@code startingAt}; else 0, or the centre of a
   * search box that leaves 0 out.
   */
  public Method from(double... start) {
    return new Method(spec.startingAt(start));
  }

  /**
   * The λ to use on a constrained problem. A method on F_λ otherwise takes 100L, as the paper does;
   * {@code shiftedSets} otherwise steers λ itself.
   */
  public Method penalty(double lambda) {
    return with(Setting.PENALTY, lambda);
  }

  /** SGD's α in ωₖ = α/(2α(L_max + λ) + k); 2/μ unless set. Theorem 3 needs α &gt; 1/μ. */
  public Method alpha(double alpha) {
    return with(Setting.ALPHA, alpha);
  }

  /** Algorithm 2's linear schedule λₖ₊₁ = βk + ν, with your β and ν. The paper takes β = L. */
  public Method linear(double beta, double nu) {
    return with(Setting.POWER, 1).with(Setting.BETA, beta).with(Setting.NU, nu);
  }

  /** Algorithm 2's quadratic schedule, for {@code katyusha()} or {@code nesterov()} inside. */
  public Method quadratic() {
    return new Method(spec.with(Setting.POWER, 2).without(Setting.BETA).without(Setting.NU));
  }

  /** The quadratic schedule λₖ₊₁ = βk² + ν, with your β and ν. The paper takes β = 3L. */
  public Method quadratic(double beta, double nu) {
    return with(Setting.POWER, 2).with(Setting.BETA, beta).with(Setting.NU, nu);
  }

  /** Algorithm 2's Option I: ω = (λₖ₊₁ − λₖ)/(γλₖ₊₁). The standard ν rises so that ω ≤ 1. */
  public Method optionI(double gamma) {
    return with(Setting.GAMMA, gamma);
  }

  /** Algorithm 2's Option II, the standard one: the best ω from 0 to 2, which needs no γ. */
  public Method optionII() {
    return new Method(spec.without(Setting.GAMMA));
  }

  /**
   * The inner method's epochs between two changes of λ or of the shifts. Unless set it is 1, and
   * for {@code shiftedSets(nesterov())} as many as its momentum needs.
   */
  public Method epochsPerRound(int epochs) {
    return with(Setting.EPOCHS_PER_ROUND, (double) Require.atLeast(1, epochs, "epochs"));
  }

  /**
   * Fixes the share κ ≤ 1 by which {@code shiftedSets} moves a shift; else 0.3, or less if need be.
   */
  public Method kappa(double kappa) {
    return with(Setting.KAPPA, kappa);
  }

  /**
   * The weight ρ of {@code epapd}'s exact penalty, which is exact only if ρ exceeds every
   * multiplier's norm. Unless set it is infinite.
   */
  public Method rho(double rho) {
    return with(Setting.RHO, rho);
  }

  /**
   * Draws half of the sets from those that lately had a gradient or lay near x, and weighs each
   * drawn gradient so that it stays unbiased. It cuts the noise where few of many sets matter, and
   * costs a pass over the sets each epoch and steps as short as for 2λ. For the sampled methods on
   * F_λ, alone or inside {@code increasingPenalty}; {@code shiftedSets} needs no such setting.
   *
   * @since 0.2
   */
  public Method importanceSampling() {
    return with(Setting.UNIFORM_SHARE, 0.5);
  }

  /** The same method under another name in tables and legends. */
  public Method named(String name) {
    return new Method(spec.labelled(name));
  }

  /** What tables and legends call it. */
  public String name() {
    return spec.name();
  }

  @Override
  public String toString() {
    return spec.nameWithSettings();
  }
}
