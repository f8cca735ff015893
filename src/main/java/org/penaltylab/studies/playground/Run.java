package org.penaltylab.studies.playground;

import static org.penaltylab.solvers.methods.Setting.PENALTY;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.methods.Checkpoint;
import org.penaltylab.solvers.methods.Driver;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.methods.Spacing;
import org.penaltylab.solvers.methods.Trait;

/**
 * The first steps of a method from a place that was clicked.
 *
 * @param steps the start, and the point after each step
 * @param remark why it ended early or did not begin; else empty
 */
public record Run(String name, List<Checkpoint> steps, String remark) {
  private static final int MOST_STEPS = 200;

  /** The picture waits for the run. */
  private static final double MOST_SECONDS = 0.5;

  /** A method on F_λ takes the slider's λ, unless it was given its own. */
  static Run of(Board board, Model model, Setting setting) {
    double[] start = board.units().point(setting.start().get(0), setting.start().get(1));
    MethodSpec method =
        board.methods().get(setting.method()).startingAt(board.units().rounded(start));
    boolean takesLambda =
        method.descriptor().has(Trait.FIXED_PENALTY) && !method.settings().has(PENALTY);
    OptionalDouble lambda =
        takesLambda ? OptionalDouble.of(setting.lambda()) : OptionalDouble.empty();
    List<Checkpoint> steps = new ArrayList<>();
    String remark;
    try {
      Outcome end =
          new Driver(model, lambda, method)
              .limitSteps(MOST_STEPS)
              .limitSeconds(MOST_SECONDS)
              .unchecked()
              .run(Spacing.EVERY_STEP, steps::add);
      remark = end.status() == Status.LIMIT_REACHED ? "" : end.status() + ": " + end.message();
    } catch (IllegalArgumentException refused) {
      remark = String.valueOf(refused.getMessage());
    }
    return new Run(method.name(), steps, remark);
  }
}
