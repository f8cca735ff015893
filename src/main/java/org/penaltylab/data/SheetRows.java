package org.penaltylab.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.penaltylab.work.Numbers;

/** One pass over a worksheet's XML, in which a formula counts by its stored value. */
final class SheetRows implements TableFile.Lines {
  private static final int MOST_COLUMNS = 16_384;
  private static final String RECALCULATE =
      " Open the workbook in a spreadsheet program, recalculate it and save it.";

  private final XmlPart xml;
  private final WorkbookParts parts;
  private final String place;
  private long row;
  private long characters;
  private long lastMergedRow;
  private boolean hidden;
  private boolean hasFormulas;
  private boolean hasComputedFormula;

  SheetRows(XmlPart xml, WorkbookParts parts, String place) {
    this.xml = xml;
    this.parts = parts;
    this.place = place;
  }

  @Override
  public long characters() {
    return characters;
  }

  boolean hasHiddenCells() {
    return hidden;
  }

  long lastMergedRow() {
    return lastMergedRow;
  }

  @Override
  public Optional<Line> next() throws IOException {
    while (xml.next()) {
      hidden |= (xml.is("row") || xml.is("col")) && xml.isSet("hidden");
      if (xml.is("mergeCell")) {
        lastMergedRow =
            Math.max(lastMergedRow, whole(xml.attribute("ref").replaceFirst("^.*\\D", "")));
      }
      Optional<Line> line = xml.is("row") ? readRow() : Optional.empty();
      if (line.isPresent()) {
        return line;
      }
    }
    // Libraries that cannot compute store 0, and ask the next program to recalculate.
    if (hasFormulas && !hasComputedFormula && parts.recalculatesOnOpening()) {
      throw new DataException(
          place, "its formulas were never computed, and are all stored as 0." + RECALCULATE);
    }
    return Optional.empty();
  }

  private Optional<Line> readRow() throws IOException {
    long number = xml.attribute("r").isEmpty() ? row + 1 : whole(xml.attribute("r"));
    if (number <= row) {
      throw new IOException("its rows are out of order");
    }
    row = number;
    List<String> cells = new ArrayList<>();
    var numbers = new BitSet();
    long before = characters;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      if (xml.is("c")) {
        int column = column(xml.attribute("r"), cells.size());
        characters += 1 + column - cells.size();
        while (cells.size() < column) {
          cells.add("");
        }
        cells.add(readCell(column, numbers));
        characters += cells.get(column).length();
        if (characters - before > CsvLines.LONGEST_LINE) {
          throw new IOException(
              "a row exceeds the limit of " + Numbers.count(CsvLines.LONGEST_LINE) + " characters");
        }
      }
    }
    return Line.stored(row, cells, numbers);
  }

  /** From 0, for an address such as AB12; without one, the next. */
  private static int column(String address, int next) throws IOException {
    int column = 0;
    for (int k = 0;
        k < address.length() && address.charAt(k) >= 'A' && column <= MOST_COLUMNS;
        k++) {
      column = 26 * column + (Character.toUpperCase(address.charAt(k)) - 'A' + 1);
    }
    column = address.isEmpty() ? next : column - 1;
    if (column < next || column >= MOST_COLUMNS) {
      throw new IOException("a cell has the address " + DataException.quoted(address));
    }
    return column;
  }

  private String readCell(int column, BitSet numbers) throws IOException {
    String address = xml.attribute("r");
    String type = xml.attribute("t");
    int style = xml.attribute("s").isEmpty() ? 0 : whole(xml.attribute("s"));
    String value = "";
    boolean formula = false;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      formula |= xml.is("f");
      if (xml.is("v") || xml.is("is")) {
        value = WorkbookParts.cellText(xml.text(xml.is("is")));
      }
    }
    hasFormulas |= formula;
    hasComputedFormula |= formula && !value.equals("0");
    if (value.isEmpty() && formula && !type.equals("str")) {
      throw new DataException(
          place + ", " + (address.isEmpty() ? "line " + row : "cell " + address),
          "the formula has no stored value." + RECALCULATE);
    }
    if (value.isEmpty()) {
      return value;
    }
    return switch (type) {
      case "s" -> sharedText(whole(value));
      case "b" -> value.equals("0") || value.equals("false") ? "FALSE" : "TRUE";
      case "d" -> value.replaceFirst("T00:00:00(\\.0+)?Z?$", "");
      case "str", "inlineStr", "e" -> value;
      case "", "n" -> {
        numbers.set(column, !parts.styles.isDateOrTime(style));
        yield number(value, style);
      }
      default -> throw new IOException("a cell has the type " + DataException.quoted(type));
    };
  }

  private String sharedText(int index) throws IOException {
    if (index >= parts.texts.size()) {
      throw new IOException("a cell refers to a text that is not there");
    }
    return parts.texts.get(index);
  }

  /** Spreadsheets store 1.1 as 1.1000000000000001, which would make a poor name or level. */
  private String number(String stored, int style) {
    double value = Numerals.parse(stored);
    if (Double.isNaN(value)) {
      return stored;
    }
    if (parts.styles.isDateOrTime(style)) {
      return parts.styles.text(style, value);
    }
    return stored.length() > 16 && value != Math.rint(value) ? Double.toString(value) : stored;
  }

  private static int whole(String text) throws IOException {
    if (text.length() > 9 || !Numerals.isDigits(text)) {
      throw new IOException(DataException.quoted(text) + " stands where a whole number belongs");
    }
    return Integer.parseInt(text);
  }
}
