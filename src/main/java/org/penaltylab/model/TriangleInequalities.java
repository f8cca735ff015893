package org.penaltylab.model;

import java.util.Arrays;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/**
 * The 3·C(n, 3) half-spaces that make d₀₁, d₀₂, …, d₁₂, … satisfy the triangle inequality. Nothing
 * is stored for a set: set 3t + s says that side s of the t-th triple i &lt; j &lt; k, of the sides
 * (ij, ik, jk), is at most the sum of the other two.
 */
public final class TriangleInequalities extends RowFamily {
  private static final double ROOT_3 = Math.sqrt(3);
  private static final double ENTRY = 1 / ROOT_3;

  /** A solve holds about this much for each distance, in vectors and working set. */
  private static final double BYTES_PER_DISTANCE = 1500;

  private static final int BITS = 20;
  private static final int MASK = (1 << BITS) - 1;

  private final int points;

  /** The rank of the first triple that starts with each point. */
  private final long[] firstTriple;

  public TriangleInequalities(int points) {
    Require.atLeast(3, points, "points");
    double distances = points * (points - 1.0) / 2;
    Memory.require(BYTES_PER_DISTANCE * distances, "A metric on " + points + " points");
    Require.dimension((long) distances, "The number of distances between " + points + " points");
    this.points = points;
    firstTriple = new long[points - 1];
    for (int i = 1; i < firstTriple.length; i++) {
      firstTriple[i] = firstTriple[i - 1] + pairs(points - i);
    }
  }

  private static int pairs(int points) {
    return points * (points - 1) / 2;
  }

  /** The variable dᵢⱼ is at {@code offset(i) + j}. */
  private int offset(int i) {
    return pairs(points) - pairs(points - i) - i - 1;
  }

  /** The points of a triple, packed into one number so that a step allocates nothing. */
  private long triple(long rank) {
    int found = Arrays.binarySearch(firstTriple, rank);
    int i = found >= 0 ? found : -found - 2;
    int fromEnd = (int) (firstTriple[i + 1] - 1 - rank);
    int after = (int) ((1 + Math.sqrt(1 + 8.0 * fromEnd)) / 2);
    int j = points - 1 - after;
    int k = points - 1 - (fromEnd - pairs(after));
    return ((long) i << (2 * BITS)) | ((long) j << BITS) | k;
  }

  /** The variable of a side of a packed triple. */
  private int variable(long triple, int side) {
    int from = (int) (side == 2 ? (triple >> BITS) & MASK : triple >> (2 * BITS));
    int to = (int) (side == 0 ? (triple >> BITS) & MASK : triple & MASK);
    return offset(from) + to;
  }

  private static double entry(long index, int side) {
    return index % 3 == side ? ENTRY : -ENTRY;
  }

  @Override
  protected double writtenLength(long j) {
    return ROOT_3;
  }

  @Override
  public int dimension() {
    return pairs(points);
  }

  @Override
  public long count() {
    return 3 * firstTriple[points - 2];
  }

  @Override
  public double cost() {
    return 1;
  }

  @Override
  public double dot(long index, double[] x) {
    long triple = triple(index / 3);
    double sum = 0;
    for (int side = 0; side < 3; side++) {
      sum += entry(index, side) * x[variable(triple, side)];
    }
    return sum;
  }

  @Override
  public void addRow(long index, double scale, double[] out) {
    long triple = triple(index / 3);
    for (int side = 0; side < 3; side++) {
      out[variable(triple, side)] += scale * entry(index, side);
    }
  }

  @Override
  public void writeRow(long index, RowsBuilder builder) {
    long triple = triple(index / 3);
    for (int side = 0; side < 3; side++) {
      builder.add(variable(triple, side), entry(index, side));
    }
    builder.endRow();
  }

  @Override
  public double lower(long index) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(long index) {
    return 0;
  }

  @Override
  public void scan(long from, long to, double[] x, Scan scan) {
    long rank = from / 3;
    while (3 * rank < to) {
      long triple = triple(rank);
      int run = (int) Math.min(points - (triple & MASK), (to + 2) / 3 - rank);
      scanRun(triple, 3 * rank, run, from, to, x, scan);
      rank += run;
    }
  }

  /** Triples that differ only in their last point, whose distances lie side by side in x. */
  private void scanRun(
      long triple, long first, int run, long from, long to, double[] x, Scan scan) {
    double ij = x[variable(triple, 0)];
    int ik = variable(triple, 1);
    int jk = variable(triple, 2);
    double threshold = scan.threshold() * ROOT_3;
    for (int t = 0; t < run; t++) {
      double b = x[ik + t];
      double c = x[jk + t];
      if (ij - b - c > threshold || Math.abs(b - c) - ij > threshold) {
        long index = first + 3L * t;
        offer(index, ij - b - c, from, to, scan);
        offer(index + 1, b - c - ij, from, to, scan);
        offer(index + 2, c - b - ij, from, to, scan);
        threshold = scan.threshold() * ROOT_3;
      }
    }
  }

  private static void offer(long index, double excess, long from, long to, Scan scan) {
    if (excess * ENTRY > scan.threshold() && index >= from && index < to) {
      scan.accept(index, excess * ENTRY);
    }
  }

  @Override
  protected String describe() {
    return Numbers.count(count()) + " triangle inequalities on " + points + " points";
  }

  @Override
  public String name(long index) {
    long triple = triple(index / 3);
    long i = triple >> (2 * BITS);
    long j = (triple >> BITS) & MASK;
    long k = triple & MASK;
    String[] sides = {"d(" + i + "," + j + ")", "d(" + i + "," + k + ")", "d(" + j + "," + k + ")"};
    int side = (int) (index % 3);
    return sides[side] + " ≤ " + sides[(side + 1) % 3] + " + " + sides[(side + 2) % 3];
  }
}
