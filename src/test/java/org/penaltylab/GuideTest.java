package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.penaltylab.figures.Figure;
import org.penaltylab.model.Objective;

class GuideTest {
  @Test
  void fitsOneScreen() {
    assertThat(Guide.TEXT.lines())
        .hasSizeLessThanOrEqualTo(24)
        .allMatch(line -> line.length() <= 100);
  }

  @Test
  void namesOnlyCallsThatExist() {
    List<String> existing =
        Stream.of(
                PenaltyLab.class,
                Problem.class,
                Penalized.class,
                Solution.class,
                Sweep.class,
                Method.class,
                Figure.class,
                Objective.class,
                List.class)
            .flatMap(type -> Arrays.stream(type.getMethods()))
            .map(method -> method.getName())
            .toList();
    List<String> named =
        Pattern.compile("(\\w+)\\(")
            .matcher(Guide.TEXT)
            .results()
            .map(call -> call.group(1))
            .toList();
    assertThat(named).hasSizeGreaterThan(40).isSubsetOf(existing);
  }
}
