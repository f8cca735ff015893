package org.penaltylab.work;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.penaltylab.PenaltyLab;
import org.penaltylab.Sweep;
import tech.tablesaw.api.Table;

class TablesawTest {
  @Test
  void anInterruptOfTheFirstTableDoesNoLastingHarm() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8))
        .contains("pending: true, rows: 2");
    assertThat(child.waitFor()).isZero();
  }

  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      Sweep sweep = PenaltyLab.minimize("x^2").subjectTo("x >= 1").sweep(1, 10);
      Thread.currentThread().interrupt();
      try {
        sweep.table();
      } catch (CancellationException stopped) {
        System.out.println("stopped");
      }
      System.out.println(
          "pending: " + Thread.interrupted() + ", rows: " + sweep.table().rowCount());
    }
  }

  @Test
  void noTableIsMadeElsewhere() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Tablesaw.class)
        .should()
        .callMethodWhere(
            DescribedPredicate.<JavaMethodCall>describe(
                "Table.create, in place of Tablesaw.table",
                call ->
                    call.getTargetOwner().isEquivalentTo(Table.class)
                        && call.getName().equals("create")))
        .check(
            new ClassFileImporter()
                .importUrl(Tablesaw.class.getProtectionDomain().getCodeSource().getLocation()));
  }
}
