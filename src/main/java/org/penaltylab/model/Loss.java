package org.penaltylab.model;

/** The loss φ(t, y) of a prediction t for the label y, with its derivatives in t. */
public enum Loss {
  /** log(1 + e^(−yt)) for y = ±1, without overflow or cancellation at any margin. */
  LOGISTIC("logistic loss", 0, 0.25) {
    @Override
    double value(double t, double y) {
      return Math.max(-y * t, 0) + Math.log1p(Math.exp(-Math.abs(t)));
    }

    @Override
    double slope(double t, double y) {
      return -y / (1 + Math.exp(y * t));
    }

    @Override
    double curvature(double t) {
      double tail = Math.exp(-Math.abs(t));
      return tail / ((1 + tail) * (1 + tail));
    }
  },

  /** ½(t − y)². */
  SQUARED("least squares", 1, 1) {
    @Override
    double value(double t, double y) {
      return (t - y) * (t - y) / 2;
    }

    @Override
    double slope(double t, double y) {
      return t - y;
    }

    @Override
    double curvature(double t) {
      return 1;
    }
  };

  final String title;
  final double leastCurvature;
  final double greatestCurvature;

  Loss(String title, double leastCurvature, double greatestCurvature) {
    this.title = title;
    this.leastCurvature = leastCurvature;
    this.greatestCurvature = greatestCurvature;
  }

  abstract double value(double t, double y);

  abstract double slope(double t, double y);

  abstract double curvature(double t);
}
