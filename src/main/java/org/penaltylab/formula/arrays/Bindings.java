package org.penaltylab.formula.arrays;

import java.util.HashMap;
import java.util.Map;

/**
 * The present values of sizes and loop indices. A loop keeps a name's slot, and looks up nothing.
 */
final class Bindings {
  /** NaN while the name has no value. */
  static final class Slot {
    double value = Double.NaN;
  }

  private final Map<String, Slot> slots = new HashMap<>();

  Bindings(Map<String, Double> values) {
    values.forEach(this::set);
  }

  Slot slot(String name) {
    return slots.computeIfAbsent(name, key -> new Slot());
  }

  /** NaN if it has none. */
  double get(String name) {
    Slot slot = slots.get(name);
    return slot == null ? Double.NaN : slot.value;
  }

  boolean has(String name) {
    return !Double.isNaN(get(name));
  }

  void set(String name, double value) {
    slot(name).value = value;
  }

  /** The names that have a value. */
  Map<String, Double> toMap() {
    Map<String, Double> values = new HashMap<>();
    slots.keySet().stream().filter(this::has).forEach(name -> values.put(name, get(name)));
    return values;
  }
}
