package org.penaltylab.studies.playground;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.formula.statement.Blackboard;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.intervals.NamedCurve;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.QuadraticFormula;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.Union;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.EuclideanNorm;
import org.penaltylab.model.sets.L1Ball;
import org.penaltylab.model.sets.Levels;
import org.penaltylab.model.sets.Simplex;

/** Writes shifted objectives and sets in the language of typed problems, and reads them again. */
final class Texts {
  private static final int MOST_LINES = 200;

  private final List<String> names;

  /** In the problem's own variables, unless they would be read otherwise, as a file's may be. */
  Texts(Model model) {
    List<String> own = model.variables();
    boolean readable =
        attempt(() -> Statement.minimizing(String.join(" + ", own)).model().variables())
            .filter(own::equals)
            .isPresent();
    names = readable ? own : model.dimension() == 1 ? List.of("x") : List.of("x1", "x2");
  }

  /** What the reader makes of a text, unless it refuses it. */
  static <T> Optional<T> attempt(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  /** For what has no formula. The reader refuses these marks, so it is never taken for one. */
  static String quoted(String name) {
    return "«" + name.replaceAll("\\R", " ") + "»";
  }

  /** The line that declares the variables, unless f names them all. */
  Optional<String> declaration(Objective f) {
    String text = objective(f, zero()).orElse(String.join(" ", names));
    boolean named =
        names.stream()
            .allMatch(
                name -> Pattern.compile("\\b" + Pattern.quote(name) + "\\b").matcher(text).find());
    return named ? Optional.empty() : Optional.of(declaration());
  }

  private String declaration() {
    return names.stream()
        .map(name -> name + " in R")
        .collect(Collectors.joining(", ", "over ", ""));
  }

  Objective readObjective(String keyword, String text) {
    Model read = Blackboard.parse(keyword + " " + text + "\n" + declaration()).statement().model();
    if (!read.variables().equals(names)) {
      throw new IllegalArgumentException(text + " has other variables.");
    }
    return read.objective();
  }

  Constraints readSet(String text) {
    List<Constraints> read = readSets(text);
    if (read.size() != 1 || read.get(0).count() != 1) {
      throw new IllegalArgumentException(text + " is not one set.");
    }
    return read.get(0);
  }

  private List<Constraints> readSets(String text) {
    Statement none = Statement.minimizing(new Distance(zero())).over(names, List.of());
    return none.subjectTo(text).model().sets().families();
  }

  /** The sets' own name, if that is read as they are; else the formula. */
  String spelled(Constraints sets, String formula) {
    boolean same =
        sets.latex().isPresent()
            && attempt(() -> readSets(sets.name()))
                .flatMap(read -> lines(read, zero()))
                .filter(text -> lines(List.of(sets), zero()).equals(Optional.of(text)))
                .isPresent();
    return same ? sets.name() : formula;
  }

  /** A line for each of the sets, shifted by s, unless they are too many or one has no formula. */
  Optional<String> lines(List<Constraints> families, double[] shift) {
    long count = families.stream().mapToLong(Constraints::count).sum();
    List<String> lines = new ArrayList<>();
    for (Constraints family : families) {
      for (long j = 0; j < family.count() && count <= MOST_LINES; j++) {
        (family instanceof RowFamily rows ? row(rows, j, shift) : set(family.member(j), shift))
            .ifPresent(lines::add);
      }
    }
    return Optional.of(String.join("\n", lines)).filter(text -> lines.size() == count);
  }

  /** The same for an objective as it was stated. */
  String spelled(Objective f, String formula) {
    boolean same =
        f.latex().isPresent()
            && attempt(() -> readObjective("minimize", f.name()))
                .flatMap(read -> objective(read, zero()))
                .filter(text -> objective(f, zero()).equals(Optional.of(text)))
                .isPresent();
    return same ? f.name() : formula;
  }

  private double[] zero() {
    return new double[names.size()];
  }

  /** x − c. */
  private List<Symbolic> offsets(double[] centre) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> Symbolic.atom(names.get(i)).plus(Symbolic.of(-centre[i])))
        .toList();
  }

  /** aᵀx. */
  Symbolic product(double[] a) {
    return IntStream.range(0, a.length)
        .mapToObj(i -> Symbolic.atom(names.get(i)).times(a[i]))
        .reduce(Symbolic.of(0), Symbolic::plus);
  }

  /** ‖x − c‖². */
  Symbolic squaredDistance(double[] centre) {
    return offsets(centre).stream().map(t -> t.power(2)).reduce(Symbolic.of(0), Symbolic::plus);
  }

  /** f(x − s). */
  Optional<String> objective(Objective f, double[] shift) {
    return function(f, shift).flatMap(Symbolic::text);
  }

  private Optional<Symbolic> function(Objective g, double[] shift) {
    if (g instanceof EuclideanNorm norm) {
      return Optional.of(squaredDistance(Vectors.along(norm.centre(), 1, shift)).power(0.5));
    }
    return QuadraticFormula.of(g).overIntervals().map(formula -> formula.over(offsets(shift)));
  }

  /** Row j, shifted by s, in the scale that it was written in. */
  Optional<String> row(RowFamily rows, long j, double[] shift) {
    double length = Math.abs(rows.writtenScale(j));
    double[] a = zero();
    rows.addRow(j, length, a);
    return product(a)
        .plus(Symbolic.of(-Vectors.dot(a, shift)))
        .between(rows.lower(j) * length, rows.upper(j) * length);
  }

  /** One set, shifted by s. */
  Optional<String> set(Constraints set, double[] shift) {
    if (set instanceof RowFamily row) {
      return row(row, 0, shift);
    }
    return set.function(0)
        .flatMap(c -> function(c.g(), shift).flatMap(g -> g.between(c.lo(), c.hi())))
        .or(() -> withoutFunction(set, shift));
  }

  private Optional<String> withoutFunction(Constraints set, double[] shift) {
    if (set instanceof Union union) {
      List<String> parts = union.parts().stream().flatMap(p -> set(p, shift).stream()).toList();
      return Optional.of(String.join(" or ", parts))
          .filter(text -> parts.size() == union.parts().size());
    }
    if (set instanceof L1Ball ball) {
      return offsets(Vectors.along(ball.centre(), 1, shift)).stream()
          .map(offset -> offset.apply(NamedCurve.ABS))
          .reduce(Symbolic.of(0), Symbolic::plus)
          .between(Double.NEGATIVE_INFINITY, ball.radius());
    }
    if (set instanceof Levels levels) {
      Symbolic level =
          product(levels.normal()).plus(Symbolic.of(-Vectors.dot(levels.normal(), shift)));
      return level
          .text()
          .map(text -> text + " in " + levels.values().map(Texts::listed).orElse("Z"));
    }
    if (set instanceof Simplex) {
      List<Symbolic> x = offsets(shift);
      Symbolic total = x.stream().reduce(Symbolic.of(-1), Symbolic::plus);
      return allNonPositive(
          Stream.concat(
              x.stream().map(entry -> entry.times(-1)), Stream.of(total, total.times(-1))));
    }
    return set instanceof Box box ? box(box, shift) : Optional.empty();
  }

  private static String listed(double[] values) {
    return DoubleStream.of(values)
        .mapToObj(Symbolic::number)
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private Optional<String> box(Box box, double[] shift) {
    List<Symbolic> x = offsets(shift);
    return allNonPositive(
        IntStream.range(0, x.size())
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        Symbolic.of(box.lower()[i]).minus(x.get(i)),
                        x.get(i).minus(Symbolic.of(box.upper()[i])))));
  }

  /** As one set, since h is a mean over the sets. An infinite end has no text, and is left out. */
  private static Optional<String> allNonPositive(Stream<Symbolic> terms) {
    List<String> excesses = terms.flatMap(excess -> excess.text().stream()).toList();
    return excesses.size() < 2
        ? excesses.stream().findFirst().map(excess -> excess + " <= 0")
        : Optional.of("max(" + String.join(", ", excesses) + ") <= 0");
  }
}
