package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;
import static org.penaltylab.files.Program.INFINITY;

import java.io.IOException;
import org.penaltylab.files.LpHeadings.Heading;
import org.penaltylab.files.LpTokens.Kind;
import org.penaltylab.files.LpTokens.Token;
import org.penaltylab.files.Program.Row;

/** Reads a file in CPLEX's LP format in one pass. */
final class LpReader {
  private final Cursor cursor;
  private final Program program;
  private final LpTokens tokens;
  private final LpHeadings headings;
  private final LpSums sums;
  private final LpBounds bounds;

  LpReader(Cursor cursor, Program program) {
    this.cursor = cursor;
    this.program = program;
    tokens = new LpTokens(cursor);
    headings = new LpHeadings(program, tokens);
    sums = new LpSums(cursor, program, tokens, headings);
    bounds = new LpBounds(cursor, program, tokens, sums);
  }

  void read() throws IOException {
    while (headings.section() != LpSection.END) {
      Token next = tokens.peek(0);
      Heading heading = headings.next();
      if (heading != null) {
        begin(heading);
      } else if (next.kind() == Kind.END) {
        throw tokens.error(next, "the file ends without End, so a part of it may be missing.");
      } else {
        entry(next);
      }
    }
    if (tokens.hasMoreText()) {
      cursor.notes.add(
          tokens.peek(0).line(), "all from here on stands after End, and was left out.");
    }
    bounds.finish();
  }

  private void begin(Heading heading) throws IOException {
    Token word = headings.take(heading);
    LpSection section = heading.section();
    if (program.indexOf(word.text()) >= 0) {
      cursor.notes.add(
          word.line(),
          "%s was read as a heading, though a variable has that name. Indent it if it is the variable.",
          word.text());
    }
    if (headings.isInObjective()) {
      objective();
    } else if (section == LpSection.OPTIONAL_CONSTRAINTS) {
      cursor.notes.add(
          word.line(), "lazy constraints and user cuts were read as ordinary constraints.");
    } else if (section == LpSection.EXTENSION) {
      throw cursor.unsupported(
          word.line(), word.text(), "general constraints, piecewise linear functions or scenarios");
    }
  }

  private void entry(Token next) throws IOException {
    LpSection section = headings.section();
    switch (section == null ? LpSection.END : section) {
      case CONSTRAINTS, OPTIONAL_CONSTRAINTS -> constraint();
      case BOUNDS -> bounds.read();
      case GENERALS, BINARIES -> bounds.readInteger(section == LpSection.BINARIES);
      case SEMI_CONTINUOUS ->
          throw cursor.unsupported(next.line(), next.text(), "semi-continuous variables");
      case SOS -> throw cursor.unsupported(next.line(), next.text(), "special ordered sets (SOS)");
      default ->
          throw tokens.expected(
              section == null ? "Minimize or Maximize" : "+, - or Subject To", next);
    }
  }

  private void objective() throws IOException {
    program.maximized = headings.section() == LpSection.MAXIMIZE;
    if (tokens.peek(0).isWord("multi") && tokens.peek(2).isWord("objectives")) {
      throw cursor.unsupported(tokens.peek(0).line(), "multi-objectives", "several objectives");
    }
    if (headings.next() == null) {
      label();
      program.constant = sums.read(null);
    }
  }

  /** Empty if there is none. */
  private String label() throws IOException {
    Token name = tokens.peek(0);
    boolean numbered = name.kind() == Kind.NUMBER && name.value() == Math.rint(name.value());
    if ((name.kind() != Kind.WORD && !numbered) || !tokens.peek(1).is(":")) {
      return "";
    }
    tokens.take();
    tokens.take();
    return numbered ? String.valueOf((long) name.value()) : name.text();
  }

  private void constraint() throws IOException {
    String name = label();
    Row row = program.addRow(name.isEmpty() ? "c" + (program.rows.size() + 1) : name);
    Token left = null;
    double leftEnd = 0;
    int sign = tokens.peek(0).kind() == Kind.SIGN ? 1 : 0;
    if (LpTokens.isNumber(tokens.peek(sign))
        && tokens.peek(sign + 1).kind() == Kind.RELATION
        && !endsAfterNumber(sign + 2)) {
      leftEnd = tokens.end();
      left = tokens.take();
    }
    double constant = sums.read(row);
    Token relation = tokens.peek(0);
    if (left != null) {
      limit(row, -left.value(), leftEnd - constant, left);
    }
    if (left == null || relation.kind() == Kind.RELATION) {
      if (tokens.take().kind() != Kind.RELATION) {
        throw tokens.expected("+, -, <=, >= or =", relation);
      }
      tokens.requireRange(left, relation);
      limit(row, relation.value(), tokens.end() - constant, relation);
    }
    if (constant != 0) {
      cursor.notes.add(
          relation.line(),
          "the constant among the terms of %s was moved to the other side; HiGHS leaves it out.",
          row.name);
    }
    tokens.endStatement();
  }

  /** Whether only a number is left of the statement, as in 0 >= -1. */
  private boolean endsAfterNumber(int distance) throws IOException {
    int at = tokens.peek(distance).kind() == Kind.SIGN ? distance + 1 : distance;
    return LpTokens.isNumber(tokens.peek(at)) && tokens.peek(at + 1).beginsLine();
  }

  private void limit(Row row, double relation, double end, Token place) {
    row.lower = relation >= 0 ? end : row.lower;
    row.upper = relation <= 0 ? end : row.upper;
    if (row.lower == INFINITY || row.upper == -INFINITY) {
      throw tokens.error(
          place, "no point meets the infinite right-hand side of " + quoted(row.name) + ".");
    }
  }
}
