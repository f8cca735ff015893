package org.penaltylab.solvers;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** No solver gives itself a status. */
class OnlyTheJudgeTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrl(Outcome.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void nobodyElseConstructsAnOutcome() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.penaltylab.solvers.judge")
        .and()
        .doNotBelongToAnyOf(Outcome.class)
        .should()
        .callConstructorWhere(targetOwner(equivalentTo(Outcome.class)))
        .check(LIBRARY);
  }

  @Test
  void noStageKnowsTheJudge() {
    noClasses()
        .that()
        .resideInAnyPackage("..solvers.global", "..solvers.nonlinear", "..solvers.exact")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..solvers.judge..", "..solvers.ladder")
        .check(LIBRARY);
  }

  @Test
  void theJudgeKnowsNoStage() {
    noClasses()
        .that()
        .resideInAnyPackage("..solvers.judge..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..solvers.global", "..solvers.nonlinear", "..solvers.exact")
        .check(LIBRARY);
  }
}
