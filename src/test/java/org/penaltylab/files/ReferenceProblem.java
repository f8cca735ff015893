package org.penaltylab.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.penaltylab.Solution;
import org.penaltylab.solvers.Status;

/** A public problem file with its known answer; the optimum is NaN if there is none. */
public record ReferenceProblem(Path file, Status status, double optimum) {
  /** Those in mps/answers.tsv under PENALTYLAB_REFERENCE; none if that is not there. */
  public static List<ReferenceProblem> all() throws IOException {
    String folder = System.getenv("PENALTYLAB_REFERENCE");
    Path answers = Path.of(folder == null ? "" : folder, "mps", "answers.tsv");
    if (folder == null || !Files.exists(answers)) {
      return List.of();
    }
    return Files.readAllLines(answers).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                new ReferenceProblem(
                    answers.resolveSibling(cells[0]),
                    Status.valueOf(cells[1]),
                    Double.parseDouble(cells[2])))
        .toList();
  }

  /** Whether it has the known status, and the optimum to 1e-6. */
  public boolean isSolvedBy(Solution solution) {
    return solution.status() == status
        && (status != Status.CONVERGED
            || Math.abs(solution.objective() - optimum) <= 1e-6 * Math.max(1, Math.abs(optimum)));
  }
}
