package org.penaltylab.data;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.penaltylab.work.Memory;

/** Which of a workbook's styles show a number as a date or a time, and the text that it means. */
final class CellStyles {
  /** The formats that need no declaration, with those of East Asia and Thailand. */
  private static final Pattern BUILT_IN_DATE =
      Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-8]|34|35|7[1-47]|81");

  private static final Pattern BUILT_IN_TIME =
      Pattern.compile("1[89]|2[01]|3[23]|4[5-7]|7[5689]|80");

  /** Quoted text, an escaped or padding character, and a colour, condition or locale. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|am/pm");

  private static final int SECONDS_A_DAY = 86_400;

  /** The day after 31 December 9999. */
  private static final int DAYS = 2_958_466;

  private final BitSet dates = new BitSet();
  private final BitSet times = new BitSet();
  private final boolean from1904;

  CellStyles(boolean from1904) {
    this.from1904 = from1904;
  }

  CellStyles read(XmlPart xml) throws IOException {
    Map<String, String> codes = new HashMap<>();
    while (xml.next()) {
      boolean formats = xml.is("numFmts");
      if (formats || xml.is("cellXfs")) {
        int style = 0;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
          if (formats) {
            String code = xml.attribute("formatCode").toLowerCase(Locale.ROOT);
            codes.put(xml.attribute("numFmtId"), LITERAL.matcher(code).replaceAll(""));
            Memory.require(4.0 * (double) xml.bytes(), "The workbook's formats");
          } else if (xml.is("xf")) {
            classify(style++, xml.attribute("numFmtId"), codes);
          }
        }
      }
    }
    return this;
  }

  private void classify(int style, String id, Map<String, String> codes) {
    String code = codes.get(id);
    if (code == null) {
      dates.set(style, BUILT_IN_DATE.matcher(id).matches());
      times.set(style, BUILT_IN_TIME.matcher(id).matches());
    } else {
      boolean clock = code.contains("h") || code.contains("s");
      dates.set(style, code.contains("y") || code.contains("d") || (code.contains("m") && !clock));
      times.set(style, clock);
    }
  }

  boolean isDateOrTime(int style) {
    return style >= 0 && (dates.get(style) || times.get(style));
  }

  /** As ISO 8601 writes it; a duration may have more than 24 hours. */
  String text(int style, double days) {
    long seconds = Math.round(Math.abs(days) * SECONDS_A_DAY);
    if (!dates.get(style) || days < 0 || days >= DAYS) {
      return String.format(
          Locale.ROOT,
          "%s%02d:%02d:%02d",
          days < 0 ? "-" : "",
          seconds / 3600,
          seconds / 60 % 60,
          seconds % 60);
    }
    // The calendar of 1900 has a 29 February that never was.
    LocalDate origin =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
    LocalDateTime moment = origin.atStartOfDay().plusSeconds(seconds);
    return seconds % SECONDS_A_DAY == 0 ? moment.toLocalDate().toString() : moment.toString();
  }
}
