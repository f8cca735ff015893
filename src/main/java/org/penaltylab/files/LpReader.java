package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;
import static org.penaltylab.files.Program.INFINITY;

import java.io.IOException;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.penaltylab.data.DataException;
import org.penaltylab.files.LpTokens.Kind;
import org.penaltylab.files.LpTokens.Token;
import org.penaltylab.files.Program.Column;
import org.penaltylab.files.Program.Row;
import org.penaltylab.linalg.Triplets;

/** Reads a file in CPLEX's LP format in one pass. */
final class LpReader {
  private static final Pattern LIKE_ARITHMETIC = Pattern.compile(".*/[\\d.]+|[(,;].*|.*[,;]");

  private record Heading(LpSection section, int words) {}

  private final Cursor cursor;
  private final Program program;
  private final LpTokens tokens;
  private final BitSet hasLower = new BitSet();
  private final BitSet hasUpper = new BitSet();
  private final BitSet binary = new BitSet();
  private @Nullable LpSection section;
  private long products;

  LpReader(Cursor cursor, Program program) {
    this.cursor = cursor;
    this.program = program;
    tokens = new LpTokens(cursor);
  }

  void read() throws IOException {
    while (section != LpSection.END) {
      Token next = tokens.peek(0);
      Heading heading = heading();
      if (heading != null) {
        begin(heading);
      } else if (next.kind() == Kind.END) {
        throw error(next, "the file ends without End, so a part of it may be missing.");
      } else {
        entry(next);
      }
    }
    if (tokens.hasMoreText()) {
      cursor.notes.add(
          tokens.peek(0).line(), "all from here on stands after End, and was left out.");
    }
    settleBounds();
  }

  /** A variable may be called max or bin too, so the rest of the line decides. */
  private @Nullable Heading heading() throws IOException {
    Token word = tokens.peek(0);
    if (word.kind() != Kind.WORD || !word.beginsLine()) {
      return null;
    }
    Token next = tokens.peek(1);
    if (next.kind() == Kind.WORD && !next.beginsLine()) {
      LpSection pair = LpSection.called(word.text() + " " + next.text());
      if (pair != null) {
        return new Heading(pair, 2);
      }
    }
    LpSection named = LpSection.called(word.text());
    if (named == null) {
      return null;
    }
    if (named == LpSection.SEMI_CONTINUOUS && tokens.peek(2).isWord("continuous")) {
      return new Heading(named, 3);
    }
    boolean isVariable = word.indented() && program.find(word.text()) != null;
    boolean opens =
        next.beginsLine()
            || section == null
            || (named == LpSection.CONSTRAINTS && isInObjective())
            || next.kind() == Kind.NUMBER
            || (next.kind() == Kind.WORD && !next.isWord("free"));
    return opens && !isVariable ? new Heading(named, 1) : null;
  }

  private boolean isInObjective() {
    return section == LpSection.MINIMIZE || section == LpSection.MAXIMIZE;
  }

