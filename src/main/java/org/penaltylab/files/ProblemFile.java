package org.penaltylab.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.data.DataException;
import org.penaltylab.data.DataFile;
import org.penaltylab.data.Format;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.statement.Blackboard;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Model;
import org.penaltylab.work.Numbers;

/**
 * A whole problem, read in the format that the file's content shows.
 *
 * @param notes the choices that were made in reading it
 */
public record ProblemFile(Blackboard problem, List<String> notes) {
  /** Below a sign, "end" would be a variable of a typed problem. */
  private static final Pattern LP_END =
      Pattern.compile("(?im)^(?<![-+*/=]\\h{0,9}\\r?\\n)\\h*end\\h*(\\\\.*|\\x1A)?$");

  private static final Pattern LP_SECTION =
      Pattern.compile(
          "(?im)^\\h*(bounds?|generals?|binary|binaries|obj\\w*\\h*:.*)\\h*$|^\\\\[ *]");

  /** The text of an entry, in a builder that grows, as a string and as bytes. */
  private static final int COPIES_OF_THE_TEXT = 6;

  /** Reads MPS, QPS, CPLEX LP or the typed language, in O(size of the file). */
  public static ProblemFile read(Path path) {
    var file = new DataFile(path);
    Format format = Format.of(file).orElse(null);
    if (format == Format.MPS) {
      return mps(file);
    }
    if (format != null && format != Format.LP) {
      throw format.refusal(file);
    }
    String text = file.head(Blackboard.MOST_CHARACTERS + 1);
    if (text.isBlank()) {
      throw file.error("the file is empty.");
    }
    boolean tooLong = text.length() > Blackboard.MOST_CHARACTERS;
    if (format == Format.LP && (tooLong || LP_END.matcher(text).find())) {
      return lp(file);
    }
    if (tooLong) {
      throw file.error(
          "it is no MPS or LP file, and has more than the %s characters that a typed problem may have."
              .formatted(Numbers.count(Blackboard.MOST_CHARACTERS)));
    }
    return typed(file, text, format == Format.LP);
  }

  /** A text that begins as an LP file does may be one that has lost its End. */
  private static ProblemFile typed(DataFile file, String text, boolean beginsAsLp) {
    boolean calledLp = file.name().toLowerCase(Locale.ROOT).endsWith(".lp");
    Blackboard board;
    try {
      board = Blackboard.parse(text);
    } catch (FormulaException notTyped) {
      if (beginsAsLp && LP_SECTION.matcher(text).find()) {
        return lp(file);
      }
      if (file.name().matches("(?i).*\\.(mps|qps)")) {
        return mps(file);
      }
      throw notTyped;
    }
    if (!beginsAsLp || !(calledLp || LP_SECTION.matcher(text).find())) {
      return new ProblemFile(board, List.of());
    }
    String note =
        "The file has no line End, so it was read as a typed problem and not as CPLEX LP. Its variables have no lower bound 0 unless it says so.";
    return new ProblemFile(board, List.of(note));
  }

  private static ProblemFile lp(DataFile file) {
    return Reading.of(file, (cursor, program) -> new LpReader(cursor, program).read())
        .problem(file);
  }

  /** By words; if that fails or leaves names unknown, by the columns of the fixed format. */
  private static ProblemFile mps(DataFile file) {
    Reading free =
        Reading.of(file, (cursor, program) -> new MpsReader(cursor, program, false).read());
    if (free.isClean()) {
      return free.problem(file);
    }
    Reading fixed =
        Reading.of(file, (cursor, program) -> new MpsReader(cursor, program, true).read());
    boolean gotFurther =
        free.failure != null && (fixed.failure == null || fixed.cursor.line() > free.cursor.line());
    return (fixed.isClean() || gotFurther ? fixed : free).problem(file);
  }

  private interface Parser {
    void read(Cursor cursor, Program program) throws IOException;
  }

  /** One pass over a file, as far as it got. */
  private record Reading(Program program, Cursor cursor, @Nullable DataException failure) {
    static Reading of(DataFile file, Parser parser) {
      return file.text(
          in -> {
            var cursor = new Cursor(file, in);
            var program = new Program(file + ", read so far,");
            try {
              parser.read(cursor, program);
              return new Reading(program, cursor, null);
            } catch (DataException failure) {
              return new Reading(program, cursor, failure);
            }
          });
    }

    boolean isClean() {
      return failure == null && !MpsReader.metUnknownNames(cursor.notes);
    }

    ProblemFile problem(DataFile file) {
      if (failure != null) {
        throw failure;
      }
      if (program.columns.isEmpty()) {
        throw file.error("the problem has no variable.");
      }
      Statement statement;
      try {
        statement = ProgramToSets.statement(program, file.name(), cursor.notes);
      } catch (IllegalArgumentException tooLarge) {
        throw file.error(String.valueOf(tooLarge.getMessage()));
      }
      return new ProblemFile(
          new Blackboard(statement, Optional.empty()),
          Stream.concat(file.notes().stream(), cursor.notes.sentences().stream()).toList());
    }
  }

  /** The ending is "lp", or that of an MPS file. */
  public static byte[] bytes(Model model, String ending) {
    Program program = SetsToProgram.program(model);
    program.requireRoom(
        COPIES_OF_THE_TEXT * ((double) program.matrix.size() + program.hessian.size()));
    return (ending.equals("lp") ? LpWriter.text(program) : MpsWriter.text(program)).getBytes(UTF_8);
  }
}
