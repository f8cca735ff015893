package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.penaltylab.Draws.vec;
import static org.penaltylab.PenaltyLab.curve;
import static org.penaltylab.PenaltyLab.plot;
import static org.penaltylab.PenaltyLab.points;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;

class SeriesTest {
  @Test
  void eachSeriesKeepsItsOwnPointsAndStyle() {
    double[] y = {5, 7};
    Series data = points("data", vec(2, 1), y);
    y[0] = 99;
    var figure = plot(data, curve("fit", vec(0, 3, 1), x -> x * x));
    List<XYSeries> drawn = List.copyOf(figure.chart(0).getSeriesCollection());
    assertThat(drawn).hasSize(2);
    assertThat(drawn.get(0).getYData()).containsExactly(5, 7);
    assertThat(drawn.get(0).getLineStyle()).isEqualTo(SeriesLines.NONE);
    assertThat(drawn.get(1).getXData()).containsExactly(0, 3, 1);
    assertThat(drawn.get(1).getYData()).containsExactly(0, 9, 1);
    assertThat(drawn.get(1).getLineStyle()).isNotEqualTo(SeriesLines.NONE);
    assertThat(drawn.get(1).getLineColor()).isNotEqualTo(drawn.get(0).getMarkerColor());
  }

  @Test
  void refusesNoSeriesAndUnequalLengths() {
    assertThatIllegalArgumentException().isThrownBy(() -> plot()).withMessageContaining("series");
    assertThatIllegalArgumentException().isThrownBy(() -> points("data", vec(1, 2), vec(1)));
  }
}
