package org.penaltylab.formula;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.penaltylab.formula.Expr.Symbol;

/** Which coordinate each name in a formula stands for. */
public final class Variables {
  static final List<String> LETTERS = List.of("x", "y", "z");
  private static final Pattern NUMBERED = Pattern.compile("x[1-9]\\d{0,8}");

  /** A name as letters, an index and the rest. */
  public record Name(String stem, String index, String tail) {
    private static final Pattern PARTS = Pattern.compile("([^\\d_]*)(\\d*)(.*)");
    private static final Comparator<Name> ORDER =
        Comparator.comparing(Name::stem, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(Name::stem)
            .thenComparing(name -> new BigInteger(name.index.isEmpty() ? "-1" : name.index))
            .thenComparing(Name::tail);

    public static Name of(String name) {
      Matcher parts = PARTS.matcher(name);
      return parts.matches()
          ? new Name(parts.group(1), parts.group(2), parts.group(3))
          : new Name(name, "", "");
    }

    String text() {
      return stem + index + tail;
    }
  }

  private final int dimension;
  private final List<String> names;
  private final Map<String, Integer> indices = new HashMap<>();

  private Variables(int dimension, List<String> names) {
    this.dimension = dimension;
    this.names = names;
    names.forEach(name -> indices.put(name, indices.size()));
  }

  /** x1 to xd. */
  public static Variables numbered(int dimension) {
    return new Variables(dimension, List.of());
  }

  /** The given names in order, x2 before x10. */
  public static Variables named(Collection<String> names) {
    Set<Name> ordered = new TreeSet<>(Name.ORDER);
    names.forEach(name -> ordered.add(Name.of(name)));
    return new Variables(ordered.size(), ordered.stream().map(Name::text).toList());
  }

  /** x, y and z if there are so few and one of them is used; otherwise x1 to xd. */
  public static Variables conventional(int dimension, Set<String> used) {
    return dimension <= LETTERS.size() && LETTERS.stream().anyMatch(used::contains)
        ? named(LETTERS.subList(0, dimension))
        : numbered(dimension);
  }

  public static Set<String> namesIn(List<Expr> expressions) {
    Set<String> names = new HashSet<>();
    for (Expr expr : expressions) {
      for (Expr leaf : expr.leaves()) {
        if (leaf instanceof Symbol symbol) {
          names.add(symbol.name());
        }
      }
    }
    return names;
  }

  public int dimension() {
    return dimension;
  }

  /** Empty if they are x1 to xd. */
  public List<String> names() {
    return names;
  }

  public boolean has(String name) {
    return find(name) >= 0;
  }

  private int find(String name) {
    if (names.isEmpty() && NUMBERED.matcher(name).matches()) {
      int number = Integer.parseInt(name.substring(1));
      return number <= dimension ? number - 1 : -1;
    }
    return indices.getOrDefault(name, -1);
  }

  int indexOf(Symbol symbol) {
    int index = find(symbol.name());
    if (index < 0) {
      throw symbol
          .place()
          .error(
              symbol.name() + " is not a variable of this problem.",
              "Its dimension is fixed at %s by a part that was not typed. Use %s."
                  .formatted(dimension, this));
    }
    return index;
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
