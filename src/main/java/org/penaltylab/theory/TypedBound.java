package org.penaltylab.theory;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.intervals.Interval;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Require;

/** Reads a user's bound, such as {@code h <= K/(3 λ^2)}, into an entry like the catalogue's. */
public final class TypedBound {
  private static final String EXAMPLE = "h <= K/(2 λ^2)";
  private static final Pattern NAMED =
      Pattern.compile("\\s*([^:<>≤≥=]*[^:<>≤≥=\\s])\\s*:(.*)", Pattern.DOTALL);
  private static final Pattern RELATION = Pattern.compile("<=|>=|[≤≥<>]");
  private static final Pattern WORD =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|\\\\?(\\p{L}[\\p{L}_]*)");

  private static final String APART = Token.INVISIBLE_TIMES;
  private static final Pattern STAND_IN = Pattern.compile("q[1-7₁-₇]");

  /** Each symbol's spellings. The first is what the parser sees, which knows no underscores. */
  private static final Map<Symbol, List<String>> SPELLINGS = spellings();

  private TypedBound() {}

  private static Map<Symbol, List<String>> spellings() {
    Map<Symbol, List<String>> all = new EnumMap<>(Symbol.class);
    all.put(Symbol.L, List.of("L"));
    all.put(Symbol.MU, List.of("μ", "µ", "mu"));
    all.put(Symbol.GAMMA, List.of("γ", "gamma"));
    all.put(Symbol.GRADIENT, List.of("g"));
    all.put(Symbol.G, List.of("G"));
    all.put(Symbol.DELTA, List.of("Δ", "Delta"));
    all.put(Symbol.LAMBDA, List.of("λ", "lambda"));
    all.put(Symbol.K, List.of("K"));
    all.put(Symbol.SETS, List.of("m"));
    all.put(Symbol.PENALIZED_MU, List.of("q7", "μ_λ", "µ_λ", "mu_lambda", "mu_λ", "μ_lambda"));
    int number = 1;
    for (Quantity quantity : Quantity.values()) {
      all.put(quantity.symbol(), List.of("q" + number++, quantity.column()));
    }
    return all;
  }

  /** A formula in the symbols, whose k-th variable is the k-th symbol. */
  record Formula(Objective function, List<Symbol> symbols, List<String> notes) {
    double value(Values values) {
      double[] point =
          Arrays.copyOf(symbols.stream().mapToDouble(values::get).toArray(), function.dimension());
      return Arrays.stream(point).anyMatch(Double::isNaN) ? Double.NaN : function.value(point);
    }

    /** All its values over the symbols' ranges. It need not be monotone in any of them. */
    ErrorBar over(Function<Symbol, ErrorBar> ranges) {
      List<Interval> box = new ArrayList<>();
      symbols.stream().map(ranges).forEach(bar -> box.add(new Interval(bar.low(), bar.high())));
      Interval range =
          function
              .overIntervals()
              .map(formula -> formula.over(box.isEmpty() ? List.of(Interval.ZERO) : box))
              .orElse(Interval.ALL);
      return range.isEmpty() ? ErrorBar.EVERYTHING : new ErrorBar(range.lo(), range.hi());
    }
  }

  /** A hypothesis such as λ ≥ 2L/γ. */
  record Premise(String text, Formula smaller, Formula larger, boolean strict) {
    Optional<String> failure(Values values) {
      double small = smaller.value(values);
      double large = larger.value(values);
      // Sides that agree but for rounding are equal.
      double rounding = 1e-12 * Math.min(Math.abs(small), Math.abs(large));
      return (strict ? small < large - rounding : small <= large + rounding)
          ? Optional.empty()
          : Optional.of("needs " + text);
    }
  }

