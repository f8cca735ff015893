package org.penaltylab.formula;

import static org.penaltylab.formula.Formulas.pick;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.formula.Writer.Habit;

/** A random problem in three variables, as text and as what it means. */
final class Spelling {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The set lo ≤ aᵀx ≤ hi. */
  private record Slab(List<Integer> a, double lo, double hi) {
    double squaredDistance(double[] x) {
      double value = IntStream.range(0, 3).mapToDouble(k -> a.get(k) * x[k]).sum();
      double excess = Math.max(0, Math.max(lo - value, value - hi));
      return excess * excess / a.stream().mapToInt(entry -> entry * entry).sum();
    }
  }

  final Writer writer;
  final boolean numbered;
  final String text;
  private final Random random;
  private final Tree objective;
  private final List<Slab> sets = new ArrayList<>();
  private final List<String> definitions = new ArrayList<>();

  Spelling(Habit habit, boolean hasty, Random random) {
    this.random = random;
    numbered = random.nextBoolean();
    writer = new Writer(habit, hasty, numbered, random);
    objective = Tree.random(random, 1 + random.nextInt(4));
    if (objective.has("g")) {
      definitions.add("g(s, t) = s - 2*t");
    }
    // The first constraint names every variable.
    List<String> constraints =
        new ArrayList<>(List.of(numbered && random.nextBoolean() ? rows() : linear()));
    for (int k = random.nextInt(3); k > 0; k--) {
      constraints.add(random.nextBoolean() ? linear() : bounds());
    }
    text = layout(writer.write(objective), constraints);
  }

  double f(double[] x) {
    return objective.value(x);
  }

  double h(double[] x) {
    return sets.stream().mapToDouble(set -> set.squaredDistance(x)).sum() / (2 * sets.size());
  }

  private String layout(String formula, List<String> constraints) {
    String where = definitions.isEmpty() ? "" : "\nwhere " + String.join(", ", definitions);
    if (writer.is(Habit.LATEX)) {
      return random.nextBoolean()
          ? "\\min \\; "
              + formula
              + " \\quad \\text{s.t.} \\quad "
              + String.join(writer.any(", \\; ", ", ", " \\quad "), constraints)
              + where
          : "\\begin{aligned}\n\\text{minimize} \\quad & %s \\\\\n\\text{subject to} \\quad & %s\n\\end{aligned}%s"
              .formatted(formula, String.join(" \\\\\n & ", constraints), where);
    }
    String between =
        writer.hasty && random.nextInt(4) == 0
            ? writer.any(", ", "\n", "   (labour hours)\n", " (1)\n", "  // a limit\n", " and ")
            : writer.any(", ", "; ", "\n", "  # a limit\n");
    return writer.any("min ", "minimize ", "Minimize f = ")
        + formula
        + writer.any(" s.t. ", "\nsubject to\n")
        + String.join(between, constraints)
        + where;
  }

  private String atMost() {
    return writer.is(Habit.LATEX)
        ? writer.any(" \\le ", " \\leq ")
        : writer.is(Habit.UNICODE) ? " ≤ " : " <= ";
  }

  private String atLeast() {
    return atMost().replace("\\le", "\\ge").replace('≤', '≥').replace('<', '>');
  }

  private List<Integer> row() {
    return IntStream.range(0, 3).mapToObj(k -> pick(random, List.of(-3, -2, -1, 1, 2, 4))).toList();
  }

  private String variable(int k) {
    return writer.write(Tree.of("#" + k));
  }

  private String linear() {
    List<Integer> a = row();
    Tree sum = null;
    for (int k = 0; k < 3; k++) {
      int size = Math.abs(a.get(k));
      Tree term = size == 1 ? Tree.of("#" + k) : Tree.of("*", Tree.of("" + size), Tree.of("#" + k));
      sum =
          sum != null
              ? Tree.of(a.get(k) < 0 ? "-" : "+", sum, term)
              : a.get(k) < 0 ? Tree.of("negative", term) : term;
    }
    String side = writer.write(Objects.requireNonNull(sum));
    int b = random.nextInt(9) - 4;
    int form = random.nextInt(4);
    sets.add(new Slab(a, form == 0 ? -NONE : b, form == 1 ? NONE : form == 3 ? b + 1 : b));
    return switch (form) {
      case 0 -> side + atMost() + b;
      case 1 -> side + atLeast() + b;
      case 2 ->
          side + (writer.is(Habit.PYTHON, Habit.MATLAB, Habit.MATHEMATICA) ? " == " : " = ") + b;
      default -> b + atMost() + side + atMost() + (b + 1);
    };
  }

  /** The forms in which a comma may or may not make a list. */
  private String bounds() {
    List<Integer> x = List.of(1, 0, 0);
    List<Integer> y = List.of(0, 1, 0);
    String both = variable(0) + ", " + variable(1);
    boolean hasty = writer.hasty && random.nextInt(4) == 0;
    int lo = hasty ? random.nextInt(3) : 0;
    switch (random.nextInt(hasty ? 5 : 4)) {
      case 0 -> {
        sets.addAll(List.of(new Slab(x, 1, NONE), new Slab(y, 1, NONE)));
        return both + atLeast() + 1;
      }
      case 1 -> {
        sets.addAll(List.of(new Slab(x, lo, 3), new Slab(y, lo, 3)));
        return lo + atMost() + both + atMost() + 3;
      }
      case 2 -> {
        sets.addAll(List.of(new Slab(x, 2, NONE), new Slab(List.of(-1, 1, 0), -NONE, 0)));
        return 2 + atMost() + both + atMost() + variable(0);
      }
      case 3 -> {
        sets.addAll(List.of(new Slab(x, 1, NONE), new Slab(x, -NONE, 2)));
        return 1 + atMost() + variable(0) + ", " + variable(0) + atMost() + 2;
      }
      default -> {
        sets.addAll(List.of(new Slab(x, 1, NONE), new Slab(y, -NONE, 2)));
        return 1 + atMost() + both + atMost() + 2;
      }
    }
  }

  /** A x ≤ b, with A and b written out as the habit has it. */
  private String rows() {
    List<List<Integer>> a = List.of(row(), row());
    List<Integer> b = row().subList(0, 2);
    IntStream.range(0, 2).forEach(i -> sets.add(new Slab(a.get(i), -NONE, b.get(i))));
    // What opens a matrix, parts its entries, parts its rows and closes it.
    String[] marks =
        (switch (writer.habit) {
              case PYTHON -> writer.any("[[~, ~], [~]]", "((~, ~), (~))", "[(~, ~), (~)]");
              case MATLAB -> writer.any("[~ ~; ~]", "[~ ~\n ~]", "[[~, ~]; [~]]");
              case MATHEMATICA -> "{{~, ~}, {~}}";
              case LATEX -> "\\begin{pmatrix} ~ & ~ \\\\ ~ \\end{pmatrix}";
              default -> "[~, ~; ~]";
            })
            .split("~", -1);
    List<String> rows =
        a.stream()
            .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(marks[1])))
            .toList();
    definitions.add("A = " + marks[0] + String.join(marks[2], rows) + marks[3]);
    definitions.add(
        "b = "
            + (writer.is(Habit.MATHEMATICA)
                    ? "{%s, %s}"
                    : writer.any("[%s, %s]", "(%s, %s)", "[%s; %s]"))
                .formatted(b.get(0), b.get(1)));
    String product =
        switch (writer.habit) {
          case PYTHON -> "A @ x";
          case MATLAB -> "A*x";
          case LATEX -> writer.any("Ax", "A \\mathbf{x}");
          default -> "A x";
        };
    return product + atMost() + "b";
  }
}
