package org.penaltylab.figures.landscape;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The last value of a function, for as long as its arguments stay. */
final class Memo<T> {
  private volatile Map.@Nullable Entry<Object, T> last;

  T get(Object arguments, Supplier<T> function) {
    Map.Entry<Object, T> known = last;
    if (known == null || !known.getKey().equals(arguments)) {
      known = Map.entry(arguments, function.get());
      last = known;
    }
    return known.getValue();
  }
}
