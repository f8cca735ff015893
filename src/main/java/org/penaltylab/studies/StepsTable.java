package org.penaltylab.studies;

import java.util.List;
import org.penaltylab.solvers.StageRun;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The stages of a solve, in the order in which they ran. */
public final class StepsTable {
  private StepsTable() {}

  public static Table of(List<StageRun> steps) {
    return Tablesaw.table(
        "Steps",
        StringColumn.create("name", steps.stream().map(StageRun::name).toList()),
        DoubleColumn.create("seconds", steps.stream().mapToDouble(StageRun::seconds).toArray()),
        StringColumn.create("outcome", steps.stream().map(StageRun::outcome).toList()));
  }
}
