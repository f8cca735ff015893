package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.linalg.Numbers;
import org.penaltylab.linalg.Require;
import org.penaltylab.model.SearchBox;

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

  /** A keyword at the start of a line, which governs it and the lines below. */
  private enum Section {
    // The short "min" is a keyword only where it is not the function.
    MINIMIZE("minimi[sz]e\\b|min(?=[\\h:])"),
    MAXIMIZE("maximi[sz]e\\b|max(?=\\h++[^(]|:)"),
    SUBJECT_TO("subject\\h+to\\b|such\\h+that\\b|s\\.\\h?t\\.?(?!\\w)"),
    WHERE("(?:where|let|with|param(?:eter)?s?)\\b"),
    SEARCH_IN("search\\h+in\\b");

    final Pattern keyword;

    Section(String spellings) {
      keyword = Pattern.compile("(?i)\\h*+(?:" + spellings + ")\\h*+:?");
    }
  }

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
      // A comment, and the punctuation that ends a line in print, are no part of the formula.
      String content = line.split("#|//", 2)[0].stripTrailing().replaceFirst("[,;]$", "");
      reader.read(new Place(content, number++, 0));
    }
    return reader.finish(new Place("", firstLine, 0));
  }

  private static final class Reader {
    private static final Pattern NAMING =
        Pattern.compile("\\h*+[fF]\\h*+(\\([\\w\\h,]*+\\))?\\h*+=");

    private final List<Place> objectives = new ArrayList<>();
    private final List<Place> constraints = new ArrayList<>();
    private final List<Place> boxes = new ArrayList<>();
    private final Map<String, Double> parameters = new HashMap<>();

    /** Before any keyword, only parameters can stand. */
    private Section section = Section.WHERE;

    void read(Place line) {
      Place rest = line;
      for (Section candidate : Section.values()) {
        Matcher keyword = candidate.keyword.matcher(line.text());
        boolean function = section == Section.SUBJECT_TO && line.text().matches("\\h*min\\h*\\(.*");
        if (keyword.lookingAt() && !function) {
          section = candidate;
          rest = line.at(keyword.end());
        }
      }
      if (section == Section.MAXIMIZE) {
        throw first(line).error("A problem is always minimized.", "Write minimize -(…).");
      }
      if (new Tokens(rest).peek().kind() == Token.Kind.END) {
        return;
      }
      switch (section) {
        case SUBJECT_TO -> constraints.add(rest);
        case SEARCH_IN -> boxes.add(rest);
        case WHERE -> define(rest);
        default -> objectives.add(withoutName(rest));
      }
    }

    private static Place first(Place line) {
      return line.at(
          line.text().length() - line.text().substring(line.offset()).stripLeading().length());
    }

    /** Skips the "f(x, y) =" before an objective. */
    private static Place withoutName(Place objective) {
      String text = objective.text();
      Matcher naming = NAMING.matcher(text).region(objective.offset(), text.length());
      return naming.lookingAt() ? objective.at(naming.end()) : objective;
    }

    private void define(Place start) {
      var tokens = new Tokens(start);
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
        throw first(start)
            .error(
                "The search box is one interval for all variables, with its lower end first.",
                "Write search in [-1, 4].");
      }
      return new SearchBox(number(ends.get(0)), number(ends.get(1)));
    }

    Blackboard finish(Place start) {
      if (objectives.isEmpty()) {
        throw constraints.stream()
            .findFirst()
            .map(Reader::first)
            .orElse(start)
            .error("The problem has no objective.", LAYOUT);
      }
      if (objectives.size() > 1) {
        throw first(objectives.get(1))
            .error("The objective takes one line, and this is a second.", LAYOUT);
      }
      if (boxes.size() > 1) {
        throw first(boxes.get(1))
            .error("The search box takes one line, and this is a second.", LAYOUT);
      }
      return new Blackboard(
          Statement.minimizing(objectives.get(0), parameters).subjectTo(constraints),
          boxes.stream().findFirst().map(this::box));
    }
  }
}
