package org.penaltylab.notebook;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/**
 * What the extension has to do without on this JJava or JDK. Each is said once, and never hidden.
 */
final class Losses {
  static final String REMEDY = "Use the kernel `penaltylab` with jjava 1.0a8, on JDK 17 to 25.";

  private static final List<String> ALL = new ArrayList<>();
  private static int told;

  private Losses() {}

  /** Notes that {@code feature} is off, and why. */
  static synchronized void add(String feature, Throwable cause) {
    String loss = feature + " (" + cause + ")";
    if (!ALL.contains(loss)) {
      ALL.add(loss);
    }
  }

  static synchronized List<String> all() {
    return List.copyOf(ALL);
  }

  /** Prints those that have not been printed yet. */
  static synchronized void tell(PrintStream reader) {
    if (told < ALL.size()) {
      String lost = String.join("; ", ALL.subList(told, ALL.size()));
      reader.println("PenaltyLab runs here without " + lost + ". " + REMEDY);
      told = ALL.size();
    }
  }
}
