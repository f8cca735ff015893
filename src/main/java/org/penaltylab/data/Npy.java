package org.penaltylab.data;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.linalg.Rows;
import org.penaltylab.work.Memory;

/** Reads NumPy's .npy files in plain Java, since ND4J's reader needs its native library. */
public final class Npy {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int BLOCK = 8192;
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])([a-z]\\d)'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\(\\s*(\\d{1,18})L?\\s*,\\s*(?:(\\d{1,18})L?\\s*,?\\s*)?\\)");

  private Npy() {}

  /** Samples of shape (n, d) or (n,), and labels of shape (n,), (n, 1) or (1, n). */
  public static Dataset read(Path samples, Path labels) {
    var file = new DataFile(samples);
    var labelFile = new DataFile(labels);
    Rows matrix = file.bytes(in -> read(file, in));
    Rows column = labelFile.bytes(in -> read(labelFile, in));
    if (column.entries() != matrix.count() || Math.min(column.count(), column.columns()) > 1) {
      throw labelFile.error(
          "its shape is (%s, %s), but %s samples need one label each."
              .formatted(column.count(), column.columns(), matrix.count()));
    }
    double[] values = new double[matrix.count()];
    Arrays.setAll(values, column::valueAt);
    return new Dataset(file.name(), matrix, values, Dataset.Description.NONE);
  }

  private static Rows read(DataFile file, InputStream in) throws IOException {
    String header = header(file, in);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    ToDoubleFunction<ByteBuffer> entry = entry(file, type.find() ? type.group(2) : "");
    if (!shape.find()) {
      throw file.error("the array must have one or two axes.");
    }
    double height = Double.parseDouble(shape.group(1));
    double width = shape.group(2) == null ? 1 : Double.parseDouble(shape.group(2));
    if (height * width == 0) {
      throw file.error("the array is empty.");
    }
    double[] values = new double[Memory.requireDoubles(height * width, file.name())];
    int rows = (int) height;
    int columns = (int) width;
    int bytes = type.group(2).charAt(1) - '0';
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    boolean byColumns = Pattern.compile("'fortran_order':\\s*True").matcher(header).find();
    ByteBuffer block = ByteBuffer.allocate(0);
    for (int k = 0; k < values.length; k++) {
      if (!block.hasRemaining()) {
        block = exactly(in, bytes * Math.min(BLOCK, values.length - k)).order(order);
      }
      int at = byColumns ? k % rows * columns + k / rows : k;
      values[at] = entry.applyAsDouble(block);
      if (!Double.isFinite(values[at])) {
        throw file.error(
            "the entry [%s, %s] is %s.".formatted(at / columns, at % columns, values[at]));
      }
    }
    if (in.read() >= 0) {
      throw file.error("more follows the first array. Save each array to a file of its own.");
    }
    return Rows.wrap(rows, columns, values);
  }

  private static String header(DataFile file, InputStream in) throws IOException {
    if (!MAGIC.equals(new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1))) {
      throw file.error("this is no .npy file. Write one with numpy.save.");
    }
    boolean first = exactly(in, 2).get() == 1;
    int length = first ? Short.toUnsignedInt(exactly(in, 2).getShort()) : exactly(in, 4).getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw file.error("its header is damaged.");
    }
    return StandardCharsets.ISO_8859_1.decode(exactly(in, length)).toString();
  }

  private static ToDoubleFunction<ByteBuffer> entry(DataFile file, String type) {
    return switch (type) {
      case "f8" -> ByteBuffer::getDouble;
      case "f4" -> ByteBuffer::getFloat;
      case "i8" -> block -> (double) block.getLong();
      case "i4" -> ByteBuffer::getInt;
      case "i2" -> ByteBuffer::getShort;
      case "i1", "b1" -> ByteBuffer::get;
      case "u8" -> block -> Double.parseDouble(Long.toUnsignedString(block.getLong()));
      case "u4" -> block -> (double) Integer.toUnsignedLong(block.getInt());
      case "u2" -> block -> Short.toUnsignedInt(block.getShort());
      case "u1" -> block -> Byte.toUnsignedInt(block.get());
      default ->
          throw file.error("its entries are of a type that is not read. Save a.astype(float).");
    };
  }

  private static ByteBuffer exactly(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
