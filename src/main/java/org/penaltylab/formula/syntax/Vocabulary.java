package org.penaltylab.formula.syntax;

import java.util.Map;
import java.util.Set;

/**
 * The names that have a meaning before a formula is read.
 *
 * @param arrays the given vectors and matrices, and the declared variables
 * @param functions the formula of each f(x, y) that was defined, under "f(x,y)"
 */
public record Vocabulary(
    Map<String, Double> numbers, Set<String> arrays, Map<String, Node> functions) {
  public boolean has(String name) {
    return numbers.containsKey(name) || arrays.contains(name);
  }
}
