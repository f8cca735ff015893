package org.penaltylab.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Require;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Plain plots of a user's numbers. Points are joined if x only rises or only falls, except across a
 * jump. An axis is logarithmic if its values are positive and span at least two decades in a way
 * that a linear axis would crowd; {@link Figure#logAxes} overrides that.
 */
public final class Plots {
  private Plots() {}

  /** y against x. */
  public static Figure of(double[] x, double[] y) {
    return figure("", "x", "y", x, List.of(""), List.of(Require.present(y, "y")), Jumps::after);
  }

  /** A function at the given values of x. */
  public static Figure of(double[] x, DoubleUnaryOperator y) {
    return figure(
        "", "x", "y", x, List.of(""), List.of(values(x, y)), (jumps, i) -> jumps.after(i, y));
  }

  /** Curves in one panel with linear axes, each in a colour of its own. */
  public static Figure of(List<Curve> curves) {
    List<Curve> coloured =
        IntStream.range(0, curves.size()).mapToObj(k -> curves.get(k).nth(k)).toList();
    return Figure.of("", Panel.linear("", "x", "y").with(coloured).id("plot"));
  }

  /** Columns of a table against one of them; with no column named, all the other numeric ones. */
  public static Figure of(Table table, String xColumn, String... yColumns) {
    double[] x = numbers(Require.present(table, "The table"), xColumn);
    List<String> names =
        Require.present(yColumns, "The columns").length > 0
            ? Arrays.asList(yColumns)
            : table.numericColumns().stream()
                .map(Column::name)
                .filter(n -> !n.equals(xColumn))
                .toList();
    Require.atLeast(1, names.size(), "The number of numeric columns besides \"" + xColumn + "\"");
    List<double[]> ys = names.stream().map(name -> numbers(table, name)).toList();
    List<String> labels = names.stream().map(Label::literal).toList();
    String title = table.name() == null ? "" : Label.literal(table.name());
    boolean alone = names.size() == 1;
    return figure(
        title,
        Label.literal(xColumn),
        alone ? labels.get(0) : "",
        x,
        alone ? List.of("") : labels,
        ys,
        Jumps::after);
  }

  /** The values of a user's function, whose evaluation can be interrupted. */
  public static double[] values(double[] x, DoubleUnaryOperator y) {
    Require.present(y, "The function");
    return Arrays.stream(Require.present(x, "x")).peek(at -> Interrupts.check()).map(y).toArray();
  }

  private static Figure figure(
      String title,
      String xLabel,
      String yLabel,
      double[] x,
      List<String> labels,
      List<double[]> ys,
      BiPredicate<Jumps, Integer> jumpsAfter) {
    boolean ordered = isOrdered(Require.present(x, "x"));
    boolean logX = suitsLog(x);
    boolean logY = suitsLog(ys.stream().flatMapToDouble(Arrays::stream).toArray());
    List<Curve> curves = new ArrayList<>();
    for (int k = 0; k < ys.size(); k++) {
      String label = labels.get(k);
      var jumps = new Jumps(x, ys.get(k), logX, logY);
      Curve curve =
          ordered
              ? Curve.measured(label, x, ys.get(k)).brokenAfter(i -> jumpsAfter.test(jumps, i))
              : Curve.points(label, x, ys.get(k));
      curves.add(curve.nth(k));
    }
    return Figure.of(
        title, Panel.linear("", xLabel, yLabel).with(curves).id("plot").scales(logX, logY, true));
  }

  private static boolean isOrdered(double[] x) {
    return IntStream.range(1, x.length).noneMatch(i -> x[i] <= x[i - 1])
        || IntStream.range(1, x.length).noneMatch(i -> x[i] >= x[i - 1]);
  }

  /** Never where it would hide a point. */
  private static boolean suitsLog(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0 || sorted[0] <= 0) {
      return false;
    }
    double largest = sorted[sorted.length - 1];
    return largest >= 100 * sorted[0] && sorted[(sorted.length - 1) / 2] <= 0.15 * largest;
  }

  private static double[] numbers(Table table, String name) {
    // Tablesaw's own look-up ignores case, and would take L for l.
    int index = table.columnNames().indexOf(Require.present(name, "A column's name"));
    if (index < 0) {
      throw new IllegalArgumentException(
          "The table has no column \"%s\". Its columns are %s."
              .formatted(name, table.columnNames()));
    }
    if (!(table.column(index) instanceof NumericColumn<?> column)) {
      throw new IllegalArgumentException("The column \"" + name + "\" does not hold numbers.");
    }
    return column.asDoubleArray();
  }
}
