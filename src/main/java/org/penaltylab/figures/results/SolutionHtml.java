package org.penaltylab.figures.results;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.work.Numbers;

/** A solution as a few lines of HTML: the status, f, the first entries of x, and the message. */
public final class SolutionHtml {
  private static final int ENTRIES_SHOWN = 8;
  private static final int DIGITS = 8;

  private SolutionHtml() {}

  /** The weights of a fit stand in place of x where they have names. */
  public static String of(Outcome outcome, Model model, OptionalDouble lambda) {
    Optional<FitWeights> weights = FitWeights.of(model.objective(), outcome);
    return "<div style=\"line-height:1.6\"><b>%s</b> %s%s%s%s%s%s%s</div>"
        .formatted(
            outcome.status(),
            Escape.html(verdict(outcome, model)),
            lambda.isPresent() ? line("λ", Numbers.text(lambda.getAsDouble(), DIGITS + 2)) : "",
            line("f", Numbers.text(model.objective().asStated(outcome.objective()), DIGITS + 2)),
            weights.filter(FitWeights::areNamed).isPresent()
                ? ""
                : line(names(model), vector(outcome.x())),
            outcome.direction().map(direction -> line("direction", vector(direction))).orElse(""),
            weights.map(FitWeights::html).orElse(""),
            Notes.shown(model.notes()).stream()
                .map(note -> "<br><i>Note.</i> " + Escape.notebookHtml(note))
                .collect(Collectors.joining()));
  }

  /** The solver's message, which speaks of −f if f is maximised, and the problem's notes. */
  public static String message(Outcome outcome, Model model) {
    return verdict(outcome, model)
        + Notes.shown(model.notes()).stream().map(note -> " " + note).collect(Collectors.joining());
  }

  private static String verdict(Outcome outcome, Model model) {
    return (model.objective().maximized().isPresent() ? "To maximise f, −f was minimised. " : "")
        + outcome.message();
  }

  /** As plain text: (corn, wheat) = (5, 1), or x = (5, 1) if the variables have no names. */
  public static String point(Outcome outcome, Model model) {
    double[] x = outcome.x();
    return names(model)
        + " = "
        + (model.variables().isEmpty()
            ? Numbers.text(x)
            : vector(x.length, i -> Numbers.text(x[i], DIGITS - 2)));
  }

  private static String names(Model model) {
    List<String> variables = model.variables();
    return variables.isEmpty() ? "x" : vector(variables.size(), variables::get);
  }

  private static String line(String name, String value) {
    return "<br>" + Escape.html(name) + " = " + Escape.html(value);
  }

  private static String vector(double[] x) {
    String count = x.length > ENTRIES_SHOWN ? ", " + Numbers.count(x.length) + " entries" : "";
    return vector(x.length, i -> Numbers.text(x[i], DIGITS)) + count;
  }

  private static String vector(int length, IntFunction<String> entry) {
    return length == 1
        ? entry.apply(0)
        : IntStream.range(0, Math.min(length, ENTRIES_SHOWN))
            .mapToObj(entry)
            .collect(Collectors.joining(", ", "(", length > ENTRIES_SHOWN ? ", …)" : ")"));
  }
}
