package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;

/**
 * Makes a data set of named columns as R's {@code lm} does: text becomes an indicator for each
 * level but the first, and incomplete rows are left out. A first pass sees every cell before
 * anything is decided; a second converts them.
 */
final class DesignMatrix {
  private final Source source;
  private final LabelColumn label;
  private final int[] columns;
  private final boolean chosen;
  private final List<String> notes = new ArrayList<>();
  private List<ColumnSurvey> features = List.of();
  private ColumnSurvey labels;
  private int labelled;
  private int complete;
  private int written;

  private DesignMatrix(Source source, LabelColumn label, int[] columns, boolean chosen) {
    this.source = source;
    this.label = label;
    this.columns = columns;
    this.chosen = chosen;
    labels = new ColumnSurvey(label.column(), label.name());
  }

  /** With the named features in their order; if none is named, with every other column. */
  static Dataset of(Source source, LabelColumn label, List<String> features, Object place) {
    List<String> names = source.names();
    int first = features.isEmpty() ? rowNameColumns(names, label) : 0;
    int[] columns =
        features.isEmpty()
            ? IntStream.range(first, names.size()).filter(k -> k != label.column()).toArray()
            : features.stream().mapToInt(name -> Columns.only(name, names, place)).toArray();
    Set<Integer> seen = new HashSet<>(Set.of(label.column()));
    for (int k : columns) {
      if (!seen.add(k)) {
        throw source.error(
            quoted(names.get(k))
                + (k == label.column() ? " is the label, and so no feature." : " is named twice."));
      }
    }
    Dataset data = new DesignMatrix(source, label, columns, !features.isEmpty()).build();
    return first == 0
        ? data
        : data.noting(
            Columns.listed(names.subList(0, first))
                + " was taken as row names, and is no feature.");
  }

  /** Each time that pandas saves and loads a table, it gains one more. */
  private static int rowNameColumns(List<String> names, LabelColumn label) {
    int count = 0;
    while (count != label.column()
        && count < names.size() - 2
        && Columns.isRowNames(names.get(count))) {
      count++;
    }
    return count;
  }

  private Dataset build() {
    int rows = source.forEachRow(this::observe);
    if (labels.mixture().isPresent()) {
      throw source.error("the labels mix numbers and text.\n" + labels.mixture().get());
    }
    var choice = new FeatureChoice(source, features, chosen, labelled, complete);
    if (complete == 0) {
      choice.refuseUnfit(label.text());
      throw source.error("no row is complete: " + gaps() + ".");
    }
    Optional<String> positive =
        labels.isNumeric()
            ? Optional.empty()
            : Optional.of(label.positiveAmong(labels, source, choice::call));
    choice.refuseUnfit(label.text());
    notes.addAll(
        source.settle(
            surveys().filter(ColumnSurvey::isNumeric).mapToInt(survey -> survey.column).toArray()));
    surveys().forEach(survey -> survey.spacingNote().ifPresent(notes::add));
    positive.ifPresent(this::noteClasses);
    String name = source.name();
    if (complete < rows) {
      name += " (%s of %s rows)".formatted(Numbers.count(complete), Numbers.count(rows));
      notes.add(
          "%s left out as incomplete: %s."
              .formatted(
                  rows - complete == 1
                      ? "1 row was"
                      : Numbers.count(rows - complete) + " rows were",
                  gaps()));
    }
    choice.identifierWarning(label.text()).ifPresent(notes::add);
    return againstTheRest(convert(name, positive), positive);
  }

  private Stream<ColumnSurvey> surveys() {
    return Stream.concat(features.stream(), Stream.of(labels));
  }

  private void observe(Source.Row row) {
    if (row.index() == 0) {
      features =
          IntStream.of(columns).mapToObj(k -> new ColumnSurvey(k, source.names().get(k))).toList();
      labels = new ColumnSurvey(label.column(), label.name());
      labelled = 0;
      complete = 0;
    }
    boolean kept = isComplete(row);
    labelled += row.isMissing(label.column()) ? 0 : 1;
    complete += kept ? 1 : 0;
    labels.observe(row, kept);
    double bytes = 8.0 * (row.index() + 1.0) * (columns.length + 4) + (double) labels.bytes();
    for (ColumnSurvey feature : features) {
      feature.observe(row, kept);
      bytes += (double) feature.bytes();
    }
    Memory.require(bytes, source.name() + ", read so far,");
  }

  private boolean isComplete(Source.Row row) {
    for (int k : columns) {
      if (row.isMissing(k)) {
        return false;
      }
    }
    return !row.isMissing(label.column());
  }

