package org.penaltylab.notebook;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The calls that a student may mean by a place in a cell. */
final class CallSites {
  private CallSites() {}

  /**
   * Source that ends in a call's opening bracket, the likeliest first: the name at the cursor, and
   * then the calls that are open there, from the inside out. The last is that name without a
   * bracket.
   */
  static List<String> at(String code, int cursor) {
    Deque<Integer> open = new ArrayDeque<>();
    int statement = 0;
    int at = 0;
    while (at < cursor) {
      int next = endOfToken(code, at);
      char symbol = code.charAt(at);
      if (symbol == '(' || symbol == '{') {
        open.push(at);
      } else if (symbol == ')' || symbol == '}') {
        open.poll();
      }
      statement = symbol == ';' && open.isEmpty() && next < cursor ? next : statement;
      at = next;
    }
    List<String> calls = new ArrayList<>();
    if (at > 0 && Character.isJavaIdentifierPart(code.charAt(at - 1))) {
      calls.add(code.substring(0, at) + "(");
    } else if (at == cursor
        && at < code.length()
        && Character.isJavaIdentifierStart(code.charAt(at))) {
      calls.add(code.substring(0, endOfToken(code, at)) + "(");
    }
    open.stream()
        .filter(i -> code.charAt(i) == '(')
        .forEach(i -> calls.add(code.substring(0, i + 1)));
    // A variable or a type is the last guess.
    calls.stream()
        .findFirst()
        .filter(call -> !code.startsWith(call))
        .ifPresent(call -> calls.add(call.substring(0, call.length() - 1)));
    // JShell may not follow the statements before, and may need their variables.
    int start = statement;
    return calls.stream()
        .flatMap(call -> Stream.of(call, call.substring(start)))
        .distinct()
        .toList();
  }

  /** The code with a space for each of its strings and comments. */
  static String withoutText(String code) {
    var rest = new StringBuilder();
    for (int at = 0; at < code.length(); at = endOfToken(code, at)) {
      String token = code.substring(at, endOfToken(code, at));
      boolean text = token.length() > 1 && !Character.isJavaIdentifierPart(token.charAt(0));
      rest.append(!text ? token : token.endsWith("\n") ? "\n" : " ");
    }
    return rest.toString();
  }

  /** Names, strings and comments are one token each, even if they are not closed. */
  private static int endOfToken(String code, int from) {
    for (String[] ends :
        new String[][] {
          {"//", "\n"}, {"/*", "*/"}, {"\"\"\"", "\"\"\""}, {"\"", "\""}, {"'", "'"}
        }) {
      if (code.startsWith(ends[0], from)) {
        int at = from + ends[0].length();
        while (at < code.length() && !code.startsWith(ends[1], at)) {
          at += code.charAt(at) == '\\' && !ends[0].startsWith("/") ? 2 : 1;
        }
        return Math.min(code.length(), at + ends[1].length());
      }
    }
    int at = from;
    while (at < code.length() && Character.isJavaIdentifierPart(code.charAt(at))) {
      at++;
    }
    return Math.max(at, from + 1);
  }
}
