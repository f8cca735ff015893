package org.penaltylab.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.work.Require;

/** Finds a column by its name, and writes names into messages. */
final class Columns {
  private static final Pattern ROW_NAMES =
      Pattern.compile("(?i)row[ ._]?names?|unnamed: 0(\\.\\d+)*|\\.\\.\\.1");

  private Columns() {}

  /** Whether R or pandas gives this heading to the names of the rows. */
  static boolean isRowNames(String heading) {
    return ROW_NAMES.matcher(heading).matches();
  }

  /**
   * The columns with exactly this name; if there are none, those with it in another case or in
   * single quotes.
   */
  static int[] called(String name, List<String> names) {
    int[] exact = IntStream.range(0, names.size()).filter(k -> names.get(k).equals(name)).toArray();
    String quoted = "'" + name + "'";
    return exact.length > 0
        ? exact
        : IntStream.range(0, names.size())
            .filter(
                k -> names.get(k).equalsIgnoreCase(name) || names.get(k).equalsIgnoreCase(quoted))
            .toArray();
  }

  static int only(String name, List<String> names, Object source) {
    int[] found = called(name, names);
    if (found.length != 1) {
      throw new DataException(
          source,
          "%s called %s. The columns are %s."
              .formatted(
                  found.length == 0 ? "no column is" : "several columns are",
                  DataException.quoted(name),
                  listed(names)));
    }
    return found[0];
  }

  /** The features that a user named, in the form that a header's names have. */
  static List<String> tidied(String[] features) {
    return Stream.of(Require.present(features, "features"))
        .map(name -> CsvLines.tidy(Require.present(name, "A feature's name")))
        .toList();
  }

  static String listed(List<String> names) {
    return names.stream().limit(20).map(DataException::quoted).collect(Collectors.joining(", "))
        + (names.size() > 20 ? ", …" : "");
  }

  /** The texts as Java string literals, for a call that the user can paste. */
  static String literals(List<String> texts) {
    return texts.stream().map(Columns::literal).collect(Collectors.joining(", "));
  }

  static String literal(String text) {
    var out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\');
      }
      out.append(Character.isISOControl(c) ? "\\%03o".formatted((int) c) : String.valueOf(c));
    }
    return out.append('"').toString();
  }
}
