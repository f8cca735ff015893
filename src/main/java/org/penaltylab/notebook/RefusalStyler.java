package org.penaltylab.notebook;

import java.lang.reflect.Field;
import java.util.function.Function;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;

/**
 * JJava puts the class of an exception before its message. That tells a student nothing, so for the
 * library's refusals it is taken off again where the kernel colours the line. The same place lets a
 * hint follow a compiler's error.
 */
final class RefusalStyler extends StringStyler {
  @SuppressWarnings("unchecked")
  private RefusalStyler(Object own) throws ReflectiveOperationException {
    super(
        (String) Internals.get(own, "primaryStyle"),
        (String) Internals.get(own, "secondaryStyle"),
        (String) Internals.get(own, "hlStyle"),
        (Function<Integer, String>) Internals.get(own, "linePrefix"));
  }

  static void install(Object kernel) throws ReflectiveOperationException {
    Field styler = BaseKernel.class.getDeclaredField("errorStyler");
    styler.setAccessible(true);
    if (!(styler.get(kernel) instanceof RefusalStyler)) {
      styler.set(kernel, new RefusalStyler(styler.get(kernel)));
    }
  }

  @Override
  public String secondary(String text) {
    return super.secondary(Hints.after(Traces.withoutClass(text)));
  }
}
