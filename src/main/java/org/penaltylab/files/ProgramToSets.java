package org.penaltylab.files;

import static org.penaltylab.files.Program.INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.files.Program.Column;
import org.penaltylab.files.Program.Row;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Triplets;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.curved.QuadricSet;
import org.penaltylab.model.sets.Cylinder;
import org.penaltylab.model.sets.Levels;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;

/**
 * Makes a problem of a program: one set for each row, then one for each column with a bound, then
 * one for each integer column. No set is empty, so a row or a column that nothing satisfies becomes
 * two sets without a common point.
 */
final class ProgramToSets {
  private final Program program;
  private final String file;
  private final Notes notes;
  private final int dimension;
  private final List<Constraints> families = new ArrayList<>();

  /** The linear sets that will make the next family. */
  private RowsBuilder open = new RowsBuilder();

  private final List<Ends> ends = new ArrayList<>();

  /** Its text is made only when it is shown. */
  private record Ends(String name, double lower, double upper, boolean showsEnds) {
    @Override
    public String toString() {
      if (!showsEnds) {
        return name;
      }
      String lo = Numbers.text(lower, 6);
      String hi = Numbers.text(upper, 6);
      if (lower == upper) {
        return name + " = " + hi;
      }
      return upper == INFINITY
          ? name + " ≥ " + lo
          : (lower == -INFINITY ? "" : lo + " ≤ ") + name + " ≤ " + hi;
    }
  }

  private ProgramToSets(Program program, String file, Notes notes) {
    this.program = program;
    this.file = file;
    this.notes = notes;
    dimension = program.columns.size();
  }

  static Statement statement(Program program, String file, Notes notes) {
    var maker = new ProgramToSets(program, file, notes);
    maker.addRows();
    maker.addBounds();
    maker.addIntegers();
    Objective f = maker.objective();
    return (program.maximized ? Statement.maximizing(f) : Statement.minimizing(f))
        .over(program.columns.stream().map(column -> column.name).toList(), maker.families);
  }

  private Objective objective() {
    double[] costs = program.columns.stream().mapToDouble(column -> column.cost).toArray();
    return new Quadratic(program.hessian.toRows(dimension, dimension), costs, program.constant)
        .named("the objective of " + file);
  }

  private void addRows() {
    Rows matrix = program.matrix.toRows(program.rows.size(), dimension);
    for (Row row : program.rows) {
      if (row.isQuadratic()) {
        addQuadric(row, matrix);
      } else if (isZero(matrix, row.index) && (row.lower > 0 || row.upper < 0)) {
        addContradiction(row);
      } else {
        add(row.name, row.lower, row.upper, false, () -> open.addRow(matrix, row.index));
      }
    }
    closeFamily("rows");
  }

  private static boolean isZero(Rows matrix, int row) {
    int k = matrix.start(row);
    while (k < matrix.start(row + 1) && matrix.valueAt(k) == 0) {
      k++;
    }
    return k == matrix.start(row + 1);
  }

  private void addQuadric(Row row, Rows matrix) {
    Interrupts.check();
    Triplets q = row.hessian();
    int[] linear =
        IntStream.range(matrix.start(row.index), matrix.start(row.index + 1))
            .filter(k -> matrix.valueAt(k) != 0)
            .toArray();
    int[] used =
        IntStream.concat(
                IntStream.range(0, q.size()).map(q::row),
                IntStream.of(linear).map(k -> matrix.columnAt(row.index, k)))
            .sorted()
            .distinct()
            .toArray();
    var own = new Triplets();
    for (int k = 0; k < q.size(); k++) {
      own.add(
          Arrays.binarySearch(used, q.row(k)), Arrays.binarySearch(used, q.column(k)), q.value(k));
    }
    double[] c = new double[used.length];
    for (int k : linear) {
      c[Arrays.binarySearch(used, matrix.columnAt(row.index, k))] = matrix.valueAt(k);
    }
    var g = new Quadratic(own.toRows(used.length, used.length), c, 0);
    Optional<QuadricSet> set =
        row.lower > row.upper ? Optional.empty() : QuadricSet.of(g, row.lower, row.upper);
    if (set.isEmpty()) {
      addContradiction(row);
      return;
    }
    closeFamily("rows");
    families.add(
        (used.length == dimension ? set.get() : new Cylinder(set.get(), used, dimension))
            .named(row.name));
  }

  private void addContradiction(Row row) {
    notes.add(
        0,
        "No point satisfies the row %s. Since a set cannot be empty, two sets without a common point stand for it: %s is at most −1, and at least 1.",
        row.name,
        program.columns.get(0).name);
    add(row.name, -INFINITY, -1, false, () -> addUnitRow(0));
    add(row.name, 1, INFINITY, false, () -> addUnitRow(0));
  }

  private void addBounds() {
    for (Column column : program.columns) {
      if (column.lower > -INFINITY || column.upper < INFINITY) {
        add(column.name, column.lower, column.upper, true, () -> addUnitRow(column.index));
      }
    }
    closeFamily("bounds");
  }

  private void addUnitRow(int column) {
    open.add(column, 1);
    open.endRow();
  }

  private void add(String name, double lower, double upper, boolean showsEnds, Runnable addRow) {
    if (lower > upper) {
      notes.add(
          0, "The lower end of %s lies above its upper end, so each is a set of its own.", name);
      add(name, lower, INFINITY, true, addRow);
      add(name, -INFINITY, upper, true, addRow);
    } else {
      addRow.run();
      ends.add(new Ends(name, lower, upper, showsEnds));
    }
  }

  private void closeFamily(String kind) {
    if (ends.isEmpty()) {
      return;
    }
    List<Ends> members = List.copyOf(ends);
    var slabs =
        new Slabs(
            open.build(dimension),
            members.stream().mapToDouble(Ends::lower).toArray(),
            members.stream().mapToDouble(Ends::upper).toArray());
    families.add(
        members.size() == 1
            ? slabs.named(members.get(0).toString())
            : slabs
                .named(Numbers.count(members.size()) + " " + kind + " of " + file)
                .namedBy(j -> members.get(j).toString()));
    open = new RowsBuilder();
    ends.clear();
  }

  private void addIntegers() {
    List<Column> integers = program.columns.stream().filter(column -> column.integer).toList();
    for (Column column : integers) {
      families.add(Levels.integerAt(column.index, dimension).named(column.name + " ∈ ℤ"));
    }
    if (!integers.isEmpty()) {
      notes.add(
          0,
          (integers.size() == 1
                  ? "The integer variable %s became a level set, which counts toward m"
                  : "The "
                      + Numbers.count(integers.size())
                      + " integer variables, from %s on, became level sets, which count toward m")
              + ". So the problem is not convex.",
          integers.get(0).name);
    }
  }
}
