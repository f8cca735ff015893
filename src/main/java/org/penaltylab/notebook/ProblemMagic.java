package org.penaltylab.notebook;

import java.util.List;
import java.util.Objects;
import javax.lang.model.SourceVersion;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.magic.CellMagic;
import org.jspecify.annotations.Nullable;
import org.penaltylab.PenaltyLab;
import org.penaltylab.Problem;

/** {@code %%problem name}: reads blackboard text, defines the variable and shows the problem. */
public final class ProblemMagic implements CellMagic<Problem, BaseKernel> {
  private static volatile @Nullable Problem handedOver;

  ProblemMagic() {}

  @Override
  public Problem eval(BaseKernel kernel, List<String> arguments, String body) {
    String name = variable(arguments);
    // The magic's own line counts, so that a mistake has the number that the editor shows.
    Problem problem = PenaltyLab.problem("\n" + body);
    handedOver = problem;
    Evaluation.run(
        kernel,
        "%s %s = %s.handedOver();".formatted(Problem.class.getName(), name, getClass().getName()));
    return problem;
  }

  /**
   * The problem just read. Only source code can declare a variable, so the declaration calls this.
   */
  public static Problem handedOver() {
    return Objects.requireNonNull(handedOver);
  }

  static String variable(List<String> arguments) {
    String name = String.join(" ", arguments);
    if (!SourceVersion.isIdentifier(name) || SourceVersion.isKeyword(name)) {
      throw new IllegalArgumentException(
          "Line 1: %%problem needs one name for the variable that it defines.\n%%problem "
              + name
              + "\n          ^\nWrite a Java name, as in %%problem p, and the problem on the lines below.");
    }
    return name;
  }
}
