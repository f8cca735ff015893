package org.penaltylab.solvers;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** No solver gives itself a status. */
class OnlyTheCheckerTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrl(Checker.class.getProtectionDomain().getCodeSource().getLocation());

  /** The constructor of a public record cannot be hidden. */
  @Test
  void nobodyElseConstructsAnOutcome() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.penaltylab.solvers")
        .should()
        .callConstructorWhere(targetOwner(equivalentTo(Outcome.class)))
        .check(LIBRARY);
  }

  @Test
  void anOutcomeHasNoPublicFactory() {
    methods()
        .that()
        .areDeclaredIn(Outcome.class)
        .and()
        .areStatic()
        .should()
        .notBePublic()
        .check(LIBRARY);
  }
}
