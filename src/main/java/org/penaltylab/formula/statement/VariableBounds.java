package org.penaltylab.formula.statement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.ValueRange;
import org.penaltylab.linalg.Rows;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Slabs;

/** The bounds that rows with a single entry put on the coordinates. */
final class VariableBounds {
  private final Map<Integer, ValueRange> ranges = new HashMap<>();

  VariableBounds(List<Constraints> families) {
    for (Constraints family : families) {
      for (int j = 0; family instanceof Slabs slabs && j < slabs.count(); j++) {
        add(slabs, j);
      }
    }
  }

  private void add(Slabs slabs, int j) {
    Rows rows = slabs.rows();
    int only = -1;
    for (int k = rows.start(j); k < rows.start(j + 1); k++) {
      if (rows.valueAt(k) != 0) {
        if (only >= 0) {
          return;
        }
        only = k;
      }
    }
    if (only >= 0) {
      double one = slabs.lower(j) / rows.valueAt(only);
      double other = slabs.upper(j) / rows.valueAt(only);
      ranges.merge(
          rows.columnAt(j, only),
          new ValueRange(Math.min(one, other), Math.max(one, other)),
          ValueRange::meet);
    }
  }

  boolean keepsSign(int coordinate) {
    return ranges.getOrDefault(coordinate, ValueRange.ALL).lo() >= 0;
  }

  double largest(Affine function) {
    double largest = function.constant();
    for (int k = 0; k < function.size(); k++) {
      ValueRange range = ranges.getOrDefault(function.coordinate(k), ValueRange.ALL);
      largest += function.weight(k) * (function.weight(k) > 0 ? range.hi() : range.lo());
    }
    return largest;
  }
}
