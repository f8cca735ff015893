package org.penaltylab.formula;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An expression in only the coordinates that it uses.
 *
 * @param coordinates ascending; the local coordinate k is {@code coordinates[k]}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Support(int[] coordinates, Expr local) {
  public static Support of(Expr expr) {
    IntStream.Builder used = IntStream.builder();
    expr.walk(
        part -> {
          if (part instanceof Expr.Variable variable) {
            used.add(variable.coordinate());
          } else if (part instanceof Affine affine) {
            for (int k = 0; k < affine.size(); k++) {
              used.add(affine.coordinate(k));
            }
          }
        });
    int[] sorted = used.build().toArray();
    Arrays.sort(sorted);
    int[] coordinates =
        IntStream.range(0, sorted.length)
            .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
            .map(k -> sorted[k])
            .toArray();
    boolean inPlace = sorted.length == 0 || sorted[sorted.length - 1] == coordinates.length - 1;
    return new Support(coordinates, inPlace ? expr : within(expr, coordinates));
  }

  private static Expr within(Expr expr, int[] coordinates) {
    if (expr instanceof Expr.Variable variable) {
      return new Expr.Variable(
          expr.place(), Arrays.binarySearch(coordinates, variable.coordinate()));
    }
    return expr instanceof Affine affine
        ? affine.within(coordinates)
        : expr.map(child -> within(child, coordinates));
  }

  public int size() {
    return coordinates.length;
  }
}
