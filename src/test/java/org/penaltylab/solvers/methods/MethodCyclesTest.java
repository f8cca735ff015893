package org.penaltylab.solvers.methods;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.net.URI;
import org.junit.jupiter.api.Test;

class MethodCyclesTest {
  /** A file's nested classes belong to its top one. */
  private static final class ByFile implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      return SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""));
    }

    @Override
    public String getDescription() {
      return "files";
    }
  }

  @Test
  void descriptorsRunStateAndMethodsFormNoCycle() throws Exception {
    URI classes = Methods.class.getProtectionDomain().getCodeSource().getLocation().toURI();
    URI folder = classes.resolve(Methods.class.getPackageName().replace('.', '/'));

    slices()
        .assignedFrom(new ByFile())
        .should()
        .beFreeOfCycles()
        .check(new ClassFileImporter().importUrl(folder.toURL()));
  }
}
