package org.penaltylab.model.sets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.PiecewiseSet;
import org.penaltylab.work.Require;

/**
 * {x : at most s coordinates of a block are nonzero}. Π keeps the s largest in size and zeroes the
 * rest of the block; in a tie, the lower index is kept. O(d + s·|block|).
 */
public final class Sparsity extends PiecewiseSet {
  private final int dimension;
  private final int nonzeros;
  private final int[] block;

  /** The block's coordinates count from 0; an empty block stands for all of them. */
  public Sparsity(int dimension, int nonzeros, int[] block) {
    this.dimension = Require.dimension(dimension, "d");
    this.nonzeros = (int) Require.atLeast(0, nonzeros, "The number of nonzeros");
    this.block =
        (Require.present(block, "block").length == 0
                ? IntStream.range(0, dimension)
                : Arrays.stream(block).sorted())
            .toArray();
    for (int k = 0; k < block.length; k++) {
      int index = this.block[k];
      if (index < 0 || index >= dimension || (k > 0 && index == this.block[k - 1])) {
        throw new IllegalArgumentException(
            "The block must name coordinates from 0 to %s, each once, but has %s."
                .formatted(dimension - 1, index));
      }
    }
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void project(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, dimension);
    for (int index : block) {
      out[index] = 0;
    }
    for (int kept = 0; kept < Math.min(nonzeros, block.length); kept++) {
      int largest = -1;
      for (int index : block) {
        if (out[index] == 0 && (largest < 0 || Math.abs(x[index]) > Math.abs(x[largest]))) {
          largest = index;
        }
      }
      out[largest] = x[largest];
    }
  }

  @Override
  public Constraints nearestPiece(double[] x) {
    var support = new Support(new BitSet(), new BitSet());
    while (!support.isSinglePiece()) {
      support = support.keeping(support.largestOpen(x));
    }
    return support.subspace();
  }

  @Override
  public Region whole() {
    return new Support(new BitSet(), new BitSet());
  }

  /** The pieces in which some coordinates are free and some are zero; the others are open. */
  private final class Support implements Region {
    private final BitSet kept;
    private final BitSet zeroed;

    Support(BitSet kept, BitSet zeroed) {
      this.kept = kept;
      this.zeroed = zeroed;
    }

    boolean isSinglePiece() {
      return kept.cardinality() == nonzeros || block.length - zeroed.cardinality() <= nonzeros;
    }

    int largestOpen(double[] x) {
      int largest = -1;
      for (int index : block) {
        boolean open = !kept.get(index) && !zeroed.get(index);
        if (open && (largest < 0 || Math.abs(x[index]) > Math.abs(x[largest]))) {
          largest = index;
        }
      }
      return largest;
    }

    Support keeping(int index) {
      return new Support(with(kept, index), zeroed);
    }

    Constraints subspace() {
      double[] hi = new double[dimension];
      Arrays.fill(hi, Double.POSITIVE_INFINITY);
      boolean full = kept.cardinality() == nonzeros;
      for (int index : block) {
        if (zeroed.get(index) || (full && !kept.get(index))) {
          hi[index] = 0;
        }
      }
      return new Box(Arrays.stream(hi).map(end -> 0 - end).toArray(), hi);
    }

    @Override
    public Optional<Constraints> hull() {
      return Optional.of(subspace());
    }

    @Override
    public List<Region> split(double[] x) {
      if (isSinglePiece()) {
        return List.of();
      }
      int index = largestOpen(x);
      return List.of(keeping(index), new Support(kept, with(zeroed, index)));
    }
  }

  private static BitSet with(BitSet set, int index) {
    BitSet larger = (BitSet) set.clone();
    larger.set(index);
    return larger;
  }

  @Override
  protected String describe() {
    return "at most " + nonzeros + " of " + block.length + " coordinates nonzero";
  }
}