  /** It also needs whatever its constants need to exist. */
  public static Bound parse(String text, String... hypotheses) {
    Matcher named = NAMED.matcher(Require.present(text, "The bound"));
    boolean hasName = named.matches();
    String inequality = hasName ? named.group(2) : text;
    String[] sides = sides(inequality);
    boolean quantityFirst = isQuantity(sides[0]) || !isQuantity(sides[2]);
    String right = sides[quantityFirst ? 2 : 0];
    Formula formula = formula(right);
    var entry =
        new Bound.Builder(
            hasName ? named.group(1) : "yours",
            Quantity.named(sides[quantityFirst ? 0 : 2]),
            isAtMost(sides[1]) == quantityFirst ? Side.UPPER : Side.LOWER,
            "typed by the user");
    entry.noting(formula).needs(Hypothesis.POSITIVE_LAMBDA);
    requireExistence(formula, entry);
    for (String hypothesis : Require.present(hypotheses, "hypotheses")) {
      assume(Require.present(hypothesis, "A hypothesis").strip(), entry);
    }
    return entry.written(echo(right, formula), latex(formula)).typed(formula);
  }

  private static boolean isQuantity(String text) {
    return Arrays.stream(Quantity.values()).anyMatch(quantity -> quantity.column().equals(text));
  }

  private static boolean isAtMost(String relation) {
    return relation.startsWith("<") || relation.equals("≤");
  }

  /** The left side, the relation and the right side. */
  private static String[] sides(String text) {
    String[] parts = RELATION.split(text, -1);
    Matcher relation = RELATION.matcher(text);
    if (parts.length != 2 || parts[0].isBlank() || parts[1].isBlank() || !relation.find()) {
      throw new IllegalArgumentException(
          "\"%s\" is not one inequality. Write it as in %s.".formatted(text.strip(), EXAMPLE));
    }
    return new String[] {byColumn(parts[0]), relation.group(), byColumn(parts[1])};
  }

  /** A side with the column's name for a quantity that is spelled as the verdicts print it. */
  private static String byColumn(String side) {
    return Arrays.stream(Quantity.values())
        .filter(quantity -> keystrokes(quantity.text()).equals(keystrokes(side)))
        .map(Quantity::column)
        .findFirst()
        .orElseGet(() -> side.strip().replace(Quantity.H.text(), Quantity.H.column()));
  }

  private static String keystrokes(String text) {
    return text.replaceAll("\\s", "")
        .replace("−", "-")
        .replace("‖", "||")
        .replace("²", "^2")
        .replace("λ", "lambda");
  }

  private static void assume(String hypothesis, Bound.Builder entry) {
    switch (hypothesis.toLowerCase(Locale.ROOT)) {
      case "convex" -> entry.needs(Hypothesis.CONVEX);
      case "strongly convex" -> entry.needs(Hypothesis.STRONGLY_CONVEX);
      case "smooth" -> entry.needs(Hypothesis.SMOOTH);
      case "bounded below" -> entry.needs(Hypothesis.BOUNDED_BELOW);
      case "regular" -> entry.needs(Hypothesis.REGULAR);
      default -> {
        if (!RELATION.matcher(hypothesis).find()) {
          throw new IllegalArgumentException(
              "There is no hypothesis \"%s\". Give convex, strongly convex, smooth, bounded below, regular, or an inequality such as λ >= 2L/γ."
                  .formatted(hypothesis));
        }
        String[] sides = sides(hypothesis);
        Formula smaller = formula(sides[isAtMost(sides[1]) ? 0 : 2]);
        Formula larger = formula(sides[isAtMost(sides[1]) ? 2 : 0]);
        requireExistence(smaller, entry);
        requireExistence(larger, entry);
        String read =
            smaller.notes().isEmpty() && larger.notes().isEmpty()
                ? hypothesis
                : echo(sides[0], isAtMost(sides[1]) ? smaller : larger)
                    + " "
                    + sides[1]
                    + " "
                    + echo(sides[2], isAtMost(sides[1]) ? larger : smaller);
        entry
            .noting(smaller)
            .noting(larger)
            .given(new Premise(read, smaller, larger, sides[1].matches("[<>]")));
      }
    }
  }

