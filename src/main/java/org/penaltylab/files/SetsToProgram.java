package org.penaltylab.files;

import static org.penaltylab.files.Program.INFINITY;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.penaltylab.files.Program.Column;
import org.penaltylab.files.Program.Row;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Triplets;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.RuleFamily;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.curved.AffineSpace;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.Cylinder;
import org.penaltylab.model.sets.Levels;
import org.penaltylab.model.sets.Simplex;
import org.penaltylab.work.Interrupts;

/** Makes a program of a problem, or refuses by name the part that no program can state. */
final class SetsToProgram {
  /** The name of a set that is its formula or its number, and was not chosen for it. */
  private static final Pattern DESCRIPTION =
      Pattern.compile("(?s).*[<>=≤≥∈].*|(row|member) \\d+ of .*");

  private static final Pattern LABEL = Pattern.compile("(?:row \\d+ of )?([\\p{L}\\w ]+): ");

  private final Program program = new Program("The problem as a file");
  private final BitSet bounded = new BitSet();

  private SetsToProgram() {}

  static Program program(Model model) {
    var maker = new SetsToProgram();
    maker.addColumns(model);
    maker.addObjective(model.objective());
    for (Constraints family : model.sets().families()) {
      maker.add(family, IntUnaryOperator.identity(), family.name());
    }
    return maker.program;
  }

  private void addColumns(Model model) {
    List<String> names =
        model.variables().isEmpty() ? model.objective().featureNames() : model.variables();
    for (int i = 0; i < model.dimension(); i++) {
      String name = names.size() == model.dimension() ? names.get(i) : "x" + (i + 1);
      while (program.find(name) != null) {
        name += "_" + (i + 1);
      }
      program.column(name).lower = -INFINITY;
    }
  }

  private void addObjective(Objective minimized) {
    if (!isQuadratic(minimized)) {
      throw refusal("the objective", minimized.maximized().orElse(minimized).name());
    }
    program.maximized = minimized.maximized().isPresent();
    Objective f = minimized.maximized().orElse(minimized);
    double[] origin = new double[f.dimension()];
    double[] costs = f.gradient(origin);
    program.columns.forEach(column -> column.cost = costs[column.index]);
    program.constant = f.value(origin);
    addHessian(f, IntUnaryOperator.identity(), program.hessian);
  }

  private static boolean isQuadratic(Objective g) {
    return g.isQuadratic()
        && g.domain().isEmpty()
        && g.hessian(new double[g.dimension()]).isPresent();
  }

  private static void addHessian(Objective g, IntUnaryOperator place, Triplets target) {
    Triplets entries = Triplets.of(g.hessian(new double[g.dimension()]).orElseThrow());
    for (int k = 0; k < entries.size(); k++) {
      target.add(
          place.applyAsInt(entries.row(k)), place.applyAsInt(entries.column(k)), entries.value(k));
    }
  }

  /** {@code place} gives the column of each of the set's own coordinates. */
  private void add(Constraints set, IntUnaryOperator place, String name) {
    Interrupts.check();
    if (set instanceof RowFamily rows) {
      addRows(rows, place);
    } else if (set instanceof RuleFamily) {
      program.requireRoom((double) set.count());
      for (long j = 0; j < set.count(); j++) {
        add(set.member(j), place, set.name(j));
      }
    } else if (set instanceof AffineSpace space) {
      addRows(space.equations(), place);
    } else if (set instanceof Box box) {
      double[] lower = box.lower();
      double[] upper = box.upper();
      for (int i = 0; i < lower.length; i++) {
        addBound(place.applyAsInt(i), lower[i], upper[i]);
      }
    } else if (set instanceof Simplex) {
      Row sum = addRow(ownName(set, 0), 1, 1);
      for (int i = 0; i < set.dimension(); i++) {
        program.matrix.add(sum.index, place.applyAsInt(i), 1);
        addBound(place.applyAsInt(i), 0, INFINITY);
      }
    } else if (set instanceof Levels levels) {
      addInteger(levels, place, name);
    } else if (set instanceof Cylinder cylinder && !isTypedQuadric(cylinder)) {
      int[] coordinates = cylinder.coordinates();
      add(cylinder.base().named(name), k -> place.applyAsInt(coordinates[k]), name);
    } else {
      addQuadric(set, place, name);
    }
  }

