package org.penaltylab.data.collection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.penaltylab.data.Samples.compressed;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.data.Dataset;

/** Every download goes to a server that the test starts on the loopback address. */
class LibraryTest {
  private static final String TOY = "1 1:2\n-1 2:3\n";
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  @TempDir Path folder;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private HttpServer server;
  private Path cache;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.start();
    cache = Files.createDirectories(folder.resolve("penaltylab/data"));
    environment.put("XDG_CACHE_HOME", folder.toString());
    environment.put("PENALTYLAB_DATA_URL", "http://localhost:" + server.getAddress().getPort());
  }

  @AfterEach
  void stop() {
    server.stop(0);
    threads.shutdownNow();
  }

  private Library library(Duration patience) {
    return new Library(environment, patience);
  }

  private Library serving(HttpHandler handler) {
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          handler.handle(exchange);
        });
    return library(PATIENCE);
  }

  private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private static void send(HttpExchange exchange, int status, String body) throws IOException {
    send(exchange, status, body.getBytes(UTF_8));
  }

  /** Promises the whole file, and sends its first line. */
  private static void sendHalf(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(200, TOY.length());
    exchange.getResponseBody().write(TOY.getBytes(UTF_8), 0, 6);
    exchange.getResponseBody().flush();
  }

  private List<String> cached() throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void looksInTheFolderThenInTheCacheThenDownloads() throws IOException {
    Path own = Files.createDirectory(folder.resolve("own"));
    environment.put("PENALTYLAB_DATA", own.toString());
    Library library = serving(exchange -> send(exchange, 200, TOY));
    assertThat(library.get("toy").rows()).isEqualTo(2);
    assertThat(library.get("toy").name()).isEqualTo("toy");
    write(own.resolve("toy.gz"), compressed("gz", "1 1:1"));
    assertThat(library.get("toy").rows()).isEqualTo(1);
    assertThat(requests).containsExactly("/toy");
    assertThat(cached()).containsExactly("toy");
  }

  @Test
  void offlineSaysWhichFileToPutWhere() {
    environment.put("PENALTYLAB_OFFLINE", "1");
    Library library = serving(exchange -> send(exchange, 200, TOY));
    assertThat(refusal(() -> library.get("toy")))
        .contains("PENALTYLAB_OFFLINE", "/toy", cache.toString());
    assertThat(library.find("toy")).isEmpty();
    assertThat(requests).isEmpty();
  }

  @Test
  void followsARedirectAndFindsACompressedFile() throws IOException {
    byte[] archive = compressed("bzip2", TOY);
    Library library =
        serving(
            exchange -> {
              exchange.getResponseHeaders().add("Location", "/moved");
              switch (exchange.getRequestURI().getPath()) {
                case "/toy.bz2" -> send(exchange, 302, "");
                case "/moved" -> send(exchange, 200, archive);
                default -> send(exchange, 404, "<html>Not found</html>".repeat(50));
              }
            });
    assertThat(library.get("toy").rows()).isEqualTo(2);
    assertThat(library.get("toy").rows()).isEqualTo(2);
    assertThat(requests).containsExactly("/toy", "/toy.bz2", "/moved");
    assertThat(refusal(() -> library.get("other"))).contains("no data set of this name");
  }

  @ParameterizedTest
  @CsvSource({
    "/sets/binary, rcv1, /sets/binary/rcv1_train.binary.bz2",
    "/sets/binary, housing_scale, /sets/regression/housing_scale",
    "/sets/binary, vowel.scale, /sets/multiclass/vowel.scale",
    "/sets, covtype, /sets/binary/covtype.libsvm.binary.bz2",
    "/sets, housing, /sets/regression/housing",
    "/sets, HIGGS, /sets/binary/HIGGS.xz",
    "/sets, sector.t.scale, /sets/multiclass/sector/sector.t.scale.bz2",
    "/sets, combined_scale, /sets/multiclass/vehicle/combined_scale.bz2",
    "/flat, gisette, /flat/gisette_scale.xz"
  })
  void knowsWhereTheCollectionKeepsASet(String mirror, String name, String path) {
    environment.merge("PENALTYLAB_DATA_URL", mirror, String::concat);
    Library library =
        serving(
            exchange ->
                send(exchange, exchange.getRequestURI().getPath().equals(path) ? 200 : 403, TOY));
    assertThat(library.get(name).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource({"covtype, covtype.libsvm.binary", "news20, news20.binary"})
  void twoSetsOfOneUsualNameStayApart(String usual, String binary) throws IOException {
    environment.put("PENALTYLAB_OFFLINE", "1");
    write(cache.resolve(binary + ".bz2"), compressed("bzip2", TOY));
    assertThat(library(PATIENCE).get(usual).summary()).contains("calls this set " + binary);
    write(cache.resolve(usual + ".bz2"), compressed("bzip2", "1 1:1\n4 1:2\n7 1:3\n"));
    assertThat(library(PATIENCE).get(binary).labels()).containsExactly(1, -1);
    assertThat(library(PATIENCE).get(usual).labels()).containsExactly(1, 4, 7);
    assertThat(library(PATIENCE).get(usual).summary())
        .contains("several classes")
        .doesNotContain("calls this set");
  }

  @Test
  void theFileThatItAdvisesIsThenFound() throws IOException {
    environment.put("PENALTYLAB_OFFLINE", "1");
    assertThat(refusal(() -> library(PATIENCE).get("rcv1"))).contains("/rcv1_train.binary.bz2");
    write(cache.resolve("rcv1_train.binary.bz2"), compressed("bzip2", TOY));
    assertThat(library(PATIENCE).get("rcv1").summary()).startsWith("rcv1:").contains("rcv1_train");
  }

  @ParameterizedTest
  @ValueSource(ints = {403, 404, 500})
  void advisesNoAddressThatFailed(int status) {
    serving(exchange -> send(exchange, status, ""));
    assertThat(refusal(() -> library(Duration.ofSeconds(2)).get("toy")))
        .contains(cache.toString())
        .doesNotContain("http");
  }

  /** The one server is both: a request to a proxy names the whole address. */
  @Test
  void honoursTheProxyVariables() {
    String here = "localhost:" + server.getAddress().getPort();
    environment.put("HTTP_PROXY", "http://ann:p%40ss@" + here);
    serving(
        exchange -> {
          boolean known =
              "Basic YW5uOnBAc3M="
                  .equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"));
          exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"school\"");
          if (exchange.getRequestURI().isAbsolute()) {
            send(exchange, known ? 200 : 407, TOY);
          } else {
            send(exchange, 200, "1 1:1");
          }
        });
    assertThat(library(PATIENCE).get("proxied").rows()).isEqualTo(2);
    environment.put("no_proxy", "example.org, .localhost");
    assertThat(library(PATIENCE).get("direct").rows()).isEqualTo(1);
    environment.put("no_proxy", "host");
    environment.put("http_proxy", "socks5://ann:secret@" + here);
    assertThat(refusal(() -> library(PATIENCE).get("other")))
        .contains("HTTP_PROXY")
        .doesNotContain("secret");
  }

  @Test
  void asksTheHttpsProxyForATunnel() throws IOException {
    String target = "localhost:" + server.getAddress().getPort();
    try (var proxy = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      environment.put("PENALTYLAB_DATA_URL", "https://" + target);
      environment.put("HTTPS_PROXY", "localhost:" + proxy.getLocalPort());
      threads.execute(
          () -> {
            try (proxy;
                Socket socket = proxy.accept()) {
              requests.add(
                  new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                      .readLine());
              socket
                  .getOutputStream()
                  .write("HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));
            } catch (IOException e) {
              requests.add(e.toString());
            }
          });
      assertThat(refusal(() -> library(PATIENCE).get("toy")))
          .contains("through the proxy localhost");
      assertThat(requests).containsExactly("CONNECT " + target + " HTTP/1.1");
    }
  }

  @Test
  void logsInForATunnelThoughAnotherClientCameFirst() throws Exception {
    HttpClient.newHttpClient();
    SSLContext tls = selfSigned();
    HttpsServer secure =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    secure.createContext(
        "/",
        exchange ->
            send(
                exchange,
                exchange.getRequestHeaders().containsKey("Proxy-Authorization") ? 500 : 200,
                TOY));
    secure.start();
    SSLSocketFactory usual = HttpsURLConnection.getDefaultSSLSocketFactory();
    try (var proxy = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      int port = secure.getAddress().getPort();
      threads.execute(() -> relay(proxy, port));
      environment.put("PENALTYLAB_DATA_URL", "https://localhost:" + port);
      environment.put("https_proxy", "http://ann:p%40ss@localhost:" + proxy.getLocalPort());
      assertThat(refusal(() -> library(PATIENCE).get("untrusted")))
          .contains("SSLHandshakeException");
      HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
      assertThat(library(PATIENCE).get("toy").rows()).isEqualTo(2);
      environment.put("https_proxy", "http://ann:wrong@localhost:" + proxy.getLocalPort());
      assertThat(refusal(() -> library(PATIENCE).get("other")))
          .contains("407")
          .doesNotContain("wrong");
    } finally {
      HttpsURLConnection.setDefaultSSLSocketFactory(usual);
      secure.stop(0);
    }
  }

  /** Serves and trusts a new certificate for localhost. */
  private SSLContext selfSigned() throws Exception {
    Path file = folder.resolve("keys.p12");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                file.toString()));
    command.addAll(
        List.of("-genkeypair -keyalg EC -dname CN=localhost -storepass testing".split(" ")));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), "testing".toCharArray());
    var keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, "testing".toCharArray());
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return tls;
  }

  /** A proxy that knows one user, and leads only to the test's server. */
  private void relay(ServerSocket proxy, int port) {
    while (!proxy.isClosed()) {
      try (Socket client = proxy.accept();
          var target = new Socket(InetAddress.getLoopbackAddress(), port)) {
        boolean known =
            new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .toList()
                .contains("Proxy-Authorization: Basic YW5uOnBAc3M=");
        client
            .getOutputStream()
            .write(("HTTP/1.1 " + (known ? 200 : 407) + " \r\n\r\n").getBytes(UTF_8));
        if (known) {
          Future<Long> back =
              threads.submit(() -> target.getInputStream().transferTo(client.getOutputStream()));
          client.getInputStream().transferTo(target.getOutputStream());
          back.cancel(true);
        }
      } catch (IOException ended) {
        requests.add(ended.toString());
      }
    }
  }

  @Test
  void triesAgainAfterACutTransferAndAServerError() {
    Library library =
        serving(
            exchange -> {
              if (requests.size() == 1) {
                sendHalf(exchange);
                exchange.close();
              } else {
                send(exchange, requests.size() == 2 ? 503 : 200, TOY);
              }
            });
    assertThat(library.get("toy").rows()).isEqualTo(2);
    assertThat(requests).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"toy, <html>Sign in</html>, no LIBSVM file", "a1a, 1 1:1, the published a1a has"})
  void keepsNothingOfWrongContent(String name, String body, String cause) throws IOException {
    Library library = serving(exchange -> send(exchange, 200, body));
    assertThat(refusal(() -> library.get(name))).contains("3 times", cause, "Put the file");
    assertThat(cached()).isEmpty();
  }

  @Test
  void givesUpOnAServerThatFallsSilent() throws IOException {
    serving(LibraryTest::sendHalf);
    assertThat(refusal(() -> library(Duration.ofMillis(150)).get("toy"))).contains("sent nothing");
    assertThat(cached()).isEmpty();
  }

  @Test
  void anInterruptEndsADownload() throws IOException {
    Thread caller = Thread.currentThread();
    Library library = serving(exchange -> caller.interrupt());
    assertThatThrownBy(() -> library.find("toy")).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(cached()).isEmpty();
  }

  @Test
  void twoKernelsMayDownloadAtOnce() throws Exception {
    var bothBegun = new CountDownLatch(2);
    serving(
        exchange -> {
          sendHalf(exchange);
          bothBegun.countDown();
          try {
            bothBegun.await();
          } catch (InterruptedException e) {
            throw new IOException(e);
          }
          exchange.getResponseBody().write(TOY.substring(6).getBytes(UTF_8));
          exchange.close();
        });
    Callable<Dataset> kernel = () -> library(PATIENCE).get("toy");
    for (Future<Dataset> data : threads.invokeAll(List.of(kernel, kernel))) {
      assertThat(data.get().rows()).isEqualTo(2);
    }
    assertThat(cached()).containsExactly("toy");
    assertThat(cache.resolve("toy")).hasContent(TOY);
  }

  @Test
  void replacesADamagedCopyInTheCache() {
    write(cache.resolve("toy"), "1 1:");
    assertThat(serving(exchange -> send(exchange, 200, TOY)).get("toy").rows()).isEqualTo(2);
    assertThat(cache.resolve("toy")).hasContent(TOY);
  }

  @Test
  void saysWhenTheUsersOwnFileIsNotThePublishedOne() {
    environment.put("PENALTYLAB_DATA", folder.toString());
    write(folder.resolve("mushrooms"), TOY);
    assertThat(library(PATIENCE).get("mushrooms").summary()).contains("Beware", "8,124 rows");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../toy", "/toy", "a/b", "a\\b", "..", "", "C:toy", "toy?x", "a%2Fb", "toy\n"})
  void aNameIsNeverAPath(String name) {
    Library library = serving(exchange -> send(exchange, 200, TOY));
    assertThat(refusal(() -> library.find(name))).contains("use readLibsvm");
    assertThat(requests).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"a1a, 1605, 123", "a9a, 32561, 123", "mushrooms, 8124, 112", "madelon, 2000, 500"})
  void thePublishedSetsPassTheirCheck(String name, int rows, int features) {
    String data = System.getenv("PENALTYLAB_DATA");
    assumeTrue(data != null && Files.isDirectory(Path.of(data)), "PENALTYLAB_DATA names no folder");
    environment.put("PENALTYLAB_DATA", data);
    environment.put("PENALTYLAB_OFFLINE", "1");
    Optional<Dataset> found = library(PATIENCE).find(name);
    assumeTrue(found.isPresent(), name + " is not in PENALTYLAB_DATA");
    assertThat(found.get().rows()).isEqualTo(rows);
    assertThat(found.get().features()).isEqualTo(features);
    assertThat(Published.difference(found.get())).isEmpty();
  }
}
