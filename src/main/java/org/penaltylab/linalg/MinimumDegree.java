package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.work.Interrupts;

/**
 * An order of elimination that saves fill: the approximate minimum degree of Amestoy, Davis and
 * Duff. An eliminated node becomes an element, which stands for the clique of its neighbours, and
 * nodes with the same neighbours are merged. EJML has no ordering.
 */
final class MinimumDegree {
  private static final int NONE = -1;

  private final int size;

  /** Node i's list is at {@code start[i]}: first its elements, then its other neighbours. */
  private int[] lists;

  private int used;
  private final int[] start;
  private final int[] length;
  private final int[] elements;

  /** The nodes that a node stands for: 0 once merged or eliminated, negative in the new element. */
  private final int[] weight;

  /** Of a node, a bound on its external degree; of an element, the weight of its nodes. */
  private final int[] degree;

  /** For an element, {@code stamp} plus its weight outside the new element; 0 once absorbed. */
  private final long[] outside;

  private long stamp = 2;
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] bucket;
  private final int[] follower;
  private final int[] lastFollower;
  private final int[] order;
  private int placed;
  private int remaining;

  private MinimumDegree(int[] starts, int[] neighbours) {
    size = starts.length - 1;
    lists = Arrays.copyOf(neighbours, neighbours.length + neighbours.length / 2 + size);
    used = neighbours.length;
    start = Arrays.copyOf(starts, size);
    length = new int[size];
    Arrays.setAll(length, i -> starts[i + 1] - starts[i]);
    elements = new int[size];
    weight = filled(size, 1);
    degree = length.clone();
    outside = new long[size];
    head = filled(size + 1, NONE);
    next = new int[size];
    previous = new int[size];
    bucket = filled(size, NONE);
    follower = filled(size, NONE);
    lastFollower = IntStream.range(0, size).toArray();
    order = new int[size];
  }

  /**
   * The nodes of a symmetric graph without loops, in the order of elimination; empty once a
   * factorisation is seen to cost more operations than the budget.
   */
  static Optional<int[]> order(int[] starts, int[] neighbours, double budget) {
    return isBanded(starts, neighbours)
        ? Optional.of(IntStream.range(0, starts.length - 1).toArray())
        : new MinimumDegree(starts, neighbours).run(budget);
  }

  /** Then the natural order has next to no fill, and reads memory in sequence. */
  private static boolean isBanded(int[] starts, int[] neighbours) {
    long envelope = 0;
    for (int i = 0; i + 1 < starts.length; i++) {
      int first = i;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        first = Math.min(first, neighbours[k]);
      }
      envelope += i - first;
    }
    return envelope <= 0.6 * neighbours.length;
  }

  private static int[] filled(int count, int value) {
    int[] values = new int[count];
    Arrays.fill(values, value);
    return values;
  }

  private Optional<int[]> run(double budget) {
    int[] dense = denseNodes();
    Arrays.stream(dense).forEach(node -> weight[node] = 0);
    remaining = size - dense.length;
    for (int node = size - 1; node >= 0; node--) {
      for (int k = start[node]; k < start[node] + length[node] && dense.length > 0; k++) {
        degree[node] -= 1 - weight[lists[k]];
      }
      if (weight[node] > 0) {
        insert(node);
      }
    }
    double cost = 0;
    for (int least = 0; remaining > 0; ) {
      while (head[least] == NONE) {
        least++;
      }
      int pivot = head[least];
      int before = remaining;
      least = Math.min(least, eliminate(pivot));
      double height = degree[pivot] + (before - remaining) / 2.0;
      cost += (before - remaining) * height * height;
      // Degrees seldom fall again, so the rest costs at least about as much a node.
      if (cost + Math.pow(Math.min(least, degree[pivot]), 2) * remaining / 3 > budget) {
        return Optional.empty();
      }
    }
    System.arraycopy(dense, 0, order, placed, dense.length);
    return Optional.of(order);
  }

  /** They come last anyway, and updating their long lists would take most of the time. */
  private int[] denseNodes() {
    double unusual = Math.max(50, 20.0 * used / size);
    int[] many = IntStream.range(0, size).filter(node -> length[node] > unusual).toArray();
    return Math.pow(many.length, 3) <= 3000.0 * used
        ? many
        : Arrays.stream(many).filter(node -> length[node] > 10 * Math.sqrt(size)).toArray();
  }

  /** Returns the least degree among the nodes that it changed. */
  private int eliminate(int pivot) {
    if ((placed & 1023) == 0) {
      Interrupts.check();
    }
    remove(pivot);
    place(pivot);
    int from = gather(pivot);
    measureElements(from, used);
    int total = 0;
    for (int k = from; k < used; k++) {
      total += update(lists[k], pivot);
    }
    stamp += size + 1;
    for (int k = from; k < used; k++) {
      mergeTwins(lists[k]);
    }
    int least = size;
    int kept = from;
    for (int k = from; k < used; k++) {
      int node = lists[k];
      if (weight[node] < 0) {
        weight[node] = -weight[node];
        degree[node] = Math.min(degree[node] + total, remaining) - weight[node];
        insert(node);
        least = Math.min(least, degree[node]);
        lists[kept++] = node;
      }
    }
    used = kept;
    start[pivot] = from;
    length[pivot] = kept - from;
    degree[pivot] = total;
    outside[pivot] = 1;
    return least;
  }

  private void place(int node) {
    remaining -= Math.abs(weight[node]);
    weight[node] = 0;
    for (int member = node; member != NONE; member = follower[member]) {
      order[placed++] = member;
    }
  }

  /** Appends the new element, the union of the pivot's neighbours and elements. */
  private int gather(int pivot) {
    if (used + remaining > lists.length) {
      lists = Arrays.copyOf(lists, 2 * used + remaining);
    }
    int from = used;
    int firstNode = start[pivot] + elements[pivot];
    for (int k = start[pivot]; k < firstNode; k++) {
      int element = lists[k];
      if (outside[element] != 0) {
        take(start[element], start[element] + length[element]);
        outside[element] = 0;
      }
    }
    take(firstNode, start[pivot] + length[pivot]);
    return from;
  }

  private void take(int from, int to) {
    for (int k = from; k < to; k++) {
      int node = lists[k];
      if (weight[node] > 0) {
        weight[node] = -weight[node];
        remove(node);
        lists[used++] = node;
      }
    }
  }

  private void measureElements(int from, int to) {
    for (int k = from; k < to; k++) {
      int node = lists[k];
      for (int p = start[node], end = p + elements[node]; p < end; p++) {
        int element = lists[p];
        if (outside[element] != 0) {
          outside[element] =
              (outside[element] >= stamp ? outside[element] : stamp + degree[element])
                  + weight[node];
        }
      }
    }
  }

  /** Prunes a node's list and bounds its degree outside the new element. Returns its weight. */
  private int update(int node, int pivot) {
    int first = start[node];
    int kept = first;
    long external = 0;
    long hash = 0;
    for (int p = first; p < first + elements[node]; p++) {
      int element = lists[p];
      if (outside[element] > stamp) {
        external += outside[element] - stamp;
        hash += element;
        lists[kept++] = element;
      } else {
        outside[element] = 0;
      }
    }
    int firstNode = kept;
    for (int p = first + elements[node]; p < first + length[node]; p++) {
      if (weight[lists[p]] > 0) {
        external += weight[lists[p]];
        hash += lists[p];
        lists[kept++] = lists[p];
      }
    }
    if (external == 0) {
      place(node);
      return 0;
    }
    degree[node] = (int) Math.min(degree[node], external);
    // The pivot, or one of its elements, has left the list, so there is room for the new element.
    lists[kept] = lists[firstNode];
    lists[firstNode] = pivot;
    elements[node] = firstNode - first + 1;
    length[node] = kept - first + 1;
    previous[node] = (int) (hash % size);
    next[node] = bucket[previous[node]];
    bucket[previous[node]] = node;
    return -weight[node];
  }

  /** Merges the nodes with this one's hash whose lists are the same. */
  private void mergeTwins(int member) {
    if (weight[member] == 0) {
      return;
    }
    int first = bucket[previous[member]];
    bucket[previous[member]] = NONE;
    for (int node = first; node != NONE; node = next[node]) {
      for (int other = next[node]; other != NONE && weight[node] != 0; other = next[other]) {
        if (weight[other] != 0 && haveSameList(node, other)) {
          weight[node] += weight[other];
          weight[other] = 0;
          follower[lastFollower[node]] = other;
          lastFollower[node] = lastFollower[other];
        }
      }
    }
  }

  private boolean haveSameList(int a, int b) {
    if (length[a] != length[b] || elements[a] != elements[b]) {
      return false;
    }
    int[] first = Arrays.copyOfRange(lists, start[a], start[a] + length[a]);
    int[] second = Arrays.copyOfRange(lists, start[b], start[b] + length[b]);
    Arrays.sort(first);
    Arrays.sort(second);
    return Arrays.equals(first, second);
  }

  private void insert(int node) {
    int first = head[degree[node]];
    next[node] = first;
    previous[node] = NONE;
    if (first != NONE) {
      previous[first] = node;
    }
    head[degree[node]] = node;
  }

  private void remove(int node) {
    if (next[node] != NONE) {
      previous[next[node]] = previous[node];
    }
    if (previous[node] != NONE) {
      next[previous[node]] = next[node];
    } else {
      head[degree[node]] = next[node];
    }
  }
}
