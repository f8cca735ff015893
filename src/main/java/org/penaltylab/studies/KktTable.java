package org.penaltylab.studies;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.model.Intersection;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The sets that matter at a solution, with their slacks and multipliers as they were written. */
public final class KktTable {
  private KktTable() {}

  public static Table of(Kkt kkt) {
    long[] sets = kkt.setsThatMatter();
    double[] multipliers = Arrays.stream(sets).mapToDouble(kkt::written).toArray();
    boolean missing = kkt.exists() && Arrays.stream(multipliers).anyMatch(Double::isNaN);
    String remark =
        missing
            ? "some do not exist"
            : (sets.length == 0 && kkt.note().isEmpty()) ? "all are 0" : kkt.note();
    return Tablesaw.table(
        remark.isEmpty() ? "Multipliers" : "Multipliers (" + remark + ")",
        StringColumn.create(
            "name", Arrays.stream(sets).mapToObj(kkt.model().sets()::name).toList()),
        DoubleColumn.create("slack", Arrays.stream(sets).mapToDouble(kkt::slack).toArray()),
        DoubleColumn.create("multiplier", multipliers),
        LongColumn.create("set", sets),
        StringColumn.create(
            "note",
            IntStream.range(0, sets.length)
                .mapToObj(k -> note(kkt, sets[k], multipliers[k]))
                .toList()));
  }

  private static String note(Kkt kkt, long set, double multiplier) {
    if (kkt.exists() && Double.isNaN(multiplier)) {
      return "no multiplier: as it is written, its gradient is 0 or infinite at x";
    }
    Intersection sets = kkt.model().sets();
    boolean bare = kkt.exists() && SetRow.of(sets, set).isEmpty() && sets.function(set).isEmpty();
    return Stream.of(bare ? "the length of its normal yⱼ" : "", kkt.note())
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }
}
