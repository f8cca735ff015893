package org.penaltylab.notebook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import javax.lang.model.SourceVersion;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.magic.CellMagic;
import org.jspecify.annotations.Nullable;
import org.penaltylab.PenaltyLab;
import org.penaltylab.Problem;
import org.penaltylab.formula.statement.Blackboard;

/** {@code %%problem name}: reads blackboard text, defines the variable and shows the problem. */
public final class ProblemMagic implements CellMagic<Problem, BaseKernel> {
  private static volatile @Nullable Problem handedOver;
  private static volatile @Nullable Object taken;

  ProblemMagic() {}

  @Override
  public Problem eval(BaseKernel kernel, List<String> arguments, String body) {
    String name = variable(arguments);
    // The magic's own line counts, so that a mistake has the number that the editor shows.
    String text = "\n" + body;
    Problem problem =
        PenaltyLab.problem(text, data(text, source -> Evaluation.run(kernel, source)));
    handedOver = problem;
    Evaluation.run(
        kernel,
        "%s %s = %s.handedOver();".formatted(Problem.class.getName(), name, getClass().getName()));
    return problem;
  }

  /** The values of the notebook's variables that the text's "using" lines name. */
  static Map<String, Object> data(String text, Consumer<String> run) {
    Map<String, Object> data = new HashMap<>();
    for (Blackboard.Used used : Blackboard.namesUsed(text)) {
      taken = null;
      try {
        run.accept("%s.take(%s);".formatted(ProblemMagic.class.getName(), used.name()));
      } catch (CancellationException interrupt) {
        throw interrupt;
      } catch (RuntimeException undefined) {
        throw used.unknown();
      }
      data.put(used.name(), Optional.ofNullable(taken).orElseThrow(used::unknown));
    }
    taken = null;
    return data;
  }

  /** Only source code can read a notebook's variable, so it hands the value over through this. */
  public static void take(@Nullable Object value) {
    taken = value;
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
