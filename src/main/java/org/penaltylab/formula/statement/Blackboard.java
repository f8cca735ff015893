package org.penaltylab.formula.statement;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.arrays.Data;
import org.penaltylab.formula.grammar.ConstraintParser;
import org.penaltylab.formula.grammar.Parser;
import org.penaltylab.formula.grammar.Tokens;
import org.penaltylab.formula.guesses.Remarks;
import org.penaltylab.formula.statement.Sections.Line;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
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
  public static final int MOST_CHARACTERS = 10 * Lexer.MOST_CHARACTERS;

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\w]+");
  private static final String LAYOUT =
      "Write \"minimize …\", then \"subject to\" and one constraint a line; if you like, also"
          + " \"variable x in R^3\", \"where a = 2\" and \"search in [-1, 4]\".";

  /** Reads the text; its first line is line 1. */
  public static Blackboard parse(String text) {
    return parse(text, Map.of());
  }

  /** Reads a text in which some names stand for data. */
  public static Blackboard parse(String text, Map<String, ?> data) {
    var reader = new Reader(Data.of(Require.present(data, "data")));
    lines(text, reader.data::has).forEach(reader::sort);
    return reader.finish();
  }

  /** A name after "using", as it was typed, so that x_1 is the notebook's x_1. */
  public record Used(String name, Place place) {
    public FormulaException unknown() {
      return place.error(
          name + " is not among the data.",
          "Define it in an earlier cell, or give it to problem(text, Map.of(…)).");
    }
  }

  /** The names on the text's "using" lines. */
  public static List<Used> namesUsed(String text) {
    return lines(text, name -> false).stream()
        .filter(line -> line.keyword().equals("using") && !line.token(1).is("="))
        .flatMap(line -> usedIn(line).stream())
        .toList();
  }

  private static List<Used> usedIn(Line line) {
    List<Used> names = new ArrayList<>();
    for (Token token : line.tokens().subList(0, line.tokens().size() - 1)) {
      Place place = token.place();
      Matcher word = WORD.matcher(place.text()).region(place.offset(), place.text().length());
      if (token.isName() && word.lookingAt()) {
        names.add(new Used(word.group(), place));
      } else if (!token.is(",") && !token.is("and")) {
        throw place.error("Only names follow \"using\".", "Write using A, b.");
      }
    }
    return names;
  }

  private static List<Line> lines(String text, Predicate<String> given) {
    if (Require.present(text, "text").length() > MOST_CHARACTERS) {
      throw new FormulaException(
          "The problem exceeds the limit of %s characters. Give its numbers as data."
              .formatted(Numbers.count(MOST_CHARACTERS)));
    }
    List<String> lines = text.lines().map(row -> row.split("#|//|^\\h*+%", 2)[0]).toList();
    boolean latex = lines.stream().anyMatch(row -> row.contains("\\"));
    List<String> rows = lines.stream().map(row -> latex ? row.split("%", 2)[0] : row).toList();
    return Sections.of(Lexer.problem(Remarks.blanked(rows, given), latex));
  }

  private static final class Reader {
    private final List<Line> objectives = new ArrayList<>();
    private final List<Line> constraints = new ArrayList<>();
    private final List<Line> functions = new ArrayList<>();
    private final List<Line> boxes = new ArrayList<>();
    private final List<String> declared = new ArrayList<>();
    private Data data;

    Reader(Data data) {
      this.data = data;
    }

    /** Data get their values at once; all else is read when they are known. */
    void sort(Line line) {
      String keyword = line.keyword();
      if (keyword.equals("subject to")) {
        addConstraints(line);
      } else if (keyword.endsWith("imize") && objectives.isEmpty()) {
        Line objective = withoutSet(withoutSubscript(line));
        if (!objective.isEmpty()) {
          objectives.add(objective);
        }
      } else if (keyword.isEmpty() || keyword.equals("where") || line.token(1).is("=")) {
        parts(line).forEach(this::define);
      } else if (keyword.equals("variable")) {
        declare(line);
      } else if (keyword.equals("using")) {
        for (Used used : usedIn(line)) {
          if (!data.has(Lexer.formula(used.name()).get(0).text())) {
            throw used.unknown();
          }
        }
      } else {
        (keyword.equals("search in") ? boxes : objectives).add(line);
      }
    }

    /** Takes the x ∈ ℝⁿ of min_{x ∈ ℝⁿ} as a declaration. */
    private Line withoutSubscript(Line line) {
      if (!line.token(0).is("_")) {
        return line;
      }
      int end = 1;
      for (int depth = line.token(1).is("{") ? 1 : 0; depth > 0; ) {
        Token token = line.token(++end);
        if (token.kind() == Token.Kind.END) {
          throw line.token(1).place().error("This { is never closed.", "Add the matching }.");
        }
        depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
      }
      if (end > 1) {
        declare(line.part(2, end));
      }
      return line.from(Math.min(end + 1, line.tokens().size() - 1));
    }

    /** Takes the constraints out of min {f : constraints}. */
    private Line withoutSet(Line line) {
      int last = line.tokens().size() - 2;
      boolean braced = line.token(0).is("{") && line.token(last).is("}");
      for (int k = 1, depth = 1; braced && depth > 0 && k < last; k++) {
        Token token = line.token(k);
        depth += token.opens() ? 1 : token.closes() ? -1 : 0;
        if (depth == 1 && token.is(":")) {
          addConstraints(line.part(k + 1, last));
          return line.part(1, k);
        }
      }
      return line;
    }

    /** A list of bare names says nothing of their sizes. */
    private void declare(Line line) {
      if (line.tokens().stream().anyMatch(token -> token.isComparison() || token.is("in"))) {
        addConstraints(line);
        return;
      }
      for (Token token : line.tokens()) {
        if (token.opens()) {
          throw token.place().error("This is no declaration.", "Write variable x in R^3.");
        }
      }
    }

    private void addConstraints(Line line) {
      constraints.add(line);
      for (int k = 0; k < line.tokens().size(); k++) {
        if (line.token(k).isName()
            && line.token(k + 1).is("in")
            && line.token(k + 2).text().matches("[Rℝ]\\d*")) {
          declared.add(line.token(k).text());
        }
      }
    }

    /** The line cut at each comma, semicolon and "and" that ends a definition. */
    private static List<Line> parts(Line line) {
      List<Line> parts = new ArrayList<>();
      int from = 0;
      int depth = 0;
      boolean defines = false;
      for (int k = 0; k < line.tokens().size(); k++) {
        Token token = line.token(k);
        depth += token.opens() ? 1 : token.closes() ? -1 : 0;
        boolean gap = token.kind() == Token.Kind.GAP && line.token(k + 2).is("=");
        if (depth == 0
            && (token.is("and") || (defines && (token.is(",") || token.is(";") || gap)))) {
          parts.add(line.part(from, k));
          from = k + 1;
          defines = false;
        }
        defines |= token.isComparison() || token.is("in") || token.is(":=");
      }
      parts.add(line.from(from));
      parts.removeIf(Line::isEmpty);
      return parts;
    }

    private void define(Line part) {
      Token name = part.token(0);
      if (parser(part).definedFunction().isPresent()) {
        functions.add(part);
        return;
      }
      int sign = part.token(1).kind() == Token.Kind.GAP ? 2 : 1;
      if (!name.isName() || !(part.token(sign).is("=") || part.token(sign).is(":="))) {
        boolean constrains =
            part.tokens().stream()
                .anyMatch(token -> token.is("in") || (token.isComparison() && !token.is("=")));
        if (!constrains || !part.keyword().equals("where")) {
          throw name.place().error("This is no keyword, and no parameter such as a = 2.", LAYOUT);
        }
        addConstraints(part);
        return;
      }
      if (Functions.isReserved(name.text()) || data.has(name.text())) {
        throw name.place().error(name.text() + " has a meaning already.", "Use another name.");
      }
      Line value = part.from(sign + 1);
      data = data.with(name.text(), whole(parser(value)), value.token(0).is("["));
    }

    private Parser parser(Line line) {
      return new Parser(line.tokens(), data.vocabulary());
    }

    private static Node whole(Parser parser) {
      Node formula = parser.sum();
      parser.tokens().expectEnd();
      return formula;
    }

    private SearchBox box(Line line) {
      Parser parser = parser(line);
      Tokens tokens = parser.tokens();
      List<Node> ends = new ArrayList<>();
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
          || !tokens.atEnd()
          || data.number(ends.get(0)) >= data.number(ends.get(1))) {
        throw line.token(0)
            .place()
            .error(
                "The search box is one interval for all variables, with its lower end first.",
                "Write search in [-1, 4].");
      }
      return new SearchBox(data.number(ends.get(0)), data.number(ends.get(1)));
    }

    Blackboard finish() {
      if (objectives.isEmpty()) {
        throw constraints.stream()
            .findFirst()
            .map(line -> line.token(0).place())
            .orElse(new Place("", 1, 0))
            .error("The problem has no objective.", LAYOUT);
      }
      if (objectives.size() > 1) {
        throw objectives
            .get(1)
            .token(0)
            .place()
            .error("The objective has ended, and this is a second.", LAYOUT);
      }
      if (boxes.size() > 1) {
        throw boxes
            .get(1)
            .token(0)
            .place()
            .error("The search box takes one line, and this is a second.", LAYOUT);
      }
      // A variable T makes x^T a power everywhere.
      if (constraints.stream().anyMatch(line -> parser(line).tokens().hasPlainT())) {
        declared.add("T");
      }
      data = data.declaring(declared);
      // No function may use another, so that a short text cannot stand for a huge one.
      for (Parser parser : functions.stream().map(this::parser).toList()) {
        data = data.withFunction(parser.definedFunction().orElseThrow(), whole(parser));
      }
      Line objective = objectives.get(0);
      Node f = parser(objective).objective();
      List<Node> lines =
          constraints.stream()
              .flatMap(line -> ConstraintParser.line(parser(line)).stream())
              .toList();
      return new Blackboard(
          Statement.of(data, f, objective.keyword().equals("maximize"), lines),
          boxes.stream().findFirst().map(this::box));
    }
  }
}
