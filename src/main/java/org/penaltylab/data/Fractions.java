package org.penaltylab.data;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers that a textbook's table has beside plain ones: 1/4, 1 1/2, ¾ and 9%. */
final class Fractions {
  private static final Pattern FRACTION =
      Pattern.compile("([-+−]?)(?:(\\d{1,15})\\h+)?(\\d{1,15})\\h*[/⁄]\\h*(\\d{1,15})");

  private Fractions() {}

  /** The number before a percent sign; else the cell itself. */
  static String withoutPercent(String cell) {
    return cell.endsWith("%") ? CsvLines.tidy(cell.substring(0, cell.length() - 1)) : cell;
  }

  /** In decimals, so that 1.1% is the double nearest to 0.011. */
  static double hundredths(double value) {
    return Double.isNaN(value) ? value : BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
  }

  /** NaN if the cell is no fraction of whole numbers, or divides by 0. */
  static double parse(String cell) {
    int last = cell.length() - 1;
    boolean vulgar = last >= 0 && Character.getType(cell.charAt(last)) == Character.OTHER_NUMBER;
    if (!vulgar && cell.indexOf('/') < 0 && cell.indexOf('⁄') < 0) {
      return Double.NaN;
    }
    String spelt =
        vulgar
            ? cell.substring(0, last).replaceFirst("\\d$", "$0 ")
                + Normalizer.normalize(cell.substring(last), Normalizer.Form.NFKC)
            : cell;
    Matcher parts = FRACTION.matcher(spelt);
    if (!parts.matches() || Double.parseDouble(parts.group(4)) == 0) {
      return Double.NaN;
    }
    double whole = parts.group(2) == null ? 0 : Double.parseDouble(parts.group(2));
    double denominator = Double.parseDouble(parts.group(4));
    double size = (whole * denominator + Double.parseDouble(parts.group(3))) / denominator;
    return parts.group(1).isEmpty() || parts.group(1).equals("+") ? size : 0 - size;
  }
}
