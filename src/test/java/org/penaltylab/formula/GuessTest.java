package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.penaltylab.Problem;
import org.penaltylab.formula.guesses.Guess;

/** The rules do what their examples say, and the manual lists them all. */
class GuessTest {
  private static Problem read(String text) {
    if (text.matches("(?s)\\\\?(min|max)[ _].*")) {
      return problem(text);
    }
    return problem((text.matches("[^{]*[<>=⪰].*") ? "min 0 s.t. " : "min ") + text);
  }

  @ParameterizedTest
  @EnumSource(Guess.class)
  void anExampleHasItsMeaningAndTheNoteOfItsRule(Guess rule) {
    Problem example = read(rule.example());
    Problem meaning = read(rule.meaning());
    Formulas.assertSameProblem(example, meaning, rule.example());
    Formulas.assertLatexIsReadAgain(example, Map.of());
    assertThat(meaning.notes()).isEmpty();
    if (rule.note().isEmpty()) {
      assertThat(example.notes()).isEmpty();
      return;
    }
    assertThat(example.notes()).hasSize(1);
    String note = example.notes().get(0);
    assertThat(note).containsSubsequence(rule.note().split("%(<|1\\$)?s|%%", -1));
    assertThat(rule.example()).contains(note.split("\"", -1)[1]);
  }

  @Test
  void theManualHasARowForEachRule() throws IOException {
    List<String> rows =
        Files.readAllLines(Path.of("docs/formulas.md")).stream()
            .dropWhile(line -> !line.startsWith("| rule |"))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .toList();
    assertThat(rows)
        .containsExactlyElementsOf(Stream.of(Guess.values()).map(GuessTest::row).toList());
  }

  @Test
  void theCodeThatMakesAChoiceNamesItsRule() throws IOException {
    var source = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/penaltylab/formula"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        source.append(Files.readString(file));
      }
    }
    assertThat(Guess.values())
        .filteredOn(rule -> !Pattern.compile("Guess[.#]" + rule + "\\b").matcher(source).find())
        .isEmpty();
  }

  private static String row(Guess rule) {
    return "| %s | `%s` | `%s` | %s |"
        .formatted(
            rule.name().toLowerCase(Locale.ROOT).replace('_', ' '),
            rule.example().replace("|", "\\|").replace("\n", "` and below it `"),
            rule.meaning().replace("|", "\\|"),
            rule.note().isEmpty() ? "no" : "yes");
  }
}
