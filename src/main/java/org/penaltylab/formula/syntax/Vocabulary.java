package org.penaltylab.formula.syntax;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.penaltylab.formula.Place;

/**
 * The names that have a meaning before a formula is read.
 *
 * @param arrays the given vectors and matrices, and the declared variables
 * @param functions the definitions under each name
 */
public record Vocabulary(
    Map<String, Double> numbers, Set<String> arrays, Map<String, List<Definition>> functions) {
  public boolean has(String name) {
    return numbers.containsKey(name) || arrays.contains(name);
  }

  public boolean defines(String function) {
    return functions.containsKey(function);
  }

  /** For the body of a function, whose parameters hide numbers of the same name. */
  public Vocabulary hiding(List<String> parameters) {
    Map<String, Double> others = new HashMap<>(numbers);
    parameters.forEach(others::remove);
    return new Vocabulary(others, arrays, functions);
  }

  /** One character of a subscript, as a number if it is or has one. */
  public Node letter(Place place, char letter) {
    String text = String.valueOf(letter);
    Double given = numbers.get(text);
    if (given != null) {
      return Node.number(place, BigDecimal.valueOf(given), text);
    }
    return letter >= '0' && letter <= '9'
        ? Node.number(place, letter - '0')
        : Node.name(place, text);
  }
}
