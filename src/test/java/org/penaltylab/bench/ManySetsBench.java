package org.penaltylab.bench;

import static org.penaltylab.PenaltyLab.dataset;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.family;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.slabs;

import java.io.IOException;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.penaltylab.Method;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.data.Dataset;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;

/** Our side of the benchmarks with more sets than a pass can visit. */
final class ManySetsBench {
  private static final double[] TARGET = {3, 0};
  private static final double[] OPTIMUM = {1, 0};

  /** x_λ of all the disc's tangents at λ = 100, from its closed form. */
  private static final double[] PENALIZED = {1.16569741495, 0};

  private static final double ACCURACY = 1e-2;

  /** Its x_λ is half of that accuracy from x*. */
  private static final double PENALTY = 2e4;

  /** Scores may differ by this much for each attribute in which two people differ. */
  private static final double ALLOWANCE = 0.25;

  /** The columns of a9a for race and sex, which do not count as a difference. */
  private static final int FIRST_PROTECTED = 66;

  private static final int LAST_PROTECTED = 72;
  private static final double PAIRS_PENALTY = 3000;
  private static final int TEST_PAIRS = 1_000_000;

  private final Exchange out;

  ManySetsBench(Exchange out) {
    this.out = out;
  }

  private static double[] normal(long j, long m) {
    double angle = 2 * Math.PI * (double) j / (double) m;
    return new double[] {Math.cos(angle), Math.sin(angle)};
  }

  private static Problem tangents(long m) {
    return minimize(distanceTo(TARGET)).subjectTo(family(m, j -> halfSpace(normal(j, m), 1)));
  }

  /** Ten million steps on few sets and on many. The times are those of the steps alone. */
  void step() {
    Method method = sgd().steps(10_000_000);
    for (int round = 0; round < 2; round++) {
      for (long m : new long[] {1_000, 1_000_000_000_000L}) {
        Solution end = tangents(m).penalized(100).solve(method);
        String name = m == 1_000 ? "few" : "many";
        out.report(name + "_seconds", end.trace().doubleColumn("seconds").max() / 1e7)
            .report(name + "_error", Vectors.distance(end.x(), PENALIZED));
      }
    }
  }

  /**
   * The time until x is within the accuracy of x*, with the steps doubled until three seeds are.
   */
  void accuracy(long m, boolean exactly) throws IOException {
    Method method = sgd();
    long steps = 1000;
    while (!reaches(m, method.steps(steps))) {
      steps *= 2;
    }
    Method enough = method.steps(steps);
    out.report("steps", (double) steps)
        .time("sgd_", () -> tangents(m).penalized(PENALTY).solve(enough));
    if (exactly) {
      Solution solution = out.time("", () -> tangents(m).solve());
      double[][] a = LongStream.range(0, m).mapToObj(j -> normal(j, m)).toArray(double[][]::new);
      out.write("a", a)
          .write("b", DoubleStream.generate(() -> 1).limit(m).toArray())
          .write("c", TARGET)
          .write("x", solution.x())
          .report("objective", solution.objective());
    }
  }

  private static boolean reaches(long m, Method method) {
    return LongStream.rangeClosed(1, 3)
        .allMatch(
            seed ->
                Vectors.distance(
                        tangents(m).penalized(PENALTY).solve(method.seed(seed)).x(), OPTIMUM)
                    <= ACCURACY);
  }

  /**
   * Two people of a9a: the difference of their features, and by how much their scores may differ.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pair(double[] difference, double allowed) {
    /** Each pair has one number, since the count of people is odd. */
    static Pair of(double[][] people, long j) {
      int n = people.length;
      double[] difference =
          Vectors.difference(people[(int) (j % n)], people[(int) ((j % n + 1 + j / n) % n)]);
      double columns = 0;
      for (int i = 0; i < difference.length; i++) {
        columns += i < FIRST_PROTECTED || i > LAST_PROTECTED ? Math.abs(difference[i]) : 0;
      }
      return new Pair(difference, ALLOWANCE * columns / 2);
    }

    Constraints set() {
      return slabs(new double[][] {difference}, new double[] {-allowed}, new double[] {allowed});
    }
  }

  /**
   * No constraints, the penalty method, and the largest sample of the pairs that is solved in its
   * time.
   */
  void pairs(double seconds) {
    Dataset data = dataset("a9a");
    double[][] people =
        IntStream.range(0, data.rows()).mapToObj(data::row).toArray(double[][]::new);
    long m = people.length * (people.length - 1L) / 2;
    Problem free = minimize(logistic(data).l2(1e-4));
    out.report("sets", (double) m);
    report("free", people, free, free::solve);
    Problem fair = free.subjectTo(family(m, j -> Pair.of(people, j).set()));
    double spent =
        report(
            "penalty",
            people,
            free,
            () -> fair.penalized(PAIRS_PENALTY).solve(sgd().seconds(seconds)));
    for (int size = 1000; ; size *= 3) {
      long[] chosen = new Random(2).longs(size, 0, m).toArray();
      Problem sample = free.subjectTo(family(size, k -> Pair.of(people, chosen[(int) k]).set()));
      long start = System.nanoTime();
      Solution solution = sample.solve();
      double took = (System.nanoTime() - start) / 1e9;
      if (took > spent && size > 1000) {
        break;
      }
      report("sample", people, free, () -> solution);
      out.report("sample_seconds", took).report("sample_size", size);
    }
    Problem part = free.subjectTo(family(TEST_PAIRS, j -> Pair.of(people, j).set()));
    long start = System.nanoTime();
    part.h(new double[data.features()]);
    out.report("pass_seconds", (System.nanoTime() - start) / 1e9 * (double) m / TEST_PAIRS);
  }

  /**
   * Reports the loss, and on fresh pairs the share that is violated and by how much. Returns the
   * time.
   */
  private double report(String name, double[][] people, Problem free, Supplier<Solution> solve) {
    long start = System.nanoTime();
    double[] w = solve.get().x();
    double seconds = (System.nanoTime() - start) / 1e9;
    var excess =
        new Random(3)
            .longs(TEST_PAIRS, 0, people.length * (people.length - 1L) / 2)
            .mapToObj(j -> Pair.of(people, j))
            .mapToDouble(pair -> Math.abs(Vectors.dot(pair.difference, w)) - pair.allowed)
            .filter(beyond -> beyond > 1e-9)
            .summaryStatistics();
    out.report(name + "_seconds", seconds)
        .report(name + "_loss", free.f(w))
        .report(name + "_share", (double) excess.getCount() / TEST_PAIRS)
        .report(name + "_mean", excess.getAverage())
        .report(name + "_worst", Math.max(0, excess.getMax()));
    return seconds;
  }
}
