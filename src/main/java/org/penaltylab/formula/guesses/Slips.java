package org.penaltylab.formula.guesses;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.LatexCommands;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Vocabulary;
import org.penaltylab.work.Numbers;

/**
 * Notes the variables that are more likely slips than meant. Declaring one says that it is meant.
 * {@link DoubtfulNames} refuses those that surely are slips.
 */
public final class Slips {
  private static final String CYRILLIC_AND_GREEK = "аеорсухАВСЕНКМОРТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
  private static final String THEIR_LATIN_LOOK = "aeopcyxABCEHKMOPTXoABEZHIKMNOPTYX";
  private static final Pattern AROUND_A_FUNCTION =
      Pattern.compile(
          "(\\p{L}??)((?:a|arc)?(?:sin|cos|tan|cot|sec|csc)h?|exp|log|ln|sqrt|abs)_?(\\p{L}?\\d*)");

  private static final Pattern SYMBOL =
      Pattern.compile(String.join("|", LatexCommands.GREEK_NAMES) + "|\\p{L}");

  /** A variable's first place, how often it stands, and in which formulas. */
  private static final class Use {
    final Node first;
    final Set<Integer> formulas = new HashSet<>();
    int count;

    Use(Node first) {
      this.first = first;
    }

    void add(int formula) {
      formulas.add(formula);
      count++;
    }
  }

  private final List<Node> formulas;
  private final Set<String> scalars;
  private final Vocabulary known;
  private final Notes notes;
  private final Map<String, Use> uses = new LinkedHashMap<>();
  private final Map<String, Use> stems = new LinkedHashMap<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> parameters = new HashSet<>();

  private Slips(List<Node> formulas, Set<String> scalars, Vocabulary known, Notes notes) {
    this.formulas = formulas;
    this.scalars = scalars;
    this.known = known;
    this.notes = notes;
  }

  /**
   * Looks at a whole problem.
   *
   * @param formulas the objective, and then the constraints
   * @param scalars the variables that are single numbers
   * @param arrays those that are vectors or matrices
   * @param matrices those of the arrays that are matrices
   */
  public static void note(
      List<Node> formulas,
      Set<String> scalars,
      Set<String> arrays,
      Set<String> matrices,
      Vocabulary known,
      Notes notes) {
    var slips = new Slips(formulas, scalars, known, notes);
    slips.survey(arrays);
    slips.twins(slips.entries(arrays, matrices));
    slips.uses.forEach((name, use) -> slips.alone(name, use, arrays));
    slips.splitWords();
    slips.constants();
    slips.signs(matrices);
    StrictSigns.note(formulas, notes);
    for (Node formula : formulas) {
      formula.walk(node -> slips.inContext(node, formula));
    }
  }

  private void survey(Set<String> arrays) {
    for (int k = 0; k < formulas.size(); k++) {
      int formula = k;
      formulas
          .get(k)
          .walk(
              node -> {
                String stem = node.is(Kind.NAME) ? Name.of(node.text()).stem() : "";
                if (node.is(Kind.SPACE)) {
                  declared.add(node.text());
                } else if (node.is(Kind.INTERVAL)) {
                  parameters.add(node.text().replace("#", ""));
                } else if (node.is(Kind.NAME)
                    && (scalars.contains(node.text()) || arrays.contains(stem))) {
                  uses.computeIfAbsent(node.text(), key -> new Use(node)).add(formula);
                  stems.computeIfAbsent(stem, key -> new Use(node)).add(formula);
                }
              });
    }
  }

  private boolean isInDoubt(Node node) {
    return node.is(Kind.NAME) && scalars.contains(node.text()) && !declared.contains(node.text());
  }

  private void note(Guess rule, Node name, Object... details) {
    notes.add(rule, name.place(), name.place().spelling(name.text()), details);
  }

  /** Equal for names that print alike, such as λ and lambda. */
  private static String look(String stem) {
    var look = new StringBuilder();
    for (char c : Normalizer.normalize(stem, Normalizer.Form.NFKC).toCharArray()) {
      int latin = CYRILLIC_AND_GREEK.indexOf(c);
      look.append(latin < 0 ? c : THEIR_LATIN_LOOK.charAt(latin));
    }
    int greek = LatexCommands.GREEK_NAMES.indexOf(look.toString());
    return greek < 0 ? look.toString() : LatexCommands.GREEK_LETTERS.substring(greek, greek + 1);
  }

