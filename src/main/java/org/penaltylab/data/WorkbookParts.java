package org.penaltylab.data;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.work.Memory;

/** What all sheets of an .xlsx file share: their list, the texts, and the styles of dates. */
final class WorkbookParts {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** What is kept of a part takes at most this many bytes for each of its own. */
  private static final int KEPT = 4;

  record Tab(String name, String part, boolean visible) {}

  /** A link from one part to another. */
  private record Link(String type, String part) {}

  final List<Tab> tabs = new ArrayList<>();
  final List<String> texts = new ArrayList<>();
  final CellStyles styles;

  private final DataFile file;
  private boolean from1904;
  private boolean recalculatesOnOpening;

  WorkbookParts(DataFile file) {
    this.file = file;
    String main = find(links(""), "officeDocument").orElse("");
    if (!main.endsWith(".xml")) {
      throw file.error("this is no .xlsx workbook. Save it as .xlsx or as CSV.");
    }
    Map<String, Link> links = links(main);
    read(main, xml -> readTabs(xml, links));
    if (tabs.isEmpty()) {
      throw file.error("this is no .xlsx workbook, or has no sheet of cells.");
    }
    find(links, "sharedStrings").ifPresent(part -> read(part, this::readTexts));
    styles = new CellStyles(from1904);
    find(links, "styles").ifPresent(part -> read(part, styles::read));
  }

  /** Whether the program that wrote it says that it has not computed the formulas. */
  boolean recalculatesOnOpening() {
    return recalculatesOnOpening;
  }

  <T> T read(String part, DataFile.Reading<XmlPart, T> reading) {
    return file.part(part, in -> reading.from(new XmlPart(in)));
  }

  private static Optional<String> find(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type.endsWith("/" + type))
        .map(Link::part)
        .findFirst();
  }

  private Map<String, Link> links(String part) {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    return read(
        folder + "_rels/" + part.substring(folder.length()) + ".rels",
        xml -> {
          Map<String, Link> links = new HashMap<>();
          while (xml.next()) {
            requireRoom(xml);
            if (xml.is("Relationship")) {
              links.put(
                  xml.attribute("Id"),
                  new Link(xml.attribute("Type"), resolved(folder, xml.attribute("Target"))));
            }
          }
          return links;
        });
  }

  private static String resolved(String folder, String target) {
    Deque<String> path = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if (step.equals("..")) {
        path.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        path.add(step);
      }
    }
    return String.join("/", path);
  }

  private List<Tab> readTabs(XmlPart xml, Map<String, Link> links) throws IOException {
    while (xml.next()) {
      requireRoom(xml);
      from1904 |= xml.is("workbookPr") && xml.isSet("date1904");
      recalculatesOnOpening |= xml.is("calcPr") && xml.isSet("fullCalcOnLoad");
      Link link = xml.is("sheet") ? links.get(xml.attribute("id")) : null;
      if (link != null && link.type.endsWith("/worksheet")) {
        tabs.add(
            new Tab(
                cellText(xml.attribute("name")),
                link.part,
                !xml.attribute("state").endsWith("idden")));
      }
    }
    return tabs;
  }

  private List<String> readTexts(XmlPart xml) throws IOException {
    while (xml.next()) {
      if (xml.is("si")) {
        texts.add(cellText(xml.text(true)));
        requireRoom(xml);
      }
    }
    return texts;
  }

  private void requireRoom(XmlPart xml) {
    Memory.require((double) KEPT * (double) xml.bytes(), file.name() + ", read so far,");
  }

  /** A character that XML cannot hold is written as _x000D_. */
  static String cellText(String stored) {
    return CsvLines.tidy(
        !stored.contains("_x")
            ? stored
            : ESCAPE
                .matcher(stored)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16)))));
  }
}
