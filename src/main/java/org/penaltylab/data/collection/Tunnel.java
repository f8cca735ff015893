package org.penaltylab.data.collection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;

/**
 * Reaches an https server through a proxy that wants a login. Java's own clients send one only
 * under a setting for the whole JVM, which they read once, perhaps before this library is loaded.
 * The server's certificate is checked as on any other connection.
 */
final class Tunnel extends SSLSocketFactory {
  private static final int LONGEST_ANSWER = 1 << 16;

  private final SSLSocketFactory tls = HttpsURLConnection.getDefaultSSLSocketFactory();
  private final InetSocketAddress proxy;
  private final String request;

  /** The target is host:port, and the login the value of Proxy-Authorization. */
  Tunnel(InetSocketAddress proxy, String target, String login) {
    this.proxy = proxy;
    request =
        "CONNECT %1$s HTTP/1.1\r\nHost: %1$s\r\nProxy-Authorization: %2$s\r\n\r\n"
            .formatted(target, login);
  }

  /** A plain socket, over which the connection then starts TLS. */
  @Override
  public Socket createSocket() {
    return new Socket(Proxy.NO_PROXY) {
      @Override
      public void connect(SocketAddress server, int timeout) throws IOException {
        try {
          super.connect(new InetSocketAddress(proxy.getHostString(), proxy.getPort()), timeout);
          setSoTimeout(timeout);
          open(this);
        } catch (IOException e) {
          close();
          throw e;
        }
      }
    };
  }

  private void open(Socket socket) throws IOException {
    socket.getOutputStream().write(request.getBytes(ISO_8859_1));
    var answer = new StringBuilder();
    // Byte by byte, since what follows the empty line belongs to TLS.
    while (answer.indexOf("\n\n", Math.max(0, answer.length() - 2)) < 0) {
      int next = socket.getInputStream().read();
      if (next < 0 || answer.length() > LONGEST_ANSWER) {
        throw new IOException("the proxy gave no whole answer");
      }
      answer.append(next == '\r' ? "" : String.valueOf((char) next));
    }
    String status = answer.substring(0, answer.indexOf("\n"));
    if (!status.matches("HTTP/\\S+ 2\\d\\d.*")) {
      throw new IOException("the proxy answered " + status);
    }
  }

  @Override
  public Socket createSocket(Socket plain, String host, int port, boolean closes)
      throws IOException {
    return tls.createSocket(plain, host, port, closes);
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    throw aroundTheProxy();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    throw aroundTheProxy();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    throw aroundTheProxy();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    throw aroundTheProxy();
  }

  private static IOException aroundTheProxy() {
    return new IOException("the connection would not go through the proxy");
  }

  @Override
  public String[] getDefaultCipherSuites() {
    return tls.getDefaultCipherSuites();
  }

  @Override
  public String[] getSupportedCipherSuites() {
    return tls.getSupportedCipherSuites();
  }
}
