package org.penaltylab.solvers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penaltylab.work.Numbers;

/**
 * The parts of an outcome's message. Parts may be replaced, and the text is made of them here
 * alone.
 *
 * @param details what fills the gaps in the cause's text
 * @param subject what was minimised, if it is not f on X
 * @param position a sentence on where x lies among the sets, or none
 */
public record Message(
    Cause cause, List<Object> details, String subject, String position, List<String> remarks) {
  public static Message of(Cause cause, Object... details) {
    return new Message(cause, List.of(details), "", "", List.of());
  }

  public Message about(String newSubject, String newPosition) {
    return new Message(cause, details, newSubject, newPosition, remarks);
  }

  /** Where x_λ lies, from its largest distance to a set. */
  public static String outsideBy(double distance) {
    return distance > 0
        ? "x is up to " + Numbers.text(distance, 3) + " outside a set."
        : "x lies in every set.";
  }

  Message plus(List<String> more) {
    List<String> all = Stream.concat(remarks.stream(), more.stream()).distinct().toList();
    return new Message(cause, details, subject, position, all);
  }

  String text(Basis basis, Optional<double[]> direction) {
    return Stream.concat(
            Stream.of(
                opening(basis, direction),
                cause.text.formatted(details.toArray()),
                position,
                basis.text),
            remarks.stream())
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String opening(Basis basis, Optional<double[]> direction) {
    String conditions = "The optimality conditions" + (subject.isEmpty() ? "" : " of " + subject);
    if (direction.isPresent()) {
      return "%s falls without end along the direction %s."
          .formatted(
              subject.isEmpty() ? "The objective" : subject, Numbers.sparseText(direction.get()));
    }
    if (cause == Cause.OPTIMAL && basis == Basis.VALUES) {
      return "x is a minimiser" + (subject.isEmpty() ? "." : " of " + subject + ".");
    }
    if (cause == Cause.OPTIMAL) {
      return conditions
          + (subject.isEmpty() && !details.isEmpty() ? " hold on all sets." : " hold.");
    }
    return cause.refusesAPoint() ? conditions + " do not hold." : "";
  }
}