  private static String anyCase(String stem) {
    return look(stem).toLowerCase(Locale.ROOT);
  }

  /** Notes x12 or x_ij beside a matrix X, and x1 beside a vector X. Gives the capitals. */
  private Set<String> entries(Set<String> arrays, Set<String> matrices) {
    Set<String> noted = new HashSet<>();
    for (Node formula : formulas) {
      formula.walk(
          node -> {
            Node base = node.is(Kind.INDEX) ? node.child(0) : node;
            if (!base.is(Kind.NAME) || !uses.containsKey(base.text())) {
              return;
            }
            Name name = Name.of(base.text());
            String capital = name.stem().toUpperCase(Locale.ROOT);
            Use own = stems.get(name.stem());
            Use whole = stems.get(capital);
            if (own == null
                || whole == null
                || capital.equals(name.stem())
                || declared.contains(name.stem())
                || declared.contains(name.text())) {
              return;
            }
            boolean indexed = node.is(Kind.INDEX);
            boolean pair =
                indexed
                    ? node.children().size() == 3
                    : Convention.ROW_AND_COLUMN.fits(name.index())
                        && !uses.containsKey(name.stem() + 1);
            // Where nothing gives X a size, as in X ⪰ 0, it is one number.
            boolean unsized =
                scalars.contains(capital) && Collections.disjoint(own.formulas, whole.formulas);
            boolean vector = arrays.contains(capital) && !matrices.contains(capital);
            boolean entry =
                pair
                    ? matrices.contains(capital) || unsized
                    : vector && name.isNumbered() && !arrays.contains(name.stem());
            if (entry && noted.add(capital)) {
              note(Guess.SMALL_ENTRY, base, capital);
            }
          });
    }
    return noted;
  }

  /** Y beside y, unless the problem uses the two side by side, or Y has been noted. */
  private void twins(Set<String> noted) {
    Map<String, String> given = new HashMap<>();
    new TreeSet<>(known.numbers().keySet()).forEach(name -> given.put(anyCase(name), name));
    Map<String, Use> earlier = new HashMap<>();
    stems.forEach(
        (stem, use) -> {
          String name = use.first.text();
          String number = given.get(anyCase(name));
          if (number != null
              && isInDoubt(use.first)
              && (use.count == 1 || look(number).equals(look(name)))) {
            note(Guess.TWIN_NAMES, use.first, number, name);
          }
          Use other = earlier.putIfAbsent(anyCase(stem), use);
          if (other != null && !noted.contains(stem.toUpperCase(Locale.ROOT))) {
            twins(other.count < use.count ? other : use, other.count < use.count ? use : other);
          }
        });
  }

  private void twins(Use rare, Use common) {
    Name one = Name.of(rare.first.text());
    Name other = Name.of(common.first.text());
    String twin = other.stem() + one.index() + one.tail();
    boolean apart =
        rare.formulas.size() == 1 && Collections.disjoint(rare.formulas, common.formulas);
    boolean alike = look(one.stem()).equals(look(other.stem()));
    if (isInDoubt(rare.first)
        && (uses.containsKey(twin) || (one.isNumbered() && other.isNumbered()))
        && (alike || rare.count == 1 || apart)) {
      note(Guess.TWIN_NAMES, rare.first, uses.containsKey(twin) ? twin : other.text(), one.text());
    }
  }

  /** What the name itself suggests. */
  private void alone(String text, Use use, Set<String> arrays) {
    if (!isInDoubt(use.first)) {
      return;
    }
    Name name = Name.of(text);
    Place place = use.first.place();
    boolean bracketed = place.isAt(name.stem() + "[") || place.isAt(name.stem() + "(");
    if (Convention.WELL_KNOWN_FUNCTION.fits(text) || known.defines(text)) {
      note(
          Guess.FUNCTION_AS_VARIABLE,
          use.first,
          known.defines(text) ? text : text.toLowerCase(Locale.ROOT),
          text);
    } else if (text.equals("Pi") || text.equals("PI")) {
      note(Guess.CONSTANT_AS_VARIABLE, use.first, "pi", text);
    } else if (name.index().equals("0")
        && arrays.contains(name.stem())
        && (bracketed || (uses.containsKey(name.stem() + 1) && standsApart(use, name.stem())))) {
      note(Guess.INDEX_ZERO, use.first, name.stem());
    } else if (Convention.ANY_ENTRY.fits(text.substring(1))
        && standsApart(use, text.charAt(0) + "1")
        && standsApart(use, text.charAt(0) + "2")) {
      note(Guess.BESIDE_ENTRIES, use.first, text.charAt(0), text);
    } else if (Convention.RUNNING.fits(text) && isOnlyRanged(text, use)) {
      note(Guess.PARAMETER_AS_VARIABLE, use.first, text);
    } else {
      parts(name, use).ifPresent(parts -> note(Guess.RUN_TOGETHER, use.first, parts, text));
    }
  }

