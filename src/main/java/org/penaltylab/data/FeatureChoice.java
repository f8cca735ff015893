package org.penaltylab.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Which columns are the features, and the message with the call to make when some cannot be. */
final class FeatureChoice {
  /** A longer list of features would bury the message. */
  private static final int LONGEST_CALL = 40;

  private static final int REASONS_SHOWN = 6;

  private final Source source;
  private final List<ColumnSurvey> columns;
  private final boolean byUser;
  private final Map<ColumnSurvey, String> unfit = new LinkedHashMap<>();

  /** Of the rows, {@code labelled} have a label and {@code complete} have every cell. */
  FeatureChoice(
      Source source, List<ColumnSurvey> columns, boolean byUser, int labelled, int complete) {
    this.source = source;
    this.columns = columns;
    this.byUser = byUser;
    for (ColumnSurvey column : columns) {
      column
          .fault()
          .or(() -> column.doubt().filter(why -> !byUser))
          .ifPresent(why -> unfit.put(column, why));
    }
    if (unfit.isEmpty() && labelled > 0 && (byUser ? complete == 0 : 2 * complete < labelled)) {
      rejectSparsest(labelled / 2);
    }
  }

  /** Columns whose gaps are few one by one can still cost most rows together. */
  private void rejectSparsest(int affordableGaps) {
    long gaps = 0;
    for (ColumnSurvey column :
        columns.stream().sorted(Comparator.comparingInt(ColumnSurvey::gaps)).toList()) {
      gaps += column.gaps();
      if (gaps > affordableGaps) {
        unfit.put(column, column.gapSentence());
      }
    }
  }

  /** The call that reads the source with this label, and with the columns that can be features. */
  String call(String label) {
    return callWithout(
        label, Stream.concat(unfit.keySet().stream(), droppedIdentifiers().stream()).toList());
  }

  /** A call that names its features gets no warning, so ours must not name an identifier. */
  private List<ColumnSurvey> droppedIdentifiers() {
    List<ColumnSurvey> found =
        columns.stream()
            .filter(column -> column.looksLikeIdentifier() && !unfit.containsKey(column))
            .toList();
    return byUser || unfit.isEmpty() || found.size() + unfit.size() == columns.size()
        ? List.of()
        : found;
  }

  private String callWithout(String label, Collection<ColumnSurvey> left) {
    List<String> kept = names(columns.stream().filter(column -> !left.contains(column)).toList());
    if (byUser || (!left.isEmpty() && kept.size() <= LONGEST_CALL)) {
      return source.call(label, kept);
    }
    return left.isEmpty()
        ? source.call(label, List.of())
        : "dataset(%s.rejectColumns(%s), %s)"
            .formatted(source.asTable(), Columns.literals(names(left)), Columns.literal(label));
  }

  private static List<String> names(Collection<ColumnSurvey> columns) {
    return columns.stream().map(column -> column.name).toList();
  }

  void refuseUnfit(String label) {
    if (unfit.isEmpty()) {
      return;
    }
    boolean one = unfit.size() == 1;
    List<String> lines = new ArrayList<>();
    lines.add(
        one
            ? "a column cannot be a feature as it is."
            : unfit.size() + " columns cannot be features as they are.");
    unfit.values().stream().limit(REASONS_SHOWN).forEach(lines::add);
    if (unfit.size() < columns.size()) {
      lines.add("Mend %s, or choose the others: %s".formatted(one ? "it" : "them", call(label)));
    }
    if (!droppedIdentifiers().isEmpty()) {
      lines.add(
          "That also leaves out %s, which may be an identifier."
              .formatted(Columns.listed(names(droppedIdentifiers()))));
    }
    asLevels(label).ifPresent(lines::add);
    List<ColumnSurvey> doubtful =
        unfit.keySet().stream().filter(column -> column.fault().isEmpty()).toList();
    if (!byUser && !doubtful.isEmpty()) {
      lines.add(
          "To use %s all the same, name %s among the features%s."
              .formatted(
                  Columns.listed(names(doubtful)),
                  doubtful.size() == 1 ? "it" : "them",
                  unfit.size() < columns.size() ? "" : ": " + source.call(label, names(doubtful))));
    }
    throw source.error(String.join("\n", lines));
  }

  /** In a table, a column with any text is text throughout, and its numbers are levels. */
  private Optional<String> asLevels(String label) {
    List<ColumnSurvey> mixed = unfit.keySet().stream().filter(ColumnSurvey::mayBeLevels).toList();
    if (mixed.isEmpty()) {
      return Optional.empty();
    }
    List<ColumnSurvey> identifiers = droppedIdentifiers();
    List<ColumnSurvey> kept =
        columns.stream()
            .filter(c -> unfit.containsKey(c) ? c.mayBeLevels() : !identifiers.contains(c))
            .toList();
    boolean all = !byUser && kept.size() == columns.size();
    return Optional.of(
        "If the values of %s are categories: dataset(%s, %s%s)"
            .formatted(
                Columns.listed(names(mixed)),
                source.asTable(),
                Columns.literal(label),
                all ? "" : ", " + Columns.literals(names(kept))));
  }

  /** A warning of numbers that seem to name the rows, unless the user asked for them. */
  Optional<String> identifierWarning(String label) {
    List<ColumnSurvey> found = columns.stream().filter(ColumnSurvey::looksLikeIdentifier).toList();
    if (byUser || found.isEmpty() || found.size() == columns.size()) {
      return Optional.empty();
    }
    return Optional.of(
        "Beware: %s may be an identifier, but is used as a feature. To leave it out: %s"
            .formatted(Columns.listed(names(found)), callWithout(label, found)));
  }
}
