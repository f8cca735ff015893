package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.ProblemConstants;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Side;
import org.penaltylab.theory.Slope;
import org.penaltylab.theory.Verdict;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A study's verdict on each of some bounds, with its fitted slopes and what they rest on. */
public record Report(
    String title,
    List<String> notes,
    List<Verdict> verdicts,
    List<Rate> rates,
    ProblemConstants constants) {

  /** A fitted slope beside the exponents of the best lower and upper bounds that apply. */
  public record Rate(
      Quantity quantity, Slope fitted, Optional<Integer> steepest, Optional<Integer> shallowest) {
    /** What the bounds allow the slope to be as λ → ∞. */
    public String predicted() {
      String text;
      if (steepest.isPresent() && shallowest.isPresent()) {
        text =
            steepest.equals(shallowest)
                ? steepest.get().toString()
                : "from " + steepest.get() + " to " + shallowest.get();
      } else {
        text =
            shallowest
                .map(rate -> rate + " or steeper")
                .or(() -> steepest.map(rate -> rate + " or flatter"))
                .orElse("by no bound");
      }
      return text.replace('-', '−');
    }
  }

  public static Report of(BoundsStudy study, List<Bound> bounds) {
    List<Rate> rates = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      if (bounds.stream().anyMatch(bound -> bound.quantity() == quantity)) {
        List<Bound> curves = study.evidence().curves(bounds, quantity);
        Optional<Integer> steepest = exponents(curves, Side.LOWER).max(Integer::compare);
        Optional<Integer> shallowest = exponents(curves, Side.UPPER).min(Integer::compare);
        study
            .slope(quantity)
            .ifPresent(slope -> rates.add(new Rate(quantity, slope, steepest, shallowest)));
      }
    }
    return new Report(
        study.title(),
        Stream.concat(
                study.notes().stream(),
                bounds.stream()
                    .flatMap(
                        bound ->
                            bound.notes().stream()
                                .map(note -> "In the bound " + bound.id() + ", " + note)))
            .toList(),
        study.evidence().verdicts(bounds),
        List.copyOf(rates),
        study.evidence().constants());
  }

  private static Stream<Integer> exponents(List<Bound> curves, Side side) {
    return curves.stream()
        .filter(bound -> bound.side() == side && !bound.isTyped())
        .flatMap(b -> b.rate().stream());
  }

  public List<Verdict> with(Finding finding) {
    return verdicts.stream().filter(verdict -> verdict.finding() == finding).toList();
  }

  /** How many bounds came to each finding. */
  public String summary() {
    return Arrays.stream(Finding.values())
        .filter(finding -> finding == Finding.VIOLATED || !with(finding).isEmpty())
        .map(finding -> finding + " " + with(finding).size())
        .collect(Collectors.joining("; ", "Verdicts: ", "."));
  }

  /** One row for each bound. */
  public Table table() {
    return Tablesaw.table(
        title,
        texts("id", verdict -> verdict.bound().label()),
        texts("quantity", verdict -> verdict.bound().quantity().column()),
        texts("bound", verdict -> verdict.bound().side().relation() + " " + verdict.bound().text()),
        texts("verdict", verdict -> verdict.finding().toString()),
        DoubleColumn.create("tightness", verdicts.stream().mapToDouble(Verdict::tightness)),
        DoubleColumn.create("where", verdicts.stream().mapToDouble(Verdict::where)),
        texts("detail", Verdict::detail),
        texts("rests_on", verdict -> String.join(", ", verdict.caveats())));
  }

  private StringColumn texts(String name, Function<Verdict, String> text) {
    return StringColumn.create(name, verdicts.stream().map(text).toList());
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>(List.of(title + ". " + summary()));
    lines.addAll(notes);
    verdicts.forEach(verdict -> lines.add("  " + verdict));
    for (Rate rate : rates) {
      lines.add(
          "  slope of %s: fitted %s over %s, predicted %s"
              .formatted(
                  rate.quantity().text(),
                  rate.fitted().text(),
                  rate.fitted().range(),
                  rate.predicted()));
    }
    lines.add(constants.toString());
    return String.join("\n", lines);
  }
}
