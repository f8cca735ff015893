package org.penaltylab.data.collection;

import java.io.IOException;
import java.net.Authenticator;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.penaltylab.data.DataFile;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Progress;

/** One transfer to a file, with progress. It ends on an interrupt, or when nothing more arrives. */
final class Download {
  private static final long POLL_MILLIS = 50;

  private final Duration patience;
  private final HttpClient client;
  private final String route;
  private boolean forbidden;

  /** From the host of {@code source}, which may be silent for as long as {@code patience}. */
  Download(URI source, Proxies proxies, Duration patience) throws IOException {
    this.patience = patience;
    Optional<URI> proxy = proxies.of(source);
    route = proxy.map(address -> " through the proxy " + address.getHost()).orElse("");
    Optional<Authenticator> login = proxy.flatMap(Proxies::login);
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .proxy(proxies);
    login.ifPresent(builder::authenticator);
    client = builder.build();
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
    Files.write(target, new byte[0]);
    var length = new AtomicLong();
    CompletableFuture<HttpResponse<Path>> answer =
        client.sendAsync(
            HttpRequest.newBuilder(address).build(),
            head -> {
              length.set(head.headers().firstValueAsLong("Content-Length").orElse(0));
              return BodySubscribers.ofFile(target, StandardOpenOption.WRITE);
            });
    try (Progress progress = Progress.start(title, 1)) {
      int status = await(answer, target, length, progress).statusCode();
      forbidden |= status == 403;
      if (status != 200 && status != 403 && status != 404 && status != 410) {
        throw new IOException("the server answered with status " + status);
      }
      return status == 200;
    } finally {
      answer.cancel(true);
    }
  }

  private HttpResponse<Path> await(
      CompletableFuture<HttpResponse<Path>> answer,
      Path target,
      AtomicLong length,
      Progress progress)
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
        throw new HttpTimeoutException(
            "the server sent nothing for " + patience.toMillis() + " ms");
      }
      if (Math.max(size, length.get()) > DataFile.MOST_BYTES) {
        throw new IOException("the file is too large for Java's heap");
      }
      progress.reached(length.get() > 0 ? (double) size / (double) length.get() : Double.NaN);
    }
  }
}