  /** It is saved as it was typed; any other cylinder, by its base in fewer coordinates. */
  private static boolean isTypedQuadric(Cylinder cylinder) {
    return cylinder.latex().isPresent() && quadraticFunction(cylinder).isPresent();
  }

  private static Optional<ConstraintFunction> quadraticFunction(Constraints set) {
    return set.function(0)
        .filter(function -> isQuadratic(function.g()))
        .or(() -> set instanceof SimpleSet simple ? simple.ownFunction() : Optional.empty())
        .filter(function -> isQuadratic(function.g()));
  }

  private void addRows(RowFamily family, IntUnaryOperator place) {
    program.requireRoom((double) family.count() * 8);
    var builder = new RowsBuilder();
    for (long j = 0; j < family.count(); j++) {
      family.writeRow(j, builder);
    }
    Rows rows = builder.build(family.dimension());
    for (int j = 0; j < rows.count(); j++) {
      Interrupts.check();
      double length = Math.abs(family.writtenScale(j));
      double lower = length == 0 ? 0 : Decimals.restored(family.lower(j) * length);
      double upper = length == 0 ? INFINITY : Decimals.restored(family.upper(j) * length);
      String name = ownName(family, j);
      int only = rows.onlyColumn(j);
      if (only >= 0 && length == 1 && name.isEmpty()) {
        boolean negated =
            IntStream.range(rows.start(j), rows.start(j + 1)).anyMatch(k -> rows.valueAt(k) < 0);
        addBound(place.applyAsInt(only), negated ? -upper : lower, negated ? -lower : upper);
        continue;
      }
      Row row = addRow(name, lower, upper);
      for (int k = rows.start(j); k < rows.start(j + 1); k++) {
        program.matrix.add(
            row.index,
            place.applyAsInt(rows.columnAt(j, k)),
            Decimals.restored(rows.valueAt(k) * length));
      }
    }
  }

  private static String ownName(Constraints family, long j) {
    String name = family.name(j);
    Matcher label = LABEL.matcher(name);
    if (family.latex().isPresent() && label.lookingAt()) {
      return label.group(1);
    }
    return family.isNamed() && family.latex().isEmpty() && !DESCRIPTION.matcher(name).matches()
        ? name
        : "";
  }

  private Row addRow(String name, double lower, double upper) {
    Row row = program.addRow(name);
    row.lower = lower;
    row.upper = upper;
    return row;
  }

  /** A second set on one variable becomes a row, so that the count of sets stays. */
  private void addBound(int index, double lower, double upper) {
    if (bounded.get(index)) {
      program.matrix.add(addRow("", lower, upper).index, index, 1);
    } else if (lower > -INFINITY || upper < INFINITY) {
      bounded.set(index);
      Column column = program.columns.get(index);
      column.lower = lower;
      column.upper = upper;
    }
  }

  private void addInteger(Levels levels, IntUnaryOperator place, String name) {
    int coordinate = levels.onlyCoordinate();
    double[] values = levels.values().orElse(new double[0]);
    if (coordinate < 0
        || IntStream.range(0, values.length).anyMatch(k -> values[k] != Math.rint(values[0]) + k)) {
      throw refusal("the set", name);
    }
    program.columns.get(place.applyAsInt(coordinate)).integer = true;
    if (values.length > 0) {
      addBound(place.applyAsInt(coordinate), values[0], values[values.length - 1]);
    }
  }

  private void addQuadric(Constraints set, IntUnaryOperator place, String name) {
    ConstraintFunction function =
        quadraticFunction(set).orElseThrow(() -> refusal("the set", name));
    double[] origin = new double[set.dimension()];
    double constant = function.g().value(origin);
    Row row = addRow(ownName(set, 0), function.lo() - constant, function.hi() - constant);
    double[] linear = function.g().gradient(origin);
    for (int i = 0; i < linear.length; i++) {
      program.matrix.add(row.index, place.applyAsInt(i), linear[i]);
    }
    addHessian(function.g(), place, row.hessian());
  }

  private static IllegalArgumentException refusal(String part, String name) {
    return new IllegalArgumentException(
        "MPS and LP files hold linear and quadratic functions, bounds and integer variables, and %s \"%s\" is none of these. Nothing was written."
            .formatted(part, name));
  }
}
