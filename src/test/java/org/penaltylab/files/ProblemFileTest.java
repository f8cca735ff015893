package org.penaltylab.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.penaltylab.PenaltyLab.problem;
import static org.penaltylab.data.Samples.compressed;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.data.DataException;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.solvers.Status;

/** The answers are worked out by hand. An @ stands for a line break. */
class ProblemFileTest {
  /** Maximise 3·wheat + 2·corn + 1: 12 at (3, 1), with the multipliers 2 and 1. */
  private static final String FREE =
      """
      * A farm
      NAME farm
      OBJSENSE
          MAX
      ROWS
       N profit
       L land
      COLUMNS
       wheat profit 3 land 1
       corn profit 2
       corn land 1
      RHS
       rhs land 4 profit -1
      BOUNDS
       UP b wheat 3
      ENDATA
      """;

  private static final String LP =
      """
      \\ A farm
      Maximize
       profit: 3 wheat + 2corn
         + 1
      Subject To
       land: wheat + corn =< 4
      Bounds
       wheat <= 3
      End
      """;

  @TempDir Path folder;

  private Problem read(String content) {
    return problem(write(folder.resolve("sample"), content.replace('@', '\n')));
  }

  /** Minimises cost·x; the row r is x itself. */
  private Problem mps(String kind, double cost, String sections) {
    return read(
        "NAME@ROWS@ N obj@ %s r@COLUMNS@ x obj %s r 1@%s@ENDATA".formatted(kind, cost, sections));
  }