  private void begin(Heading heading) throws IOException {
    Token word = tokens.take();
    for (int k = 1; k < heading.words; k++) {
      tokens.take();
    }
    if (tokens.peek(0).is(":")) {
      tokens.take();
    }
    boolean first = section == null;
    section = heading.section;
    if (first != isInObjective()) {
      throw error(word, "an LP file has one objective, and begins with it.");
    }
    if (first) {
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
    switch (section == null ? LpSection.END : section) {
      case CONSTRAINTS, OPTIONAL_CONSTRAINTS -> constraint();
      case BOUNDS -> bound();
      case GENERALS, BINARIES -> {
        Column column = declared(tokens.take());
        column.integer = true;
        binary.set(column.index, section == LpSection.BINARIES || binary.get(column.index));
      }
      case SEMI_CONTINUOUS ->
          throw cursor.unsupported(next.line(), next.text(), "semi-continuous variables");
      case SOS -> throw cursor.unsupported(next.line(), next.text(), "special ordered sets (SOS)");
      default ->
          throw expected(section == null ? "Minimize or Maximize" : "+, - or Subject To", next);
    }
  }

  private void objective() throws IOException {
    program.maximized = section == LpSection.MAXIMIZE;
    if (tokens.peek(0).isWord("multi") && tokens.peek(2).isWord("objectives")) {
      throw cursor.unsupported(tokens.peek(0).line(), "multi-objectives", "several objectives");
    }
    if (heading() == null) {
      label();
      program.constant = terms(null);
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
    if (isNumber(tokens.peek(sign))
        && tokens.peek(sign + 1).kind() == Kind.RELATION
        && !endsAfterNumber(sign + 2)) {
      leftEnd = end();
      left = tokens.take();
    }
    double constant = terms(row);
    Token relation = tokens.peek(0);
    if (left != null) {
      limit(row, -left.value(), leftEnd - constant, left);
    }
    if (left == null || relation.kind() == Kind.RELATION) {
      if (tokens.take().kind() != Kind.RELATION) {
        throw expected("+, -, <=, >= or =", relation);
      }
      requireRange(left, relation);
      limit(row, relation.value(), end() - constant, relation);
    }
    if (constant != 0) {
      cursor.notes.add(
          relation.line(),
          "the constant among the terms of %s was moved to the other side; HiGHS leaves it out.",
          row.name);
    }
    endStatement();
  }

  /** Whether only a number is left of the statement, as in 0 >= -1. */
  private boolean endsAfterNumber(int distance) throws IOException {
    int at = tokens.peek(distance).kind() == Kind.SIGN ? distance + 1 : distance;
    return isNumber(tokens.peek(at)) && tokens.peek(at + 1).beginsLine();
  }

  private void requireRange(@Nullable Token left, Token right) {
    if (left != null && (left.value() != right.value() || left.value() == 0)) {
      throw error(right, "a range has <= twice, or >= twice.");
    }
  }

  private void limit(Row row, double relation, double end, Token place) {
    row.lower = relation >= 0 ? end : row.lower;
    row.upper = relation <= 0 ? end : row.upper;
    if (row.lower == INFINITY || row.upper == -INFINITY) {
      throw error(
          place, "no point meets the infinite right-hand side of " + quoted(row.name) + ".");
    }
  }

  /** Else x >= 2 y would be x >= 2, and the beginning of another constraint. */
  private void endStatement() throws IOException {
    Token next = tokens.peek(0);
    if (next.is("->")) {
      throw cursor.unsupported(next.line(), "->", "indicator constraints");
    }
    if (!next.beginsLine() && !tokens.peek(1).is(":")) {
      throw error(
          next, "one number ends the line after <=, >= or =, but " + next.shown() + " follows it.");
    }
  }

  /** Reads a sum into the row, or into the objective if that is null; returns its constant. */
  private double terms(@Nullable Row row) throws IOException {
    double constant = 0;
    for (boolean first = true; first || tokens.peek(0).kind() == Kind.SIGN; first = false) {
      boolean signed = tokens.peek(0).kind() == Kind.SIGN;
      double sign = sign();
      Token next = tokens.peek(0);
      if (next.is("[")) {
        bracket(row, sign);
      } else if (next.kind() == Kind.NUMBER) {
        double value = sign * coefficient();
        if (isAtVariable()) {
          add(row, value);
        } else {
          constant += value;
        }
      } else if (signed || isAtVariable()) {
        add(row, sign);
      }
    }
    return constant;
  }

  private boolean isAtVariable() throws IOException {
    Token next = tokens.peek(0);
    return next.kind() == Kind.WORD
        && !(next.beginsLine() && (heading() != null || tokens.peek(1).is(":")));
  }

  private double sign() throws IOException {
    double sign = 1;
    while (tokens.peek(0).kind() == Kind.SIGN) {
      sign *= tokens.take().value();
    }
    return sign;
  }

  private double coefficient() throws IOException {
    double value = tokens.peek(0).kind() == Kind.NUMBER ? tokens.take().value() : 1;
    if (tokens.peek(0).is("*") && tokens.peek(1).kind() == Kind.WORD) {
      tokens.take();
    }
    return value;
  }

  private void add(@Nullable Row row, double value) throws IOException {
    if (!isAtVariable()) {
      throw expected("a variable", tokens.peek(0));
    }
    int column = variable(tokens.take());
    if (row == null) {
      program.columns.get(column).cost += value;
    } else {
      program.matrix.add(row.index, column, value);
    }
    if (tokens.peek(0).is("^") || tokens.peek(0).is("*")) {
      throw error(
          tokens.peek(0), "squares and products stand in brackets, as in [ x^2 + 2 x * y ].");
    }
  }

  /** Reads [ a x^2 + b x * y ], and the /2 that may follow it. */
  private void bracket(@Nullable Row row, double sign) throws IOException {
    Token opening = tokens.take();
    var listed = new Triplets();
    for (boolean first = true; !tokens.peek(0).is("]"); first = false) {
      if (!first && tokens.peek(0).kind() != Kind.SIGN) {
        throw expected("+, - or ]", tokens.peek(0));
      }
      double value = sign() * coefficient();
      int one = variable(tokens.take());
      Token operator = tokens.take();
      Token second = tokens.take();
      if (!operator.is("*") && !(operator.is("^") && isTwo(second))) {
        throw error(
            operator, "a term in brackets is a square such as x^2, or a product such as x * y.");
      }
      listed.add(one, operator.is("*") ? variable(second) : one, value);
      program.requireRoom((double) (products += 2));
    }
    tokens.take();
    boolean halved = tokens.peek(0).is("/");
    if (halved) {
      Token slash = tokens.take();
      if (!isTwo(tokens.take())) {
        throw error(slash, "the brackets can be divided only by 2.");
      }
    } else if (row == null) {
      cursor.notes.add(
          opening.line(),
          "no /2 follows the objective's brackets, so their terms count in full, as in HiGHS.");
    }
    var hessian = row == null ? program.hessian : row.hessian();
    for (int k = 0; k < listed.size(); k++) {
      hessian.addProduct(
          listed.row(k), listed.column(k), (halved ? 1 : 2) * sign * listed.value(k));
    }
  }

  private static boolean isTwo(Token token) {
    return token.kind() == Kind.NUMBER && token.value() == 2;
  }

  /** The index of its column. */
  private int variable(Token name) {
    int known = name.kind() == Kind.WORD ? program.indexOf(name.text()) : -1;
    if (known >= 0) {
      return known;
    }
    if (name.kind() != Kind.WORD || isNumber(name) || name.isWord("nan")) {
      throw expected("a variable", name);
    }
    if (LIKE_ARITHMETIC.matcher(name.text()).matches()) {
      cursor.notes.add(
          name.line(), "by the format's rules, all of %s is one variable's name.", name.text());
    }
    return program.column(name.text()).index;
  }

  /** A name that is new here may be a slip of the pen, or a section that is not known. */
  private Column declared(Token name) {
    if (name.kind() == Kind.WORD && program.find(name.text()) == null) {
      cursor.notes.add(
          name.line(),
          "the variable %s is in no constraint and not in the objective.",
          name.text());
    }
    return program.columns.get(variable(name));
  }

  private static boolean isNumber(Token token) {
    return token.kind() == Kind.NUMBER || token.isWord("inf") || token.isWord("infinity");
  }

  private double end() throws IOException {
    double sign = sign();
    Token number = tokens.take();
    if (!isNumber(number)) {
      throw expected("a number", number);
    }
    return sign
        * (number.kind() == Kind.NUMBER ? cursor.end(number.line(), number.value()) : INFINITY);
  }

  /** Reads "x free", or x with a relation and a number on one side or on both. */
  private void bound() throws IOException {
    Token left = null;
    double leftEnd = 0;
    if (tokens.peek(0).kind() == Kind.SIGN || isNumber(tokens.peek(0))) {
      leftEnd = end();
      left = tokens.take();
      if (left.kind() != Kind.RELATION) {
        throw error(left, "a bound is written as 1 <= x <= 2, x <= 2, x = 1 or x free.");
      }
    }
    Column column = declared(tokens.take());
    Token next = tokens.peek(0);
    if (left != null) {
      limit(column, -left.value(), leftEnd, left);
    }
    if (next.kind() == Kind.RELATION) {
      requireRange(left, tokens.take());
      limit(column, next.value(), end(), next);
    } else if (left == null && next.isWord("free")) {
      limit(column, 1, -INFINITY, tokens.take());
      limit(column, -1, INFINITY, next);
    } else if (left == null) {
      throw expected("<=, >=, = or free", next);
    }
    endStatement();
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
      throw error(place, "no value of " + quoted(column.name) + " meets this bound.");
    }
  }

  private void settleBounds() {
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

  private DataException error(Token token, String cause) {
    return cursor.error(token.line(), cause);
  }

  private DataException expected(String what, Token found) {
    return error(found, found.shown() + " stands where the LP format needs " + what + ".");
  }
}
