package org.penaltylab.files;

import static org.penaltylab.files.Program.INFINITY;

import java.util.List;
import java.util.regex.Pattern;
import org.penaltylab.files.Program.Column;
import org.penaltylab.files.Program.Row;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Triplets;

/** Prints a program as free MPS, with the fields in the fixed format's columns where they fit. */
final class MpsWriter {
  private static final Pattern NOT_IN_A_NAME = Pattern.compile("[\\p{C}\\p{Z}\\s']|^[*$]");

  /** Some readers take a line that begins with one of these for a heading. */
  private static final Pattern HEADING =
      Pattern.compile("(?i)NAME|OBJSENSE?|OBJNAME|QSECTION|QCMATRIX|CSECTION");

  private final Program program;
  private final StringBuilder out = new StringBuilder();
  private final List<String> columns;
  private final List<String> rows;
  private final String objective;

  /** The names of the three sets are no row's and no column's, since a reader may look them up. */
  private final String rhsSet;

  private final String rangeSet;
  private final String boundSet;

  private MpsWriter(Program program) {
    this.program = program;
    var columnNames = new FileNames(MpsWriter::allowed);
    var rowNames = new FileNames(MpsWriter::allowed);
    columns = columnNames.of(program.columns.stream().map(column -> column.name).toList());
    rows = rowNames.of(program.rows.stream().map(row -> row.name).toList());
    objective = rowNames.fresh("obj");
    rhsSet = rowNames.fresh("RHS_V");
    rangeSet = rowNames.fresh("RNG_V");
    boundSet = columnNames.fresh("BND_V");
  }

  private static String allowed(String name) {
    return HEADING.matcher(name).matches()
        ? name + "_"
        : NOT_IN_A_NAME.matcher(name).replaceAll("_");
  }

  static String text(Program program) {
    var writer = new MpsWriter(program);
    writer.out.append("NAME          PROBLEM\n");
    writer.out.append(program.maximized ? "OBJSENSE\n    MAX\n" : "");
    writer.writeRows();
    writer.writeColumns();
    writer.writeEnds();
    writer.writeBounds();
    writer.writeQuadratics();
    return writer.out.append("ENDATA\n").toString();
  }

  /** A range starts from the smaller end, which a sum with the larger would round away. */
  private static boolean startsFromLower(Row row) {
    return Math.abs(row.lower) < Math.abs(row.upper);
  }

  private void writeRows() {
    out.append("ROWS\n N  ").append(objective).append('\n');
    for (Row row : program.rows) {
      String kind = row.lower == row.upper ? " E  " : startsFromLower(row) ? " G  " : " L  ";
      out.append(kind).append(rows.get(row.index)).append('\n');
    }
  }

  private void writeColumns() {
    var transposed = new Triplets();
    for (int k = 0; k < program.matrix.size(); k++) {
      transposed.add(
          /* row= */ program.matrix.column(k),
          /* column= */ program.matrix.row(k),
          program.matrix.value(k));
    }
    Rows byColumn = transposed.toRows(columns.size(), Math.max(1, rows.size()));
    out.append("COLUMNS\n");
    boolean integers = false;
    for (Column column : program.columns) {
      if (column.integer != integers) {
        integers = column.integer;
        writeMarker(integers);
      }
      int i = column.index;
      int before = out.length();
      for (int k = byColumn.start(i); k < byColumn.start(i + 1); k++) {
        if (byColumn.valueAt(k) != 0) {
          line(
              "",
              columns.get(i),
              rows.get(byColumn.columnAt(i, k)),
              Decimals.text(byColumn.valueAt(k)));
        }
      }
      if (column.cost != 0 || out.length() == before) {
        line("", columns.get(i), objective, Decimals.text(column.cost));
      }
    }
    if (integers) {
      writeMarker(false);
    }
  }

  private void writeMarker(boolean opening) {
    out.append("    MARKER    'MARKER'                 ")
        .append(opening ? "'INTORG'\n" : "'INTEND'\n");
  }

  private void writeEnds() {
    out.append("RHS\n");
    if (program.constant != 0) {
      line("", rhsSet, objective, Decimals.text(-program.constant));
    }
    for (Row row : program.rows) {
      double rhs = startsFromLower(row) ? row.lower : row.upper;
      if (rhs != 0) {
        line("", rhsSet, rows.get(row.index), Decimals.end(rhs));
      }
    }
    List<Row> ranged = program.rows.stream().filter(Row::isRanged).toList();
    out.append(ranged.isEmpty() ? "" : "RANGES\n");
    for (Row row : ranged) {
      line("", rangeSet, rows.get(row.index), Decimals.end(row.upper - row.lower));
    }
  }

  /** An integer without an upper bound says so, since readers differ on its default. */
  private void writeBounds() {
    out.append("BOUNDS\n");
    for (Column column : program.columns) {
      String name = columns.get(column.index);
      if (column.lower == column.upper) {
        line("FX", boundSet, name, Decimals.end(column.lower));
      } else if (column.lower == -INFINITY && column.upper == INFINITY) {
        line("FR", boundSet, name, "");
      } else {
        if (column.lower == -INFINITY) {
          line("MI", boundSet, name, "");
        } else if (column.lower != 0) {
          line("LO", boundSet, name, Decimals.end(column.lower));
        }
        if (column.upper < INFINITY) {
          line("UP", boundSet, name, Decimals.end(column.upper));
        } else if (column.integer) {
          line("PL", boundSet, name, "");
        }
      }
    }
  }

  private void writeQuadratics() {
    List<Program.Product> products = Program.products(program.hessian);
    out.append(products.isEmpty() ? "" : "QUADOBJ\n");
    products.forEach(entry -> writeProduct(entry.i(), entry.j(), entry.value()));
    for (Row row : program.rows) {
      if (row.isQuadratic()) {
        out.append("QCMATRIX   ").append(rows.get(row.index)).append('\n');
        for (Program.Product entry : Program.products(row.hessian())) {
          writeProduct(entry.i(), entry.j(), entry.value() / 2);
          if (entry.i() != entry.j()) {
            writeProduct(entry.j(), entry.i(), entry.value() / 2);
          }
        }
      }
    }
  }

  private void writeProduct(int i, int j, double value) {
    line("", columns.get(i), columns.get(j), Decimals.text(value));
  }

  private void line(String kind, String first, String second, String number) {
    out.append(' ').append(kind.isEmpty() ? "  " : kind).append(' ');
    out.append(first).append(padding(first)).append(second);
    out.append(number.isEmpty() ? "" : padding(second)).append(number).append('\n');
  }

  private static String padding(String name) {
    return " ".repeat(Math.max(2, 10 - name.length()));
  }
}
