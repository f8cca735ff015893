package org.penaltylab.data.collection;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxy variables that curl and pip honour, and Java's HTTP client by itself does not. */
final class Proxies extends ProxySelector {
  private final Map<String, String> environment;

  Proxies(Map<String, String> environment) {
    this.environment = environment;
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(key -> environment.getOrDefault(key, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /**
   * The proxy that the variables name for an address; its text is never shown, for its password.
   */
  Optional<URI> of(URI address) throws IOException {
    Optional<String> name =
        Stream.of(address.getScheme().toLowerCase(Locale.ROOT) + "_proxy", "all_proxy")
            .filter(key -> variable(key).isPresent())
            .findFirst();
    if (name.isEmpty() || isExempt(address)) {
      return Optional.empty();
    }
    String value = variable(name.get()).orElseThrow();
    try {
      var proxy = new URI(value.contains("://") ? value : "http://" + value);
      if ("http".equalsIgnoreCase(proxy.getScheme())
          && proxy.getHost() != null
          && proxy.getPort() <= 0xFFFF) {
        return Optional.of(proxy);
      }
    } catch (URISyntaxException malformed) {
      // Its message would show the password; the one below says what is wanted.
    }
    throw new IOException(
        name.get().toUpperCase(Locale.ROOT) + " is not of the form http://host:port");
  }

  private boolean isExempt(URI address) {
    String host =
        String.valueOf(address.getHost()).toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
    int port =
        address.getPort() >= 0 ? address.getPort() : "https".equals(address.getScheme()) ? 443 : 80;
    return Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
        .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
        .anyMatch(
            entry ->
                entry.equals("*")
                    || Stream.of("." + host, "." + host + ":" + port)
                        .anyMatch(name -> name.endsWith("." + entry)));
  }

  /** Without a variable, Java's own settings count. */
  @Override
  public List<Proxy> select(URI address) {
    Optional<URI> proxy;
    try {
      proxy = of(address);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (proxy.isPresent()) {
      int port = proxy.get().getPort() < 0 ? 80 : proxy.get().getPort();
      return List.of(
          new Proxy(
              Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.get().getHost(), port)));
    }
    ProxySelector usual = ProxySelector.getDefault();
    return usual == null || isExempt(address) ? List.of(Proxy.NO_PROXY) : usual.select(address);
  }

  @Override
  public void connectFailed(URI address, SocketAddress proxy, IOException failure) {
    // The request fails too, and reports it.
  }

  /** Gives a proxy the user:password of its variable, and gives a server nothing. */
  static Optional<Authenticator> login(URI proxy) {
    String user = proxy.getUserInfo();
    if (user == null) {
      return Optional.empty();
    }
    // Java would not log in to a proxy for an https address, which is what the variable asks for.
    System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    String[] parts = user.split(":", 2);
    return Optional.of(
        new Authenticator() {
          @Override
          protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY
                ? new PasswordAuthentication(
                    parts[0], (parts.length > 1 ? parts[1] : "").toCharArray())
                : null;
          }
        });
  }
}
