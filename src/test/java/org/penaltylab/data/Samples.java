package org.penaltylab.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** What the tests of the readers share. */
public final class Samples {
  private Samples() {}

  public static Path write(Path file, byte[] content) {
    try {
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path write(Path file, String content) {
    return write(file, content.getBytes(UTF_8));
  }

  /** One compressed stream for each part, end to end. */
  public static byte[] compressed(String format, String... parts) throws IOException {
    var bytes = new ByteArrayOutputStream();
    for (String part : parts) {
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(format, bytes)) {
        out.write(part.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static double[][] matrix(Dataset data) {
    return IntStream.range(0, data.rows()).mapToObj(data.matrix()::row).toArray(double[][]::new);
  }

  public static String refusal(ThrowingCallable action) {
    return catchThrowableOfType(DataException.class, action).getMessage();
  }
}
