package org.penaltylab.notebook;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.landscape.PlaygroundPicture;
import org.penaltylab.figures.results.PlaygroundScene;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.playground.Board;
import org.penaltylab.studies.playground.Grip;
import org.penaltylab.studies.playground.Part;
import org.penaltylab.studies.playground.Pose;
import org.penaltylab.studies.playground.Position;
import org.penaltylab.studies.playground.Setting;

/** A playground as the plain maps that {@code playground.js} reads and writes. */
final class PlaygroundState {
  private PlaygroundState() {}

  /** All that never changes. Its first part is f. */
  static Map<String, Object> board(PlaygroundScene scene) {
    Board board = scene.board();
    PlaygroundPicture picture = scene.picture();
    List<Map<String, Object>> parts = new ArrayList<>();
    parts.add(part(board.objectiveGrip(), picture.objectiveOutline(), Theme.MUTED.getRGB(), false));
    for (int k = 0; k < board.parts().size(); k++) {
      Part part = board.parts().get(k);
      Shape outline = picture.outline(k);
      Rectangle2D bounds = outline.getBounds2D();
      boolean small = part.isSingle() && Math.max(bounds.getWidth(), bounds.getHeight()) < 1;
      parts.add(part(part.grip(), outline, PlaygroundPicture.color(k).getRGB(), small));
    }
    return Map.of(
        "parts", parts,
        "dimension", board.units().dimension(),
        "size", List.of(PlaygroundPicture.WIDTH, PlaygroundPicture.HEIGHT),
        "lambdas", List.of(board.decades()[0], board.decades()[board.decades().length - 1]),
        "penalties",
            Stream.of(PenaltyKind.values())
                .map(kind -> List.of(kind.name(), kind.label()))
                .toList(),
        "methods", board.methods().stream().map(MethodSpec::nameWithSettings).toList(),
        "opening", write(board.opening()));
  }

  /** A part that is {@code solid} is held by its inside too, and not only by its edge. */
  private static Map<String, Object> part(Grip grip, Shape outline, int rgb, boolean solid) {
    return Map.of(
        "anchor", List.of(grip.u(), grip.v()),
        "angle", grip.angle(),
        "handles",
            grip.handles().stream()
                .map(
                    handle ->
                        Map.of(
                            "gesture", handle.gesture().name().toLowerCase(Locale.ROOT),
                            "at", List.of(handle.u(), handle.v())))
                .toList(),
        "outline", path(outline),
        "color", "#%06x".formatted(rgb & 0xFFFFFF),
        "solid", solid);
  }

  private static String path(Shape shape) {
    var data = new StringBuilder();
    double[] at = new double[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      data.append("MLQCZ".charAt(kind));
      for (int k = 0; kind != PathIterator.SEG_CLOSE && k < 2 * Math.max(1, kind); k++) {
        data.append(Math.rint(at[k] * 1e4) / 1e4).append(' ');
      }
    }
    return data.toString();
  }

  static Map<String, Object> write(Setting setting) {
    return Map.of(
        "serial", 0,
        "poses", setting.poses().stream().map(PlaygroundState::write).toList(),
        "lambda", setting.lambda(),
        "penalty", setting.penalty().name(),
        "penalized", setting.penalizedContours(),
        "method", setting.method(),
        "start", setting.start(),
        "step", setting.step());
  }

  private static Map<String, Object> write(Pose pose) {
    return Map.of(
        "on", pose.on(),
        "shift", List.of(pose.u(), pose.v()),
        "turn", pose.turn(),
        "stretch", List.of(pose.stretchU(), pose.stretchV()));
  }

  static Setting read(Map<?, ?> setting) {
    return new Setting(
        list(setting, "poses").stream().map(pose -> pose((Map<?, ?>) pose)).toList(),
        number(setting, "lambda"),
        PenaltyKind.valueOf(String.valueOf(setting.get("penalty"))),
        Boolean.TRUE.equals(setting.get("penalized")),
        (int) number(setting, "method"),
        numbers(setting, "start"),
        (int) number(setting, "step"));
  }

  private static Pose pose(Map<?, ?> pose) {
    List<Double> shift = numbers(pose, "shift");
    List<Double> stretch = numbers(pose, "stretch");
    return new Pose(
        Boolean.TRUE.equals(pose.get("on")),
        shift.get(0),
        shift.get(1),
        number(pose, "turn"),
        stretch.get(0),
        stretch.get(1));
  }

  static double number(Map<?, ?> map, String key) {
    return ((Number) Objects.requireNonNull(map.get(key))).doubleValue();
  }

  private static List<?> list(Map<?, ?> map, String key) {
    return (List<?>) Objects.requireNonNull(map.get(key));
  }

  private static List<Double> numbers(Map<?, ?> map, String key) {
    return list(map, key).stream().map(entry -> ((Number) entry).doubleValue()).toList();
  }

  /** The answer to the setting with this serial number; its picture's border travels beside it. */
  static Map<String, Object> frame(PlaygroundScene.Frame frame, double serial) {
    Position position = frame.position();
    Rectangle2D plot = frame.picture().area();
    Map<String, Object> state = new HashMap<>();
    state.put("serial", serial);
    state.put("settled", position.solved().settled());
    state.put("alt", frame.picture().alt());
    state.put("plot", frame.picture().plot());
    state.put("area", List.of(plot.getX(), plot.getY(), plot.getWidth(), plot.getHeight()));
    state.put("names", position.arrangement().parts().stream().map(Part.Placed::name).toList());
    state.put("multipliers", frame.multipliers());
    state.put("text", position.arrangement().text());
    state.put("html", frame.html());
    state.put("steps", position.run().map(run -> Math.max(0, run.steps().size() - 1)).orElse(0));
    return state;
  }
}
