package org.penaltylab.studies;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Sample;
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

  /**
   * Over a continuum: a row for each active t, under the continuum's number, with t in a column.
   */
  public static Table of(Kkt kkt, Sample sample) {
    long[] sets = kkt.setsThatMatter();
    Table table = of(kkt);
    for (int row = 0; row < sets.length; row++) {
      table.longColumn("set").set(row, sample.origin(sets[row]));
      Sample.Member member = sample.member(sets[row]).orElse(null);
      for (int k = 0; member != null && k < member.t().length; k++) {
        String name = "at " + member.continuum().parameters().get(k).name();
        if (!table.containsColumn(name)) {
          table.addColumns(DoubleColumn.create(name, sets.length));
        }
        table.doubleColumn(name).set(row, member.t()[k]);
      }
    }
    return table;
  }

  /** The multiplier of the problem's set j; that of a continuum is the sum over its active t. */
  public static double multiplier(Kkt kkt, Sample sample, long j) {
    return kkt.written(j)
        + Arrays.stream(kkt.y().ids())
            .filter(set -> set != j && sample.origin(set) == j)
            .mapToDouble(kkt::written)
            .sum();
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
