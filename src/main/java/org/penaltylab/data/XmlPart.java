package org.penaltylab.data;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.penaltylab.work.Numbers;

/** An XML file inside a workbook, element by element. It follows no reference to another file. */
final class XmlPart {
  private final XMLStreamReader xml;
  private long sinceElement;
  private long bytes;
  private int depth;

  XmlPart(InputStream in) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", 100);
    try {
      xml = factory.createXMLStreamReader(new Counting(in));
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  /** How deep the current element lies. */
  int depth() {
    return depth;
  }

  long bytes() {
    return bytes;
  }

  /** Moves to the next element inside the one at the given depth; false once that has ended. */
  boolean nextWithin(int outer) throws IOException {
    while (depth >= outer) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT) {
        sinceElement = 0;
        return true;
      }
      if (event == XMLStreamConstants.END_DOCUMENT) {
        depth = -1;
      }
    }
    return false;
  }

  /** The same within the whole file. */
  boolean next() throws IOException {
    return nextWithin(0);
  }

  private int step() throws IOException {
    try {
      int event = xml.next();
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      return event;
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  private static IOException damaged(XMLStreamException e) {
    return e.getNestedException() instanceof IOException cause
        ? cause
        : new IOException("its XML is not well formed", e);
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Empty if the element has none of this name, in whichever namespace. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  boolean isSet(String attribute) {
    return attribute(attribute).equals("1") || attribute(attribute).equals("true");
  }

  /** The text of the current element, without that of a phonetic guide; moves to its end. */
  String text(boolean rich) throws IOException {
    var text = new StringBuilder();
    boolean counts = !rich;
    int guide = Integer.MAX_VALUE;
    for (int own = depth; depth >= own; ) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT) {
        guide = is("rPh") ? depth : guide;
        counts = is("t") && depth < guide;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        guide = depth < guide ? Integer.MAX_VALUE : guide;
        counts = false;
      } else if (counts && xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }

  /** The parser would hold a value of any length. */
  private final class Counting extends FilterInputStream {
    Counting(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      bytes += Math.max(0, read);
      sinceElement += Math.max(0, read);
      if (sinceElement > CsvLines.LONGEST_LINE) {
        throw new IOException(
            "one value exceeds the limit of " + Numbers.count(CsvLines.LONGEST_LINE) + " bytes");
      }
      return read;
    }
  }
}
