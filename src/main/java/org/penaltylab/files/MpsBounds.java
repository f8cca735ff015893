package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;
import static org.penaltylab.files.Program.INFINITY;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.penaltylab.files.Program.Column;

/** The BOUNDS section of an MPS file. */
final class MpsBounds {
  /** Each kind of bound, and the ends that it sets. */
  private enum Kind {
    LO(true, false),
    UP(false, true),
    FX(true, true),
    LI(true, false),
    UI(false, true),
    MI(true, false),
    PL(false, true),
    FR(true, true),
    BV(true, true);

    final boolean setsLower;
    final boolean setsUpper;

    Kind(boolean setsLower, boolean setsUpper) {
      this.setsLower = setsLower;
      this.setsUpper = setsUpper;
    }

    boolean needsValue() {
      return compareTo(MI) < 0;
    }
  }

  private final Program program;
  private final Cursor cursor;
  private final Function<String, Column> columns;
  private final BitSet hasLower = new BitSet();
  private final BitSet hasUpper = new BitSet();

  MpsBounds(Program program, Cursor cursor, Function<String, Column> columns) {
    this.program = program;
    this.cursor = cursor;
    this.columns = columns;
  }

  /** Reads "kind [set] column [value]", and returns the name of the set. */
  String read(List<String> fields) {
    Kind kind = kind(fields);
    int count = fields.size();
    boolean withoutSet =
        count == 2
            || (count == 3
                && program.find(fields.get(1)) != null
                && (kind.needsValue() || program.find(fields.get(2)) == null));
    int at = withoutSet ? 1 : 2;
    if (count > at + 2 || count < at + (kind.needsValue() ? 2 : 1)) {
      throw cursor.error(
          "a line of BOUNDS has a kind, the name of a set, a column and%s a number."
              .formatted(kind.needsValue() ? "" : " perhaps"));
    }
    double value = count > at + 1 ? MpsFields.number(fields.get(at + 1), cursor) : 0;
    apply(
        kind,
        columns.apply(fields.get(at)),
        kind.needsValue() ? cursor.end(cursor.line(), value) : 0);
    return withoutSet ? "" : fields.get(1);
  }

  private Kind kind(List<String> fields) {
    String word = fields.get(0).toUpperCase(Locale.ROOT);
    for (Kind kind : Kind.values()) {
      if (kind.name().equals(word)) {
        return kind;
      }
    }
    if (word.equals("SC") || word.equals("SI")) {
      throw cursor.unsupported(
          cursor.line(),
          String.join(" ", fields),
          word.equals("SC") ? "semi-continuous variables" : "semi-integer variables");
    }
    throw cursor.error(
        quoted(fields.get(0))
            + " is no kind of bound. The kinds are "
            + List.of(Kind.values())
            + ".");
  }

  private void apply(Kind kind, Column column, double value) {
    if ((kind.setsLower && hasLower.get(column.index))
        || (kind.setsUpper && hasUpper.get(column.index))) {
      cursor.note(
          "%s has this bound already. The line was left out, as in HiGHS; other readers let the last count.",
          column.name);
      return;
    }
    if (kind.setsLower) {
      hasLower.set(column.index);
      column.lower = kind == Kind.MI || kind == Kind.FR ? -INFINITY : value;
    }
    if (kind.setsUpper) {
      hasUpper.set(column.index);
      column.upper = kind.needsValue() ? value : kind == Kind.BV ? 1 : INFINITY;
    }
    column.integer |= kind == Kind.LI || kind == Kind.UI || kind == Kind.BV;
    if (column.lower == INFINITY || column.upper == -INFINITY) {
      throw cursor.error("no value of " + quoted(column.name) + " meets this bound.");
    }
  }

  /** Settles the bounds that the file leaves open. */
  void finish() {
    for (Column column : program.columns) {
      if (column.integer && !hasLower.get(column.index) && !hasUpper.get(column.index)) {
        column.upper = 1;
        cursor.notes.add(
            0,
            "The integer variable %s has no bounds, and so is 0 or 1, as in HiGHS; other readers give it no upper bound.",
            column.name);
      } else if (column.upper < 0 && !hasLower.get(column.index)) {
        cursor.notes.add(0, Notes.NEGATIVE_UPPER_BOUND, column.name);
      }
    }
  }
}
