package org.penaltylab.studies.playground;

import java.util.List;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;

/**
 * The problem as it stands.
 *
 * @param poses that of f, and then one for each part
 * @param parts each in its pose, whether it is on or off
 * @param goal the first line of the text
 * @param text the whole problem, as {@code problem(…)} reads it
 */
public record Arrangement(
    List<Pose> poses, List<Part.Placed> parts, Model model, String goal, String text) {
  public Pose pose(int part) {
    return poses.get(part + 1);
  }

  public boolean isAsStated() {
    return poses.stream().allMatch(Pose.AS_STATED::equals);
  }

  /** The part that holds set j. */
  public int partOf(long j) {
    int part = 0;
    for (long passed = count(0); passed <= j; passed += count(part)) {
      part++;
    }
    return part;
  }

  private long count(int part) {
    return pose(part).on()
        ? parts.get(part).sets().stream().mapToLong(Constraints::count).sum()
        : 0;
  }
}
