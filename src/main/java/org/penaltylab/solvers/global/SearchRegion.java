package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Interval;
import org.penaltylab.model.Model;
import org.penaltylab.model.SearchBox;
import org.penaltylab.work.Numbers;

/**
 * Where a search looks: in a cube, which is the user's or lies around the origin, and between the
 * bounds that the sets put on each variable. Both are kept, since a bound such as x ≤ 10⁹ says
 * little of where to look.
 *
 * @param boxes one or two, each as the list of its sides
 */
public record SearchRegion(List<List<Interval>> boxes) {

  public static SearchRegion of(Model model, Solver solver) {
    SearchBox given = Starts.box(model);
    var side = new Interval(given.lo(), given.hi());
    List<Interval> cube = Collections.nCopies(model.dimension(), side);
    List<Interval> stated = new ArrayList<>();
    for (Interval bounds : StatedBounds.of(model.sets(), solver)) {
      Interval common = bounds.meet(side);
      if (model.searchBox().isPresent()) {
        stated.add(common.isEmpty() ? side : common);
      } else {
        double lo =
            Double.isFinite(bounds.lo())
                ? bounds.lo()
                : Math.min(side.lo(), bounds.hi() - side.hi());
        double hi =
            Double.isFinite(bounds.hi())
                ? bounds.hi()
                : Math.max(side.hi(), bounds.lo() + side.hi());
        stated.add(Double.isFinite(hi - lo) ? new Interval(lo, hi) : side);
      }
    }
    boolean covered =
        stated.stream()
            .allMatch(
                s ->
                    s.meet(side).equals(s)
                        && (s.width() == 0 || s.width() >= Limits.REGION_COVERED * side.width()));
    return new SearchRegion(covered ? List.of(cube) : List.of(cube, stated));
  }

  /** The smallest box that holds them. */
  List<Interval> hull() {
    List<Interval> last = boxes.get(boxes.size() - 1);
    return IntStream.range(0, last.size())
        .mapToObj(i -> boxes.get(0).get(i).hull(last.get(i)))
        .toList();
  }

  /** As in "[0, 50] × [−10, 10]". */
  String text() {
    List<String> sides =
        hull().stream()
            .map(side -> "[%s, %s]".formatted(Numbers.text(side.lo()), Numbers.text(side.hi())))
            .toList();
    return sides.stream().distinct().count() == 1
        ? sides.get(0) + " in each variable"
        : sides.stream().collect(Collectors.joining(" × "));
  }
}
