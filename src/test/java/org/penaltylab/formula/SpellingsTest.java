package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.problem;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.penaltylab.Problem;
import org.penaltylab.formula.Writer.Habit;

/** Random problems in six habits of writing are read as meant, or with a note, or are refused. */
class SpellingsTest {
  /**
   * For each habit, written with care and in haste. Raise it with -Dspellings for a longer hunt.
   */
  private static final int COUNT = Integer.getInteger("spellings", 80);

  private enum Reading {
    AS_MEANT,
    NOTED,
    REFUSED,
    /** The formula had no value that rounding leaves alone at any of the points. */
    UNTESTED
  }

  @ParameterizedTest
  @EnumSource(Habit.class)
  void carefulTextIsReadAsMeantAndWithoutANote(Habit habit) {
    Map<Reading, List<String>> readings = read(habit, false);
    assertThat(readings.get(Reading.NOTED)).isEmpty();
    assertThat(readings.get(Reading.REFUSED)).isEmpty();
    assertThat(readings.get(Reading.AS_MEANT)).hasSizeGreaterThan(COUNT * 3 / 4);
  }

  @ParameterizedTest
  @EnumSource(Habit.class)
  void hastyTextIsNeverMisreadInSilence(Habit habit) {
    Map<Reading, List<String>> readings = read(habit, true);
    assertThat(readings.get(Reading.NOTED)).isNotEmpty();
    assertThat(readings.get(Reading.AS_MEANT)).hasSizeGreaterThan(COUNT / 3);
  }

  private static Map<Reading, List<String>> read(Habit habit, boolean hasty) {
    Map<Reading, List<String>> readings = new EnumMap<>(Reading.class);
    Stream.of(Reading.values()).forEach(reading -> readings.put(reading, new ArrayList<>()));
    List<String> misread = new ArrayList<>();
    var random = new Random(2 * habit.name().hashCode() + (hasty ? 1 : 0));
    for (int k = 0; k < COUNT; k++) {
      var spelling = new Spelling(habit, hasty, random);
      try {
        readings
            .computeIfAbsent(reading(spelling, random), key -> new ArrayList<>())
            .add(spelling.text);
      } catch (AssertionError wrong) {
        misread.add(wrong.getMessage());
      }
    }
    readings.forEach(
        (reading, texts) ->
            System.out.printf(
                "%s %s %s %d%n", habit, hasty ? "hasty" : "careful", reading, texts.size()));
    assertThat(misread).isEmpty();
    return readings;
  }

  private static Reading reading(Spelling spelling, Random random) {
    Problem read;
    try {
      read = problem(spelling.text);
    } catch (FormulaException refusal) {
      return Reading.REFUSED;
    }
    Formulas.assertLatexIsReadAgain(read, Map.of());
    if (!read.notes().isEmpty()) {
      return Reading.NOTED;
    }
    assertThat(read.variables())
        .as(spelling.text)
        .isEqualTo(spelling.numbered ? List.of("x1", "x2", "x3") : List.of("x", "y", "z"));
    boolean tested = false;
    for (int k = 0; k < 8; k++) {
      double[] x = random.doubles(3, k < 4 ? 0.1 : -4, k < 4 ? 2 : 4).toArray();
      assertThat(read.h(x)).as(spelling.text).isCloseTo(spelling.h(x), within(1e-9));
      if (!Double.isNaN(spelling.f(x))) {
        assertThat(read.f(x)).as(spelling.text).isCloseTo(spelling.f(x), within(1e-6));
        tested = true;
      }
    }
    return tested ? Reading.AS_MEANT : Reading.UNTESTED;
  }
}
