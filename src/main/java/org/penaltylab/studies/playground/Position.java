package org.penaltylab.studies.playground;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that is solved for one setting. It takes over whatever the last position had right. */
public record Position(Setting setting, Arrangement arrangement, Solved solved, Optional<Run> run) {
  /**
   * Solves what has changed: from the last x* if {@code hurried}, and else in full.
   *
   * @param last the position that was shown before, if there is one
   */
  public static Position of(
      Board board, Setting setting, @Nullable Position last, boolean hurried) {
    Arrangement arrangement =
        board.arrange(setting.poses(), last == null ? null : last.arrangement);
    boolean sameProblem = last != null && last.setting.poses().equals(setting.poses());
    Solved solved;
    if (last != null
        && sameProblem
        && last.solved.settled()
        && last.setting.penalty() == setting.penalty()) {
      solved = last.solved.including(setting.lambda());
    } else if (last != null && hurried) {
      solved =
          Solved.near(
              last.solved.optimum(),
              board,
              arrangement.model(),
              setting.penalty(),
              setting.lambda());
    } else {
      solved = Solved.inFull(board, arrangement.model(), setting.penalty(), setting.lambda());
    }
    if (last != null && sameProblem && isSameRun(last.setting, setting)) {
      return new Position(setting, arrangement, solved, last.run);
    }
    return new Position(
        setting,
        arrangement,
        solved,
        setting.start().isEmpty()
            ? Optional.empty()
            : Optional.of(Run.of(board, arrangement.model(), setting)));
  }

  private static boolean isSameRun(Setting a, Setting b) {
    return a.method() == b.method() && a.start().equals(b.start()) && a.lambda() == b.lambda();
  }
}
