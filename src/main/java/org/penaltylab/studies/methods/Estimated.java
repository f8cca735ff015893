package org.penaltylab.studies.methods;

import java.util.List;
import org.penaltylab.model.PenaltyEstimate;

/**
 * The columns of a trace that come from draws: h and the share of violated sets, each with an
 * interval of 95%.
 */
public enum Estimated {
  H,
  H_LOW,
  H_HIGH,
  VIOLATED,
  VIOLATED_LOW,
  VIOLATED_HIGH;

  private static final double RISK_ON_EACH_SIDE = 0.025;

  public double[] of(List<PenaltyEstimate> estimates) {
    return estimates.stream().mapToDouble(this::of).toArray();
  }

  private double of(PenaltyEstimate seen) {
    return switch (this) {
      case H -> seen.h();
      case H_LOW -> Math.max(0, seen.h() - seen.margin());
      case H_HIGH -> seen.h() + seen.margin();
      case VIOLATED -> seen.share();
      case VIOLATED_LOW -> seen.leastShare(RISK_ON_EACH_SIDE);
      case VIOLATED_HIGH -> seen.mostShare(RISK_ON_EACH_SIDE);
    };
  }
}
