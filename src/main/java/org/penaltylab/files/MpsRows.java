package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;
import static org.penaltylab.files.Program.INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.penaltylab.files.Program.Column;
import org.penaltylab.files.Program.Row;
import org.penaltylab.linalg.Triplets;

/** The rows of an MPS file: their kinds, entries, right-hand sides and ranges. */
final class MpsRows {
  static final String UNKNOWN_ROW =
      "the row %s is not in ROWS. Its entry was left out, as in HiGHS.";

  /** A line of ROWS. One of the kind N has no row in the program. */
  private static final class Declared {
    final String name;
    final char kind;
    final @Nullable Row row;
    double rhs = Double.NaN;
    double range = Double.NaN;

    Declared(String name, char kind, @Nullable Row row) {
      this.name = name;
      this.kind = kind;
      this.row = row;
    }
  }

  private final Program program;
  private final Cursor cursor;
  private final List<Declared> rows = new ArrayList<>();
  private final NameIndex rowNames = new NameIndex();

  /**
   * For each declared row, its index in the program or −1, and then its last column plus 1. They
   * are not in {@link Declared}, since each entry would then wait for memory twice.
   */
  private int[] states = new int[16];

  private String objectiveName = "";
  private @Nullable Declared objective;

  MpsRows(Program program, Cursor cursor) {
    this.program = program;
    this.cursor = cursor;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  private @Nullable Declared declared(String name) {
    int index = rowNames.of(name);
    return index < 0 ? null : rows.get(index);
  }

  void objectiveName(String name) {
    if (!rows.isEmpty() || !objectiveName.isEmpty()) {
      throw cursor.error("OBJNAME takes one name, and stands before ROWS.");
    }
    objectiveName = name;
  }

  void declare(List<String> fields) {
    char kind = fields.get(0).length() == 1 ? Character.toUpperCase(fields.get(0).charAt(0)) : '?';
    if (kind == 'N' && fields.size() == 6 && !Double.isNaN(MpsFields.numberOrNaN(fields.get(5)))) {
      throw cursor.unsupported(cursor.line(), String.join(" ", fields), "several objectives");
    }
    if ("NLGE".indexOf(kind) < 0
        || lengthBeforeComment(fields, 2) != 2
        || fields.get(1).isEmpty()) {
      throw cursor.error("a line of ROWS has N, L, G or E, and then one name.");
    }
    String name = fields.get(1);
    var declared = new Declared(name, kind, kind == 'N' ? null : program.addRow(name));
    if (declared(name) != null) {
      throw cursor.error("a second row is called " + quoted(name) + ". Give each its own name.");
    }
    if (2 * rows.size() == states.length) {
      states = Arrays.copyOf(states, 2 * states.length);
    }
    states[2 * rows.size()] = declared.row == null ? -1 : declared.row.index;
    rows.add(declared);
    rowNames.add(name);
    if (kind != 'N') {
      return;
    }
    program.reserve(name);
    if (objective == null && (objectiveName.isEmpty() || objectiveName.equals(name))) {
      objective = declared;
    } else if (objectiveName.isEmpty()) {
      cursor.note(
          "the row %s is of the kind N and is not the first such, so it was left out.", name);
    } else {
      cursor.note(
          "the row %s was left out, since OBJNAME makes %s the objective; HiGHS takes the first row of the kind N.",
          name, objectiveName);
    }
  }

  /** A dollar in the place of a row's name begins a comment. */
  int lengthBeforeComment(List<String> fields, int first) {
    for (int k = first; k < fields.size(); k += 2) {
      if (beginsComment(fields.get(k))) {
        return k;
      }
    }
    return fields.size();
  }

  private boolean beginsComment(String field) {
    return field.startsWith("$") && declared(field) == null;
  }

  void coefficient(Column of, String rowName, double value) {
    int index = rowNames.of(rowName);
    if (index < 0) {
      cursor.note(UNKNOWN_ROW, rowName);
    } else if (value != 0 && states[2 * index + 1] == of.index + 1) {
      cursor.note(
          "the column %s has a second entry in the row %s. The first counts, as in HiGHS; other readers add them up.",
          of.name, rowName);
    } else if (value != 0) {
      states[2 * index + 1] = of.index + 1;
      if (states[2 * index] >= 0) {
        program.matrix.add(states[2 * index], of.index, value);
      } else if (rows.get(index) == objective) {
        of.cost = value;
      }
    }
  }

  Triplets hessianOf(String section, String name) {
    Declared declared = declared(name);
    if (declared == null && !(name.isEmpty() && section.equals("QSECTION"))) {
      throw cursor.error(section + " needs a row of ROWS, but has " + quoted(name) + ".");
    }
    if (declared == null || declared == objective) {
      return program.hessian;
    }
    if (section.equals("QSECTION")) {
      cursor.note(
          "QSECTION was read as one triangle of Q in ½xᵀQx, which is added to the row %s.", name);
    }
    return declared.row == null ? new Triplets() : declared.row.hessian();
  }

  /** Reads "[set] row value [row value]" of RHS or RANGES, and returns the name of the set. */
  String readEnds(String section, List<String> fields) {
    int length = fields.size();
    while (length > 2 && fields.subList(2, length).stream().anyMatch(this::beginsComment)) {
      length--;
    }
    if (length < 2 || length > 5) {
      throw cursor.error(
          "a line of %s has the name of a set, and once or twice a row and a number."
              .formatted(section));
    }
    for (int k = length % 2; k < length; k += 2) {
      double value = MpsFields.number(fields.get(k + 1), cursor);
      Declared declared = declared(fields.get(k));
      if (declared == null) {
        cursor.note(UNKNOWN_ROW, fields.get(k));
      } else if (!Double.isNaN(section.equals("RHS") ? declared.rhs : declared.range)) {
        cursor.note(
            "the row %s has a second value in %s. The first counts, as in HiGHS.",
            declared.name, section);
      } else if (section.equals("RHS")) {
        rhs(declared, value);
      } else {
        range(declared, value);
      }
    }
    return length % 2 == 1 ? fields.get(0) : "";
  }

  private void rhs(Declared declared, double value) {
    declared.rhs = declared.row == null ? value : cursor.end(cursor.line(), value);
    if (declared == objective && value != 0 && Double.isFinite(value)) {
      program.constant = -value;
      cursor.note(
          "the right-hand side of the objective %s was read as minus its constant, as in HiGHS; some readers keep the sign.",
          declared.name);
    } else if (Double.isInfinite(declared.rhs) && declared.kind != (value > 0 ? 'L' : 'G')) {
      throw cursor.error(
          "the row " + quoted(declared.name) + " cannot have this infinite right-hand side.");
    }
  }

  private void range(Declared declared, double value) {
    declared.range = cursor.end(cursor.line(), value);
    if (declared.row == null) {
      cursor.note("the row %s is of the kind N, so its range was left out.", declared.name);
    }
  }

  /** A range R reaches |R| away from the right-hand side, and on an equation to R's own side. */
  private void setEnds(Declared declared, Row row) {
    double rhs = Double.isNaN(declared.rhs) ? 0 : declared.rhs;
    boolean ranged = !Double.isNaN(declared.range);
    if (ranged && Double.isInfinite(rhs)) {
      throw cursor.error(
          "the row " + quoted(row.name) + " has a range from an infinite right-hand side.");
    }
    double width = ranged ? Math.abs(declared.range) : declared.kind == 'E' ? 0 : INFINITY;
    boolean downward = declared.kind == 'L' || (declared.kind == 'E' && declared.range < 0);
    row.lower = !downward ? rhs : width == INFINITY ? -INFINITY : rhs - width;
    row.upper = downward ? rhs : width == INFINITY ? INFINITY : rhs + width;
  }

  void finish() {
    if (objective == null && !objectiveName.isEmpty()) {
      throw cursor.error(
          "OBJNAME names " + quoted(objectiveName) + ", which is no row of the kind N.");
    }
    if (objective == null) {
      cursor.notes.add(0, "No row is of the kind N, so the objective has no linear part.");
    }
    for (Declared declared : rows) {
      if (declared.row != null) {
        setEnds(declared, declared.row);
      }
    }
  }
}
