package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.landscape.PlaygroundPicture;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.studies.playground.Arrangement;
import org.penaltylab.studies.playground.Board;
import org.penaltylab.studies.playground.Pose;
import org.penaltylab.studies.playground.Position;
import org.penaltylab.studies.playground.Run;
import org.penaltylab.studies.playground.Setting;
import org.penaltylab.studies.playground.Solved;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Evidence;
import org.penaltylab.theory.Observation;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;

/** A playground: where its controls stand, and what is shown for that. */
public final class PlaygroundScene {
  /**
   * One position, drawn.
   *
   * @param multipliers for each part, as text; empty where it has none
   * @param html the points and the six quantities
   */
  public record Frame(
      Position position, PlaygroundPicture.Live picture, List<String> multipliers, String html) {}

  /** The last position, and gauges whose scales stay while the hand moves. */
  private record Shown(Position position, Position scaledAt, Gauges gauges) {}

  private static final int REHEARSED_FRAMES = 150;
  private static final long REHEARSAL_NANOS = 4_000_000_000L;

  private final Board board;
  private final PlaygroundPicture picture;
  private volatile Setting setting;
  private volatile Shown shown;

  /** Solves the problem as it was stated. */
  public PlaygroundScene(Board board) {
    this.board = board;
    picture = new PlaygroundPicture(board);
    setting = board.opening();
    shown = shown(Position.of(board, setting, null, false), null);
  }

  public Board board() {
    return board;
  }

  public PlaygroundPicture picture() {
    return picture;
  }

  public Setting setting() {
    return setting;
  }

  /** Takes note of the controls, and solves nothing. */
  public void move(Setting to) {
    setting = to;
  }

  /** The problem as the controls now stand, whether or not it has been drawn. */
  public Arrangement arrangement() {
    return board.arrange(setting.poses(), shown.position.arrangement());
  }

  /** Solves and draws: from the last x* if {@code hurried}, and else in full. */
  public Frame frame(Setting at, boolean hurried) {
    return frame(solve(at, hurried));
  }

  private Frame frame(Shown now) {
    return new Frame(
        now.position, picture.live(now.position), multipliers(now.position), html(now, true));
  }

  /**
   * Solves and draws a made-up drag and keeps nothing of it, so that the JIT has compiled the code
   * when the hand comes. It stops at the first move, and never calls a user's lambda.
   */
  public void rehearse() {
    Setting opening = setting;
    Model model = board.model();
    if (model.objective().overIntervals().isEmpty()
        || model.sets().families().stream().anyMatch(Constraints::runsUserCode)) {
      return;
    }
    Shown last = shown;
    long end = System.nanoTime() + REHEARSAL_NANOS;
    for (int k = 0;
        k < REHEARSED_FRAMES && setting.equals(opening) && System.nanoTime() < end;
        k++) {
      List<Pose> poses = new ArrayList<>(last.position.setting().poses());
      poses.set(k % poses.size(), new Pose(true, 0.03 * Math.sin(k), 0, 0, 1, 1));
      var at = new Setting(poses, opening.lambda(), opening.penalty(), false, 0, List.of(), 0);
      last = shown(Position.of(board, at, last.position, true), last);
      frame(last);
    }
  }

  /** The picture as the controls stand, over its numbers and its text. */
  public View view() {
    Shown now = solve(setting, false);
    String text = Escape.html(now.position.arrangement().text());
    return new View.Picture(
        picture.still(now.position), html(now, false) + "<pre>" + text + "</pre>");
  }

  private Shown solve(Setting at, boolean hurried) {
    Shown last = shown;
    Shown now = shown(Position.of(board, at, last.position, hurried), last);
    // Work that a newer move has overtaken must not become the start of the next.
    Interrupts.check();
    shown = now;
    return now;
  }

  private static Shown shown(Position position, @Nullable Shown last) {
    Solved solved = position.solved();
    double lambda = position.setting().lambda();
    if (last != null
        && last.scaledAt.solved().penalty().kind() == solved.penalty().kind()
        && isNear(last.scaledAt.setting().lambda(), lambda)
        && (!solved.settled() || last.scaledAt.solved().kkt().equals(solved.kkt()))) {
      return new Shown(position, last.scaledAt, last.gauges);
    }
    Evidence all = solved.sweep().evidence();
    List<Observation> near =
        all.observations().stream().filter(at -> isNear(at.position(), lambda)).toList();
    var gauges =
        new Gauges(new Evidence(all.constants(), near), Bounds.usual(solved.penalty().kind()));
    return new Shown(position, position, gauges);
  }

  /** On scales for all of the slider, the bands would be too narrow to see. */
  private static boolean isNear(double one, double other) {
    return Math.abs(Math.log10(one / other)) <= 1;
  }

  private List<String> multipliers(Position position) {
    Arrangement arrangement = position.arrangement();
    Kkt kkt = position.solved().kkt();
    List<String> texts = new ArrayList<>(arrangement.parts().stream().map(part -> "").toList());
    for (long j : kkt.y().ids()) {
      int part = arrangement.partOf(j);
      if (board.parts().get(part).isSingle() && Double.isFinite(kkt.written(j))) {
        texts.set(part, "multiplier " + Numbers.text(kkt.written(j), 3));
      }
    }
    return texts;
  }

  private String html(Shown now, boolean withCaption) {
    Position position = now.position;
    Solved solved = position.solved();
    String remarks =
        Stream.concat(
                solved
                    .refusal()
                    .map(why -> why + " The paper's penalty is shown instead.")
                    .stream(),
                position.run().map(Run::remark).filter(remark -> !remark.isEmpty()).stream())
            .map(remark -> "<p role=\"alert\">" + Escape.html(remark) + "</p>")
            .collect(Collectors.joining());
    return now.gauges.html(
            solved.sweep().evidence().constants(), solved.at(position.setting().lambda()))
        + remarks
        + (withCaption ? caption(picture.caption(position)) : "");
  }

  /** The first line lists the points, and breaks only between them. */
  private static String caption(String label) {
    List<String> lines = label.lines().map(PlaygroundScene::html).toList();
    String points =
        Stream.of(lines.get(0).split(", {3}"))
            .map(point -> "<span>" + point + "</span>")
            .collect(Collectors.joining(" ", "<p class=\"points\">", "</p>"));
    return lines.stream().skip(1).collect(Collectors.joining(" ", points + "<p>", "</p>"));
  }

  private static String html(String label) {
    return Label.runs(label).stream()
        .map(
            run ->
                (run.rise() == 0 ? "%s" : run.rise() > 0 ? "<sup>%s</sup>" : "<sub>%s</sub>")
                    .formatted(Escape.html(run.text())))
        .collect(Collectors.joining());
  }
}
