package org.penaltylab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** From the top down. */
  private static final String[] LAYERS =
      Stream.of(
              ".notebook",
              "",
              ".figures.results",
              ".figures.landscape",
              ".figures",
              ".figures.chart",
              ".figures.canvas",
              ".studies.methods",
              ".studies.playground",
              ".studies.plane",
              ".studies",
              ".theory",
              ".solvers.penalties",
              ".solvers.kkt",
              ".solvers.methods",
              ".solvers.methods.oracle",
              ".solvers.ladder",
              ".solvers.continuum",
              ".solvers.global",
              ".solvers.nonlinear",
              ".solvers.exact",
              ".solvers.judge",
              ".solvers.judge.probes",
              ".solvers.proof",
              ".solvers.local",
              ".solvers",
              ".files",
              ".formula.statement",
              ".formula.sets",
              ".formula.arrays",
              ".formula.grammar",
              ".formula.guesses",
              ".formula.syntax",
              ".formula",
              ".model.curved",
              ".model.sets",
              ".model",
              ".data.collection",
              ".data",
              ".intervals",
              ".linalg",
              ".work")
          .map(name -> "org.penaltylab" + name)
          .toArray(String[]::new);

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrl(PenaltyLab.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(LAYERS).check(LIBRARY);
  }

  @Test
  void importsPointDownOnly() {
    for (int layer = 1; layer < LAYERS.length; layer++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS[layer])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOf(LAYERS, layer))
          .check(LIBRARY);
    }
  }

  @Test
  void eachOutsideLibraryIsKnownToOneLayer() {
    assertOnly("notebook", "org.dflib.jjava..");
    assertOnly("figures..", "org.knowm.xchart..");
    assertOnly("linalg", "org.bytedeco..");
  }

  @Test
  void figuresSolveNothing() {
    noClasses()
        .that()
        .resideInAPackage("org.penaltylab.figures..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.penaltylab.solvers.exact",
            "org.penaltylab.solvers.global",
            "org.penaltylab.solvers.ladder")
        .check(LIBRARY);
  }

  private static void assertOnly(String layer, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.penaltylab." + layer)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(LIBRARY);
  }
}
