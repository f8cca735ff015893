package org.penaltylab.figures.canvas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ExportTest {
  @TempDir Path folder;

  @Test
  void aFileInPlaceOfAFolderIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("results"), "old");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Export.write(file.resolve("a.csv"), new byte[1]))
        .withMessageContaining(file + "\" is a file, where a folder is needed");
  }

  @Test
  void aSaveThatFailsHalfWayLeavesTheOldFile() throws Exception {
    Path old = Files.writeString(folder.resolve("big.csv"), "old");
    Process child =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -f 8; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8))
        .contains("Cannot write", old.toString());
    assertThat(child.waitFor()).isNotZero();
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("big.csv", "small.csv");
  }

  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      Export.write(Path.of("~/small.csv"), new byte[10]);
      Export.write(Path.of("~/big.csv"), new byte[100_000]);
    }
  }

  @Test
  void keepsALinkAndThePermissionsOfTheFileBehindIt() throws IOException {
    Path real = Files.writeString(folder.resolve("real.csv"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real.getFileName());
    Export.write(link, "new".getBytes(UTF_8));
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
  }
}
