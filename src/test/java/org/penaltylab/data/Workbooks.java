package org.penaltylab.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds small .xlsx files from their XML. The Python tests read those of other programs. */
public final class Workbooks {
  private static final String TYPES =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final Map<String, String> parts = new LinkedHashMap<>();
  private final StringBuilder tabs = new StringBuilder();
  private final StringBuilder links =
      new StringBuilder(
          link("texts", "sharedStrings", "sharedStrings.xml")
              + link("styles", "styles", "/xl/styles.xml"));
  private String settings = "";

  public static Workbooks of(String rows) {
    return new Workbooks().sheet("Data", "visible", rows);
  }

  /** Rows of cells between bars, each a number or a text. */
  public static String rows(String... lines) {
    return Stream.of(lines)
        .map(
            line ->
                Stream.of(line.split("\\|", -1))
                    .map(Workbooks::cell)
                    .collect(Collectors.joining("", "<row>", "</row>")))
        .collect(Collectors.joining());
  }

  private static String cell(String text) {
    if (text.isEmpty() || text.startsWith("<c")) {
      return text.isEmpty() ? "<c/>" : text;
    }
    return text.matches("-?[\\d.]+")
        ? "<c><v>" + text + "</v></c>"
        : "<c t='inlineStr'><is><t>" + text.replace("<", "&lt;") + "</t></is></c>";
  }

  private static String link(String id, String type, String target) {
    return "<Relationship Id='%s' Type='%s/%s' Target='%s'/>".formatted(id, TYPES, type, target);
  }

  Workbooks sheet(String name, String state, String rows) {
    String id = "sheet" + parts.size();
    tabs.append("<sheet name='%s' state='%s' r:id='%s'/>".formatted(name, state, id));
    links.append(link(id, "worksheet", id + ".xml"));
    return with("xl/" + id + ".xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }

  Workbooks with(String part, String xml) {
    parts.put(part, xml);
    return this;
  }

  Workbooks setting(String xml) {
    settings = xml;
    return this;
  }

  public Path save(Path file) {
    parts.putIfAbsent("xl/sharedStrings.xml", "<sst/>");
    parts.putIfAbsent("xl/styles.xml", "<styleSheet/>");
    with(
        "_rels/.rels",
        "<Relationships>" + link("book", "officeDocument", "xl/workbook.xml") + "</Relationships>");
    with("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    with(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'>%s<sheets>%s</sheets></workbook>".formatted(TYPES, settings, tabs));
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }
}