  private static void requireExistence(Formula formula, Bound.Builder entry) {
    for (Symbol symbol : formula.symbols()) {
      switch (symbol) {
        case L -> entry.needs(Hypothesis.SMOOTH);
        case MU -> entry.needs(Hypothesis.STRONGLY_CONVEX);
        case PENALIZED_MU -> entry.needs(Hypothesis.CONVEX);
        case GAMMA -> entry.needs(Hypothesis.REGULAR);
        case DELTA -> entry.needs(Hypothesis.BOUNDED_BELOW);
        case K -> entry.needs(Hypothesis.MULTIPLIERS);
        default -> {}
      }
    }
  }

  private static Optional<Symbol> symbol(String name) {
    return SPELLINGS.entrySet().stream()
        .filter(entry -> entry.getValue().contains(name))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static String forParser(Symbol symbol) {
    return SPELLINGS.getOrDefault(symbol, List.of()).get(0);
  }

  private static Formula formula(String text) {
    String spelled =
        WORD.matcher(text).replaceAll(word -> Matcher.quoteReplacement(spelledOut(word, text)));
    Statement statement = Statement.minimizing(spelled.strip());
    Model model = statement.model();
    List<Symbol> symbols = new ArrayList<>();
    // The parser gives a constant formula the variable x.
    if (!model.variables().equals(List.of("x")) || text.matches("(?s).*(?<!\\p{L})x(?!\\p{L}).*")) {
      model.variables().forEach(name -> symbols.add(symbol(name).orElseThrow(() -> unknown(name))));
    }
    return new Formula(
        model.objective(),
        symbols,
        statement.notesOnSpelling().stream().map(TypedBound::withNames).toList());
  }

  /** As it was typed; with the brackets that it was read with, if another reading is usual. */
  private static String echo(String typed, Formula formula) {
    return formula.notes().isEmpty() ? typed : withNames(formula.function().name());
  }

  /** With the symbols' own names in place of those that the parser saw. */
  private static String withNames(String text) {
    return STAND_IN
        .matcher(text)
        .replaceAll(
            found ->
                SPELLINGS
                    .getOrDefault(
                        symbol(Normalizer.normalize(found.group(), Normalizer.Form.NFKC))
                            .orElseThrow(),
                        List.of())
                    .get(1));
  }

  /** Sets the symbols of 2LΔ/(γλ) apart, and keeps λ(L + λ) from being read as a call. */
  private static String spelledOut(MatchResult word, String text) {
    String letters = word.group(1);
    if (letters == null) {
      return word.group();
    }
    List<Optional<Symbol>> parts =
        symbol(letters).isPresent()
            ? List.of(symbol(letters))
            : Pattern.compile("[μµ]_λ|.")
                .matcher(letters)
                .results()
                .map(part -> symbol(part.group()))
                .toList();
    if (parts.stream().anyMatch(Optional::isEmpty)) {
      if (letters.contains("_")) {
        throw unknown(letters);
      }
      return word.group();
    }
    String after = text.substring(word.end());
    if (!after.isEmpty() && after.charAt(0) >= '0' && after.charAt(0) <= '9') {
      throw unknown(letters + after.charAt(0));
    }
    boolean joins = after.matches("(?s)[(\\\\\\p{L}].*");
    return parts.stream()
        .map(part -> forParser(part.orElseThrow()))
        .collect(
            Collectors.joining(
                APART, "", joins ? APART : after.stripLeading().startsWith("(") ? " * " : ""));
  }

  private static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(
        "A bound cannot use \"%s\". It is made of λ, L, μ, γ, g, G, Δ, K, m, μ_λ (the modulus of f + λh) and the sweep's six quantities; lambda, mu, gamma, Delta and mu_lambda will do too."
            .formatted(name));
  }

  private static String latex(Formula formula) {
    String latex = formula.function().latex().orElse("");
    for (Symbol symbol : formula.symbols()) {
      String name = forParser(symbol);
      if (name.startsWith("q")) {
        latex =
            latex.replaceAll(
                "q_(\\{%1$s}|%1$s)".formatted(name.substring(1)),
                Matcher.quoteReplacement(
                    "{"
                        + Quantity.of(symbol)
                            .map(q -> "(" + q.latex() + ")")
                            .orElse("\\mu_\\lambda")
                        + "}"));
      }
    }
    return latex;
  }
}
