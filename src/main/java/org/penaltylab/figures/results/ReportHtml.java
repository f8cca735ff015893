package org.penaltylab.figures.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.studies.Report;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.ProblemConstants;
import org.penaltylab.theory.Verdict;

/** A check's report, the constants and the catalogue as HTML that suits light and dark themes. */
public final class ReportHtml {
  private static final String CELL = "text-align:left;vertical-align:top;padding:2px 8px";

  private ReportHtml() {}

  public static String of(Report report) {
    List<List<String>> verdicts =
        report.verdicts().stream()
            .sorted(Comparator.comparing(verdict -> verdict.finding() != Finding.VIOLATED))
            .map(ReportHtml::row)
            .toList();
    List<List<String>> rates =
        report.rates().stream()
            .map(
                rate ->
                    cells(
                        rate.quantity().text(),
                        rate.fitted().text(),
                        rate.predicted(),
                        rate.fitted().range()))
            .toList();
    return "<div><p><b>%s</b>. %s</p>%s%s%s<details><summary>Constants</summary>%s</details></div>"
        .formatted(
            Escape.html(report.title()),
            Escape.html(report.summary()),
            report.notes().stream()
                .map(note -> "<p>" + math(note) + "</p>")
                .collect(Collectors.joining()),
            table(List.of("bound", "statement", "verdict", ""), verdicts),
            table(List.of("quantity", "fitted slope", "predicted", "fitted over"), rates),
            of(report.constants()));
  }

  public static String of(ProblemConstants constants) {
    List<List<String>> rows =
        constants.all().stream()
            .map(
                constant ->
                    cells(
                        constant.symbol().toString(),
                        constant.symbol().meaning(),
                        constant.exists() ? constant.text() : "—",
                        constant.origin().toString(),
                        constant.how()))
            .toList();
    return table(List.of("", "meaning", "value", "origin", ""), rows)
        + "<p>"
        + Escape.html(constants.convexity())
        + "</p>";
  }

  private static List<String> row(Verdict verdict) {
    String caveats =
        verdict.caveats().isEmpty()
            ? ""
            : " <i>Rests on: " + Escape.html(String.join(", ", verdict.caveats())) + ".</i>";
    String tint =
        switch (verdict.finding()) {
          case VIOLATED -> "rgba(213,94,0,.35);font-weight:bold";
          case HOLDS -> "rgba(0,158,115,.22)";
          case BELOW_PRECISION, DOES_NOT_APPLY -> "rgba(128,128,128,.15)";
        };
    return List.of(
        unbroken(Escape.html(verdict.bound().label())),
        unbroken(math(verdict.bound().statement())),
        "<span style=\"white-space:nowrap;padding:1px 6px;border-radius:3px;background:%s\">%s</span>"
            .formatted(tint, verdict.finding()),
        math(verdict.detail().isEmpty() ? "" : verdict.detail() + ".") + caveats);
  }

  static String unbroken(String html) {
    return "<span style=\"white-space:nowrap\">" + html + "</span>";
  }

  /** Escaped, with the subscript of x_λ set as one. */
  static String math(String text) {
    return Escape.html(text).replaceAll("_([λθ])", "<sub>$1</sub>");
  }

  private static List<String> cells(String... texts) {
    return Arrays.stream(texts).map(ReportHtml::math).toList();
  }

  /** Nothing if there are no rows. The cells are HTML already. */
  static String table(List<String> header, List<List<String>> rows) {
    return rows.isEmpty()
        ? ""
        : "<table style=\"margin:6px 0;table-layout:auto\"><thead>%s</thead><tbody>%s</tbody></table>"
            .formatted(
                line("th", header),
                rows.stream().map(row -> line("td", row)).collect(Collectors.joining()));
  }

  private static String line(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<%s style=\"%s\">%s</%s>".formatted(tag, CELL, cell, tag))
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }
}