  /**
   * Whether f does not use it, and it has a range of its own right after an inequality that does.
   */
  private boolean isOnlyRanged(String name, Use use) {
    return !use.formulas.contains(0)
        && use.formulas.stream()
            .filter(k -> use.formulas.contains(k - 1))
            .filter(k -> formulas.get(k - 1).signs().stream().noneMatch(sign -> sign.is("=")))
            .map(formulas::get)
            .anyMatch(
                range ->
                    range.is(Kind.COMPARISON)
                        && range.children().size() == 3
                        && range.child(1).is(Kind.NAME, name));
  }

  /** Whether the other name is used, but in none of the same formulas. */
  private boolean standsApart(Use use, String name) {
    Use other = uses.get(name);
    return other != null && Collections.disjoint(use.formulas, other.formulas);
  }

  /** X ≥ 0 for the X of a trace, unless the problem has ⪰ too, or sums as an assignment has. */
  private void signs(Set<String> matrices) {
    Set<String> traced = new HashSet<>();
    for (Node formula : formulas) {
      if (formula.has(
          node ->
              node.signs().stream().anyMatch(Token::isSemidefinite)
                  || (node.is(Kind.CALL) && node.text().contains("sum"))
                  || node.is(Kind.OVER, "sum"))) {
        return;
      }
      formula.walk(
          node -> {
            if (node.is(Kind.CALL, "trace")) {
              node.walk(part -> traced.add(part.text()));
            }
          });
    }
    traced.retainAll(matrices);
    for (Node formula : formulas) {
      if (formula.is(Kind.COMPARISON)
          && formula.sign(0).startsWith(">")
          && traced.contains(formula.child(0).text())
          && formula.last().is(Kind.NUMBER, "0")) {
        Place from = formula.child(0).place();
        notes.add(
            Guess.SIGN_OF_A_MATRIX, from, from.upTo(formula.last().place(), 1), formula.child(0));
      }
    }
  }

  private boolean hasMeaning(String name) {
    return uses.containsKey(name) || parameters.contains(name) || known.has(name);
  }

  /**
   * What xlogx, c_ix_i, ax beside x, wL beside w and L, or an x2 that has lost its raising would
   * be.
   */
  private Optional<String> parts(Name name, Use use) {
    String text = name.text();
    Matcher call = AROUND_A_FUNCTION.matcher(text);
    if (call.matches() && !text.equals("cost")) {
      String argument = call.group(3);
      boolean factor = call.group(1).isEmpty() || hasMeaning(call.group(1));
      if (factor && (argument.matches("\\d*|[xyz]\\d*") || hasMeaning(argument))) {
        return Optional.of((call.group(1) + " " + call.group(2) + "(" + argument + ")").strip());
      }
    }
    if (text.matches("\\p{L}(_[ijk]{1,2}\\p{L})+_[ijk]{1,2}")) {
      return Optional.of(text.replaceAll("(\\p{L}_)", " $1").strip());
    }
    String stem = name.stem();
    if (stem.length() == 2
        && use.count == 1
        && Convention.DATA.fits(stem.substring(0, 1))
        && hasMeaning(text.substring(1))) {
      return Optional.of(text.charAt(0) + " " + text.substring(1));
    }
    List<String> symbols = symbols(name);
    if (symbols.size() > 1
        && symbols.stream().allMatch(one -> hasMeaning(one) || stems.containsKey(one))) {
      return Optional.of(String.join(" ", symbols));
    }
    boolean raised =
        text.equals(stem + 2) && use.first.place().isAt(text) && scalars.contains(stem);
    return raised && Stream.of(0, 1, 3).noneMatch(k -> hasMeaning(stem + k))
        ? Optional.of(stem + "^2")
        : Optional.empty();
  }

  /** The w and L1 of wL1, or the rho and V of rhoV. */
  private static List<String> symbols(Name name) {
    int last = name.stem().length();
    return SYMBOL
        .matcher(name.stem())
        .results()
        .map(one -> one.end() < last ? one.group() : name.text().substring(one.start()))
        .toList();
  }

