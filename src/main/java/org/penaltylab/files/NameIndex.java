package org.penaltylab.files;

import java.util.ArrayList;
import java.util.List;

/**
 * Numbers names from 0, in the order in which they are added. A reader looks up a name for each
 * entry, which with a HashMap is half its time. Here a short name is its own key, in one array.
 */
final class NameIndex {
  /** Nine ASCII characters fill 63 bits. Any other name has a negative hash as its key. */
  private static final int SHORT = 9;

  private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

  private final List<String> names = new ArrayList<>();

  /** Pairs of a key and its name's number plus 1, at most half of them in use. */
  private long[] slots = new long[32];

  /** −1 if the name was not added. */
  int of(String name) {
    return (int) slots[slot(key(name), name) + 1] - 1;
  }

  /** For a name that is not yet there. */
  void add(String name) {
    names.add(name);
    if (4 * names.size() > slots.length) {
      slots = new long[2 * slots.length];
      for (int k = 0; k < names.size() - 1; k++) {
        put(k);
      }
    }
    put(names.size() - 1);
  }

  private void put(int number) {
    long key = key(names.get(number));
    int slot = slot(key, names.get(number));
    slots[slot] = key;
    slots[slot + 1] = number + 1L;
  }

  /** The slot that has the name, or else the free one where it belongs. */
  private int slot(long key, String name) {
    int mask = slots.length - 2;
    long mixed = key * SCRAMBLE;
    int slot = (int) (((mixed ^ (mixed >>> 32)) * SCRAMBLE) >>> 32) & mask;
    while (slots[slot + 1] != 0
        && !(slots[slot] == key
            && (key >= 0 || names.get((int) slots[slot + 1] - 1).equals(name)))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private static long key(String name) {
    long packed = 0;
    long hash = 0;
    boolean fits = name.length() <= SHORT;
    for (int k = 0; k < name.length(); k++) {
      char c = name.charAt(k);
      fits &= c > 0 && c < 128;
      packed = (packed << 7) | c;
      hash = (hash + c) * SCRAMBLE;
    }
    return fits ? packed : hash | Long.MIN_VALUE;
  }
}
