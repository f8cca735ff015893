package org.penaltylab.formula.guesses;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;

/** Notes what a whole problem defines or lists and then never uses, and what it forgets to list. */
public final class Unused {
  private Unused() {}

  /**
   * Notes each definition whose name stands nowhere else.
   *
   * @param definitions the tokens of each, without the last of the kind END
   * @param text all the problem's tokens, with their letters parted
   * @param variables which mention nothing else, as wL does not mention w
   */
  public static void noteDefinitions(
      List<List<Token>> definitions, List<Token> text, List<String> variables, Notes notes) {
    Set<String> whole = new HashSet<>(definitions.isEmpty() ? List.of() : variables);
    Map<String, Integer> mentions = new HashMap<>();
    text.stream()
        .filter(Token::isName)
        .flatMap(token -> whole.contains(token.text()) ? Stream.of(token.text()) : mentioned(token))
        .forEach(name -> mentions.merge(name, 1, Integer::sum));
    for (List<Token> definition : definitions) {
      if (mentions.getOrDefault(definition.get(0).text(), 0) < 2) {
        notes.add(Guess.UNUSED, definition);
      }
    }
  }

  /** The A and the n of a_n, as well as itself. */
  private static Stream<String> mentioned(Token token) {
    Name name = Name.of(token.text());
    String letters =
        name.tail().isEmpty() && token.text().length() == 2 ? token.text() : name.tail();
    return Stream.concat(
            Stream.of(token.text(), name.stem(), name.stem().toUpperCase(Locale.ROOT)),
            letters
                .chars()
                .mapToObj(Character::toString)
                .flatMap(letter -> Stream.of(letter, letter.toUpperCase(Locale.ROOT))))
        .distinct();
  }

  /** What follows "variables" or stands under "min", where it says nothing but the names. */
  public static void noteList(List<Token> list, List<String> variables, Notes notes) {
    Set<String> known = new HashSet<>(variables);
    variables.forEach(variable -> known.add(Name.of(variable).stem()));
    for (Token token : list) {
      boolean joins =
          token.kind() == Token.Kind.GAP
              || Stream.of(",", ";", "...", "and", "_").anyMatch(token::is);
      if (!joins && (!token.isName() || mentioned(token).noneMatch(known::contains))) {
        notes.add(Guess.UNUSED, List.of(token));
      }
    }
  }

  /** The a of min_x (x − a)², unless a constraint bounds it as one does a slack. */
  public static void noteUnlisted(
      Set<String> listed, List<Node> formulas, List<String> variables, Notes notes) {
    Set<String> unlisted = new HashSet<>(variables);
    unlisted.removeIf(
        name ->
            listed.contains(name)
                || !Name.of(name).index().isEmpty()
                || listed.contains(Name.of(name).stem()));
    for (Node line : formulas.subList(1, formulas.size())) {
      List<Node> named =
          line.children().stream()
              .filter(side -> side.has(node -> node.is(Node.Kind.NAME)))
              .toList();
      if (named.size() == 1 && named.get(0).is(Node.Kind.NAME)) {
        unlisted.remove(named.get(0).text());
      }
    }
    for (Node formula : formulas) {
      formula.walk(
          node -> {
            if (node.is(Node.Kind.NAME) && unlisted.remove(node.text())) {
              notes.add(Guess.UNLISTED_VARIABLE, node.place(), node.text(), node.text());
            }
          });
    }
  }
}
