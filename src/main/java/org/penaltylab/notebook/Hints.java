package org.penaltylab.notebook;

import java.io.PrintStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.penaltylab.work.Lazy;

/**
 * Advice on the slips of those who are new to Java, from each statement that the kernel compiles.
 */
final class Hints {

  private static final Pattern PROBLEM =
      Pattern.compile(
          "^\\s*(?:%+problem\\b|subject\\s+to\\b|s\\.t\\.|(?:min|max)(?:imi[sz]e)?(?::|\\s+[\\p{L}\\d|‖−-]|\\s*\\([^;]*[\\^²]))",
          Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);

  private static final Pattern POWER =
      Pattern.compile("(?<![\\w.])([1-9]\\d{0,8})\\s*\\^\\s*(-?\\s*\\d{1,3}(?![\\w.])|[\\p{L}(])");

  private static final Pattern LAST_NAME = Pattern.compile("\\p{javaJavaIdentifierPart}+\\z");

  /** For the statement that was refused last: the hint to put, once, under a line of its errors. */
  private static volatile Supplier<Map<String, String>> pending = HashMap::new;

  private Hints() {}

  static void install(BaseKernel kernel) {
    try {
      var shell = (JShell) Internals.call(kernel, "getJShell");
      shell.onSnippetEvent(event -> compiled(shell, event, kernel.getIO().err));
    } catch (ReflectiveOperationException | RuntimeException otherKernel) {
      Losses.add("hints on misspelt names and on 10^6", otherKernel);
    }
  }

  private static void compiled(JShell shell, SnippetEvent event, PrintStream warnings) {
    if (event.causeSnippet() == null) {
      Snippet snippet = event.snippet();
      pending = new Lazy<>(() -> forErrors(shell, snippet))::get;
      if (event.status() == Snippet.Status.VALID) {
        onPower(snippet.source()).ifPresent(warnings::println);
      }
    }
  }

  /** A line of an error, with the hint that belongs under it. */
  static String after(String line) {
    String hint = pending.get().remove(line);
    return hint == null ? line : line + "\n" + hint;
  }

  private static Map<String, String> forErrors(JShell shell, Snippet snippet) {
    Map<String, String> hints = new HashMap<>();
    boolean problem = PROBLEM.matcher(CallSites.withoutText(snippet.source())).find();
    for (Diag error : shell.diagnostics(snippet).filter(Diag::isError).toList()) {
      String message = error.getMessage(Locale.getDefault());
      String last =
          message
              .lines()
              .filter(line -> !line.isBlank() && !line.strip().startsWith("location:"))
              .reduce("", (before, line) -> line);

      if (problem) {
        hints.put(
            last,
            "This looks like a problem, and not like Java. Make %%problem p the first line of the cell.");
        break;
      }
      if (error.getCode().startsWith("compiler.err.cant.resolve")) {
        long end = Math.max(0, Math.min(error.getEndPosition(), snippet.source().length()));
        suggestion(shell, snippet.source().substring(0, (int) end))
            .ifPresent(name -> hints.put(last, "Did you mean " + name + "?"));
      }
    }
    return hints;
  }

  /** Of the names that Tab would offer in place of the last one, the closest if it is close. */
  private static Optional<String> suggestion(JShell shell, String source) {
    Matcher last = LAST_NAME.matcher(source);
    if (!last.find()) {
      return Optional.empty();
    }
    String name = last.group();
    return shell
        .sourceCodeAnalysis()
        .completionSuggestions(source.substring(0, last.start()), last.start(), new int[1])
        .stream()
        .map(offer -> offer.continuation().replaceFirst("[(.].*", ""))
        .filter(offer -> !offer.equals(name) && edits(name, offer) <= name.length() / 3)
        .min(Comparator.comparingInt(offer -> edits(name, offer)));
  }

  /** Letters added, dropped, changed or swapped (optimal string alignment), whatever their case. */
  private static int edits(String first, String second) {
    char[] a = first.toLowerCase(Locale.ROOT).toCharArray();
    char[] b = second.toLowerCase(Locale.ROOT).toCharArray();
    int[][] cost = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        cost[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1),
                    1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length][b.length];
  }

  /** Between whole numbers ^ compiles, as exclusive or. */
  static Optional<String> onPower(String source) {
    Matcher power = POWER.matcher(CallSites.withoutText(source));
    if (!power.find()) {
      return Optional.empty();
    }
    String base = power.group(1);
    String exponent = power.group(2).replaceAll("\\s", "");
    if (!exponent.matches("-?\\d+")) {
      return Optional.of("In Java, ^ is no power. Write Math.pow(%s, …).".formatted(base));
    }
    String meant =
        base.equals("10") ? "1e" + exponent : "Math.pow(%s, %s)".formatted(base, exponent);
    return Optional.of(
        "In Java, ^ is no power: %s^%s is %s. Write %s."
            .formatted(base, exponent, Integer.parseInt(base) ^ Integer.parseInt(exponent), meant));
  }
}
