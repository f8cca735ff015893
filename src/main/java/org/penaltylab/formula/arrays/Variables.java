package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.work.Memory;

/** Which coordinate each name in a formula stands for. The entries of a vector stand together. */
public final class Variables {
  static final Variables NONE = named(List.of());

  /** What a name, its entry in an expression and its coordinate take. */
  private static final double BYTES_EACH = 200;

  /**
   * A vector, or a matrix row by row.
   *
   * @param first its first coordinate
   * @param lowest its first index, which is 0 only if a formula uses that
   */
  record Block(Size size, int first, int lowest) {}

  private final int dimension;
  private final List<String> names;
  private final Map<String, Integer> scalars;
  private final Map<String, Block> blocks;

  private Variables(
      int dimension, List<String> names, Map<String, Integer> scalars, Map<String, Block> blocks) {
    this.dimension = dimension;
    this.names = List.copyOf(names);
    this.scalars = scalars;
    this.blocks = blocks;
  }

  /** x1 to xd. */
  public static Variables numbered(int dimension) {
    return new Variables(
        dimension, List.of(), Map.of(), Map.of("x", new Block(Size.vector(dimension), 0, 1)));
  }

  /** The given names in order, x2 before x10. */
  public static Variables named(Collection<String> names) {
    return of(names, Map.of(), Set.of());
  }

  /** The given names, all different, in the order given. */
  public static Variables inOrder(List<String> names) {
    Map<String, Integer> scalars = new HashMap<>();
    names.forEach(name -> scalars.put(name, scalars.size()));
    return new Variables(names.size(), names, scalars, Map.of());
  }

  static Variables of(Collection<String> numbers, Map<String, Size> arrays, Set<String> fromZero) {
    Set<Name> ordered = new TreeSet<>(Name.ORDER);
    numbers.forEach(name -> ordered.add(Name.of(name)));
    arrays.keySet().forEach(name -> ordered.add(Name.of(name)));
    requireRoom(arrays.values().stream().mapToDouble(Size::count).sum());
    List<String> names = new ArrayList<>();
    Map<String, Integer> scalars = new HashMap<>();
    Map<String, Block> blocks = new HashMap<>();
    for (Name parts : ordered) {
      String name = parts.text();
      Size size = arrays.get(name);
      if (size == null) {
        scalars.put(name, names.size());
        names.add(name);
        continue;
      }
      var block = new Block(size, names.size(), fromZero.contains(name) ? 0 : 1);
      blocks.put(name, block);
      String stem = name.equals(parts.stem()) ? name : name + "_";
      for (int k = 0; k < size.count(); k++) {
        names.add(stem + subscript(block, k));
      }
    }
    return new Variables(names.size(), names, scalars, blocks);
  }

  static void requireRoom(double count) {
    Memory.require(BYTES_EACH * count, "This many variables");
  }

  /** As in print: x23 in a small matrix, and x2_13 in a larger one. */
  private static String subscript(Block block, int k) {
    Size size = block.size;
    if (size.columns() == 1) {
      return String.valueOf(k + block.lowest);
    }
    String between = size.rows() < 10 && size.columns() < 10 && block.lowest == 1 ? "" : "_";
    return (k / size.columns() + block.lowest) + between + (k % size.columns() + block.lowest);
  }

  /** The same coordinates, which also answer to the names of a fit's features. */
  public Variables alsoCalled(List<String> features) {
    if (features.isEmpty()) {
      return this;
    }
    Map<String, Integer> wider = new HashMap<>(scalars);
    for (int k = 0; k < features.size(); k++) {
      if (!has(features.get(k)) && !blocks.containsKey(features.get(k))) {
        wider.putIfAbsent(features.get(k), k);
      }
    }
    return new Variables(dimension, names, wider, blocks);
  }

  public int dimension() {
    return dimension;
  }

  /** Empty if they are x1 to xd. */
  public List<String> names() {
    return names;
  }

  /** Whether the name is that of one coordinate. */
  public boolean has(String name) {
    return coordinate(name) >= 0;
  }

  /** −1 if the name is not that of one coordinate. */
  int coordinate(String name) {
    Integer own = scalars.get(name);
    if (own != null) {
      return own;
    }
    Name parts = Name.of(name);
    Block block = parts.isNumbered() ? blocks.get(parts.stem()) : null;
    if (block == null || block.size.columns() > 1) {
      return -1;
    }
    int k = parts.number() - block.lowest;
    return k >= 0 && k < block.size.count() ? block.first + k : -1;
  }

  /** The vector or matrix of this name; also x, where x1, x2, … were named one by one. */
  @Nullable Block block(String name) {
    Block block = blocks.get(name);
    Integer first =
        block != null || names.isEmpty() || scalars.containsKey(name)
            ? null
            : scalars.get(name + 1);
    if (first == null) {
      return block;
    }
    int length = 1;
    while (first + length < dimension && names.get(first + length).equals(name + (length + 1))) {
      length++;
    }
    // In a file's order the entries may lie apart, and a part of them is not the vector.
    return scalars.containsKey(name + (length + 1))
        ? null
        : new Block(Size.vector(length), first, 1);
  }

  /** The single variables that no vector holds, in order. */
  public List<String> scalars() {
    return names.stream().filter(scalars::containsKey).toList();
  }

  /** The size of each vector and matrix that counts from 1, in order. */
  public Map<String, Size> arrays() {
    Map<String, Size> sizes = new TreeMap<>(Comparator.comparing(Name::of, Name.ORDER));
    blocks.forEach(
        (name, block) -> {
          if (block.lowest == 1) {
            sizes.put(name, block.size);
          }
        });
    return sizes;
  }

  /** Whether every name stands for the same coordinates in both. */
  public boolean isSameAs(Variables other) {
    return scalars.equals(other.scalars) && blocks.equals(other.blocks);
  }

  @Override
  public String toString() {
    if (names.isEmpty()) {
      return dimension == 1 ? "x1" : "x1 to x" + dimension;
    }
    return names.stream().limit(8).collect(Collectors.joining(", "))
        + (names.size() > 8 ? ", …" : "");
  }
}