  private String gaps() {
    List<ColumnSurvey> gapped = surveys().filter(survey -> survey.gaps() > 0).toList();
    return gapped.stream()
            .sorted(Comparator.comparingInt(survey -> -survey.gaps()))
            .limit(10)
            .map(survey -> quoted(survey.name) + " is missing in " + Numbers.count(survey.gaps()))
            .collect(Collectors.joining(", "))
        + (gapped.size() > 10 ? ", …" : "");
  }

  private void noteClasses(String positive) {
    List<String> rest = labels.levels().stream().filter(level -> !level.equals(positive)).toList();
    notes.add(
        "%s is +1%s, and %s %s -1."
            .formatted(
                quoted(positive),
                label.positive().isPresent() || LabelColumn.bySign(labels.levels()).isPresent()
                    ? ""
                    : ", as the later in the alphabet",
                rest.isEmpty() ? "no label" : Columns.listed(rest),
                rest.size() > 1 ? "are" : "is"));
    labels.caseClash().ifPresent(clash -> notes.add("Beware: " + clash));
  }

  private Dataset againstTheRest(Dataset data, Optional<String> text) {
    if (label.positive().isEmpty()) {
      return data;
    }
    if (text.isPresent()) {
      return data.named(Dataset.againstTheRest(data.name(), text.get()));
    }
    double number = Numerals.parse(label.positive().get());
    if (Double.isNaN(number)) {
      throw source.error(
          "%s is no class of %s, whose values are numbers."
              .formatted(quoted(label.positive().get()), quoted(label.name())));
    }
    return data.oneVersusRest(number);
  }

  private Dataset convert(String name, Optional<String> positive) {
    List<String> names = new ArrayList<>();
    List<Writer> writers = features.stream().map(survey -> writer(survey, names)).toList();
    numberRepeats(names);
    int width = names.size();
    if (width == 0) {
      throw source.error("no feature is left, for text with one level gives no indicator.");
    }
    double[] values = Memory.newDoubles((double) complete * width, name);
    double[] targets = new double[complete];
    source.forEachRow(
        row -> {
          written = row.index() == 0 ? 0 : written;
          if (isComplete(row)) {
            if (written == complete) {
              throw source.error("it changed while it was read.");
            }
            writers.forEach(writer -> writer.write(row, values, written * width));
            targets[written++] =
                positive.isEmpty()
                    ? row.number(label.column())
                    : labels.levelOf(row.text(label.column())).equals(positive.get()) ? 1 : -1;
          }
        });
    if (written < complete) {
      throw source.error("it changed while it was read.");
    }
    return new Dataset(
        name,
        Rows.wrap(complete, width, values),
        targets,
        new Dataset.Description(names, notes, false));
  }

  /** A second a becomes a (2), as in a table. */
  private void numberRepeats(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    Map<String, Integer> copies = new HashMap<>();
    List<String> renamed = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      if (copies.putIfAbsent(name, 1) != null) {
        String free = name;
        while (!taken.add(free)) {
          free = name + " (" + copies.merge(name, 1, Integer::sum) + ")";
        }
        names.set(k, free);
        renamed.add(free);
      }
    }
    if (!renamed.isEmpty()) {
      notes.add("Features that repeat a name were numbered: " + Columns.listed(renamed) + ".");
    }
  }

  /** Writes one column's features into the row of the matrix that begins at {@code start}. */
  private interface Writer {
    void write(Source.Row row, double[] values, int start);
  }

  /** Adds the names of the column's features to those before it. */
  private Writer writer(ColumnSurvey survey, List<String> names) {
    if (survey.isNumeric()) {
      int place = names.size();
      names.add(survey.name);
      return (row, values, start) -> values[start + place] = row.number(survey.column);
    }
    List<String> levels = survey.levels();
    noteLevels(survey.name, levels);
    survey.caseClash().ifPresent(clash -> notes.add("Beware: " + clash));
    Map<String, Integer> places = new HashMap<>();
    for (String level : levels.subList(1, levels.size())) {
      places.put(level, names.size());
      names.add(survey.name + "=" + level);
    }
    return (row, values, start) -> {
      Integer place = places.get(survey.levelOf(row.text(survey.column)));
      if (place != null) {
        values[start + place] = 1;
      }
    };
  }

  private void noteLevels(String name, List<String> levels) {
    String first = quoted(levels.get(0));
    notes.add(
        levels.size() == 1
            ? "%s is %s in every row, and gives no feature.".formatted(quoted(name), first)
            : "%s became %s, for each level but the first, %s."
                .formatted(
                    quoted(name),
                    levels.size() == 2 ? "1 indicator" : levels.size() - 1 + " indicators",
                    first));
    if (levels.stream().anyMatch(DecimalMark::isNumber)) {
      notes.add("Beware: the column is text, so the numbers in it are levels too.");
    }
  }
}
