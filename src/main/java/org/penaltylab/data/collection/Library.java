package org.penaltylab.data.collection;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.penaltylab.data.DataException;
import org.penaltylab.data.DataFile;
import org.penaltylab.data.Dataset;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Require;

/**
 * Data sets by name: from the folder {@code PENALTYLAB_DATA}, else from the user's cache, else by
 * download from the LIBSVM collection or its mirror {@code PENALTYLAB_DATA_URL}, unless {@code
 * PENALTYLAB_OFFLINE} is set.
 */
public final class Library {
  private static final String COLLECTION =
      "https://www.csie.ntu.edu.tw/~cjlin/libsvmtools/datasets/binary/";
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final int ATTEMPTS = 3;

  private final Optional<Path> folder;
  private final Path cache;
  private final boolean offline;
  private final URI source;
  private final Proxies proxies;
  private final Duration patience;

  Library(Map<String, String> environment, Duration patience) {
    folder = setting(environment, "PENALTYLAB_DATA").map(Path::of);
    cache = cacheRoot(environment).resolve("penaltylab").resolve("data");
    offline =
        setting(environment, "PENALTYLAB_OFFLINE")
            .filter(value -> !value.matches("(?i)0|false|no"))
            .isPresent();
    source =
        URI.create(
            setting(environment, "PENALTYLAB_DATA_URL").map(Library::mirror).orElse(COLLECTION));
    proxies = new Proxies(environment);
    this.patience = patience;
  }

  /** As this process's environment sets it up. */
  public static Library standard() {
    return new Library(System.getenv(), PATIENCE);
  }

  /** The folder into which data sets are downloaded. */
  public Path cache() {
    return cache;
  }

  private static Optional<String> setting(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  private static String mirror(String address) {
    if (!address.matches("https?://[^\\s?#]+")) {
      throw new DataException(
          "PENALTYLAB_DATA_URL", "it must be a folder's http or https address.");
    }
    return address.endsWith("/") ? address : address + "/";
  }

  private static Path cacheRoot(Map<String, String> environment) {
    String home = setting(environment, "HOME").orElse(System.getProperty("user.home"));
    boolean mac = System.getProperty("os.name").toLowerCase(Locale.ROOT).startsWith("mac");
    return setting(environment, "XDG_CACHE_HOME")
        .or(() -> setting(environment, "LOCALAPPDATA"))
        .map(Path::of)
        .orElse(Path.of(home, mac ? "Library/Caches" : ".cache"));
  }

  /** The data set; if it cannot be had, the error says which file to put where. */
  public Dataset get(String name) {
    try {
      return load(name);
    } catch (IOException e) {
      CollectionFile file = CollectionFile.of(name);
      // Unless it is offline, every address has just failed, and is no advice.
      throw new DataException(
          name,
          "%s. Put the file %s into the folder %s."
              .formatted(
                  e.getMessage(),
                  offline
                      ? file.addresses(source, name).get(0)
                      : file.fileName() + ", if you have it,",
                  folder
                      .map(path -> path.toAbsolutePath() + " (PENALTYLAB_DATA)")
                      .orElse(cache + ", or into one that PENALTYLAB_DATA names")));
    }
  }

  /** Empty if it cannot be had. A bad name, or a broken file of the user's, is still an error. */
  public Optional<Dataset> find(String name) {
    try {
      return Optional.of(load(name));
    } catch (IOException unavailable) {
      return Optional.empty();
    }
  }

  private Dataset load(String name) throws IOException {
    if (!Require.present(name, "name").matches("[A-Za-z0-9][\\w.-]{0,99}") || name.contains("..")) {
      throw new DataException(
          DataException.quoted(name),
          "a data set's name has only letters, digits, '.', '-' and '_'. For a path, use readLibsvm.");
    }
    return load(name, CollectionFile.of(name));
  }

  /** Says which of the collection's sets it is, as far as the name of its source tells. */
  private static Dataset identified(Dataset data, String name, CollectionFile file, Object source) {
    if (file.stem().equalsIgnoreCase(name)) {
      return data;
    }
    return data.noting(
        file.isCalled(source) || !CollectionFile.namesTwoSets(name)
            ? "The LIBSVM collection calls this set " + file.stem() + "."
            : "This is the file called %s, which in the LIBSVM collection has several classes. For its two-class form, ask for \"%s\"."
                .formatted(name, file.stem()));
  }

  private Dataset load(String name, CollectionFile file) throws IOException {
    Optional<Path> own = folder.flatMap(path -> fileIn(path, name, file));
    if (own.isPresent()) {
      Dataset data = identified(Published.read(name, own.get()), name, file, own.get());
      return Published.difference(data).map(how -> data.noting("Beware: " + how)).orElse(data);
    }
    String absence = "the data set is not on this computer";
    Optional<Path> cached = fileIn(cache, name, file);
    if (cached.isPresent()) {
      try {
        return identified(checked(name, cached.get()), name, file, cached.get());
      } catch (IOException e) {
        absence = "the copy in the cache is damaged (" + e.getMessage() + ")";
      }
    }
    if (offline) {
      throw new IOException(absence + ", and PENALTYLAB_OFFLINE forbids a download");
    }
    return download(name, file);
  }

  private static Optional<Path> fileIn(Path folder, String name, CollectionFile file) {
    return Stream.of(name, file.stem())
        .flatMap(stem -> DataFile.ENDINGS.stream().map(ending -> folder.resolve(stem + ending)))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static Dataset checked(String name, Path path) throws IOException {
    Dataset data;
    try {
      data = Published.read(name, path);
    } catch (DataException e) {
      throw new IOException("it is no LIBSVM file: " + e.getMessage(), e);
    }
    Optional<String> difference = Published.difference(data);
    if (difference.isPresent()) {
      throw new IOException(difference.get());
    }
    return data;
  }

  /** Into a file of its own that is checked and then renamed, so no kernel ever sees half of it. */
  private Dataset download(String name, CollectionFile file) throws IOException {
    Path part;
    try {
      part = Files.createTempFile(Files.createDirectories(cache), "." + name, ".part");
    } catch (IOException e) {
      throw new IOException("the cache " + cache + " cannot be written to", e);
    }
    try {
      var download = new Download(source, proxies, patience);
      for (int attempt = 1; ; attempt++) {
        try {
          Optional<URI> found = fetch(download, name, file, part);
          if (found.isPresent()) {
            Dataset data = checked(name, part);
            boolean ownName = CollectionFile.namesTwoSets(name) && file.isCalled(found.get());
            Files.move(
                part, cache.resolve(ownName ? file.stem() : name), StandardCopyOption.ATOMIC_MOVE);
            return identified(data, name, file, found.get());
          }
          break;
        } catch (IOException e) {
          if (attempt == ATTEMPTS) {
            throw new IOException(
                "the download"
                    + download.route()
                    + " failed "
                    + ATTEMPTS
                    + " times; the last time, "
                    + e.getMessage(),
                e);
          }
          pause(patience.multipliedBy(attempt).dividedBy(30));
        }
      }
      throw new IOException(
          download.wasForbidden()
              ? "the server forbids the download"
                  + download.route()
                  + " (status 403), or has no data set of this name"
              : "the server has no data set of this name");
    } finally {
      Files.deleteIfExists(part);
    }
  }

  private Optional<URI> fetch(Download download, String name, CollectionFile file, Path part)
      throws IOException {
    for (URI address : file.addresses(source, name)) {
      if (download.fetch(address, part, "Downloading " + name)) {
        return Optional.of(address);
      }
    }
    return Optional.empty();
  }

  private static void pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Interrupts.stopped();
    }
  }
}
