package org.penaltylab.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable list that shares its start with the one it extends, so extending copies nothing. */
public final class Chain<T> {
  private final @Nullable Chain<T> before;
  private final List<T> last;

  private Chain(@Nullable Chain<T> before, List<T> last) {
    this.before = before;
    this.last = List.copyOf(last);
  }

  public static <T> Chain<T> of(List<T> items) {
    return new Chain<>(null, items);
  }

  public Chain<T> plus(List<T> items) {
    return new Chain<>(this, items);
  }

  /** All items in order, at a cost of their number. */
  public List<T> toList() {
    Deque<List<T>> parts = new ArrayDeque<>();
    for (Chain<T> link = this; link != null; link = link.before) {
      parts.addFirst(link.last);
    }
    return List.copyOf(parts.stream().flatMap(List::stream).toList());
  }
}
