package org.penaltylab.data.collection;

import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.penaltylab.data.DataFile;

/**
 * Where the LIBSVM collection keeps a data set.
 *
 * @param folders the one that has it, or all if the name is not known
 * @param stem the file's name without the ending of its compression
 */
record CollectionFile(List<String> folders, String stem, String ending) {
  private static final List<String> FOLDERS = List.of("binary", "regression", "multiclass");

  /** Each file, and the names beside its own under which papers speak of it. */
  private static final String CATALOGUE =
      """
      binary/rcv1_train.binary.bz2 rcv1 rcv1.binary rcv1_train
      binary/rcv1_test.binary.bz2 rcv1.t rcv1_test
      binary/covtype.libsvm.binary.bz2 covtype covtype.binary
      binary/covtype.libsvm.binary.scale.bz2 covtype_scale covtype.binary.scale
      binary/gisette_scale.bz2 gisette
      binary/gisette_scale.t.bz2 gisette.t
      binary/epsilon_normalized.bz2 epsilon
      binary/news20.binary.bz2 news20
      binary/leu.bz2 leukemia
      binary/duke.bz2 duke-breast-cancer
      binary/url_combined.bz2 url
      binary/webspam_wc_normalized_trigram.svm.xz webspam
      binary/webspam_wc_normalized_unigram.svm.xz
      binary/kdda.bz2 kdd2010
      binary/sonar_scale sonar
      binary/ionosphere_scale ionosphere
      binary/german.numer german
      binary/skin_nonskin skin
      binary/HIGGS.xz
      binary/SUSY.xz
      binary/real-sim.bz2 realsim
      binary/ijcnn1.bz2
      binary/colon-cancer.bz2
      regression/abalone
      regression/bodyfat
      regression/cadata
      regression/cpusmall
      regression/eunite2001
      regression/housing
      regression/mg
      regression/mpg
      regression/pyrim
      regression/space_ga
      regression/triazines
      regression/YearPredictionMSD.bz2
      regression/E2006.train.bz2 E2006 E2006-tfidf
      regression/log1p.E2006.train.bz2 E2006-log1p
      multiclass/rcv1_train.multiclass.bz2 rcv1.multiclass
      multiclass/dna.scale dna
      multiclass/glass.scale glass
      multiclass/iris.scale iris
      multiclass/letter.scale letter
      multiclass/satimage.scale satimage
      multiclass/segment.scale segment
      multiclass/shuttle.scale shuttle
      multiclass/vehicle.scale vehicle
      multiclass/wine.scale wine
      multiclass/aloi.bz2
      multiclass/cifar10.bz2
      multiclass/connect-4
      multiclass/mnist.bz2
      multiclass/pendigits
      multiclass/usps.bz2
      multiclass/sector/sector.bz2
      multiclass/vehicle/combined.bz2 sensit
      multiclass/vehicle/acoustic.bz2
      multiclass/vehicle/seismic.bz2
      """;

  /** Usual names of binary sets that the collection gives to files of several classes. */
  private static final List<String> NAMES_OF_TWO_SETS = List.of("covtype", "news20");

  /** Whether a file of this name may hold another set than the one that the name stands for. */
  static boolean namesTwoSets(String name) {
    return NAMES_OF_TWO_SETS.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** Whether the file of this name, or at this address, has the collection's own name. */
  boolean isCalled(Object file) {
    return DataFile.ENDINGS.stream()
        .anyMatch(end -> ("/" + file).replace('\\', '/').endsWith("/" + stem + end));
  }

  static CollectionFile of(String name) {
    for (String line : CATALOGUE.lines().toList()) {
      List<String> words = List.of(line.split(" "));
      CollectionFile file = at(words.get(0));
      if (file.stem.equalsIgnoreCase(name) || words.stream().anyMatch(name::equalsIgnoreCase)) {
        return file;
      }
    }
    // The scaled form of a set and its test set lie beside it.
    for (String line : CATALOGUE.lines().toList()) {
      CollectionFile file = at(line.split(" ", 2)[0]);
      if (name.matches(Pattern.quote(file.stem) + "([._](scale|t))+")) {
        return new CollectionFile(file.folders, name, file.ending);
      }
    }
    return new CollectionFile(FOLDERS, name, "");
  }

  private static CollectionFile at(String path) {
    int slash = path.lastIndexOf('/');
    String stem = path.substring(slash + 1).replaceFirst("\\.(bz2|xz)$", "");
    return new CollectionFile(
        List.of(path.substring(0, slash)), stem, path.substring(slash + 1 + stem.length()));
  }

  String fileName() {
    return stem + ending;
  }

  /**
   * The addresses to try, in order. The source is the collection's folder binary/, or a mirror of
   * that, of the folder above it, or of all files in one folder.
   */
  List<URI> addresses(URI source, String name) {
    Stream<URI> places =
        source.getPath().endsWith("/binary/")
            ? Stream.concat(
                folders.stream().map(folder -> source.resolve("../" + folder + "/")),
                Stream.of(source))
            : Stream.concat(
                Stream.of(source), folders.stream().map(folder -> source.resolve(folder + "/")));
    List<String> files =
        Stream.concat(
                Stream.of(fileName()),
                Stream.of(stem, name)
                    .flatMap(start -> DataFile.ENDINGS.stream().map(end -> start + end)))
            .toList();
    return places.flatMap(place -> files.stream().map(place::resolve)).distinct().toList();
  }
}
