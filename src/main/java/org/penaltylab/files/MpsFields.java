package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.data.Numerals;

/** Cuts a line of an MPS file into its fields, and reads their numbers. */
final class MpsFields {
  /** Where each field of the fixed format begins and ends, from 0. A number may overrun. */
  private static final int[][] FIXED = {{1, 3}, {4, 12}, {14, 22}, {23, 38}, {39, 47}, {48, 72}};

  /** No line has so many, so that those beyond need not be kept. */
  private static final int MOST = 8;

  private MpsFields() {}

  /** The words between blanks. */
  static List<String> free(String line) {
    List<String> words = new ArrayList<>(MOST);
    for (int at = 0; at < line.length() && words.size() < MOST; at++) {
      int start = at;
      while (at < line.length() && !isBlank(line.charAt(at))) {
        at++;
      }
      if (at > start) {
        words.add(line.substring(start, at));
      }
    }
    return words;
  }

  static boolean isBlank(char c) {
    return c == ' ' || ((c < ' ' || c > '~') && Numerals.isBlank(c));
  }

  /**
   * The fields by position. Of the blank ones only the second is kept, which may have a meaning.
   */
  static List<String> fixed(String line, Cursor cursor) {
    List<String> fields = new ArrayList<>(MOST);
    int end = 0;
    for (int[] field : FIXED) {
      if (!part(line, end, field[0]).isEmpty()) {
        throw cursor.error(
            "the names have spaces, so the fields must keep to the columns 2, 5, 15, 25, 40 and 50.");
      }
      String text = part(line, field[0], field[1]);
      if (text.startsWith("$") && (field == FIXED[2] || field == FIXED[4])) {
        break;
      }
      if (!text.isEmpty() || field == FIXED[1]) {
        fields.add(text);
      }
      end = field[1];
    }
    return fields;
  }

  private static String part(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }

  /** NaN if it is none. Fortran's 1D3 is one, and so is Inf. */
  static double numberOrNaN(String word) {
    double value = Numerals.parse(word);
    if (!Double.isNaN(value)) {
      return value;
    }
    if (word.matches("(?i)[-+]?inf(inity)?")) {
      return word.startsWith("-") ? -Program.INFINITY : Program.INFINITY;
    }
    return Numerals.parse(word.replace('D', 'e').replace('d', 'e'));
  }

  static double number(String word, Cursor cursor) {
    double value = numberOrNaN(word);
    if (Double.isNaN(value)) {
      throw cursor.error(quoted(word) + " stands where a number such as 1.5 or 2e-3 is needed.");
    }
    return value;
  }

  static double finite(String word, Cursor cursor) {
    double value = number(word, cursor);
    if (Double.isInfinite(value)) {
      throw cursor.error("a coefficient must be finite, but is " + quoted(word) + ".");
    }
    return value;
  }
}
