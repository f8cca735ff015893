package org.penaltylab.studies.methods;

import java.util.Arrays;
import java.util.List;
import org.penaltylab.solvers.methods.Checkpoint;

/** What a method spends, and a figure can have on its horizontal axis. */
public enum Cost {
  EPOCHS("epochs", "epochs"),
  SECONDS("seconds", "CPU seconds"),
  GRADIENT_CALLS("gradient_calls", "gradient calls"),
  PROJECTIONS("projections", "projections on one set");

  private final String column;
  private final String text;

  Cost(String column, String text) {
    this.column = column;
    this.text = text;
  }

  /** The cost with that column name; a space may stand for the underscore. */
  public static Cost named(String name) {
    String wanted = String.valueOf(name).replace(' ', '_');
    List<String> known = Arrays.stream(values()).map(Cost::column).toList();
    if (!known.contains(wanted)) {
      throw new IllegalArgumentException(
          "There is no cost \"%s\". Give one of %s.".formatted(name, String.join(", ", known)));
    }
    return values()[known.indexOf(wanted)];
  }

  String column() {
    return column;
  }

  public String text() {
    return text;
  }

  double of(Checkpoint at) {
    return switch (this) {
      case EPOCHS -> at.epochs();
      case SECONDS -> at.seconds();
      case GRADIENT_CALLS -> (double) at.gradientCalls();
      case PROJECTIONS -> (double) at.projections();
    };
  }
}
