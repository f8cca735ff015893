package org.penaltylab.studies.playground;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.studies.playground.Grip.Gesture;
import org.penaltylab.studies.playground.Grip.Handle;

/** A disc in the plane, which moves and grows. */
final class DiscPart extends Part {
  private final Ball ball;
  private final Grip grip;

  DiscPart(Ball ball, Units units, Texts texts, Anchors anchors) {
    super(List.of(ball), units, texts);
    this.ball = ball;
    double[] centre = units.place(ball.centre());
    double[] rim = Vectors.difference(anchors.among(this::onRim), centre);
    grip = anchors.grip(centre, 0, Gesture.MOVE, List.of(new Handle(Gesture.GROW, rim[0], rim[1])));
  }

  private double[] onRim(double[] x) {
    double[] centre = ball.centre();
    double angle = Math.atan2(x[1] - centre[1], x[0] - centre[0]);
    return Vectors.along(centre, ball.radius(), new double[] {Math.cos(angle), Math.sin(angle)});
  }

  @Override
  public Grip grip() {
    return grip;
  }

  @Override
  public Optional<Shape> outline() {
    double r = ball.radius() / units.width();
    return Optional.of(new Ellipse2D.Double(-r, -r, 2 * r, 2 * r));
  }

  /** It stays a square or a root, as the quadratic penalty and the multiplier depend on that. */
  @Override
  Placed moved(Pose pose) {
    double[] centre = ball.centre();
    double[] shift = units.shift(pose);
    Arrays.setAll(centre, i -> shift[i] == 0 ? centre[i] : units.rounded(centre[i] + shift[i]));
    boolean grown = pose.stretchU() != 1;
    double r = grown ? units.rounded(pose.stretchU() * ball.radius()) : ball.radius();
    Symbolic square = texts.squaredDistance(centre);
    if (ball.function(0).filter(written -> written.g().isQuadratic()).isEmpty()) {
      return read(square.power(0.5) + " <= " + Symbolic.number(r));
    }
    return read(square + " <= " + (grown ? Symbolic.number(r) + "^2" : Symbolic.number(r * r)));
  }
}
