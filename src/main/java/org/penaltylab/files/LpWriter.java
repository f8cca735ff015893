package org.penaltylab.files;

import static org.penaltylab.files.Program.INFINITY;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import org.penaltylab.files.Program.Column;
import org.penaltylab.files.Program.Row;
import org.penaltylab.formula.syntax.LatexCommands;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Triplets;

/** Prints a program in CPLEX's LP format, which has no ranges: such a row becomes two. */
final class LpWriter {
  private static final int LINE_LENGTH = 80;
  private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^A-Za-z0-9!#$%&(),.?@_{}~]");
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");
  private static final Pattern GREEK = Pattern.compile("[" + LatexCommands.GREEK_LETTERS + "]");
  private static final Pattern NEEDS_A_PREFIX =
      Pattern.compile("(?i)[\\d.(,].*|e\\d*|inf|infinity|nan|free|subject|such|lazy|user|to|that");

  private final Program program;
  private final StringBuilder out = new StringBuilder();
  private final FileNames rowNames = new FileNames(LpWriter::allowed);
  private final List<String> columns;
  private final List<String> rows;
  private int lineStart;

  private LpWriter(Program program) {
    this.program = program;
    columns =
        new FileNames(LpWriter::allowed)
            .of(program.columns.stream().map(column -> column.name).toList());
    rows = rowNames.of(program.rows.stream().map(row -> row.name).toList());
  }

  private static String allowed(String name) {
    String plain =
        NOT_IN_A_NAME
            .matcher(inLatinLetters(name).replace('[', '(').replace(']', ')'))
            .replaceAll("_");
    return NEEDS_A_PREFIX.matcher(plain).matches() || LpSection.called(plain) != null
        ? "_" + plain
        : plain;
  }

  /** λ becomes lambda, and é becomes e. */
  private static String inLatinLetters(String name) {
    String bare = ACCENT.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
    return GREEK
        .matcher(bare)
        .replaceAll(
            letter ->
                LatexCommands.GREEK_NAMES.get(LatexCommands.GREEK_LETTERS.indexOf(letter.group())));
  }

  static String text(Program program) {
    var writer = new LpWriter(program);
    writer.writeObjective();
    writer.writeRows();
    writer.writeBounds();
    writer.writeIntegers();
    writer.line("End");
    return writer.out.toString();
  }

  /** It names every variable, since their order is that of their first use. */
  private void writeObjective() {
    line(program.maximized ? "Maximize" : "Minimize");
    word(rowNames.fresh("obj") + ":");
    program.columns.forEach(column -> term(column.cost, columns.get(column.index)));
    writeBracket(program.hessian, 1, "] / 2");
    if (program.constant != 0) {
      term(program.constant, "");
    }
    line("");
  }

  /** Writes factor·xᵀQx. */
  private void writeBracket(Triplets hessian, double factor, String closing) {
    List<Program.Product> products = Program.products(hessian);
    if (products.isEmpty()) {
      return;
    }
    word("+ [");
    for (Program.Product entry : products) {
      boolean square = entry.i() == entry.j();
      term(
          (square ? 1 : 2) * factor * entry.value(),
          columns.get(entry.i()) + (square ? "^2" : " * " + columns.get(entry.j())));
    }
    word(closing);
  }

  private void writeRows() {
    line("Subject To");
    Rows matrix = program.matrix.toRows(rows.size(), columns.size());
    for (Row row : program.rows) {
      String name = rows.get(row.index);
      if (row.isRanged()) {
        writeRow(row, matrix, rowNames.fresh(name + "_lo"), ">=", row.lower);
        writeRow(row, matrix, rowNames.fresh(name + "_hi"), "<=", row.upper);
      } else if (row.lower == -INFINITY) {
        writeRow(row, matrix, name, "<=", row.upper);
      } else {
        writeRow(row, matrix, name, row.lower == row.upper ? "=" : ">=", row.lower);
      }
    }
  }

  private void writeRow(Row row, Rows matrix, String name, String relation, double end) {
    word(name + ":");
    int before = out.length();
    for (int k = matrix.start(row.index); k < matrix.start(row.index + 1); k++) {
      if (matrix.valueAt(k) != 0) {
        term(matrix.valueAt(k), columns.get(matrix.columnAt(row.index, k)));
      }
    }
    if (row.isQuadratic()) {
      writeBracket(row.hessian(), 0.5, "]");
    }
    if (out.length() == before) {
      term(0, columns.get(0));
    }
    line(" " + relation + " " + Decimals.end(end));
  }

  private void writeBounds() {
    line("Bounds");
    for (Column column : program.columns) {
      String name = " " + columns.get(column.index);
      if (column.lower == column.upper) {
        line(name + " = " + Decimals.end(column.lower));
      } else if (column.upper < INFINITY) {
        String lower = column.lower == -INFINITY ? "-inf" : Decimals.end(column.lower);
        line(" " + lower + " <=" + name + " <= " + Decimals.end(column.upper));
      } else if (column.lower != 0) {
        line(name + (column.lower == -INFINITY ? " free" : " >= " + Decimals.end(column.lower)));
      }
    }
  }

  private void writeIntegers() {
    List<Column> integers = program.columns.stream().filter(column -> column.integer).toList();
    if (!integers.isEmpty()) {
      line("Generals");
      integers.forEach(column -> word(columns.get(column.index)));
      line("");
    }
  }

  private void term(double value, String factors) {
    word(((value < 0 ? "- " : "+ ") + Decimals.text(Math.abs(value)) + " " + factors).strip());
  }

  private void word(String word) {
    if (out.length() > lineStart && out.length() - lineStart + word.length() >= LINE_LENGTH) {
      line("");
    }
    out.append(' ').append(word);
  }

  private void line(String ending) {
    lineStart = out.append(ending).append('\n').length();
  }
}
