package org.penaltylab.solvers;

import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import org.penaltylab.model.Intersection;

/** The message that names the sets of a conflict. */
public final class Conflicts {
  private Conflicts() {}

  public static Message message(Intersection sets, List<Long> ids, String evidence) {
    return message(sets, ids, evidence, id -> id);
  }

  /** The message of an outcome, for a problem in which its sets have other numbers. */
  public static Message renumbered(Outcome found, Intersection sets, LongUnaryOperator number) {
    Message said = found.parts();
    return said.cause() == Cause.CONFLICT || said.cause() == Cause.EMPTY_SET
        ? message(sets, found.conflict(), said.details().get(said.details().size() - 1), number)
        : said;
  }

  private static Message message(
      Intersection sets, List<Long> ids, Object evidence, LongUnaryOperator number) {
    int unnamed = ids.size() - Tolerances.SETS_NAMED;
    String names =
        ids.stream()
            .limit(Tolerances.SETS_NAMED)
            .map(id -> "set " + number.applyAsLong(id) + " (" + sets.name(id) + ")")
            .collect(Collectors.joining("; ", "", unnamed > 0 ? "; and " + unnamed + " more" : ""));
    return ids.size() == 1
        ? Message.of(Cause.EMPTY_SET, names)
        : Message.of(Cause.CONFLICT, ids.size(), names, evidence);
  }
}
