package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;
import static org.penaltylab.files.Program.INFINITY;

import java.io.IOException;
import java.util.BitSet;
import org.penaltylab.files.LpTokens.Kind;
import org.penaltylab.files.LpTokens.Token;
import org.penaltylab.files.Program.Column;

/** The sections of an LP file that speak of single variables: their bounds and their kinds. */
final class LpBounds {
  private final Cursor cursor;
  private final Program program;
  private final LpTokens tokens;
  private final LpSums sums;
  private final BitSet hasLower = new BitSet();
  private final BitSet hasUpper = new BitSet();
  private final BitSet binary = new BitSet();

  LpBounds(Cursor cursor, Program program, LpTokens tokens, LpSums sums) {
    this.cursor = cursor;
    this.program = program;
    this.tokens = tokens;
    this.sums = sums;
  }

  void readInteger(boolean isBinary) throws IOException {
    Column column = declared(tokens.take());
    column.integer = true;
    binary.set(column.index, isBinary || binary.get(column.index));
  }

  /** Reads "x free", or x with a relation and a number on one side or on both. */
  void read() throws IOException {
    Token left = null;
    double leftEnd = 0;
    if (tokens.peek(0).kind() == Kind.SIGN || LpTokens.isNumber(tokens.peek(0))) {
      leftEnd = tokens.end();
      left = tokens.take();
      if (left.kind() != Kind.RELATION) {
        throw tokens.error(left, "a bound is written as 1 <= x <= 2, x <= 2, x = 1 or x free.");
      }
    }
    Column column = declared(tokens.take());
    Token next = tokens.peek(0);
    if (left != null) {
      limit(column, -left.value(), leftEnd, left);
    }
    if (next.kind() == Kind.RELATION) {
      tokens.requireRange(left, tokens.take());
      limit(column, next.value(), tokens.end(), next);
    } else if (left == null && next.isWord("free")) {
      limit(column, 1, -INFINITY, tokens.take());
      limit(column, -1, INFINITY, next);
    } else if (left == null) {
      throw tokens.expected("<=, >=, = or free", next);
    }
    tokens.endStatement();
  }

  private void limit(Column column, double relation, double end, Token place) {
    boolean replaces =
        (relation >= 0
                && hasLower.get(column.index)
                && column.lower != end
                && column.lower != -INFINITY)
            || (relation <= 0
                && hasUpper.get(column.index)
                && column.upper != end
                && column.upper != INFINITY);
    if (replaces) {
      cursor.notes.add(
          place.line(), "%s has this bound already, and the last counts.", column.name);
    }
    if (relation >= 0) {
      column.lower = end;
      hasLower.set(column.index);
    }
    if (relation <= 0) {
      column.upper = end;
      hasUpper.set(column.index);
    }
    if (column.lower == INFINITY || column.upper == -INFINITY) {
      throw tokens.error(place, "no value of " + quoted(column.name) + " meets this bound.");
    }
  }

  void finish() {
    for (Column column : program.columns) {
      if (binary.get(column.index)) {
        column.upper = column.upper == INFINITY ? 1 : column.upper;
        if (column.lower < 0 || column.upper > 1) {
          cursor.notes.add(
              0,
              "The binary variable %s keeps its bounds beyond 0 and 1, as in HiGHS; other readers drop them.",
              column.name);
        }
      }
      if (column.upper < 0 && !hasLower.get(column.index)) {
        cursor.notes.add(0, Notes.NEGATIVE_UPPER_BOUND, column.name);
      }
    }
  }

  /** A name that is new here may be a slip of the pen, or a section that is not known. */
  private Column declared(Token name) {
    if (name.kind() == Kind.WORD && program.find(name.text()) == null) {
      cursor.notes.add(
          name.line(),
          "the variable %s is in no constraint and not in the objective.",
          name.text());
    }
    return program.columns.get(sums.variable(name));
  }
}
