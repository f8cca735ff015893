package org.penaltylab.figures.canvas;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes JSON. */
public final class Json {
  private Json() {}

  /** Of maps, lists, strings, finite numbers and booleans. */
  public static String of(Object value) {
    if (value instanceof Map<?, ?> map) {
      // Sorted, so that the same figure gives the same bytes.
      return map.entrySet().stream()
          .map(entry -> of(entry.getKey()) + ":" + of(entry.getValue()))
          .sorted()
          .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Json::of).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof String text) {
      var quoted = new StringBuilder("\"");
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        boolean plain = c >= ' ' && c != '"' && c != '\\';
        quoted.append(plain ? String.valueOf(c) : "\\u%04x".formatted((int) c));
      }
      return quoted.append('"').toString();
    }
    return value.toString();
  }
}
