package org.penaltylab.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

/** Stand-ins for versions of JJava that have lost what the extension uses. */
public class OtherKernelsTest {
  public interface Builder {
    Object eval();
  }

  public static class Older {
    public Object evalRaw(String source) {
      return "raw " + source;
    }
  }

  public static class Newer {
    public Builder evalBuilder(String source) {
      return () -> "built " + Integer.parseInt(source);
    }
  }

  @Test
  void codeRunsByWhicheverMethodTheKernelHas() {
    assertThat(Evaluation.run(new Older(), "1")).isEqualTo("raw 1");
    assertThat(Evaluation.run(new Newer(), "1")).isEqualTo("built 1");
    assertThatThrownBy(() -> Evaluation.run(new Newer(), "x"))
        .isInstanceOf(NumberFormatException.class);
    assertThatThrownBy(() -> Evaluation.run(new Object(), "1")).hasMessageContaining("jjava 1.0a8");
  }

  @Test
  void whatIsLostIsSaidOnceAndTheWorkGoesOn() {
    var threads = CellThreads.of(new Object(), () -> {});
    Javadocs.offerTo(new Object());
    assertThat(threads.interruptibly(() -> 1 + 1)).isEqualTo(2);
    assertThat(told()).contains("interrupts", "Shift-Tab", Losses.REMEDY);
    assertThat(told()).isEmpty();
  }

  private static String told() {
    var text = new ByteArrayOutputStream();
    Losses.tell(new PrintStream(text, true, UTF_8));
    return text.toString(UTF_8);
  }
}
