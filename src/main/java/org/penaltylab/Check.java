package org.penaltylab;

import java.util.List;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.ReportHtml;
import org.penaltylab.studies.Report;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Verdict;
import tech.tablesaw.api.Table;

/**
 * For each bound, whether it holds, is violated, does not apply or is below precision. The errors
 * of the measured values and of the constants are carried into each verdict.
 */
public final class Check implements Showable {
  private final Report report;

  Check(Report report) {
    this.report = report;
  }

  /** The bounds that are broken by more than all errors; empty if every one that applies holds. */
  public List<Verdict> violations() {
    return report.with(Finding.VIOLATED);
  }

  /** One verdict for each bound, in the catalogue's order. */
  public List<Verdict> verdicts() {
    return report.verdicts();
  }

  /**
   * How near the measurements come to the bounds with this id: the largest ratio of the smaller
   * side to the larger. It is 1 if one is reached, above 1 if one is broken, and NaN if none
   * applies.
   */
  public double tightness(String id) {
    List<Bound> chosen = Bounds.select(verdicts().stream().map(Verdict::bound).toList(), id);
    return verdicts().stream()
        .filter(verdict -> chosen.contains(verdict.bound()))
        .mapToDouble(Verdict::tightness)
        .filter(ratio -> ratio > 0)
        .max()
        .orElse(Double.NaN);
  }

  /** What to know before trusting the verdicts: failed regularity, missing values, a search. */
  public List<String> notes() {
    return report.notes();
  }

  /** The verdicts as a new table. */
  public Table table() {
    return report.table();
  }

  @Override
  public View view() {
    return new View.Html(ReportHtml.of(report));
  }

  @Override
  public String toString() {
    return report.toString();
  }
}
