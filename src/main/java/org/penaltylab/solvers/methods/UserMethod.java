package org.penaltylab.solvers.methods;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.solvers.methods.oracle.DenseOracle;
import org.penaltylab.solvers.methods.oracle.Projector;
import org.penaltylab.solvers.methods.oracle.StepConstants;
import org.penaltylab.work.LambdaLock;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** A method whose step a user wrote. It minimises F_λ, and its epoch is max(n, m) steps. */
public final class UserMethod extends Stepper {
  /** What the user's code may ask of its run. */
  public static final class Context {
    private final RunState run;
    private final DenseOracle oracle;
    private long steps;

    private Context(RunState run) {
      this.run = run;
      oracle = new DenseOracle(run.model, run.oracle, run.settings.seed());
    }

    public Model model() {
      return run.model;
    }

    public DenseOracle oracle() {
      return oracle;
    }

    public StepConstants constants() {
      return run.constants;
    }

    public double lambda() {
      return run.oracle.lambda;
    }

    public long steps() {
      return steps;
    }

    public double step(double standard) {
      return run.step(standard);
    }
  }

  private final String name;
  private final Context context;
  private final LambdaLock lock;
  private final Lazy<UnaryOperator<double[]>> step;

  private UserMethod(
      RunState run,
      String name,
      LambdaLock lock,
      Function<Context, UnaryOperator<double[]>> setUp) {
    super(run);
    this.name = name;
    this.lock = lock;
    context = new Context(run);
    // Set up within the first step: on the clock, and after an outer method has chosen λ.
    step = new Lazy<>(() -> Require.present(setUp.apply(context), "The step"));
  }

  /** {@code setUp} is called once a run and gives the step; {@code lock} guards both. */
  public static MethodDescriptor describe(
      String name, LambdaLock lock, Function<Context, UnaryOperator<double[]>> setUp) {
    return MethodDescriptor.of(
            name, "The method \"" + name + "\"", run -> new UserMethod(run, name, lock, setUp))
        .with(Trait.SAMPLED, Trait.ONLY_DRAWS, Trait.FIXED_PENALTY, Trait.USERS_STEP)
        .taking(Setting.PENALTY);
  }

  @Override
  boolean followsWeights() {
    return false;
  }

  @Override
  void step() {
    double[] next;
    try {
      next =
          lock.call(
              () ->
                  Require.length(
                      step.get().apply(x.copy()),
                      run.model.dimension(),
                      "The point that the step returned"));
    } catch (CancellationException | NotFinite | Projector.Failure forTheDriver) {
      throw forTheDriver;
    } catch (RuntimeException | StackOverflowError fault) {
      throw new IllegalArgumentException(
          "The method \"%s\" failed in step %s, at x = %s: %s"
              .formatted(name, context.steps, Numbers.text(x.copy()), fault),
          fault);
    }
    System.arraycopy(next, 0, x.values(), 0, next.length);
    context.steps++;
  }
}
