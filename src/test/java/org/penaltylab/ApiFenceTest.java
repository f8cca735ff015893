package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.work.Api;
import org.penaltylab.work.Internal;

/** The released API does not break, and no internal type enters it. */
class ApiFenceTest {
  private static final URL CLASSES =
      PenaltyLab.class.getProtectionDomain().getCodeSource().getLocation();
  private static final JavaClasses LIBRARY = new ClassFileImporter().importUrl(CLASSES);

  /** Their signatures name an internal type, and no page ever offered them. */
  private static final Set<String> NEVER_OFFERED =
      Set.of("figures.View$Film#poster", "figures.View$Film#new");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void theReleasedApiIsWhole(String version) throws Exception {
    assertThat(breaks(released(version), packed(name -> true))).isSubsetOf(NEVER_OFFERED);
  }

  @Test
  void aRemovedTypeIsNoticed() throws Exception {
    assertThat(breaks(released("0.2.0"), packed(name -> !name.endsWith("/Side.class"))))
        .contains("theory.Side");
  }

  @Test
  void noInternalTypeIsInAPublicSignature() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : LIBRARY) {
      if (isApi(type)) {
        type.getMembers().stream()
            .filter(
                member ->
                    isVisible(member.getModifiers()) && !member.isAnnotatedWith(Internal.class))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(ApiFenceTest::isInternal))
            .map(JavaMember::getFullName)
            .forEach(leaks::add);
        Stream.concat(type.getRawSuperclass().stream(), type.getRawInterfaces().stream())
            .filter(ApiFenceTest::isInternal)
            .forEach(parent -> leaks.add(type.getName() + " extends " + parent.getName()));
      }
    }
    assertThat(leaks).isEmpty();
  }

  @Test
  void everyLowerPackageIsMarkedInternal() {
    assertThat(LIBRARY.getPackage("org.penaltylab").getSubpackagesInTree())
        .isNotEmpty()
        .allMatch(lower -> lower.isAnnotatedWith(Internal.class));
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  private static boolean isApi(JavaClass type) {
    return isVisible(type.getModifiers())
        && !type.isAnnotatedWith(Internal.class)
        && type.getEnclosingClass()
            .map(ApiFenceTest::isApi)
            .orElse(
                type.getPackageName().equals("org.penaltylab") || type.isAnnotatedWith(Api.class));
  }

  private static boolean isInternal(JavaClass type) {
    return type.getName().startsWith("org.penaltylab.") && !isApi(type);
  }

  private static Path released(String version) throws URISyntaxException {
    return Path.of(ApiFenceTest.class.getResource("/released/api-" + version + ".jar").toURI());
  }

  private Path packed(Predicate<String> kept) throws IOException, URISyntaxException {
    Path root = Path.of(CLASSES.toURI());
    Path jar = folder.resolve("now.jar");
    try (var zip = new ZipOutputStream(Files.newOutputStream(jar));
        var files = Files.walk(root)) {
      for (Path file : files.toList()) {
        String name = root.relativize(file).toString().replace('\\', '/');
        if (name.endsWith(".class") && kept.test(name)) {
          zip.putNextEntry(new ZipEntry(name));
          Files.copy(file, zip);
        }
      }
    }
    return jar;
  }

  /** The types and members that a source or a binary could no longer use. */
  private static List<String> breaks(Path before, Path now) {
    var options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    List<String> broken = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(before.toFile(), "released"),
                new JApiCmpArchive(now.toFile(), "now"))) {
      String name = type.getFullyQualifiedName().replace("org.penaltylab.", "");
      if (type.getOldClass().isEmpty()) {
        continue;
      }
      if (type.getCompatibilityChanges().stream()
              .anyMatch(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
          || isBroken(type.getSuperclass())
          || type.getInterfaces().stream().anyMatch(ApiFenceTest::isBroken)) {
        broken.add(name);
      }
      type.getMethods().stream()
          .filter(ApiFenceTest::wasOffered)
          .filter(ApiFenceTest::isBroken)
          .forEach(method -> broken.add(name + "#" + method.getName()));
      type.getFields().stream()
          .filter(ApiFenceTest::wasOffered)
          .filter(ApiFenceTest::isBroken)
          .forEach(field -> broken.add(name + "#" + field.getName()));
      type.getConstructors().stream()
          .filter(ApiFenceTest::wasOffered)
          .filter(ApiFenceTest::isBroken)
          .forEach(constructor -> broken.add(name + "#new"));
    }
    return broken;
  }

  private static boolean isBroken(JApiCompatibility part) {
    return !part.isBinaryCompatible() || !part.isSourceCompatible();
  }

  private static boolean wasOffered(JApiHasAccessModifier member) {
    return member
        .getAccessModifier()
        .getOldModifier()
        .filter(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED)
        .isPresent();
  }
}
