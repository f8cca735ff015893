package org.penaltylab.formula.statement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.arrays.Data;
import org.penaltylab.formula.grammar.ConstraintParser;
import org.penaltylab.formula.grammar.Parser;
import org.penaltylab.formula.grammar.Tokens;
import org.penaltylab.formula.guesses.Comments;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.guesses.Juxtaposition;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.guesses.Remarks;
import org.penaltylab.formula.guesses.Unused;
import org.penaltylab.formula.statement.Sections.Line;
import org.penaltylab.formula.syntax.Definition;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.model.SearchBox;
import org.penaltylab.work.Chain;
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
    List<Line> lines = lines(text, reader.data::has, reader.notes);
    lines.forEach(reader::sort);
    return reader.finish(lines);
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
    return lines(text, name -> false, new Notes()).stream()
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

  private static List<Line> lines(String text, Predicate<String> given, Notes notes) {
    if (Require.present(text, "text").length() > MOST_CHARACTERS) {
      throw new FormulaException(
          "The problem exceeds the limit of %s characters. Give its numbers as data."
              .formatted(Numbers.count(MOST_CHARACTERS)));
    }
    var code = Comments.removedFrom(text, notes);
    return Sections.of(Lexer.problem(Remarks.blanked(code.lines(), given, notes), code.latex()));
  }

  private static final class Reader {
    private final List<Line> objectives = new ArrayList<>();
    private final List<Line> constraints = new ArrayList<>();
    private final List<Line> functions = new ArrayList<>();
    private final List<Line> boxes = new ArrayList<>();
    private final List<String> declared = new ArrayList<>();
    private final List<Line> definitions = new ArrayList<>();

    /** The lists of variables that have only names, and the names in any list. */
    private final List<Line> lists = new ArrayList<>();

    private final Set<String> listed = new HashSet<>();
    private final Notes notes = new Notes();
    private boolean listsAll;
    private Data data;

    Reader(Data data) {
      this.data = data;
    }

    /**
     * Data get their values at once; all else is read when they are known. See {@link
     * Guess#PARAMETER_OR_CONSTRAINT}.
     */
    void sort(Line line) {
      String keyword = line.keyword();
      if (keyword.equals("subject to")) {
        addConstraints(line);
      } else if (keyword.endsWith("imize") && objectives.isEmpty()) {
        Line objective = withoutSet(withoutSubscript(withoutCall(line)));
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
      declare(end > 1 ? line.part(2, end) : line.part(1, Math.min(2, line.tokens().size() - 1)));
      listsAll = true;
      return line.from(Math.min(end + 1, line.tokens().size() - 1));
    }

    /** Takes the constraints and the variables out of Minimize[{f, constraints}, {x, y}]. */
    private Line withoutCall(Line line) {
      Line arguments = line.inside("[");
      int comma = arguments.first(token -> token.is(","));
      if (!line.token(0).place().follows("imize") || arguments.equals(line) || comma < 0) {
        return line;
      }
      Line variables = arguments.from(comma + 1);
      if (variables.first(token -> token.is(",")) >= 0) {
        throw variables
            .token(0)
            .place()
            .error(
                "Only one list of variables can follow.",
                "Write {x, y}, and x in Z as a constraint.");
      }
      declare(variables.inside("{"));
      return withoutConstraints(arguments.part(0, comma), token -> token.is(","));
    }

    /** Takes the constraints out of min {f : constraints}, where a bar may stand for the colon. */
    private Line withoutSet(Line line) {
      boolean lone = line.tokens().stream().filter(token -> token.is("|")).count() == 1;
      boolean mid =
          line.tokens().stream().filter(token -> token.place().isAt("\\mid")).count() == 1;
      return withoutConstraints(
          line,
          token ->
              token.is(":") || (token.is("|") && (lone || (mid && token.place().isAt("\\mid")))));
    }

    private Line withoutConstraints(Line line, Predicate<Token> before) {
      Line inside = line.inside("{");
      int end = inside.equals(line) ? -1 : inside.first(before);
      if (end < 0) {
        return line;
      }
      addConstraints(inside.from(end + 1).inside("{"));
      return inside.part(0, end);
    }

    /** A list of bare names says nothing of their sizes. */
    private void declare(Line typed) {
      Line line = typed.withSizesAsSpaces();
      line.tokens().stream().filter(Token::isName).forEach(name -> listed.add(name.text()));
      boolean qualified =
          line.tokens().size() > 2
              && Convention.KIND.fits(line.token(line.tokens().size() - 2))
              && !line.token(line.tokens().size() - 3).is(",");
      if (qualified
          || line.tokens().stream().anyMatch(token -> token.isComparison() || token.is("in"))) {
        addConstraints(line);
        return;
      }
      lists.add(line);
      listsAll = true;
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
            && line.token(k + 2).text().matches("[Rℝ]\\d*|[S𝕊]")) {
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
      // The names are not all known yet, so what this parser notes is not kept.
      if (!new Parser(part.tokens(), data.vocabulary(), new Notes()).parameters().isEmpty()) {
        definitions.add(part);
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
      definitions.add(part);
      data = data.with(name.text(), parser(value).whole(), value.token(0).is("["), notes);
    }

    private Parser parser(Line line) {
      return new Parser(line.tokens(), data.vocabulary(), notes);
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
        Token dimension = tokens.next();
        if (dimension.opens()) {
          parser.list(dimension);
        }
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

    Blackboard finish(List<Line> all) {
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
      if (constraints.stream()
          .anyMatch(
              line ->
                  new Parser(line.tokens(), data.vocabulary(), new Notes()).tokens().hasPlainT())) {
        declared.add("T");
      }
      data = data.declaring(declared);
      defineFunctions();
      Line objective = objectives.get(0);
      Parser parser = parser(objective);
      List<Token> naming = parser.naming();
      Node f = parser.whole();
      List<Node> lines =
          constraints.stream()
              .flatMap(line -> ConstraintParser.line(parser(line)).stream())
              .toList();
      Statement statement =
          Statement.of(
              data,
              new Formulas(naming, f, objective.keyword().equals("maximize"), Chain.of(lines)));
      Optional<SearchBox> box = boxes.stream().findFirst().map(this::box);
      List<String> variables = statement.model().variables();
      Unused.noteDefinitions(
          definitions.stream().map(Line::content).toList(),
          definitions.isEmpty()
              ? List.of()
              : all.stream()
                  .flatMap(line -> Juxtaposition.parted(line.tokens(), data.vocabulary()).stream())
                  .toList(),
          variables,
          notes);
      lists.forEach(list -> Unused.noteList(list.content(), variables, notes));
      if (listsAll) {
        listed.addAll(declared);
        Unused.noteUnlisted(
            listed, Stream.concat(Stream.of(f), lines.stream()).toList(), variables, notes);
      }
      return new Blackboard(statement.noting(notes), box);
    }

    /** Each after those that it calls. */
    private void defineFunctions() {
      Map<String, Integer> waiting = new HashMap<>();
      functions.forEach(line -> waiting.merge(line.token(0).text(), 1, Integer::sum));
      while (!functions.isEmpty()) {
        Line next =
            functions.stream()
                .filter(
                    line ->
                        IntStream.range(1, line.tokens().size())
                            .noneMatch(
                                k ->
                                    waiting.containsKey(line.token(k).text())
                                        && line.token(k + 1).is("(")))
                .findFirst()
                .orElseThrow(
                    () ->
                        functions
                            .get(0)
                            .token(0)
                            .place()
                            .error("These functions call themselves.", "Write one of them out."));
        functions.remove(next);
        String name = next.token(0).text();
        waiting.computeIfPresent(name, (key, count) -> count > 1 ? count - 1 : null);
        List<String> parameters =
            new Parser(next.tokens(), data.vocabulary(), new Notes()).parameters();
        var body = new Parser(next.tokens(), data.vocabulary().hiding(parameters), notes);
        body.parameters();
        data = data.withFunction(name, new Definition(parameters, body.whole()));
      }
    }
  }
}
