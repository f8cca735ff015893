package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** Two labels that are text. The later in the alphabet, whatever its case and accents, is +1. */
final class TextLabels {
  private static final Set<String> MISSING = Set.of("", "?", "na", "n/a", "#n/a", "nan", "null");

  private final List<String> labels = new ArrayList<>();

  void observe(String label, Supplier<String> place) {
    if (labels.contains(label)) {
      return;
    }
    if (MISSING.contains(key(label))) {
      throw new DataException(
          place.get(), "the label is missing (" + quoted(label) + "). Fill it, or remove the row.");
    }
    if (labels.size() == 2) {
      throw new DataException(
          place.get(),
          "%s is a third label, after %s and %s. Text labels must be two; mend it, or use numbers."
              .formatted(quoted(label), quoted(labels.get(0)), quoted(labels.get(1))));
    }
    if (labels.size() == 1 && labels.get(0).equalsIgnoreCase(label)) {
      throw new DataException(
          place.get(),
          "the labels %s and %s differ only in case."
              .formatted(quoted(labels.get(0)), quoted(label)));
    }
    labels.add(label);
    labels.sort(Comparator.comparing(TextLabels::key).thenComparing(Comparator.naturalOrder()));
  }

  private static String key(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }

  /** The sentence for a summary, once all were observed. */
  String note(Object source) {
    if (labels.size() < 2) {
      throw new DataException(
          source, "every label is " + Sheet.listed(labels) + ", which could be −1 or +1.");
    }
    return "%s is +1, as the later in the alphabet, and %s is -1."
        .formatted(quoted(labels.get(1)), quoted(labels.get(0)));
  }

  double value(String label) {
    return label.equals(labels.get(0)) ? -1 : 1;
  }
}