  /** The letters of a word in LaTeX, if they stand nowhere but in that word. */
  private void splitWords() {
    Map<String, Set<String>> words = new HashMap<>();
    for (Node formula : formulas) {
      formula.walk(
          node -> {
            if (node.is(Kind.NAME) && node.text().length() == 1) {
              words.computeIfAbsent(node.text(), key -> new HashSet<>()).add(node.place().word());
            }
          });
    }
    Set<String> noted = new HashSet<>();
    uses.forEach(
        (name, use) -> {
          String word = name.length() == 1 && isInDoubt(use.first) ? use.first.place().word() : "";
          long own =
              word.chars()
                  .mapToObj(Character::toString)
                  .filter(letter -> Set.of(word).equals(words.get(letter)))
                  .count();
          boolean lowered = own > 1 && use.first.place().text().contains("_" + word);
          if (own > 1 && !lowered && !Convention.COORDINATES.fits(word) && noted.add(word)) {
            notes.add(Guess.SPLIT_WORD, use.first.place(), word, word);
          }
        });
  }

  /** An e that is bounded, or that stands in several formulas and is never raised. */
  private void constants() {
    List<Node> plain = new ArrayList<>();
    boolean raised = false;
    for (Node formula : formulas) {
      List<Node> found = new ArrayList<>();
      formula.walk(
          node -> {
            if (node.is(Kind.NUMBER, "e") || node.is(Kind.NUMBER, "π")) {
              found.add(node);
            }
          });
      raised |=
          formula.has(
              node ->
                  node.is(Kind.POWER)
                      && node.child(0).is(Kind.NUMBER, "e")
                      && node.last().has(part -> part.is(Kind.NAME)));
      if (!found.isEmpty()
          && formula.is(Kind.COMPARISON)
          && !formula.has(node -> node.is(Kind.NAME))) {
        noteConstant(found.get(0));
      }
      boolean bound = formula.is(Kind.COMPARISON) && formula.children().containsAll(found);
      found.stream().filter(node -> node.text().equals("e") && !bound).limit(1).forEach(plain::add);
    }
    if (plain.size() > 1 && !raised) {
      noteConstant(plain.get(0));
    }
  }

  private void noteConstant(Node constant) {
    note(Guess.VARIABLE_AS_CONSTANT, constant, Numbers.text(constant.value(), 6));
  }

  /** What the neighbours of a name or a number suggest. */
  private void inContext(Node node, Node formula) {
    if (node.is(Kind.NUMBER) && uses.containsKey(node.text().replaceFirst("^[\\d.]+", ""))) {
      note(Guess.VARIABLE_AS_CONSTANT, node, Numbers.text(node.value(), 6));
    }
    if (node.is(Kind.POWER)
        && node.child(0).is(Kind.NAME, "E")
        && isInDoubt(node.child(0))
        && (node.last().has(part -> part.is(Kind.NAME)) || isLone(node.child(0)))) {
      note(Guess.CONSTANT_AS_VARIABLE, node.child(0), "e", "E");
    }
    if (formulas.size() > 1
        && isLone(node)
        && node.place().isAt(node.text() + "(")
        && !Convention.VARIABLE.fits(Name.of(node.text()).stem())) {
      notes.add(Guess.CALL_OR_PRODUCT, node.place(), node.place().bracketed(), node.text());
    }
    for (int k = 1; node.is(Kind.PRODUCT) && k < node.children().size(); k++) {
      Node left = node.child(k - 1);
      Node right = node.child(k);
      boolean unit =
          formula.is(Kind.COMPARISON) && formula.last().equals(node) && right.equals(node.last());
      if (node.sign(k).isEmpty() && formulas.size() > 1) {
        boolean letter =
            isLone(right) && right.place().follows(" ") && right.text().matches("[a-v]");
        if (left.is(Kind.NUMBER) ? unit && (letter || isLoneWord(right)) : isLoneWord(right)) {
          note(Guess.STRAY_WORD, right);
        } else if (isLoneWord(left)) {
          note(Guess.STRAY_WORD, left);
        }
      }
    }
  }

  private boolean isLone(Node node) {
    Use use = uses.get(node.text());
    return isInDoubt(node) && use != null && use.count == 1;
  }

  private boolean isLoneWord(Node node) {
    return isLone(node) && node.text().matches("[a-zA-Z]{2,}") && look(node.text()).length() > 1;
  }
}
