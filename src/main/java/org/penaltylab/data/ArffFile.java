package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.penaltylab.work.Memory;

/** A table in Weka's ARFF format: declared attributes, then dense or sparse rows. */
final class ArffFile extends TableFile {
  private static final int BYTES_A_DECLARED_WORD = 600;

  /**
   * A column.
   *
   * @param levels empty unless it is nominal
   * @param omitted what a sparse row means by leaving it out; empty if that has no meaning
   */
  private record Attribute(String name, boolean numeric, Set<String> levels, String omitted) {}

  private final List<Attribute> attributes = new ArrayList<>();
  private final long dataLine;

  ArffFile(DataFile data) {
    super(data);
    dataLine = data.text(in -> readDeclarations(new TextLines(data, in)));
  }

  private long readDeclarations(TextLines lines) throws IOException {
    attributes.clear();
    double bytes = 0;
    for (String text = lines.next(); text != null; text = lines.next()) {
      var words = new ArffWords(text, line(lines.number()));
      if (words.isAtEnd()) {
        continue;
      }
      String keyword = words.word();
      switch (keyword.toLowerCase(Locale.ROOT)) {
        case "@relation" -> {}
        case "@attribute" -> {
          Attribute attribute = attribute(words);
          attributes.add(attribute);
          bytes += BYTES_A_DECLARED_WORD * (1.0 + attribute.levels.size()) + 2.0 * text.length();
          Memory.require(bytes, name() + ", read so far,");
        }
        case "@data" -> {
          words.requireEnd();
          if (attributes.isEmpty()) {
            throw words.error("no @attribute stands before @data.");
          }
          return lines.number();
        }
        default -> throw words.error(quoted(keyword) + " is not @relation, @attribute or @data.");
      }
    }
    throw error("the file ends without @data.");
  }

  private static Attribute attribute(ArffWords words) {
    String name = words.word();
    if (name.isEmpty()) {
      throw words.error("an attribute needs a name.");
    }
    if (words.takes('{')) {
      List<String> levels = new ArrayList<>();
      while (!words.takes('}')) {
        levels.add(words.word());
        words.takes(',');
      }
      words.requireEnd();
      return new Attribute(
          name, false, new HashSet<>(levels), levels.isEmpty() ? "" : levels.get(0));
    }
    String type = words.word();
    // What follows is a range or the form of a date, and changes no value.
    return switch (type.toLowerCase(Locale.ROOT).replaceFirst("[\\[(].*", "")) {
      case "numeric", "real", "integer" -> new Attribute(name, true, Set.of(), "0");
      case "string", "date" -> new Attribute(name, false, Set.of(), "");
      default ->
          throw words.error(
              "%s has the type %s. Those that can be read are numeric, real, integer, string, date and {…}."
                  .formatted(quoted(name), quoted(type)));
    };
  }

  @Override
  Optional<Header> declaredHeader() {
    List<String> names = attributes.stream().map(Attribute::name).toList();
    return Optional.of(
        new Header(
            OWN,
            names,
            dataLine,
            true,
            true,
            List.of(),
            Optional.empty(),
            lines(OWN, HeaderSearch::top)));
  }

  @Override
  boolean holdsLevels(int position) {
    return !attributes.get(position).numeric;
  }

  @Override
  <T> T lines(char separator, DataFile.Reading<Lines, T> reading) {
    return data.text(in -> reading.from(new Rows(new TextLines(data, in))));
  }

  private final class Rows implements Lines {
    private final TextLines lines;
    private final BitSet numeric = new BitSet();
    private long characters;

    Rows(TextLines lines) {
      this.lines = lines;
      for (int k = 0; k < attributes.size(); k++) {
        numeric.set(k, attributes.get(k).numeric);
      }
    }

    @Override
    public long characters() {
      return characters;
    }

    @Override
    public Optional<Line> next() throws IOException {
      for (String text = lines.next(); text != null; text = lines.next()) {
        var words = new ArffWords(text, line(lines.number()));
        if (lines.number() > dataLine && !words.isAtEnd()) {
          characters += text.length() + attributes.size();
          List<String> cells = words.takes('{') ? sparse(words) : dense(words);
          if (words.takes('{') || (words.takes(',') && words.takes('{'))) {
            throw words.error("the row has a weight, which a data set cannot hold. Remove it.");
          }
          words.requireEnd();
          var texts = new BitSet();
          for (int k = 0; k < cells.size(); k++) {
            texts.set(k, !numeric.get(k) && !cells.get(k).isEmpty());
          }
          cells.replaceAll(cell -> cell.isEmpty() ? "?" : cell);
          return Line.stored(lines.number(), cells, numeric, texts);
        }
      }
      return Optional.empty();
    }
  }

  private List<String> dense(ArffWords words) {
    List<String> cells = new ArrayList<>(attributes.size());
    for (Attribute attribute : attributes) {
      if (!cells.isEmpty()) {
        words.takes(',');
      }
      if (words.isAtEnd()) {
        throw words.error(
            "the row has %s of %s values. Write ? for a missing one."
                .formatted(cells.size(), attributes.size()));
      }
      cells.add(value(attribute, words));
    }
    return cells;
  }

  private List<String> sparse(ArffWords words) {
    List<String> cells = new ArrayList<>(attributes.size());
    while (!words.takes('}')) {
      String word = words.word();
      double index = Numerals.parse(word);
      if (!(index >= cells.size() && index < attributes.size() && index == Math.rint(index))) {
        throw words.error(
            "%s is no index here. Indices rise, from 0 to %s at most."
                .formatted(quoted(word), attributes.size() - 1));
      }
      omitUpTo((int) index, cells, words);
      cells.add(value(attributes.get((int) index), words));
      words.takes(',');
    }
    omitUpTo(attributes.size(), cells, words);
    return cells;
  }

  private void omitUpTo(int index, List<String> cells, ArffWords words) {
    while (cells.size() < index) {
      Attribute attribute = attributes.get(cells.size());
      if (attribute.omitted.isEmpty()) {
        throw words.error(
            "the sparse row leaves out " + quoted(attribute.name) + ", which has no zero.");
      }
      cells.add(attribute.omitted);
    }
  }

  /** Empty for a gap. Among numbers, NaN and NA can mean nothing else. */
  private static String value(Attribute attribute, ArffWords words) {
    boolean inQuotes = words.isAtQuote();
    String value = words.word();
    if (value.isEmpty()
        || (value.equals("?") && !inQuotes)
        || (attribute.numeric && Cells.isMissing(value))) {
      return "";
    }
    if (attribute.numeric && Double.isNaN(Numerals.parse(value))) {
      throw words.error(
          "%s is numeric, but has %s.".formatted(quoted(attribute.name), quoted(value)));
    }
    if (!attribute.levels.isEmpty() && !attribute.levels.contains(value)) {
      throw words.error(
          "%s is not among the declared values of %s."
              .formatted(quoted(value), quoted(attribute.name)));
    }
    return value;
  }
}
