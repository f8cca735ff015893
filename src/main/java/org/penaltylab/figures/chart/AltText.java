package org.penaltylab.figures.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says in words what a figure shows. */
public final class AltText {
  private AltText() {}

  public static String of(String title, String caption, List<PanelChart> charts) {
    List<String> sentences = new ArrayList<>(List.of(title));
    for (PanelChart chart : charts) {
      sentences.add(chart.getTitle());
      sentences.add(chart.isEmpty() ? chart.reasonForEmptiness() : contents(chart));
      sentences.addAll(chart.notes);
    }
    sentences.add(caption);
    return sentences.stream()
        .map(String::strip)
        .filter(sentence -> !sentence.isEmpty())
        .map(sentence -> sentence.endsWith(".") ? sentence : sentence + ".")
        .collect(Collectors.joining(" "));
  }

  private static String contents(PanelChart chart) {
    String keys = chart.keys().stream().limit(12).map(Key::label).collect(Collectors.joining(", "));
    String shown = keys.isEmpty() ? "" : ", showing " + keys;
    if (chart.form != PanelChart.Form.CURVES) {
      return (chart.form == PanelChart.Form.PLANE ? "A map" : "A picture") + shown;
    }
    String up = chart.getYAxisTitle().isEmpty() ? "" : " of " + chart.getYAxisTitle();
    String across = chart.getXAxisTitle().isEmpty() ? "" : " against " + chart.getXAxisTitle();
    int logs = (chart.horizontal().log() ? 1 : 0) + (chart.vertical().log() ? 1 : 0);
    return List.of("A plot", "A semi-log plot", "A log-log plot").get(logs) + up + across + shown;
  }
}
