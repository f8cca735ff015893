package org.penaltylab.bench;

import static org.penaltylab.PenaltyLab.box;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.problem;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.readConstraints;
import static org.penaltylab.PenaltyLab.readTable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.data.Workbooks;
import org.penaltylab.files.ReferenceProblem;
import org.penaltylab.solvers.Status;

/** Our side of the benchmarks that read files. */
final class FileBench {
  private static final int SECONDS_A_PROBLEM = 10;

  /** One entry of a problem's matrix in so many is not zero. */
  private static final int SPARSITY = 1000;

  private final Exchange out;
  private final Path folder;
  private final Random random = new Random(1);

  FileBench(Exchange out, Path folder) {
    this.out = out;
    this.folder = folder;
  }

  /** Writes a file of the kind mps, lp, csv, constraints, xlsx or arff, and times its reading. */
  void read(String kind, int rows, int columns) throws IOException {
    Path file = folder.resolve("file." + kind);
    if (kind.equals("mps") || kind.equals("lp")) {
      linearProgram(rows, columns).save(file);
      Problem read = out.time("", () -> problem(file));
      double[] x = random.doubles(columns).toArray();
      out.write("x", x)
          .report("f", read.f(x))
          .report("squares", 2 * read.h(x) * (double) read.sets());
      return;
    }
    List<String> names =
        IntStream.range(0, columns).mapToObj(k -> k == columns - 1 ? "rhs" : "v" + k).toList();
    String header =
        kind.equals("arff")
            ? names.stream()
                .map(name -> "@attribute " + name + " real\n")
                .collect(Collectors.joining("", "@relation r\n", "@data"))
            : String.join(",", names);
    List<String> lines =
        Stream.concat(
                Stream.of(header),
                Stream.generate(
                        () ->
                            names.stream()
                                .map(name -> "" + number())
                                .collect(Collectors.joining(",")))
                    .limit(rows))
            .toList();
    if (kind.equals("xlsx")) {
      Workbooks.of(
              Workbooks.rows(
                  lines.stream().map(line -> line.replace(',', '|')).toArray(String[]::new)))
          .save(file);
    } else {
      Files.write(file, lines);
    }
    out.time("", () -> kind.equals("constraints") ? readConstraints(file) : readTable(file));
  }

  /** Of up to six digits, as in most public files. */
  private double number() {
    return (random.nextBoolean() ? 1 : -1) * (100 + random.nextInt(999_900)) / 1e4;
  }

  private double[] numbers(int count) {
    return IntStream.range(0, count).mapToDouble(k -> number()).toArray();
  }

  private Problem linearProgram(int rows, int columns) {
    int[][] places = new int[rows][];
    double[][] values = new double[rows][];
    for (int j = 0; j < rows; j++) {
      places[j] = random.ints(0, columns).distinct().limit(columns / SPARSITY).toArray();
      values[j] = numbers(places[j].length);
    }
    double[] upper = IntStream.range(0, columns).mapToDouble(k -> Math.abs(number())).toArray();
    return minimize(quadratic(columns, new int[0], new int[0], new double[0], numbers(columns)))
        .subjectTo(
            halfSpaces(columns, places, values, numbers(rows)), box(new double[columns], upper));
  }

  /** Reads and solves each public file once. Wrong is any status but the known one or a limit. */
  void publicFiles() throws IOException {
    List<ReferenceProblem> problems = ReferenceProblem.all();
    int solved = 0;
    int wrong = 0;
    double seconds = 0;
    for (ReferenceProblem known : problems) {
      long start = System.nanoTime();
      var alarm =
          new CompletableFuture<Thread>()
              .completeOnTimeout(Thread.currentThread(), SECONDS_A_PROBLEM, TimeUnit.SECONDS);
      CompletableFuture<Void> rung = alarm.thenAccept(Thread::interrupt);
      try {
        Solution solution = problem(known.file()).solve();
        solved += known.isSolvedBy(solution) ? 1 : 0;
        wrong += known.isSolvedBy(solution) || solution.status() == Status.LIMIT_REACHED ? 0 : 1;
      } catch (CancellationException tooSlow) {
        System.err.println(known.file() + " was stopped.");
      }
      if (!alarm.cancel(false)) {
        rung.join();
        Thread.interrupted();
      }
      seconds += (System.nanoTime() - start) / 1e9;
    }
    out.report("count", problems.size())
        .report("solved", solved)
        .report("wrong", wrong)
        .report("seconds", seconds);
  }
}
