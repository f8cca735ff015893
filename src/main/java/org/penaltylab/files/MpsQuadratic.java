package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;

import java.util.Arrays;
import org.penaltylab.linalg.Triplets;

/** One quadratic section of an MPS file, whose name says which entries it lists. */
final class MpsQuadratic {
  enum Layout {
    /** QUADOBJ and QSECTION: one triangle of Q in ½xᵀQx. */
    TRIANGLE,
    /** QMATRIX: all of Q in ½xᵀQx. */
    FULL,
    /** QCMATRIX: all of Q in xᵀQx. */
    FULL_WITHOUT_HALF
  }

  private final Layout layout;
  private final Triplets target;
  private final Cursor cursor;
  private final long line;
  private final Triplets listed = new Triplets();

  MpsQuadratic(Layout layout, Triplets target, Cursor cursor) {
    this.layout = layout;
    this.target = target;
    this.cursor = cursor;
    line = cursor.line();
  }

  void add(int i, int j, double value) {
    listed.add(i, j, value);
    if (layout == Layout.TRIANGLE) {
      target.addMirrored(i, j, value);
    } else {
      target.addProduct(i, j, layout == Layout.FULL ? value : 2 * value);
    }
  }

  /** Looks at the entries of each pair of columns together. */
  void finish(Program program) {
    long[] pairs = new long[listed.size()];
    Arrays.setAll(pairs, this::pair);
    Arrays.sort(pairs);
    int[] counts = new int[pairs.length];
    double[] asymmetry = new double[pairs.length];
    double[] sizes = new double[pairs.length];
    for (int k = 0; k < pairs.length; k++) {
      int at = Arrays.binarySearch(pairs, pair(k));
      counts[at]++;
      asymmetry[at] += Integer.signum(listed.row(k) - listed.column(k)) * listed.value(k);
      sizes[at] += Math.abs(listed.value(k));
    }
    for (int at = 0; at < pairs.length; at++) {
      String one = program.columns.get((int) (pairs[at] >> Integer.SIZE)).name;
      String other = program.columns.get((int) pairs[at]).name;
      boolean once = layout == Layout.TRIANGLE || one.equals(other);
      if (counts[at] > (once ? 1 : 2)) {
        cursor.notes.add(
            line,
            "this section has the entry of %s and %s more often than its format asks. They were added up, as in HiGHS.",
            one,
            other);
      }
      if (!once && Math.abs(asymmetry[at]) > 1e-9 * sizes[at]) {
        asymmetric(one, other);
      }
    }
  }

  private long pair(int entry) {
    int i = listed.row(entry);
    int j = listed.column(entry);
    return (long) Math.min(i, j) << Integer.SIZE | Math.max(i, j);
  }

  private void asymmetric(String one, String other) {
    if (layout == Layout.FULL) {
      throw cursor.error(
          line,
          "QMATRIX lists both triangles of a symmetric Q, but the entry of %s and %s differs from its mirror image. For one triangle, call the section QUADOBJ."
              .formatted(quoted(one), quoted(other)));
    }
    cursor.notes.add(
        line,
        "the entry of %s and %s in QCMATRIX differs from its mirror image. Each line was read as one term of xᵀQx.",
        one,
        other);
  }
}
