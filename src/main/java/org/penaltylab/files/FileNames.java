package org.penaltylab.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Gives rows or columns names that a format allows, all different. An allowed name is kept. */
final class FileNames {
  private static final int LONGEST = 240;

  private final UnaryOperator<String> allowed;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> copies = new HashMap<>();

  /** {@code allowed} gives the nearest name that the format has. */
  FileNames(UnaryOperator<String> allowed) {
    this.allowed = allowed;
  }

  /** An empty name becomes c and its number. */
  List<String> of(List<String> names) {
    List<String> chosen = new ArrayList<>();
    for (String name : names) {
      boolean kept = !name.isEmpty() && nearest(name).equals(name) && taken.add(name);
      chosen.add(kept ? name : "");
    }
    for (int k = 0; k < names.size(); k++) {
      if (chosen.get(k).isEmpty()) {
        chosen.set(k, fresh(names.get(k).isEmpty() ? "c" + (k + 1) : names.get(k)));
      }
    }
    return chosen;
  }

  /** A name like this one that is not yet taken. */
  String fresh(String name) {
    String stem = nearest(name);
    String free = stem;
    while (!taken.add(free)) {
      free = stem + "_" + (copies.merge(stem, 1, Integer::sum) + 1);
    }
    return free;
  }

  private String nearest(String name) {
    return allowed.apply(name.substring(0, Math.min(name.length(), LONGEST)));
  }
}
