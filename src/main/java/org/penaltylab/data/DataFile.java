package org.penaltylab.data;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.penaltylab.work.HomeFolder;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;
import org.tukaani.xz.XZInputStream;

/** The one place where files are opened: decompressed by their content, decoded, and limited. */
public final class DataFile {
  public static final List<String> ENDINGS = List.of("", ".bz2", ".xz", ".gz");

  /** Numbers that take more than four heaps as text would not fit in one. */
  public static final long MOST_BYTES =
      Math.min(16_000_000_000L, 4 * Runtime.getRuntime().maxMemory());

  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int BUFFER = 1 << 16;

  /** Reads a file from its start; it may be called again, with another decoding. */
  public interface Reading<S, T> {
    T from(S source) throws IOException;
  }

  private final Path path;
  private final String name;
  private final long mostBytes;
  private boolean legacy;

  public DataFile(Path path) {
    this(path, MOST_BYTES);
  }

  DataFile(Path given, long mostBytes) {
    path = HomeFolder.expand(Require.present(given, "path"));
    this.mostBytes = mostBytes;
    name = String.valueOf(path.getFileName()).replaceFirst("(?i)\\.(gz|bz2|xz|zip)$", "");
    if (!Files.isRegularFile(path)) {
      throw new DataException(
          path.toAbsolutePath(),
          Files.isDirectory(path) ? "this is a folder, not a file." : "there is no such file.");
    }
  }

  /** The file's name without the ending of its compression. */
  public String name() {
    return name;
  }

  /** What a summary should say of its decoding. */
  public List<String> notes() {
    return legacy ? List.of("The file is not UTF-8, and was read as Windows-1252.") : List.of();
  }

  /** As a call would give it. */
  String asArgument() {
    return "Path.of(" + Columns.literal(path.toString()) + ")";
  }

  @Override
  public String toString() {
    return path.toString();
  }

  public DataException error(String cause) {
    return new DataException(path, cause);
  }

  public String line(long number) {
    return path + ", line " + number;
  }

  <T> T bytes(Reading<InputStream, T> reading) {
    if (isZip()) {
      List<String> names = zipNames();
      if (names.size() != 1) {
        throw error(
            isWorkbook()
                ? "this is a workbook or an office document. readCsv, readTable and readConstraints read .xlsx."
                : names.contains("mimetype")
                    ? "this is an OpenDocument file. Save the sheet as .xlsx or as CSV."
                    : "this archive has %s files. Unpack the one that you want."
                        .formatted(names.size()));
      }
      return part(names.get(0), reading);
    }
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(path), BUFFER)) {
      return limited(decompressed(raw), reading);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** Whether it is a zip archive of the kind that office programs write. */
  boolean isWorkbook() {
    return isZip() && zipNames().contains("_rels/.rels");
  }

  private boolean isZip() {
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(path), 4)) {
      return start(raw).equals("504b0304");
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private List<String> zipNames() {
    try (var zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(entry -> !entry.endsWith("/") && !entry.startsWith("__MACOSX/"))
          .toList();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(new IOException("a workbook or an archive that is not whole", e));
    }
  }

  /** Reads one file of a zip archive. */
  <T> T part(String entryName, Reading<InputStream, T> reading) {
    try (var zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      ZipEntry entry =
          zip.stream()
              .filter(other -> other.getName().equalsIgnoreCase(entryName))
              .findFirst()
              .orElseThrow(() -> new IOException("it lacks " + DataException.quoted(entryName)));
      return limited(new Verified(zip.getInputStream(entry), entry.getCrc()), reading);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private <T> T limited(InputStream unpacked, Reading<InputStream, T> reading) throws IOException {
    try (InputStream in = new BufferedInputStream(new Limited(unpacked), BUFFER)) {
      return reading.from(in);
    }
  }

  private DataException damaged(IOException e) {
    Interrupts.check();
    String reason = e.getMessage() == null ? "it ends too early" : e.getMessage();
    var failure = error("the file cannot be read, or is damaged (" + reason + ").");
    failure.initCause(e);
    return failure;
  }

  /** As UTF-8, or as what its first bytes show; if it is neither, as Windows-1252. */
  public <T> T text(Reading<Reader, T> reading) {
    try {
      return bytes(in -> reading.from(reader(in)));
    } catch (DataException e) {
      if (legacy || !(e.getCause() instanceof CharacterCodingException)) {
        throw e;
      }
      legacy = true;
      return text(reading);
    }
  }

  /** The text's beginning: all of it, or the first so many characters. */
  public String head(int characters) {
    return text(
        reader -> {
          var text = new StringBuilder();
          char[] buffer = new char[8192];
          for (int count = 0; count >= 0 && text.length() < characters; ) {
            count = reader.read(buffer, 0, Math.min(buffer.length, characters - text.length()));
            text.append(buffer, 0, Math.max(0, count));
          }
          return text.toString();
        });
  }

  private InputStream decompressed(InputStream raw) throws IOException {
    String start = start(raw);
    if (start.startsWith("1f8b")) {
      return GzipCompressorInputStream.builder()
          .setInputStream(raw)
          .setDecompressConcatenated(true)
          .get();
    }
    if (start.matches("425a683[1-9].*")) {
      return new BZip2CompressorInputStream(raw, true);
    }
    if (start.startsWith("fd377a58")) {
      return new XZInputStream(
          raw, (int) Math.min(1 << 21, Runtime.getRuntime().maxMemory() >> 11));
    }
    if (start.startsWith("504b0304")) {
      throw error("this is a workbook or an archive inside another archive. Unpack it.");
    }
    if (start.startsWith("d0cf11e0")) {
      throw error(
          "this is an old .xls workbook, or one with a password. Save it as .xlsx without one.");
    }
    return raw;
  }

  /** The first four bytes in hexadecimal, which stay unread. */
  private static String start(InputStream in) throws IOException {
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    return HexFormat.of().formatHex(start);
  }

  private Reader reader(InputStream in) throws IOException {
    String start = start(in);
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return new InputStreamReader(in, Charset.forName("UTF-32").newDecoder());
    }
    in.skipNBytes(start.startsWith("efbbbf") ? 3 : start.matches("(fffe|feff).*") ? 2 : 0);
    if (start.matches("fffe.*|..00..00")) {
      return new InputStreamReader(in, StandardCharsets.UTF_16LE.newDecoder());
    }
    if (start.matches("feff.*|00..00..")) {
      return new InputStreamReader(in, StandardCharsets.UTF_16BE.newDecoder());
    }
    return legacy
        ? new InputStreamReader(in, WINDOWS)
        : new InputStreamReader(in, StandardCharsets.UTF_8.newDecoder());
  }

  /** Java's zip files do not compare an entry with its checksum. */
  private static final class Verified extends CheckedInputStream {
    private final long expected;

    Verified(InputStream in, long expected) {
      super(in, new CRC32());
      this.expected = expected;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      if (read < 0 && getChecksum().getValue() != expected) {
        throw new IOException("a checksum is wrong");
      }
      return read;
    }
  }

  /** Stops a small archive that unpacks without end. */
  private final class Limited extends FilterInputStream {
    private long count;

    Limited(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      Interrupts.check();
      int read = super.read(buffer, offset, length);
      count += Math.max(0, read);
      if (count > mostBytes) {
        throw error(
            "unpacked, it exceeds the limit of %s MB (four times Java's heap, and 16 GB at most). Use a part of it, or give Java more with -Xmx."
                .formatted(Numbers.count(mostBytes / 1_000_000)));
      }
      return read;
    }
  }
}
