package org.penaltylab.studies.methods;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One method's runs in a race, one for each seed; there is at least one. */
public final class Contestant {
  /** A measure against a cost: its median over the seeds, and their least and greatest. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Series(double[] spent, double[] median, double[] least, double[] greatest) {}

  final double stepFactor;
  final List<SeededRun> runs;
  private final String name;

  Contestant(String name, double stepFactor, List<SeededRun> runs) {
    this.name = name;
    this.stepFactor = stepFactor;
    this.runs = List.copyOf(runs);
  }

  public String name() {
    return name;
  }

  public int seeds() {
    return runs.size();
  }

  public boolean diverged() {
    return runs.stream().anyMatch(SeededRun::diverged);
  }

  /** The runs are read at the checkpoints of the one whose total cost is the median. */
  public Series series(Cost cost, RaceMeasure measure) {
    SeededRun middle =
        runs.stream()
            .sorted(Comparator.comparingDouble(seeded -> seeded.last().cost(cost)))
            .toList()
            .get(runs.size() / 2);
    double[] spent =
        middle.measurements().stream()
            .skip(1)
            .mapToDouble(measurement -> measurement.cost(cost))
            .toArray();
    List<double[]> values =
        Arrays.stream(spent)
            .mapToObj(at -> sorted(seeded -> seeded.valueAt(cost, at, measure)))
            .toList();
    return new Series(
        spent,
        values.stream().mapToDouble(Contestant::middleOf).toArray(),
        values.stream().mapToDouble(each -> each[0]).toArray(),
        values.stream().mapToDouble(each -> each[each.length - 1]).toArray());
  }

  double median(ToDoubleFunction<SeededRun> figure) {
    return middleOf(sorted(figure));
  }

  private double[] sorted(ToDoubleFunction<SeededRun> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray();
  }

  private static double middleOf(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
