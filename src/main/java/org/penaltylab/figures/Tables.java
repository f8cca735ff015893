package org.penaltylab.figures;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.figures.canvas.Export;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A Tablesaw table as HTML, CSV or LaTeX, the same in every locale; its text stays text. */
public final class Tables {
  private static final int ROWS_SHOWN = 20;
  private static final int COLUMNS_SHOWN = 18;
  private static final int LONGEST_CELL = 300;

  /** A longer word may be broken anywhere. */
  private static final int LONGEST_WORD = 30;

  /**
   * In pixels: the room for a table, JupyterLab's size for its text, and the least for a sentence.
   */
  private static final double PAGE_WIDTH = 740;

  private static final double FONT_SIZE = 13;
  private static final double WRAPPED_WIDTH = 110;
  private static final double BOLD = 1.15;

  /** Stands for the rows or columns that are left out. */
  private static final int SKIPPED = -1;

  private Tables() {}

  /**
   * For a notebook: four significant digits, and only the ends of a long or wide table. Columns
   * that do not fit 760 pixels continue in a table below.
   */
  public static String html(Table table) {
    return html(table, ROWS_SHOWN);
  }

  /** As {@link #html(Table)}, with at most so many rows. */
  public static String html(Table table, int mostRows) {
    int[] rows = ends(Require.present(table, "The table").rowCount(), mostRows);
    int[] columns = ends(table.columnCount(), COLUMNS_SHOWN);
    var out = new StringBuilder("<div style=\"overflow-x:auto\">");
    String caption = table.name() == null ? "" : table.name();
    for (int[] part : parts(table, rows, columns)) {
      out.append("<table style=\"margin-left:0;font-variant-numeric:tabular-nums\">");
      if (!caption.isBlank()) {
        out.append("<caption style=\"caption-side:top;text-align:left;color:inherit\">");
        out.append(htmlText(caption)).append("</caption>");
      }
      caption = "(continued)";
      out.append("<thead>").append(htmlRow(table, part, "th", c -> table.column(c).name()));
      out.append("</thead><tbody>");
      for (int row : rows) {
        out.append(htmlRow(table, part, "td", c -> shown(table.column(c), row)));
      }
      out.append("</tbody></table>");
    }
    if (table.rowCount() > mostRows || table.columnCount() > COLUMNS_SHOWN || rows.length == 0) {
      out.append("<small>").append(Numbers.count(table.rowCount())).append(" rows × ");
      out.append(Numbers.count(table.columnCount())).append(" columns</small>");
    }
    return out.append("</div>").toString();
  }

  /** The columns in groups that each fit a page, and that each begin with the first column. */
  private static List<int[]> parts(Table table, int[] rows, int[] columns) {
    double[] widths = IntStream.of(columns).mapToDouble(c -> leastWidth(table, c, rows)).toArray();
    List<int[]> parts = new ArrayList<>();
    int to = Math.min(1, columns.length);
    do {
      int from = to;
      double width = to == 0 ? 0 : widths[0];
      while (to < columns.length && (to == from || width + widths[to] <= PAGE_WIDTH)) {
        width += widths[to++];
      }
      parts.add(
          IntStream.concat(IntStream.of(columns).limit(1), Arrays.stream(columns, from, to))
              .toArray());
    } while (to < columns.length);
    return parts;
  }

  /** In pixels, if text is wrapped. Few fonts are wider than that of the figures. */
  private static double leastWidth(Table table, int c, int[] rows) {
    if (c == SKIPPED) {
      return 2 * FONT_SIZE;
    }
    Column<?> column = table.column(c);
    double widest = BOLD * unbrokenWidth(column.name(), isNumeric(column));
    for (int row : rows) {
      widest = Math.max(widest, unbrokenWidth(shown(column, row), isNumeric(column)));
    }
    return widest + FONT_SIZE;
  }

  private static double unbrokenWidth(String text, boolean oneLine) {
    ToDoubleFunction<String> width = part -> Label.width(Label.literal(part), FONT_SIZE);
    double line = width.applyAsDouble(text.substring(0, Math.min(text.length(), LONGEST_CELL)));
    double word =
        Arrays.stream(text.split(" "))
            .filter(part -> part.length() <= LONGEST_WORD)
            .mapToDouble(width)
            .max()
            .orElse(0);
    return oneLine && text.length() <= LONGEST_WORD
        ? line
        : Math.max(word, Math.min(line, WRAPPED_WIDTH));
  }

