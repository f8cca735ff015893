package org.penaltylab.formula.statement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Lexer;
import org.penaltylab.formula.Parser;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.Tape;
import org.penaltylab.formula.Token;
import org.penaltylab.formula.Tokens;
import org.penaltylab.model.SearchBox;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/**
 * A whole problem as it would stand on a blackboard. An error has its line, a caret and a remedy.
 *
 * <pre>
 * minimize   x^2 y^2
 * subject to x + 4y &lt;= 7
 *            (x - 1.5)^2 + (y - 1)^2 &lt;= r
 * where r = 1/3
 * search in [-1, 4]
 * </pre>
 */
public record Blackboard(Statement statement, Optional<SearchBox> searchBox) {
  private static final int MOST_CHARACTERS = 10 * Lexer.MOST_CHARACTERS;
  private static final String LAYOUT =
      "Write \"minimize …\", then \"subject to\" and one constraint a line; if you like, also"
          + " \"where a = 2\" and \"search in [-1, 4]\".";

  private enum Section {
    MINIMIZE,
    MAXIMIZE,
    SUBJECT_TO,
    WHERE,
    SEARCH_IN
  }

  /** A keyword governs what follows it, on its line and below. Its group is its section's. */
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)(?<![\\w.])(?:(minimi[sz]e\\b|min(?=\\h++[^(]|:))"
              + "|(maximi[sz]e\\b|max(?=\\h++[^(]|:))"
              + "|(subject\\h++to\\b|such\\h++that\\b|s\\.\\h?t\\.?(?!\\w))"
              + "|((?:where|let|with|param(?:eter)?s?)\\b)"
              + "|(search\\h++in\\b))\\h*+:?");

  /** Reads the text; its first line is line 1. */
  public static Blackboard parse(String text) {
    return parse(text, 1);
  }

  /** Reads a text that begins on the given line of its cell. */
  public static Blackboard parse(String text, int firstLine) {
    if (Require.present(text, "text").length() > MOST_CHARACTERS) {
      throw new FormulaException(
          "The problem exceeds the limit of %s characters. Build it from arrays."
              .formatted(Numbers.count(MOST_CHARACTERS)));
    }
    var reader = new Reader();
    int number = firstLine;
    for (String line : text.lines().toList()) {
      reader.readLine(new Place(line.split("#|//", 2)[0], number++, 0));
    }
    return reader.finish(new Place("", firstLine, 0));
  }

  private static final class Reader {
    private static final Pattern NAMING =
        Pattern.compile("\\h*+[fF]\\h*+(\\([\\w\\h,]*+\\))?\\h*+=");

    private static final Pattern OPENING = Pattern.compile("(?i)\\h*+min\\h");

    private final List<Place> objectives = new ArrayList<>();
    private final List<Place> constraints = new ArrayList<>();
    private final List<Place> boxes = new ArrayList<>();
    private final Map<String, Double> parameters = new HashMap<>();

    /** Before any keyword, only parameters can stand. */
    private Section section = Section.WHERE;

    void readLine(Place line) {
      Matcher keyword = KEYWORD.matcher(line.text());
      int from = 0;
      // As the first word of a problem, min is the keyword even before a bracket.
      Matcher opening = OPENING.matcher(line.text());
      if (section == Section.WHERE && opening.lookingAt()) {
        section = Section.MINIMIZE;
        from = opening.end();
        keyword.region(from, line.text().length());
      }
      while (keyword.find()) {
        readPart(line, from, keyword.start());
        from = keyword.end();
        int group = 1;
        for (Section named : Section.values()) {
          section = keyword.group(group++) == null ? section : named;
        }
        if (section == Section.MAXIMIZE) {
          throw line.at(keyword.start())
              .error("A problem is always minimized.", "Write minimize -(…).");
        }
      }
      readPart(line, from, line.text().length());
    }

    private void readPart(Place line, int from, int to) {
      // The punctuation that ends a line in print is no part of the formula.
      String text = line.text().substring(0, to).stripTrailing();
      text = text.endsWith(",") || text.endsWith(";") ? text.substring(0, text.length() - 1) : text;
      var tokens = new Tokens(new Place(text, line.line(), Math.min(from, text.length())));
      if (tokens.peek().kind() == Token.Kind.END) {
        return;
      }
      Place start = tokens.peek().place();
      if (section == Section.SUBJECT_TO) {
        constraints.add(start);
      } else if (section == Section.MINIMIZE && objectives.isEmpty()) {
        objectives.add(withoutName(start));
      } else if (section == Section.WHERE || tokens.peek(1).is("=")) {
        define(tokens);
      } else {
        (section == Section.MINIMIZE ? objectives : boxes).add(start);
      }
    }

    /** Skips the "f(x, y) =" before an objective. */
    private static Place withoutName(Place objective) {
      String text = objective.text();
      Matcher naming = NAMING.matcher(text).region(objective.offset(), text.length());
      return naming.lookingAt() ? objective.at(naming.end()) : objective;
    }

    private void define(Tokens tokens) {
      do {
        Token name = tokens.next();
        if (name.kind() != Token.Kind.NAME || !tokens.accept("=")) {
          throw name.place().error("This is no keyword, and no parameter such as a = 2.", LAYOUT);
        }
        if (Parser.isFunction(name.text()) || parameters.containsKey(name.text())) {
          throw name.place().error(name.text() + " has a meaning already.", "Use another name.");
        }
        parameters.put(name.text(), number(new Parser(tokens, parameters).sum()));
      } while (tokens.accept(",") || tokens.accept("and"));
      tokens.expectEnd();
    }

    private static double number(Expr expr) {
      for (Expr leaf : expr.leaves()) {
        if (leaf instanceof Expr.Symbol symbol) {
          throw leaf.place()
              .error(
                  "A number is needed here, and " + symbol.name() + " has no value yet.",
                  "Give it one above; or, if this is a constraint, put it under \"subject to\".");
        }
      }
      return Tape.constant(expr);
    }

    private SearchBox box(Place start) {
      var tokens = new Tokens(start);
      var parser = new Parser(tokens, parameters);
      List<Expr> ends = new ArrayList<>();
      if (tokens.peek().is("[") || tokens.peek().is("(")) {
        ends.addAll(parser.list(tokens.next()));
      } else {
        do {
          ends.add(parser.sum());
        } while (tokens.accept(","));
      }
      // The cube may be written with its dimension, as it is typeset.
      if (tokens.accept("^") || tokens.peek().kind() == Token.Kind.RAISED) {
        tokens.next();
      }
      if (ends.size() != 2
          || tokens.peek().kind() != Token.Kind.END
          || number(ends.get(0)) >= number(ends.get(1))) {
        throw start.error(
            "The search box is one interval for all variables, with its lower end first.",
            "Write search in [-1, 4].");
      }
      return new SearchBox(number(ends.get(0)), number(ends.get(1)));
    }

    Blackboard finish(Place start) {
      if (objectives.isEmpty()) {
        throw constraints.stream()
            .findFirst()
            .orElse(start)
            .error("The problem has no objective.", LAYOUT);
      }
      if (objectives.size() > 1) {
        throw objectives
            .get(1)
            .error("The objective takes one line, and this is a second.", LAYOUT);
      }
      if (boxes.size() > 1) {
        throw boxes.get(1).error("The search box takes one line, and this is a second.", LAYOUT);
      }
      return new Blackboard(
          Statement.minimizing(objectives.get(0), parameters).subjectTo(constraints),
          boxes.stream().findFirst().map(this::box));
    }
  }
}
