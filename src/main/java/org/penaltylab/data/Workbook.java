package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.data.WorkbookParts.Tab;

/**
 * One sheet of an .xlsx workbook as a table, which begins at its first column that is not empty.
 */
final class Workbook extends TableFile {
  private final WorkbookParts parts;
  private final Tab tab;
  private final List<Line> top;
  private final int margin;
  private final int width;
  private @Nullable SheetRows lastPass;

  private Workbook(DataFile data, WorkbookParts parts, Tab tab) {
    super(data);
    this.parts = parts;
    this.tab = tab;
    top = parts.read(tab.part(), xml -> HeaderSearch.top(new SheetRows(xml, parts, toString())));
    margin = top.stream().mapToInt(Workbook::firstFilled).min().orElse(0);
    width = top.stream().mapToInt(line -> line.cells().size()).max().orElse(0) - margin;
  }

  /** The named sheet, or else the first visible one with two lines of two cells. */
  static Workbook open(DataFile data, Optional<String> name) {
    var parts = new WorkbookParts(data);
    List<String> names = parts.tabs.stream().map(Tab::name).toList();
    if (name.isPresent()) {
      int[] found = Columns.called(CsvLines.tidy(name.get()), names);
      if (found.length != 1) {
        throw data.error(
            "no sheet is called %s. The sheets are %s."
                .formatted(quoted(name.get()), Columns.listed(names)));
      }
      return new Workbook(data, parts, parts.tabs.get(found[0]));
    }
    Workbook filled = null;
    for (Tab tab : parts.tabs.stream().filter(Tab::visible).toList()) {
      var sheet = new Workbook(data, parts, tab);
      if (sheet.top.stream().filter(line -> line.filled() > 1).count() > 1) {
        return sheet;
      }
      filled = sheet.top.size() > (filled == null ? 0 : filled.top.size()) ? sheet : filled;
    }
    if (filled == null) {
      throw data.error("no visible sheet has data. The sheets are " + Columns.listed(names) + ".");
    }
    return filled;
  }

  private static int firstFilled(Line line) {
    int first = 0;
    while (line.cell(first).isEmpty()) {
      first++;
    }
    return first;
  }

  @Override
  <T> T lines(char separator, DataFile.Reading<Lines, T> reading) {
    return parts.read(
        tab.part(),
        xml -> {
          var rows = new SheetRows(xml, parts, toString());
          lastPass = rows;
          return reading.from(
              new Lines() {
                @Override
                public Optional<Line> next() throws IOException {
                  return rows.next().map(Workbook.this::withoutMargin);
                }

                @Override
                public long characters() {
                  return rows.characters();
                }
              });
        });
  }

  private Line withoutMargin(Line line) {
    int end = line.cells().size();
    if (firstFilled(line) < margin) {
      throw new DataException(
          line(line.number()),
          quoted(line.cell(firstFilled(line))) + " stands to the left of the table.");
    }
    return new Line(
        line.number(),
        line.cells().subList(margin, end),
        Math.max(width, end - margin),
        line.storedNumbers().get(margin, end),
        line.storedTexts().get(margin, end),
        false);
  }

  private List<String> otherSheets() {
    return parts.tabs.stream().filter(other -> !other.equals(tab)).map(Tab::name).toList();
  }

  @Override
  List<String> notes(long headerLine) {
    List<String> notes = new ArrayList<>();
    if (!otherSheets().isEmpty()) {
      notes.add(
          "The sheet %s was read, and not %s."
              .formatted(quoted(tab.name()), Columns.listed(otherSheets())));
    }
    if (lastPass != null && lastPass.hasHiddenCells()) {
      notes.add("The sheet has hidden rows or columns, which were read like the others.");
    }
    if (lastPass != null && lastPass.lastMergedRow() > headerLine) {
      notes.add("Beware: of merged cells only the first has the value, and the others are empty.");
    }
    return notes;
  }

  @Override
  String advice() {
    return otherSheets().isEmpty()
        ? ""
        : " The other sheets are %s; readTable and readConstraints take a sheet's name after the path."
            .formatted(Columns.listed(otherSheets()));
  }

  @Override
  String name() {
    return otherSheets().isEmpty() ? data.name() : data.name() + ", " + tab.name();
  }

  @Override
  String line(long number) {
    return this + ", line " + number;
  }

  @Override
  public String toString() {
    return data + ", sheet " + quoted(tab.name());
  }
}
