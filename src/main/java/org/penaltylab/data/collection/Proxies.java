package org.penaltylab.data.collection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;

/** The proxy variables that curl and pip honour, and Java's HTTP client by itself does not. */
final class Proxies {
  private static final String FORBIDDEN_LOGINS = "jdk.http.auth.tunneling.disabledSchemes";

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

  /** A connection that is not yet made. Without a variable, Java's own settings count. */
  HttpURLConnection connection(URI address) throws IOException {
    URL url = address.toURL();
    URI named = of(address).orElse(null);
    if (named == null) {
      return (HttpURLConnection)
          (isExempt(address) ? url.openConnection(Proxy.NO_PROXY) : url.openConnection());
    }
    var proxy =
        InetSocketAddress.createUnresolved(
            named.getHost(), named.getPort() < 0 ? 80 : named.getPort());
    Optional<String> login = Optional.ofNullable(named.getUserInfo()).map(Proxies::basic);
    if (login.isEmpty() || !url.getProtocol().equals("https")) {
      var plain = (HttpURLConnection) url.openConnection(new Proxy(Proxy.Type.HTTP, proxy));
      login.ifPresent(value -> plain.setRequestProperty("Proxy-Authorization", value));
      return plain;
    }
    if (System.getProperty(FORBIDDEN_LOGINS, "").toLowerCase(Locale.ROOT).contains("basic")) {
      throw new IOException(FORBIDDEN_LOGINS + " forbids the login to the proxy");
    }
    var secure = (HttpsURLConnection) url.openConnection(Proxy.NO_PROXY);
    int port = url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
    secure.setSSLSocketFactory(new Tunnel(proxy, url.getHost() + ":" + port, login.get()));
    return secure;
  }

  private static String basic(String user) {
    return "Basic "
        + Base64.getEncoder()
            .encodeToString((user.contains(":") ? user : user + ":").getBytes(UTF_8));
  }
}
