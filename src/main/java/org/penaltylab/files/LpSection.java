package org.penaltylab.files;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, each with the words that can begin it. */
enum LpSection {
  MINIMIZE("minimize", "minimise", "minimum", "min"),
  MAXIMIZE("maximize", "maximise", "maximum", "max"),
  CONSTRAINTS("subject to", "such that", "st", "s.t.", "st.", "s.t"),
  OPTIONAL_CONSTRAINTS("lazy constraints", "user cuts"),
  BOUNDS("bounds", "bound"),
  GENERALS("generals", "general", "gen", "integers", "integer"),
  BINARIES("binaries", "binary", "bin"),
  SEMI_CONTINUOUS("semis", "semi"),
  SOS("sos"),
  EXTENSION("general constraints", "general constraint", "pwlobj", "pwl", "scenario"),
  END("end");

  private static final Map<String, LpSection> BY_HEADING = new HashMap<>();

  static {
    for (LpSection section : values()) {
      section.headings.forEach(heading -> BY_HEADING.put(heading, section));
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> headings;

  LpSection(String... headings) {
    this.headings = List.of(headings);
  }

  /** Whether a heading is this word, or begins with it. */
  static boolean mayBeginWith(String word) {
    String start = word.toLowerCase(Locale.ROOT) + " ";
    return BY_HEADING.keySet().stream().anyMatch(heading -> (heading + " ").startsWith(start));
  }

  /** The section that one word, or two with a space between them, begin; null if none. */
  static @Nullable LpSection called(String heading) {
    return BY_HEADING.get(heading.toLowerCase(Locale.ROOT));
  }
}
