package org.penaltylab.formula.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penaltylab.formula.Elementary;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Node.Kind;

/** The functions that a formula may call, and how many arguments each takes. */
public final class Functions {
  /** 𝟏ᵀu and u𝟏. */
  public static final String COLUMN_SUMS = "column sums";

  public static final String ROW_SUMS = "row sums";

  private static final Set<String> RESERVED = Set.of("max", "min", "norm", "pow", "sum");

  /** These are functions only before a bracket, so that a variable may still be called prod. */
  private static final List<String> UNRESERVED =
      List.of("prod", "mean", "geomean", "dot", "atan2", "trace", "diag", "ones", "zeros", "eye");

  private static final Map<String, String> SPELLINGS =
      Map.of("tr", "trace", "geo_mean", "geomean", "arctan2", "atan2");

  /** Each is 1 over another function. Without an argument, its name is free for a variable. */
  private static final Map<String, Elementary> RECIPROCALS =
      Map.of(
          "cot",
          Elementary.TAN,
          "sec",
          Elementary.COS,
          "csc",
          Elementary.SIN,
          "coth",
          Elementary.TANH,
          "sech",
          Elementary.COSH,
          "csch",
          Elementary.SINH);

  private Functions() {}

  /** The cos of sec. */
  public static Optional<Elementary> reciprocalOf(String name) {
    return Optional.ofNullable(RECIPROCALS.get(name));
  }

  /** Whether it is a function of one number, which goes through a vector entry by entry. */
  public static boolean isEntrywise(String name) {
    return Elementary.named(name).isPresent() || RECIPROCALS.containsKey(name);
  }

  /** Whether nothing else may have this name. */
  public static boolean isReserved(String name) {
    return RESERVED.contains(name) || Elementary.named(name).isPresent();
  }

  public static boolean isKnown(String name) {
    return isReserved(name) || UNRESERVED.contains(name) || SPELLINGS.containsKey(name);
  }

  public static String names() {
    return Elementary.named().stream().map(Elementary::spelling).collect(Collectors.joining(", "))
        + ", cot, sec, csc, max, min, norm, pow, sum, "
        + String.join(", ", UNRESERVED);
  }

  public static Node call(Token function, List<Node> arguments) {
    String name =
        Elementary.named(function.text())
            .map(Elementary::spelling)
            .orElse(SPELLINGS.getOrDefault(function.text(), function.text()));
    Place place = function.place();
    if (Set.of("pow", "dot", "atan2").contains(name)) {
      if (arguments.size() != 2) {
        throw place.error(name + " takes two arguments.", "Write " + name + "(x, y).");
      }
    } else if (arguments.size() > 1 && !Set.of("max", "min", "norm", "geomean").contains(name)) {
      String remedy =
          switch (name) {
            case "sum" -> "Write sum(u for i in 1..n), or 1' X for the sums of the columns.";
            case "ones", "zeros" ->
                "Write %s(n) for a vector; a number fits any matrix.".formatted(name);
            default -> "For a decimal, use a point: 1.5.";
          };
      throw arguments.get(1).place().error(name + " takes one argument.", remedy);
    }
    if (name.equals("dot") && place.follows(".")) {
      // NumPy's is the product of matrices.
      return Node.pair(Kind.PRODUCT, arguments.get(0), "·", arguments.get(1));
    }
    if (name.equals("norm") && arguments.size() <= 2) {
      Node last = arguments.get(arguments.size() - 1);
      if (arguments.size() == 1
          || Stream.of("inf", "Inf", "Infinity").anyMatch(word -> last.is(Kind.NAME, word))) {
        return Node.of(Kind.NORM, place, arguments.size() == 1 ? "" : "inf", arguments.get(0));
      }
    }
    return name.equals("pow")
        ? Node.of(Kind.POWER, place, "", arguments)
        : Node.of(Kind.CALL, place, name, arguments);
  }
}
