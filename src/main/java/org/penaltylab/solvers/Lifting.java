package org.penaltylab.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.RuleFamily;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.WidenedRows;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.Cylinder;

/** A problem's sets in the variables of an {@link Epigraph}, and its multipliers back again. */
public final class Lifting {
  private Lifting() {}

  /** The sets keep their numbers and distances; those of the epigraph come after them. */
  static Goal goal(Epigraph epigraph, Intersection sets) {
    int dimension = epigraph.objective().dimension();
    List<Constraints> families = new ArrayList<>();
    sets.families().forEach(family -> families.add(widened(family, dimension)));
    families.addAll(epigraph.constraints());
    return new Goal(epigraph.objective(), new Intersection(dimension, families), sets.count());
  }

  private static Constraints widened(Constraints family, int dimension) {
    if (family instanceof RowFamily rows) {
      return new WidenedRows(rows, dimension);
    }
    if (family instanceof Box box) {
      double[] lower = Arrays.copyOf(box.lower(), dimension);
      double[] upper = Arrays.copyOf(box.upper(), dimension);
      Arrays.fill(lower, box.dimension(), dimension, Double.NEGATIVE_INFINITY);
      Arrays.fill(upper, box.dimension(), dimension, Double.POSITIVE_INFINITY);
      return new Box(lower, upper).named(box.name());
    }
    if (family instanceof SimpleSet set) {
      return new Cylinder(set, IntStream.range(0, set.dimension()).toArray(), dimension)
          .named(set.name());
    }
    return new RuleFamily(family.count(), j -> widened(family.member(j), dimension))
        .named(family.name());
  }

  public static Multipliers multipliers(Multipliers lifted, Intersection sets) {
    var ofRows = new TreeMap<Long, Double>();
    var ofOthers = new TreeMap<Long, double[]>();
    for (int j = 0; j < lifted.rows().count() && lifted.rowId(j) < sets.count(); j++) {
      ofRows.put(lifted.rowId(j), lifted.ofRow(j));
    }
    lifted.others().stream()
        .filter(other -> other.id() < sets.count())
        .forEach(
            other -> ofOthers.put(other.id(), Arrays.copyOf(other.multiplier(), sets.dimension())));
    return Multipliers.of(sets, ofRows, ofOthers);
  }
}