  /** Every row, with numbers that read back exactly; a missing value is an empty field. */
  public static String csv(Table table) {
    var out = new StringBuilder(line(table, ",", c -> Escape.csv(table.column(c).name())) + "\n");
    for (int r = 0; r < table.rowCount(); r++) {
      int row = r;
      out.append(line(table, ",", c -> exact(table.column(c), row))).append('\n');
    }
    return out.toString();
  }

  /** Every row as a {@code tabular} that needs no package, to four significant digits. */
  public static String latex(Table table) {
    var out = new StringBuilder("\\begin{tabular}{");
    out.append(line(table, "", c -> isNumeric(table.column(c)) ? "r" : "l"));
    out.append("}\n\\hline\n")
        .append(line(table, " & ", c -> Escape.latex(table.column(c).name())));
    out.append(" \\\\\n\\hline\n");
    for (int r = 0; r < table.rowCount(); r++) {
      int row = r;
      out.append(line(table, " & ", c -> typeset(table.column(c), row))).append(" \\\\\n");
    }
    return out.append("\\hline\n\\end{tabular}\n").toString();
  }

  /** Writes CSV or LaTeX, in UTF-8, by the file's ending (.csv or .tex), and returns the file. */
  public static Path save(Table table, Path file) {
    String text = Export.ending(file, "csv", "tex").equals("csv") ? csv(table) : latex(table);
    return Export.write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  private static String line(Table table, String separator, IntFunction<String> cell) {
    Interrupts.check();
    return IntStream.range(0, Require.present(table, "The table").columnCount())
        .mapToObj(cell)
        .collect(Collectors.joining(separator));
  }

  private static String htmlRow(Table table, int[] columns, String tag, IntFunction<String> cell) {
    var out = new StringBuilder("<tr>");
    for (int c : columns) {
      boolean numeric = c == SKIPPED || isNumeric(table.column(c));
      String plain = c == SKIPPED ? "…" : cell.apply(c);
      String style = numeric ? "text-align:right" : "text-align:left";
      if (numeric && plain.length() <= LONGEST_WORD) {
        style += ";white-space:nowrap";
      } else if (Arrays.stream(plain.split(" ")).anyMatch(word -> word.length() > LONGEST_WORD)) {
        style += ";overflow-wrap:anywhere";
      }
      String text = htmlText(plain);
      out.append("<%s style=\"%s\">%s</%s>".formatted(tag, style, text, tag));
    }
    return out.append("</tr>").toString();
  }

  private static String htmlText(String text) {
    return Escape.notebookHtml(
        text.length() > LONGEST_CELL ? text.substring(0, LONGEST_CELL) + "…" : text);
  }

  private static String shown(Column<?> column, int row) {
    if (row == SKIPPED) {
      return "⋮";
    }
    if (column.isMissing(row)) {
      return isNumeric(column) ? "–" : "";
    }
    return cell(column, row, number -> number.replace('-', '−'), text -> text);
  }

  private static String typeset(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return isNumeric(column) ? "--" : "";
    }
    return cell(
        column,
        row,
        number ->
            "$" + number.replaceFirst("e(.*)", " \\\\times 10^{$1}").replace("∞", "\\infty") + "$",
        Escape::latex);
  }

  private static String cell(
      Column<?> column, int row, UnaryOperator<String> ofNumber, UnaryOperator<String> ofText) {
    Object value = column.get(row);
    if (!(value instanceof Number number)) {
      return ofText.apply(String.valueOf(value));
    }
    double real = number.doubleValue();
    if (!(number instanceof Double || number instanceof Float)) {
      return ofNumber.apply(number.toString());
    }
    // A count that is kept as a double keeps all its digits.
    return ofNumber.apply(
        Numbers.text(real, real == Math.rint(real) && Math.abs(real) < 1e6 ? 6 : 4));
  }

  private static String exact(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    Object value = column.get(row);
    return value instanceof Number ? value.toString() : Escape.csv(String.valueOf(value));
  }

  private static boolean isNumeric(Column<?> column) {
    return column instanceof NumericColumn;
  }

  /** All indices below {@code count}, or the first and last of them around a gap. */
  private static int[] ends(int count, int most) {
    if (count <= most) {
      return IntStream.range(0, count).toArray();
    }
    int head = (most + 1) / 2;
    return IntStream.rangeClosed(0, most)
        .map(k -> k < head ? k : k == head ? SKIPPED : count - 1 - (most - k))
        .toArray();
  }
}
