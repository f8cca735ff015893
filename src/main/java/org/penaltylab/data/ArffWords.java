package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

/** One line of an ARFF file as words, which may be quoted, up to its comment. */
final class ArffWords {
  private final String text;
  private final String place;
  private int at;

  ArffWords(String text, String place) {
    this.text = text;
    this.place = place;
  }

  boolean isAtEnd() {
    while (at < text.length() && Numerals.isBlank(text.charAt(at))) {
      at++;
    }
    return at == text.length() || text.charAt(at) == '%';
  }

  boolean takes(char symbol) {
    boolean found = !isAtEnd() && text.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  boolean isAtQuote() {
    return !isAtEnd() && (text.charAt(at) == '\'' || text.charAt(at) == '"');
  }

  void requireEnd() {
    if (!isAtEnd()) {
      throw error(
          quoted(text.substring(at))
              + " is more than the line may hold. A value with a comma or a space needs quotes.");
    }
  }

  String word() {
    if (isAtEnd()) {
      throw error("the line ends too early.");
    }
    if (isAtQuote()) {
      return CsvLines.tidy(inQuotes(text.charAt(at)));
    }
    int start = at;
    while (at < text.length()
        && ",{}%".indexOf(text.charAt(at)) < 0
        && !Numerals.isBlank(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw error("a value is missing before " + quoted(text.substring(at)) + ". Write ? for it.");
    }
    return CsvLines.tidy(text.substring(start, at));
  }

  private String inQuotes(char quote) {
    var word = new StringBuilder();
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == quote) {
        at++;
        return word.toString();
      }
      if (c == '\\' && at + 1 < text.length()) {
        c = text.charAt(++at);
        c = c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
      }
      word.append(c);
    }
    throw error("a quotation mark is never closed.");
  }

  DataException error(String cause) {
    return new DataException(place, cause);
  }
}
