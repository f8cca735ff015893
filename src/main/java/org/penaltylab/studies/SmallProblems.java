package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.formula.statement.Statement;

/**
 * Seeded problems in up to three variables with round coefficients, typed as a person would type
 * them, the simplest first. Each is feasible, and a convex one has a single minimiser.
 */
final class SmallProblems {
  private static final int DRAWS = 260;
  private static final List<String> NAMES = List.of("x", "y", "z");
  private static final List<String> WEIGHTS =
      List.of("", "", "1/2 ", "2 ", "10 ", "0.1 ", "100 ", "0.01 ");

  /** One problem as text. {@code oddity} counts what is neither quadratic nor linear. */
  record Typed(
      int dimension, String objective, List<String> constraints, int oddity, boolean convex) {
    Statement statement() {
      return Statement.minimizing(objective).subjectTo(constraints.toArray(String[]::new));
    }

    /** The same with one constraint fewer, in each way. */
    Stream<Typed> smaller() {
      return IntStream.range(0, constraints.size() > 1 ? constraints.size() : 0)
          .mapToObj(
              j -> {
                List<String> rest = new ArrayList<>(constraints);
                rest.remove(j);
                return new Typed(dimension, objective, rest, oddity, convex);
              });
    }

    private int size() {
      return dimension + constraints.size() + oddity;
    }

    private int length() {
      return objective.length() + String.join("", constraints).length();
    }
  }

  private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);

  private SmallProblems() {}

  static List<Typed> simplestFirst() {
    var problems = new SmallProblems();
    return IntStream.range(0, DRAWS)
        .mapToObj(problems::draw)
        .distinct()
        .sorted(
            Comparator.comparing((Typed typed) -> !typed.convex)
                .thenComparingInt(Typed::size)
                .thenComparingInt(Typed::length))
        .toList();
  }

  private Typed draw(int k) {
    boolean convex = k % 13 != 12;
    int dimension = convex ? new int[] {1, 2, 2, 2, 3}[k % 5] : 1;
    int[] shared = random.ints(dimension, 0, 2).toArray();
    List<String> constraints = new ArrayList<>();
    int oddity = 0;
    for (int j = random.nextInt(dimension + 1); j >= 0; j--) {
      boolean round = dimension > 1 && random.nextInt(5) == 0;
      constraints.add(round ? ball(shared) : row(shared));
      oddity += round ? 1 : 0;
    }
    if (random.nextInt(10) == 0) {
      constraints.add(constraints.get(0));
    }
    String squares = sum(dimension, i -> pick(WEIGHTS) + square(i, random.nextInt(-2, 4)));
    if (!convex) {
      String f = pick(List.of("x^4 - 2 x^2 + x", "x^2 + 3 sin(x)", "x^2 + 2 cos(2x)"));
      return new Typed(1, f, constraints, 1, false);
    }
    return switch (random.nextInt(10)) {
      case 0 -> new Typed(dimension, squares + " + exp(x)", constraints, oddity + 1, true);
      case 1 -> {
        constraints.set(0, dimension == 1 ? "x >= " + shared[0] : ball(shared));
        // Over a ball alone, or on a line, a linear f has one minimiser.
        yield new Typed(dimension, sum(dimension, NAMES::get), constraints.subList(0, 1), 1, true);
      }
      case 2, 3 -> {
        String coupled = dimension == 1 ? "" : " + " + pick(WEIGHTS) + "(x - y)^2";
        yield new Typed(dimension, squares + coupled, constraints, oddity, true);
      }
      default -> new Typed(dimension, squares, constraints, oddity, true);
    };
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static String sum(int dimension, IntFunction<String> term) {
    return IntStream.range(0, dimension).mapToObj(term).collect(Collectors.joining(" + "));
  }

  private static String square(int i, int centre) {
    return centre == 0
        ? NAMES.get(i) + "^2"
        : "(%s %s %s)^2".formatted(NAMES.get(i), centre > 0 ? "-" : "+", Math.abs(centre));
  }

  /** The shared point lies inside, so that no other set only touches it. */
  private String ball(int[] shared) {
    int shift = random.nextInt(-1, 2);
    return sum(shared.length, i -> square(i, shared[i] + (i == 0 ? shift : 0)))
        + " <= "
        + (shift == 0 ? 1 : 2);
  }

  /** Through the shared point. A coefficient of 10 makes thin wedges. */
  private String row(int[] shared) {
    var text = new StringBuilder("x");
    int level = shared[0];
    for (int i = 1; i < shared.length; i++) {
      int a = pick(List.of(0, 1, -1, 1, -1, 2, -2, 10, -10));
      level += a * shared[i];
      if (a != 0) {
        text.append(a > 0 ? " + " : " - ")
            .append(Math.abs(a) == 1 ? "" : Math.abs(a))
            .append(NAMES.get(i));
      }
    }
    return text + pick(List.of(" <= ", " >= ", " = ")) + level;
  }
}
