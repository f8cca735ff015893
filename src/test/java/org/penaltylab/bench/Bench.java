package org.penaltylab.bench;

import static org.penaltylab.PenaltyLab.dataset;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.saga;
import static org.penaltylab.PenaltyLab.slabs;
import static org.penaltylab.PenaltyLab.svrg;
import static org.penaltylab.PenaltyLab.syntheticClassification;
import static org.penaltylab.PenaltyLab.triangleInequalities;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.penaltylab.Method;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.Sweep;
import org.penaltylab.TextbookProblem;
import org.penaltylab.data.Dataset;
import org.penaltylab.linalg.Rows;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.sets.RandomSlabs;
import org.penaltylab.solvers.QpFile;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;

/** Our side of one benchmark. It leaves its inputs and answers in a folder, for the peers. */
public final class Bench {
  private static final int PROJECTION_DIMENSION = 50;

  private final Exchange out;

  private Bench(Exchange out) {
    this.out = out;
  }

  /** Takes the folder, the kind of benchmark, and that kind's arguments. */
  public static void main(String[] args) throws IOException {
    var bench = new Bench(new Exchange(Path.of(args[0])));
    var files = new FileBench(bench.out, Path.of(args[0]));
    switch (args[1]) {
      case "sweep" -> bench.sweep(dataset(args[2]), Integer.parseInt(args[3]));
      case "logistic" -> bench.optimum(dataset(args[2]), Integer.parseInt(args[3]));
      case "samples" ->
          bench.optimum(syntheticClassification(Integer.parseInt(args[2]), 123, 1), 60);
      case "step" -> bench.step(dataset(args[2]), Integer.parseInt(args[3]));
      case "projection" -> bench.projection(Integer.parseInt(args[2]));
      case "metric" -> bench.metric(Integer.parseInt(args[2]));
      case "application" -> bench.application(args[2]);
      case "endless-step" -> new ManySetsBench(bench.out).step();
      case "accuracy" ->
          new ManySetsBench(bench.out).accuracy(Long.parseLong(args[2]), args[3].equals("exact"));
      case "pairs" -> new ManySetsBench(bench.out).pairs(Double.parseDouble(args[2]));
      case "qp" -> bench.quadraticPrograms();
      case "mps" -> files.publicFiles();
      case "read" -> files.read(args[2], Integer.parseInt(args[3]), Integer.parseInt(args[4]));
      case "hs" -> bench.hockSchittkowski();
      default -> throw new IllegalArgumentException("There is no benchmark " + args[1] + ".");
    }
  }

  /** Shares a logistic problem with the peers, and returns the way to build it from arrays. */
  private Supplier<Problem> share(Dataset data, int m) throws IOException {
    Slabs sets = RandomSlabs.draw(m, data.features(), 1);
    double[][] samples = dense(data.matrix());
    double[] labels = data.labels();
    double[][] a = dense(sets.rows());
    double[] lo = IntStream.range(0, m).mapToDouble(sets::lower).toArray();
    double[] hi = IntStream.range(0, m).mapToDouble(sets::upper).toArray();
    out.write("samples", samples)
        .write("labels", labels)
        .write("a", a)
        .write("lo", lo)
        .write("hi", hi);
    return () ->
        minimize(logistic(dataset(samples, labels)).l2(1.0 / labels.length))
            .subjectTo(slabs(a, lo, hi));
  }

  private static double[][] dense(Rows rows) {
    return IntStream.range(0, rows.count()).mapToObj(rows::row).toArray(double[][]::new);
  }

  private void sweep(Dataset data, int m) throws IOException {
    Supplier<Problem> problem = share(data, m);
    double[] lambdas = logspace(1, 1e6, 40);
    Sweep sweep =
        out.time(
            "",
            () -> {
              Sweep made = problem.get().sweep(lambdas);
              return made.table().rowCount() == lambdas.length ? made : null;
            });
    out.write("lambdas", lambdas)
        .write("x", Arrays.stream(lambdas).mapToObj(sweep::x).toArray(double[][]::new));
  }

  private void optimum(Dataset data, int m) throws IOException {
    Supplier<Problem> problem = share(data, m);
    answer(out.time("", () -> problem.get().solve()));
  }

  private void step(Dataset data, int m) throws IOException {
    out.write("samples", dense(data.matrix())).write("labels", data.labels());
    Problem problem =
        minimize(logistic(data).l2(1.0 / data.rows()))
            .subjectTo(randomLinear(m, data.features(), 1));
    int epochs = 20;
    for (Method method : new Method[] {saga().named("saga"), svrg().named("svrg")}) {
      Solution end =
          out.time(method.name() + "_", () -> problem.penalized(10).solve(method.epochs(epochs)));
      if (end.status() != Status.LIMIT_REACHED) {
        throw new IllegalStateException(
            "The run ended early, so its steps cannot be counted: " + end);
      }
    }
    out.report("steps", (double) epochs * data.rows());
  }

