package org.penaltylab.figures.results;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Comparison;
import org.penaltylab.theory.Evidence;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.Observation;
import org.penaltylab.theory.ProblemConstants;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Side;
import org.penaltylab.work.Numbers;

/**
 * The six quantities at one λ as an HTML table: each is a dot on a log scale, in the band between
 * its tightest bounds. The scales are fixed by a whole path, so that the dots move as λ does.
 */
final class Gauges {
  private static final String DOT = "currentColor";
  private static final String ALARM = "#d55e00";
  private static final String CELL = "<%1$s style=\"padding:1px 10px;text-align:%2$s\">%3$s</%1$s>";

  private final List<Bound> bounds;
  private final List<Scale> scales;

  /** Decimal exponents at the two ends of a track. */
  private record Scale(Quantity quantity, double left, double right) {
    double percent(double value) {
      return Math.max(0, Math.min(100, 100 * (Math.log10(value) - left) / (right - left)));
    }
  }

  Gauges(Evidence path, List<Bound> bounds) {
    this.bounds = bounds;
    scales = Stream.of(Quantity.values()).map(quantity -> scale(path, quantity)).toList();
  }

  private Scale scale(Evidence path, Quantity quantity) {
    DoubleStream values =
        path.observations().stream()
            .map(at -> at.point().get(quantity))
            .filter(Measured::isSignal)
            .mapToDouble(Measured::value);
    DoubleStream limits =
        path.observations().stream()
            .flatMap(
                at ->
                    Stream.of(Side.values())
                        .flatMap(side -> tightest(path.constants(), at, quantity, side).stream()))
            .mapToDouble(Comparison::limit);
    DoubleSummaryStatistics exponents =
        DoubleStream.concat(values, limits)
            .map(Math::log10)
            .filter(Double::isFinite)
            .summaryStatistics();
    return exponents.getCount() == 0
        ? new Scale(quantity, 0, 1)
        : new Scale(quantity, exponents.getMin() - 0.5, exponents.getMax() + 0.5);
  }

  private Optional<Comparison> tightest(
      ProblemConstants constants, Observation at, Quantity quantity, Side side) {
    return bounds.stream()
        .filter(bound -> bound.quantity() == quantity && bound.side() == side)
        .map(bound -> Comparison.of(bound, constants, at))
        .filter(comparison -> comparison.drawable() || comparison.limit() == 0)
        .min(Comparator.comparingDouble(c -> side == Side.UPPER ? c.limit() : -c.limit()));
  }

  /** The table at one λ, with constants that hold there. */
  String html(ProblemConstants constants, Observation at) {
    String head =
        cell("th", "left", "at λ = " + Numbers.text(at.point().lambda(), 3))
            + cell("th", "right", "lower bound")
            + cell("th", "right", "measured")
            + cell("th", "right", "upper bound")
            + cell("th", "center", "log scale");
    String rows =
        scales.stream().map(scale -> row(constants, at, scale)).collect(Collectors.joining());
    return "<table style=\"margin:4px 0;border-collapse:collapse;line-height:1.5;white-space:nowrap;"
        + "font-size:13px;font-variant-numeric:tabular-nums\"><tr>%s</tr>%s</table>"
            .formatted(head, rows)
        + "<div style=\"font-size:12px;line-height:1.5;opacity:.75\">"
        + Escape.html(note(constants, at))
        + "</div>";
  }

  private String row(ProblemConstants constants, Observation at, Scale scale) {
    Optional<Comparison> lower = tightest(constants, at, scale.quantity(), Side.LOWER);
    Optional<Comparison> upper = tightest(constants, at, scale.quantity(), Side.UPPER);
    Measured measured = at.point().get(scale.quantity());
    return "<tr>"
        + cell("td", "left", Escape.html(scale.quantity().text()).replace("_λ", "<sub>λ</sub>"))
        + cell("td", "right;width:130px", lower.map(Gauges::limit).orElse("—"))
        + cell("td", "right;width:100px", value(measured))
        + cell("td", "right;width:130px", upper.map(Gauges::limit).orElse("—"))
        + cell("td", "left", track(scale, lower, measured, upper))
        + "</tr>";
  }

  private static String value(Measured measured) {
    if (measured.isSignal() || (measured.value() == 0 && measured.error() == 0)) {
      return "<b>" + Numbers.text(measured.value()) + "</b>";
    }
    return measured.isMissing() ? "missing" : "0 ± " + Numbers.text(2 * measured.error(), 2);
  }

  private static String limit(Comparison comparison) {
    String text =
        Numbers.text(comparison.limit()) + " <small>" + comparison.bound().id() + "</small>";
    return comparison.finding() == Finding.VIOLATED
        ? "<b style=\"color:" + ALARM + "\">violated: " + text + "</b>"
        : text;
  }

  private static String track(
      Scale scale, Optional<Comparison> lower, Measured measured, Optional<Comparison> upper) {
    double from = lower.map(bound -> scale.percent(bound.limit())).orElse(0.0);
    double to = upper.map(bound -> scale.percent(bound.limit())).orElse(100.0);
    var marks = new StringBuilder();
    if ((lower.isPresent() || upper.isPresent()) && from <= to) {
      marks.append(
          mark(
              from,
              "width:"
                  + Numbers.text(to - from, 3)
                  + "%;min-width:2px;background:rgba(86,180,233,.55)"));
    }
    if (measured.isSignal() && measured.value() > 0) {
      marks.append(
          mark(
              scale.percent(measured.value()),
              "width:12px;margin-left:-6px;border-radius:6px;background:" + DOT));
    }
    return "<div style=\"position:relative;width:320px;height:12px;background:rgba(128,128,128,.15)\">"
        + marks
        + "</div>";
  }

  private static String mark(double percent, String style) {
    return "<div style=\"position:absolute;height:12px;left:%s%%;%s\"></div>"
        .formatted(Numbers.text(percent, 3), style);
  }

  private String note(ProblemConstants constants, Observation at) {
    Outcome penalized = at.point().penalized();
    if (!penalized.converged()) {
      return (penalized.isFinal() ? "There is no x_λ. " : "x_λ was not found. ")
          + penalized.message();
    }
    String caveats =
        new Evidence(constants, List.of(at))
            .verdicts(bounds).stream()
                .flatMap(verdict -> verdict.caveats().stream())
                .distinct()
                .collect(Collectors.joining(", "));
    PenaltyKind penalty = constants.penalty().kind();
    return "The band lies between the tightest bounds of %s; a dash means that none applies."
            .formatted(penalty == PenaltyKind.DISTANCE ? "Theorems 1 and 2" : penalty.title())
        + (caveats.isEmpty() ? "" : " They rest on: " + caveats + ".");
  }

  private static String cell(String tag, String alignment, String html) {
    return CELL.formatted(tag, alignment, html);
  }
}
