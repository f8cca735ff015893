package org.penaltylab.studies.methods;

import java.util.List;
import java.util.Locale;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.PenaltyEstimate;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.methods.Checkpoint;
import org.penaltylab.solvers.methods.MethodRun;
import org.penaltylab.studies.Titles;
import org.penaltylab.theory.Measured;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** One run's checkpoints, measured afterwards, so that a solve pays nothing for its trace. */
public record TraceStudy(MethodRun run) {
  public String title() {
    Model model = run.model();
    String penalty =
        run.lambda().isPresent() ? " at λ = " + Numbers.text(run.lambda().getAsDouble()) : "";
    return run.method().name()
        + penalty
        + " for "
        + model.objective().name()
        + Titles.under(model.sets());
  }

  /** What the run aimed at. */
  public String target() {
    return run.lambda().isPresent() ? "x_λ" : "x*";
  }

  public double[] spent(Cost cost) {
    return run.trace().stream().mapToDouble(cost::of).toArray();
  }

  /** f at each checkpoint. */
  public double[] objective() {
    return points().stream().mapToDouble(run.model().objective()::value).toArray();
  }

  /** h at each checkpoint. */
  public double[] penalty() {
    return points().stream().mapToDouble(run.model().sets()::penalty).toArray();
  }

  /** What stands in for h where the run made no pass. Each checkpoint has draws of its own. */
  public List<PenaltyEstimate> estimates() {
    return run.trace().stream()
        .map(at -> at.estimate(run.model(), run.method().settings().seed()))
        .toList();
  }

  public double[] steps() {
    return run.trace().stream().mapToDouble(Checkpoint::steps).toArray();
  }

  /** To the exact engine's answer; NaN if there is none, or below its precision. */
  public double[] squaredDistances() {
    var engine = new Engine(run.model());
    Outcome exact =
        run.lambda().isPresent() ? engine.penalized(run.lambda().getAsDouble()) : engine.minimize();
    return points().stream()
        .map(x -> Measured.square(Vectors.distance(x, exact.x()), exact.error()))
        .mapToDouble(square -> exact.converged() && square.isSignal() ? square.value() : Double.NaN)
        .toArray();
  }

  private List<double[]> points() {
    return run.trace().stream().map(Checkpoint::x).toList();
  }

  public Table table() {
    Table table = Tablesaw.table(title());
    for (Cost cost : Cost.values()) {
      table.addColumns(DoubleColumn.create(cost.column(), spent(cost)));
    }
    table.addColumns(
        DoubleColumn.create("lambda", run.trace().stream().mapToDouble(Checkpoint::lambda)),
        DoubleColumn.create("objective", objective()));
    if (!run.madeNoPass()) {
      return table.addColumns(DoubleColumn.create("h", penalty()));
    }
    List<PenaltyEstimate> seen = estimates();
    for (Estimated column : Estimated.values()) {
      table.addColumns(
          DoubleColumn.create(column.name().toLowerCase(Locale.ROOT), column.of(seen)));
    }
    return table
        .addColumns(DoubleColumn.create("steps", steps()))
        .setName(title() + " (h and violated are estimates, with intervals of 95%)");
  }
}
