package org.penaltylab.data.collection;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.penaltylab.data.DataFile;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Progress;

/** One transfer to a file, with progress. It ends on an interrupt, or when nothing more arrives. */
final class Download {
  private static final long POLL_MILLIS = 50;
  private static final int MOST_REDIRECTS = 5;

  private final Duration patience;
  private final Proxies proxies;
  private final String route;
  private boolean forbidden;

  /** From the host of {@code source}, which may be silent for as long as {@code patience}. */
  Download(URI source, Proxies proxies, Duration patience) throws IOException {
    this.patience = patience;
    this.proxies = proxies;
    route = proxies.of(source).map(address -> " through the proxy " + address.getHost()).orElse("");
  }

  /** For a message: empty, or which proxy it goes through. */
  String route() {
    return route;
  }

  /** Whether a request was forbidden, which is how some mirrors say that they lack a file. */
  boolean wasForbidden() {
    return forbidden;
  }

  /** Writes the answer's body over an existing file; false if the server has no such file. */
  boolean fetch(URI address, Path target, String title) throws IOException {
    var length = new AtomicLong();
    // An interrupt does not reach a socket. The thread that waits on it ends at the closed file.
    try (var out = new FileOutputStream(target.toFile());
        Progress progress = Progress.start(title, 1)) {
      var answer = new FutureTask<>(() -> transfer(address, out, length));
      var thread = new Thread(answer, "PenaltyLab download");
      thread.setDaemon(true);
      thread.start();
      int status = await(answer, target, length, progress);
      forbidden |= status == 403;
      if (status != 200 && status != 403 && status != 404 && status != 410) {
        throw new IOException("the server answered with status " + status);
      }
      return status == 200;
    }
  }

  /** Returns the last answer's status. No redirect leads from https to http. */
  private int transfer(URI first, OutputStream out, AtomicLong length) throws IOException {
    URI address = first;
    for (int redirects = 0; ; redirects++) {
      HttpURLConnection connection = proxies.connection(address);
      connection.setInstanceFollowRedirects(false);
      connection.setRequestProperty("Accept", "*/*");
      connection.setConnectTimeout((int) (2 * patience.toMillis()));
      connection.setReadTimeout((int) (2 * patience.toMillis()));
      try {
        int status = connection.getResponseCode();
        if (status == 200) {
          length.set(connection.getContentLengthLong());
          try (InputStream body = connection.getInputStream()) {
            if (body.transferTo(out) < length.get()) {
              throw new IOException("it was cut short");
            }
          }
        }
        String location = connection.getHeaderField("Location");
        if (status / 100 != 3 || location == null || redirects == MOST_REDIRECTS) {
          return status;
        }
        URI next = address.resolve(location);
        if (!"https".equalsIgnoreCase(next.getScheme())
            && !address.getScheme().equalsIgnoreCase(next.getScheme())) {
          return status;
        }
        address = next;
      } finally {
        connection.disconnect();
      }
    }
  }

  private int await(Future<Integer> answer, Path target, AtomicLong length, Progress progress)
      throws IOException {
    long size = 0;
    long lastGrowth = System.nanoTime();
    while (true) {
      try {
        return answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw Interrupts.stopped();
      } catch (ExecutionException e) {
        throw new IOException("the transfer failed (" + e.getCause() + ")", e);
      } catch (TimeoutException stillRunning) {
        long now = Files.size(target);
        lastGrowth = now > size ? System.nanoTime() : lastGrowth;
        size = now;
      }
      if (System.nanoTime() - lastGrowth > patience.toNanos()) {
        throw new IOException("the server sent nothing for " + patience.toMillis() + " ms");
      }
      if (Math.max(size, length.get()) > DataFile.MOST_BYTES) {
        throw new IOException("the file is too large for Java's heap");
      }
      progress.reached(length.get() > 0 ? (double) size / (double) length.get() : Double.NaN);
    }
  }
}
