package org.penaltylab.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.penaltylab.figures.chart.CommonAxes;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.studies.plane.SharedWindow;
import org.penaltylab.work.Interrupts;

/**
 * The views of a scene, with axes and panels that stay as they are while its sliders move. They
 * hold every view so far, and so only ever grow. Each choice in the drop-downs has its own.
 */
public final class SteadyFrames {
  /** Positions of each slider that are tried in advance. */
  private static final int SURVEYED = 5;

  private final Scene scene;
  private final Map<List<Double>, Layout> layouts = new ConcurrentHashMap<>();

  public SteadyFrames(Scene scene) {
    this.scene = scene;
  }

  /** The views at these settings, all on the same axes. */
  List<View> all(List<double[]> settings, IntConsumer done) {
    if (scene.cheap()) {
      return settings.stream().map(scene::view).toList();
    }
    List<View> views = new ArrayList<>();
    List<Integer> widenings = new ArrayList<>();
    for (double[] setting : settings) {
      views.add(included(setting));
      widenings.add(layout(setting).window.widenings());
      done.accept(views.size());
    }
    for (int i = 0; i < views.size(); i++) {
      if (widenings.get(i) < layout(settings.get(i)).window.widenings()) {
        views.set(i, included(settings.get(i)));
      }
    }
    return IntStream.range(0, views.size())
        .mapToObj(i -> layout(settings.get(i)).fit(views.get(i)))
        .toList();
  }

  /**
   * The view at a setting. If it is the first picture for these choices, a few other positions of
   * each slider are drawn too, so that the axes need not change later.
   *
   * @param brief runs that survey, and may interrupt it
   */
  public View at(double[] setting, Consumer<Runnable> brief) {
    if (scene.cheap()) {
      return scene.view(setting);
    }
    Layout layout = layout(setting);
    View view = included(setting);
    if (view instanceof View.Picture && !layout.surveyed) {
      layout.surveyed = true;
      int widenings = layout.window.widenings();
      brief.accept(() -> survey(setting));
      view = widenings < layout.window.widenings() ? included(setting) : view;
    }
    return layout.fit(view);
  }

  private void survey(double[] from) {
    for (int i = 0; i < from.length; i++) {
      if (scene.controls().get(i) instanceof ControlModel.Slider slider) {
        for (double position : slider.positions(SURVEYED)) {
          Interrupts.check();
          double[] setting = from.clone();
          setting[i] = position;
          if (position != from[i]) {
            included(setting);
          }
        }
      }
    }
  }

  private View included(double[] setting) {
    Layout layout = layout(setting);
    View view = layout.window.during(() -> scene.view(setting));
    if (view instanceof View.Picture picture) {
      layout.include(picture.figure());
    }
    return view;
  }

  private Layout layout(double[] setting) {
    List<Double> choices =
        IntStream.range(0, setting.length)
            .filter(i -> scene.controls().get(i) instanceof ControlModel.Choice)
            .mapToObj(i -> setting[i])
            .toList();
    return layouts.computeIfAbsent(choices, first -> new Layout());
  }

  /** What the frames have in common. */
  private static final class Layout {
    final SharedWindow window = new SharedWindow();
    volatile boolean surveyed;
    private final Map<String, CommonAxes> axes = new HashMap<>();
    private List<String> longest = List.of();

    synchronized void include(Figure figure) {
      List<String> places = places(figure);
      longest = places.size() > longest.size() ? places : longest;
      for (int i = 0; i < places.size(); i++) {
        axes.computeIfAbsent(places.get(i), first -> new CommonAxes())
            .include(figure.allPanels().get(i));
      }
    }

    synchronized View fit(View view) {
      if (!(view instanceof View.Picture picture)) {
        return view;
      }
      Figure figure = picture.figure();
      List<String> places = places(figure);
      boolean isPart = places.size() < longest.size() && longest.containsAll(places);
      List<Panel> panels = new ArrayList<>();
      for (String place : isPart ? longest : places) {
        int i = places.indexOf(place);
        panels.add(
            i < 0
                ? Panel.linear("", "", "").message("Nothing to draw at this setting.")
                : axes.getOrDefault(place, new CommonAxes()).around(figure.allPanels().get(i)));
      }
      return new View.Picture(figure.withPanels(panels), picture.caption());
    }

    /** Each panel's name, made unique. */
    private static List<String> places(Figure figure) {
      List<String> names = figure.panelNames();
      return IntStream.range(0, names.size())
          .mapToObj(
              i -> Collections.frequency(names.subList(0, i), names.get(i)) + ":" + names.get(i))
          .toList();
    }
  }
}
