package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.solvers.Status;

class HockSchittkowskiTest {
  private static void assertSolved(TextbookProblem problem) {
    Solution solution = problem.typed().startingAt(problem.start()).solve();
    assertThat(solution.status()).as("%s: %s", problem, solution).isEqualTo(Status.CONVERGED);
    assertThat(problem.isFeasible(solution.x())).as("%s is feasible", problem).isTrue();
    assertThat(problem.isMinimal(solution.x())).as("%s: %s", problem, solution).isTrue();
  }

  @ParameterizedTest
  @MethodSource("org.penaltylab.TextbookProblem#bundled")
  void eachBundledProblemIsSolved(TextbookProblem problem) {
    assertSolved(problem);
  }

  @Test
  void eachProblemOfTheReferenceFolderIsSolved() throws IOException {
    List<TextbookProblem> problems = TextbookProblem.ofReference();
    assumeTrue(
        !problems.isEmpty(), "Set PENALTYLAB_REFERENCE to a folder with hock-schittkowski.tsv");
    problems.forEach(HockSchittkowskiTest::assertSolved);
  }
}
