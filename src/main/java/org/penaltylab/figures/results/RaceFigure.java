package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.studies.methods.Contestant;
import org.penaltylab.studies.methods.Cost;
import org.penaltylab.studies.methods.RaceMeasure;
import org.penaltylab.studies.methods.RaceStudy;

/** A race: the paper's four measures against one cost, with a curve and a band for each method. */
public final class RaceFigure {
  /** Below this share of the largest value, one fast method would flatten all the others. */
  private static final double DEPTH = 1e-11;

  /** The panel of f reaches this many times as far above f* as the median method does. */
  private static final double HEADROOM = 2;

  private RaceFigure() {}

  public static Figure of(RaceStudy race, Cost cost) {
    List<String> notes = new ArrayList<>(race.notes());
    notes.add("A value that is 0 to within its error is not drawn.");
    if (cost == Cost.PROJECTIONS) {
      notes.add("A projection on X counts as m, the least that it can cost.");
    }
    List<Panel> panels =
        Arrays.stream(RaceMeasure.values()).map(measure -> panel(race, cost, measure)).toList();
    return Figure.of(Label.literal(race.title()), panels)
        .columns(2)
        .caption(Label.literal(String.join(" ", notes)));
  }

  private static Panel panel(RaceStudy race, Cost cost, RaceMeasure measure) {
    Panel panel =
        measure == RaceMeasure.OBJECTIVE
            ? Panel.logX(measure.text(), cost.text(), "")
                .horizontalLine("f*", race.optimum().objective())
            : Panel.logLog(measure.text(), cost.text(), "");
    boolean allDiverged = race.contestants().stream().allMatch(Contestant::diverged);
    var drawn = new DoubleSummaryStatistics();
    List<Double> peaks = new ArrayList<>();
    for (int i = 0; i < race.contestants().size(); i++) {
      Contestant contestant = race.contestants().get(i);
      Contestant.Series series = contestant.series(cost, measure);
      Curve curve =
          Curve.line(Label.literal(contestant.name()), series.spent(), series.median()).nth(i);
      if (contestant.diverged()) {
        curve = allDiverged ? curve : curve.withinView();
      } else {
        Arrays.stream(series.median()).filter(value -> value > 0).forEach(drawn);
        Arrays.stream(series.median()).max().ifPresent(peaks::add);
      }
      if (!contestant.diverged() && contestant.seeds() > 1) {
        panel = panel.band("", series.spent(), series.least(), series.greatest(), Hue.of(i));
      }
      panel = panel.with(curve);
    }
    if (measure != RaceMeasure.OBJECTIVE && drawn.getMin() < DEPTH * drawn.getMax()) {
      panel = panel.yRange(DEPTH * drawn.getMax(), Double.NaN);
    }
    if (measure == RaceMeasure.OBJECTIVE) {
      panel = withoutOutliers(panel, peaks, race.optimum().objective());
    }
    return panel
        .id(measure.column())
        .whenEmpty(race.contestants().isEmpty() ? "No method had run yet." : "0 for every method.");
  }

  /** A method whose f swings far above the others' leaves the panel, so that theirs can be read. */
  private static Panel withoutOutliers(Panel panel, List<Double> peaks, double optimum) {
    List<Double> sorted = peaks.stream().sorted().toList();
    if (sorted.isEmpty()) {
      return panel;
    }
    double top = optimum + HEADROOM * (sorted.get(sorted.size() / 2) - optimum);
    return top > optimum && top < sorted.get(sorted.size() - 1)
        ? panel.yRange(Double.NaN, top)
        : panel;
  }
}
