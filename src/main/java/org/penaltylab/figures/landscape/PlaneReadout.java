package org.penaltylab.figures.landscape;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.figures.chart.Column;
import org.penaltylab.figures.chart.Readout;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Numbers;

/**
 * f, h, F_λ and each Πⱼx at the round points of a window, to the nearest of which the pointer
 * snaps. So a read-out is never interpolated, and is the same work for a formula and for a lambda.
 */
final class PlaneReadout {
  /** Points across a line, a map, and a zoom, which is sampled anew at each λ; or half as many. */
  private static final int ON_A_LINE = 400;

  private static final int FULL = 80;
  private static final int QUICK = 44;

  /** Projections are only drawn, so a tenth of the grid's step is fine enough. */
  private static final int PARTS = 10;

  /** In steps: a projection further away is only a direction. */
  private static final double FAR = 1000;

  private final PenaltyTerm penalty;
  private final Window window;
  private final int most;
  private final Lazy<Samples> samples = new Lazy<>(Samples::new);

  PlaneReadout(PenaltyTerm penalty, Window window, Backdrop.Detail detail) {
    this.penalty = penalty;
    this.window = window;
    Intersection sets = penalty.model().sets();
    // Each set that is drawn adds to the file.
    int inPlane =
        detail == Backdrop.Detail.FULL && sets.count() <= SetStyle.MOST_SHADED ? FULL : QUICK;
    most =
        penalty.model().dimension() == 1
            ? ON_A_LINE
            : Field.affordable(inPlane, 4 * sets.passCost());
  }

  /** With F_λ, unless λ is NaN. Nothing is sampled before it is read. */
  Readout at(double lambda) {
    return store -> samples.get().entries(lambda, store);
  }

  /** The least of 1, 2, 2.5 and 5 times a power of ten that is no less than the length. */
  private static BigDecimal roundStep(double length) {
    int power = (int) Math.floor(Math.log10(length));
    return Stream.of("1", "2", "2.5", "5")
        .map(digits -> new BigDecimal(digits).scaleByPowerOfTen(power))
        .filter(step -> step.doubleValue() >= length)
        .findFirst()
        .orElse(BigDecimal.ONE.scaleByPowerOfTen(power + 1));
  }

  /** A round point is often a singular one, and the picture must not fail for it. */
  private static double orUndefined(ToDoubleFunction<double[]> function, double[] x) {
    try {
      return function.applyAsDouble(x);
    } catch (IllegalArgumentException undefined) {
      return Double.NaN;
    }
  }

  private final class Samples {
    private final Model model = penalty.model();
    private final BigDecimal step = roundStep(window.width() / most);
    private final List<List<BigDecimal>> nodes =
        IntStream.range(0, model.dimension()).mapToObj(this::nodes).toList();
    private final int width = nodes.get(0).size();
    private final List<double[]> points = points();
    private final List<SetStyle> styles = SetStyle.each(model.sets());
    private final List<List<Column>> offsets = new ArrayList<>();
    private final double[] f = sample(model.objective()::value);
    private final double[] term;
    private final Column ofF = Column.decimal(f, width);
    private final Column ofH;

    Samples() {
      double[] shares = new double[points.size()];
      styles.forEach(style -> offsets.add(project(style.j(), shares)));
      double[] h = styles.size() == model.sets().count() ? shares : sample(model.sets()::penalty);
      term = penalty.kind() == PenaltyKind.DISTANCE ? h : sample(penalty::value);
      ofH = Column.decimal(h, width);
    }

    private List<BigDecimal> nodes(int coordinate) {
      double end = window.corners().get(1)[coordinate];
      BigDecimal start = BigDecimal.valueOf(window.corners().get(0)[coordinate]);
      BigDecimal first = start.divide(step, 0, RoundingMode.CEILING).multiply(step);
      return Stream.iterate(first, node -> node.doubleValue() <= end, step::add)
          .limit(most + 1L)
          .toList();
    }

    private List<double[]> points() {
      double[] across = nodes.get(0).stream().mapToDouble(BigDecimal::doubleValue).toArray();
      return nodes.size() == 1
          ? Arrays.stream(across).mapToObj(x -> new double[] {x}).toList()
          : nodes.get(1).stream()
              .map(BigDecimal::doubleValue)
              .flatMap(y -> Arrays.stream(across).mapToObj(x -> new double[] {x, y}))
              .toList();
    }

    private double[] sample(ToDoubleFunction<double[]> function) {
      Interrupts.check();
      return points.stream().mapToDouble(x -> orUndefined(function, x)).toArray();
    }

    /** Πⱼx − x, a column for each coordinate. Adds the set's share of h to {@code h}. */
    private List<Column> project(long j, double[] h) {
      long[][] offset = new long[nodes.size()][points.size()];
      double[] nearest = new double[nodes.size()];
      double unit = step.doubleValue();
      for (int k = 0; k < points.size(); k++) {
        Interrupts.check();
        double[] x = points.get(k);
        double distance =
            orUndefined(
                at -> {
                  model.sets().project(j, at, nearest);
                  return Vectors.distance(at, nearest);
                },
                x);
        h[k] += distance * distance / (2.0 * (double) model.sets().count());
        for (int i = 0; i < x.length; i++) {
          offset[i][k] = Math.round(PARTS * (nearest[i] - x[i]) / Math.max(unit, distance / FAR));
        }
      }
      return Arrays.stream(offset).map(each -> Column.whole(each, width)).toList();
    }

    Map<String, Object> entries(double lambda, Function<Column, String> store) {
      List<Object> values = new ArrayList<>();
      values.add(Map.of("name", Readout.name("f"), "column", store.apply(ofF)));
      values.add(Map.of("name", Readout.name("h"), "column", store.apply(ofH)));
      if (!Double.isNaN(lambda)) {
        double weight = penalty.weight(lambda);
        double[] sum = new double[f.length];
        Arrays.setAll(sum, k -> lambda == 0 ? f[k] : f[k] + weight * term[k]);
        values.add(
            Map.of("name", Readout.name("F_λ"), "column", store.apply(Column.decimal(sum, width))));
      }
      List<Object> sets = new ArrayList<>();
      for (int k = 0; k < styles.size(); k++) {
        sets.add(
            Map.of(
                "name", Readout.name("Πx on " + styles.get(k).label()),
                "color", Readout.color(styles.get(k).edge()),
                "offsets", offsets.get(k).stream().map(store).toList()));
      }
      List<Object> axes = IntStream.range(0, nodes.size()).<Object>mapToObj(this::axis).toList();
      return Map.of("axes", axes, "values", values, "sets", sets, "parts", PARTS);
    }

    private Map<String, Object> axis(int i) {
      return Map.of(
          "name",
          Readout.name(Backdrop.axes(model).get(i)),
          "first",
          window.shown(points.get(0))[i],
          "step",
          step.doubleValue() / window.unit(),
          "nodes",
          nodes.get(i).stream()
              .map(node -> Numbers.text(node.doubleValue(), node.precision()))
              .toList());
    }
  }
}
