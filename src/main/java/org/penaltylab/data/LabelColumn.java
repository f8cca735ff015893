package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The column to predict.
 *
 * @param positive the class that stands against the rest, if it was asked for as column=class
 */
record LabelColumn(int column, String name, Optional<String> positive) {
  /** More texts than this that seldom repeat are names, and no classes. */
  private static final int MOST_RARE_CLASSES = 60;

  /** The part of a label that names a column: all of it, or else what stands before a =. */
  static Optional<String> columnIn(String label, List<String> names) {
    return IntStream.iterate(label.length(), end -> end > 0, end -> label.lastIndexOf('=', end - 1))
        .mapToObj(end -> label.substring(0, end))
        .filter(name -> Columns.called(name.strip(), names).length > 0)
        .findFirst();
  }

  static LabelColumn of(String label, List<String> names, Object source) {
    String name = columnIn(label, names).orElse(label);
    int column = Columns.only(names.contains(name) ? name : name.strip(), names, source);
    return new LabelColumn(
        column,
        names.get(column),
        name.equals(label)
            ? Optional.empty()
            : Optional.of(label.substring(name.length() + 1).strip()));
  }

  /** As the user would write it. */
  String text() {
    return name + positive.map(level -> "=" + level).orElse("");
  }

  /**
   * Of text labels, the one that is +1: the one asked for, or of two the one with the plus sign, or
   * else the later in the alphabet. {@code call} writes the call that reads the source with another
   * label.
   */
  String positiveAmong(ColumnSurvey survey, Source source, UnaryOperator<String> call) {
    List<String> classes = survey.levels();
    String listed = Columns.listed(classes);
    if (positive.isEmpty()
        && classes.size() > 2
        && classes.stream().allMatch(Cells::isMalformedNumber)) {
      throw source.error(
          "the labels are no finite numbers: %s. Write plain numbers, without units."
              .formatted(listed));
    }
    if (survey.hasTooManyLevels()) {
      throw source.error(
          "the label %s is text with too many values to be classes: %s."
              .formatted(quoted(name), listed));
    }
    if (positive.isPresent()) {
      int[] found = Columns.called(survey.levelOf(positive.get()), classes);
      if (found.length != 1) {
        throw source.error(
            "%s is no class of %s. Its classes are %s."
                .formatted(quoted(positive.get()), quoted(name), listed));
      }
      return classes.get(found[0]);
    }
    if (classes.size() == 1) {
      throw source.error("every label is " + listed + ", which could be −1 or +1.");
    }
    if (classes.size() > MOST_RARE_CLASSES && !survey.hasFewLevels()) {
      throw source.error(
          "the label %s has %s different texts, as names have: %s. Give another column as the label."
              .formatted(quoted(name), classes.size(), listed));
    }
    if (classes.size() > 2) {
      throw source.error(
          "the label %s has %s classes (%s), and a fit takes two. To set one against the rest, call %s."
              .formatted(
                  quoted(name), classes.size(), listed, call.apply(name + "=" + classes.get(0))));
    }
    if (classes.get(0).equalsIgnoreCase(classes.get(1))) {
      throw source.error("the labels " + listed + " differ only in case.");
    }
    return bySign(classes).orElse(classes.get(1));
  }

  /** Of + and −, or of Rh+ and Rh−, the one with the plus; of two numbers, the larger. */
  static Optional<String> bySign(List<String> classes) {
    if (classes.size() != 2) {
      return Optional.empty();
    }
    for (int k = 0; k < 2; k++) {
      String one = classes.get(k);
      String other = classes.get(1 - k);
      if (Numerals.parse(one) > Numerals.parse(other)
          || (one.contains("+") && one.replace('+', '-').equals(other.replaceAll("[−–—]", "-")))) {
        return Optional.of(one);
      }
    }
    return Optional.empty();
  }
}