  @ParameterizedTest
  @ValueSource(strings = {FREE, LP})
  void theFormatShowsInTheContent(String text) throws IOException {
    Path zip = folder.resolve("zip");
    try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("farm"));
      out.write(text.getBytes(UTF_16));
    }
    Path windows = write(folder.resolve("a.txt"), text.replace("\n", "\r\n"));
    for (Path file : List.of(windows, zip, write(folder.resolve("b"), compressed("xz", text)))) {
      Problem farm = problem(file);
      assertThat(farm.variables()).containsExactly("wheat", "corn");
      assertThat(farm.sets()).isEqualTo(3);
      Solution best = farm.solve();
      assertThat(best.objective()).isCloseTo(12, within(1e-9));
      assertThat(best.kkt().stringColumn("name").asList()).contains("land", "0 ≤ wheat ≤ 3");
      assertThat(best.multiplier(0)).isCloseTo(2, within(1e-9));
    }
  }

  @Test
  void takesTypedConstraintsOnItsNames() {
    assertThat(read(LP).subjectTo("corn >= 2").solve().x())
        .containsExactly(new double[] {2, 2}, within(1e-9));
  }

  @Test
  void typedTextIsReadAsBefore() {
    String text = "minimize@ x@subject to@ x >= -1@";
    assertThat(read(text).solve().objective()).isCloseTo(-1, within(1e-9));
    assertThat(read(text).notes()).isEmpty();
    assertThat(read(text + "end").solve().objective()).isCloseTo(0, within(1e-9));
    assertThat(problem(write(folder.resolve("cut.lp"), text.replace('@', '\n'))).notes())
        .singleElement()
        .asString()
        .contains("no line End");
  }

  @Test
  void fixedNamesMayHaveSpaces() {
    Problem fixed =
        read(
            """
            NAME          SPACES
            ROWS
             N  COST
             G  ROW 1
            COLUMNS
                MY X      COST                2.
                          ROW 1              1D1   $ ten
            RHS
                          ROW 1              30.
            ENDATA
            """);
    assertThat(fixed.variables()).containsExactly("MY X");
    assertThat(fixed.solve().objective()).isCloseTo(6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          G | RHS@ s r 4@RANGES@ s r -3 | 4 | 7 |
          L | RHS@ s r 4@RANGES@ s r 3 | 1 | 4 |
          E | RHS@ r 4@RANGES@ r 3 | 4 | 7 |
          E | RHS@ s r 4@RANGES@ s r -3 | 1 | 4 |
          L | RHS@ s r 4@BOUNDS@ LO b x -2 | -2 | 4 |
          G | RHS@ s r -4@BOUNDS@ MI b x@ UP b x -1 | -4 | -1 |
          L | RHS@ s r 4@RANGES@ s r 9@BOUNDS@ FR x | -5 | 4 |
          L | RHS@ s r 4@BOUNDS@ FX x 2.5 | 2.5 | 2.5 |
          L | RHS@ s r 4@BOUNDS@ PL b x | 0 | 4 |
          L | RHS@ s r 4@BOUNDS@ BV b x | 0 | 1 | level set
          L | RHS@ s r 4.5@BOUNDS@ LI b x 1.5 | 2 | 4 | level set
          L | RHS@ s r 4@BOUNDS@ UI b x 2.5 | 0 | 2 | level set
          L | RHS@ s r 4@BOUNDS@ UP b x 2@ UP b x 3 | 0 | 2 | Line 11: "x" has this bound already
          L | RHS@ s r 4@BOUNDS@ UP b x 1e30 | 0 | 4 | read as infinite
          L | RHS@ s r 4 q 1 | 0 | 4 | the row "q" is not in ROWS
          L | RHS@ s r 4@ t r 5 | 0 | 4 | The first counts
          L | RHS@ s r 6@QCMATRIX r@ x x 1 | 0 | 2 |
          L | RHS@ s r 4@QSECTION r@ x x 1 | 0 | 2 | ½xᵀQx
          """)
  void rowsRangesAndBounds(String kind, String sections, double least, double most, String note) {
    assertThat(mps(kind, 1, sections).solve().x()[0]).isCloseTo(least, within(1e-8));
    assertThat(mps(kind, -1, sections).solve().x()[0]).isCloseTo(most, within(1e-8));
    assertNote(mps(kind, 1, sections), note);
  }

  private static void assertNote(Problem problem, String note) {
    if (note == null) {
      assertThat(problem.notes()).isEmpty();
    } else {
      assertThat(problem.notes()).anyMatch(sentence -> sentence.contains(note));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ROWS@ N c@COLUMNS@ x c 0@ y c 0@QUADOBJ@ x x 2@ y x 3@ y y 8@ENDATA",
        "ROWS@ N c@COLUMNS@ x c 0@ y c 0@QMATRIX@ x x 2@ y x 3@ x y 3@ y y 8@ENDATA",
        "ROWS@ N c@COLUMNS@ x c 0@ y c 0@QSECTION c@ x x 2 y 3@ y y 8@ENDATA",
        "min@ [ 2 x^2 + 6 x * y + 8 y ^ 2 ] / 2@end",
        "min@ obj: - [ -2x*x - 2 x*y ]/2 + [ 2 y*x + 4 y^2 ]@end"
      })
  void eachQuadraticFormHasItsOwnFactor(String text) {
    assertThat(read(text).f(2, 5)).isEqualTo(4 + 30 + 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max@ x + y@st@ q: [ x^2 + y^2 ] <= 8@end | 4 |
          max@ x + z@st@ q: x + [ y^2 - 2 y * z + z^2 ] <= 1@ y <= 2@end | 3.25 |
          max@ x@st@ -1 <= 2 x - y <= 3@bounds@ 5 >= y >= -inf@end | 4 |
          min@ x@st@ c: x + 2 + x >= 8@end | 3 | moved to the other side
          max@ x[1,2] + e1@st@ 2e1x[1,2] + 10e1 <= 140@bounds@ e1 = 1@end | 3 | moved
          max@ bin + max@st@ bin + max <= 7.5@bounds@ bin <= 2@general@ bin@ max@end | 7 | 2 integer variables
          max@ x + y@st@ x + y <= 7@binary@ x y@semi-continuous@sos@end | 2 | level sets
          max@ x/2@st@ x/2 <= 1@end | 1 | one variable's name
          OBJNAME b@ROWS@ N a@ N b@COLUMNS@ x a 1 b -1@BOUNDS@ UP x 5@ENDATA | -5 | OBJNAME
          ROWS@ N a@ N b@COLUMNS@ x a 1 b -1@ENDATA@QUADOBJ | 0 | after ENDATA
          ROWS@ N a@COLUMNS@ m 'MARKER' 'INTORG'@ x a -1@ m 'MARKER' 'INTEND'@ENDATA | -1 | is 0 or 1
          *SENSE:Maximize@NAME@ROWS@ N a@COLUMNS@ x a 1@ENDATA | 0 | a comment asks to maximise
          """)
  void optima(String text, double optimum, String note) {
    assertThat(read(text).solve().objective()).isCloseTo(optimum, within(1e-7));
    assertNote(read(text), note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ROWS@ N a@COLUMNS@ x a 1@BOUNDS@ UP b x -2@ENDATA | negative upper bound
          min@ x@bounds@ x <= -2@end | negative upper bound
          min@ x@st@ never: 0 x >= 1@end | "never"
          min@ x@st@ never: [ x^2 ] <= -1@end | "never"
          """)
  void whatNothingSatisfiesIsInfeasible(String text, String note) {
    assertThat(read(text).solve().status()).isEqualTo(Status.INFEASIBLE);
    assertNote(read(text), note);
  }

  @Test
  void aConflictHasTheFilesNames() {
    Solution none = read("min@ x@st@ demand: x + y >= 3@ supply: x + y <= 2@end").solve();
    assertThat(none.message()).contains("demand", "supply");
  }

  @Test
  void namesStayText() {
    Problem odd = read("ROWS@ N a@ L <b>@COLUMNS@ \\input{f}$% a 1 <b> 1@ENDATA");
    assertThat(odd.latex()).doesNotContain("\\input", "<b>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ROWS@ N a@COLUMNS@ x a 1@BOUNDS@ SC b x 2@ENDATA | line 6: "SC b x 2" gives semi-continuous
          ROWS@ N a@COLUMNS@ x a 1@SOS@ S1 SOS s 1@ENDATA | line 6: "SOS" gives special ordered sets
          ROWS@ N a@COLUMNS@ S1 s 'MARKER' 'SOSORG'@ENDATA | line 4: "'SOSORG'" gives special
          ROWS@ N a@COLUMNS@ x a 1@INDICATORS@ IF r x 1@ENDATA | indicator constraints
          ROWS@ N a@COLUMNS@ x a 1@CSECTION k 0.0 QUAD@ x@ENDATA | cones
          ROWS@ N a@COLUMNS@ x a 1@EXTRAS@ENDATA | line 5: "EXTRAS" is no section
          ROWS@ N a@COLUMNS@ x a 1,5@ENDATA | line 4: "1,5" stands where a number
          ROWS@ N a@COLUMNS@ x a 1@ y a 1@ x a 2@ENDATA | line 6: the column "x" begins a second time
          ROWS@ N a@ L a@COLUMNS@ENDATA | a second row is called "a"
          ROWS@ N a@COLUMNS@ x a 1@ y a 1@QMATRIX@ x y 1@ENDATA | call the section QUADOBJ
          ROWS@ N a@COLUMNS@ x a 1 | without ENDATA
          Minimize@ obj: x@Subject To@ c: x >= 1 | without End
          min@ x@st@ x >= 2 y@end | line 4: one number ends the line
          min@ x y@end | line 2: "y" stands where
          min@ 1,5 x@end | begins with no number
          min@ x^2@end | stand in brackets
          min@ x@st@ b = 1 -> x >= 1@end | line 4: "->" gives indicator
          min@ x@semi-continuous@ x@end | line 4: "x" gives semi-continuous
          min@ x@sos@ s1: S1:: x:1@end | special ordered sets
          min@ x@general constraints@ g: y = MAX ( x , 1 )@end | general constraints
          """)
  void whatCannotBeHonouredIsRefusedByNameAndLine(String text, String expected) {
    assertThat(refusal(() -> read(text))).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {FREE, LP})
  void aDamagedFileIsReadOrRefused(String sample) {
    List<String> scraps =
        List.of(
            "",
            " ",
            "\n",
            ":",
            "[",
            "]",
            "^2",
            "*",
            "/2",
            "-",
            "=",
            "1e30",
            "1e308",
            "inf",
            "$",
            "\0",
            "free",
            " st ",
            "\nRANGES\n",
            "\nQUADOBJ\n",
            "\nQCMATRIX land\n",
            "\nbin\n",
            " MI ",
            " corn ");
    var random = new Random(1);
    int rounds = Integer.getInteger("fuzz.rounds", 1000);
    int accepted = 0;
    for (int round = 0; round < rounds; round++) {
      var text = new StringBuilder(sample);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), scraps.get(random.nextInt(scraps.size())));
      }
      try {
        assertThat(read(text.toString()).toString()).contains("over");
        accepted++;
      } catch (DataException | FormulaException refused) {
        assertThat(refused.getMessage()).isNotBlank();
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertThat(accepted).isBetween(rounds / 50, rounds / 2);
  }

  /** All are read; the benchmark "mps" solves the larger ones too. */
  @Test
  void thePublicFiles() throws IOException {
    assumeFalse(ReferenceProblem.all().isEmpty(), "PENALTYLAB_REFERENCE has no folder mps");
    for (ReferenceProblem known : ReferenceProblem.all()) {
      Problem problem = problem(known.file());
      if (problem.dimension() <= 200) {
        assertThat(known.isSolvedBy(problem.solve())).as(known.toString()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    OBJSENSE MAXIMIZE | 4 | HiGHS passes over
    OBJSENS@ MAX | 4 | HiGHS passes over
    OBJSENSE max | 4 |
    OBJSENSE@ MAXIMIZE | 4 |
    OBJSENSE MINIMIZE | 0 |
    """)
  void aSenseThatHighsPassesOverGivesANote(String sense, double best, String note) {
    Problem problem =
        read("NAME@" + sense + "@ROWS@ N c@ L r@COLUMNS@ x c 1 r 1@RHS@ s r 4@ENDATA");
    assertThat(problem.solve().objective()).isCloseTo(best, within(1e-9));
    assertNote(problem, note);
    assertNote(mps("L", 1, "OBJSENSE MAX"), "HiGHS passes over");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"max@ obj: x Subject To c: x <= 3@End", "max@ x@st@ c: x <= 3 Bounds@ x <= 2@End"})
  void aKeywordMustBeginALine(String text) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining("must begin a line");
  }
}