  /**
   * Half-spaces with random normals and b from 1 to 2, and a point that violates a third of them.
   */
  private void projection(int m) throws IOException {
    var random = new PortableRandom(1);
    double[][] a = new double[m][];
    Arrays.setAll(a, j -> random.next(PROJECTION_DIMENSION));
    double[] b = Arrays.stream(random.next(m)).map(u -> 1 + Math.abs(u)).toArray();
    double[] c = Arrays.stream(random.next(PROJECTION_DIMENSION)).map(u -> 2 * u).toArray();
    out.write("a", a).write("b", b).write("c", c);
    answer(out.time("", () -> minimize(distanceTo(c)).subjectTo(halfSpaces(a, b)).solve()));
    Problem built = minimize(distanceTo(c)).subjectTo(halfSpaces(a, b));
    out.time("solve_", built::solve);
    out.report("violated", out.time("pass_", () -> countViolated(a, b, c)));
  }

  /** A plain pass: one thread, and the loop that anyone would write. */
  private static int countViolated(double[][] a, double[] b, double[] x) {
    int violated = 0;
    for (int j = 0; j < a.length; j++) {
      double product = 0;
      for (int i = 0; i < x.length; i++) {
        product += a[j][i] * x[i];
      }
      violated += product > b[j] ? 1 : 0;
    }
    return violated;
  }

  private void metric(int points) throws IOException {
    double[] c =
        Arrays.stream(new PortableRandom(7).next(points * (points - 1) / 2))
            .map(u -> (u + 1) / 2)
            .toArray();
    out.write("c", c);
    answer(
        out.time(
            "", () -> minimize(distanceTo(c)).subjectTo(triangleInequalities(points)).solve()));
  }

  private void application(String name) throws IOException {
    Application arrays = Application.named(name, 1, 1);
    out.write("c", arrays.c()).write("lo", arrays.lo()).write("hi", arrays.hi());
    out.write("linear", new double[] {arrays.linear() ? 1 : 0});
    out.write("lengths", Arrays.stream(arrays.columns()).mapToDouble(row -> row.length).toArray());
    out.write(
        "columns",
        Arrays.stream(arrays.columns()).flatMapToInt(Arrays::stream).asDoubleStream().toArray());
    out.write("values", Arrays.stream(arrays.values()).flatMapToDouble(Arrays::stream).toArray());
    answer(out.time("", () -> arrays.problem().solve()));
    out.time("sweep_", () -> arrays.problem().sweep(logspace(1, 1e6, 20)));
  }

  private void answer(Solution solution) throws IOException {
    if (solution.status() != Status.CONVERGED) {
      throw new IllegalStateException(solution.toString());
    }
    out.write("x", solution.x()).report("objective", solution.objective());
  }

  /** Wrong is CONVERGED at an infeasible point, or GLOBAL above the minimum. */
  private void hockSchittkowski() throws IOException {
    List<TextbookProblem> problems = TextbookProblem.ofReference();
    int wrong = 0;
    for (String prefix : List.of("", "local_")) {
      int solved = 0;
      int proved = 0;
      double total = 0;
      double slowest = 0;
      for (TextbookProblem problem : problems) {
        long start = System.nanoTime();
        Problem typed = problem.typed().startingAt(problem.start());
        Solution solution = (prefix.isEmpty() ? typed : typed.locally()).solve();
        double seconds = (System.nanoTime() - start) / 1e9;
        total += seconds;
        slowest = Math.max(slowest, seconds);
        if (solution.status() == Status.CONVERGED) {
          boolean feasible = problem.isFeasible(solution.x());
          boolean minimal = problem.isMinimal(solution.x());
          boolean global = solution.scope() == Scope.GLOBAL;
          solved += feasible && minimal && seconds <= 20 ? 1 : 0;
          proved += global ? 1 : 0;
          wrong += !feasible || (global && !minimal) ? 1 : 0;
        }
      }
      out.report(prefix + "solved", solved).report(prefix + "proved", proved);
      out.report(prefix + "seconds", total).report(prefix + "slowest", slowest);
    }
    out.report("count", problems.size()).report("wrong", wrong);
  }

  private void quadraticPrograms() throws IOException {
    List<QpFile> programs = new ArrayList<>();
    for (Path file : QpFile.all()) {
      programs.add(QpFile.read(file));
    }
    List<Solution> solutions =
        out.time("", () -> programs.stream().map(qp -> qp.problem().solve()).toList());
    int solved = 0;
    int wrong = 0;
    for (int k = 0; k < programs.size(); k++) {
      boolean converged = solutions.get(k).status() == Status.CONVERGED;
      boolean right = programs.get(k).isSolvedBy(solutions.get(k).x());
      solved += converged && right ? 1 : 0;
      wrong += converged && !right ? 1 : 0;
    }
    out.report("count", QpFile.all().size()).report("solved", solved).report("wrong", wrong);
  }
}
