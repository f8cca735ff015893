package org.penaltylab.notebook;

import java.util.List;
import java.util.function.Function;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.penaltylab.Playground;
import org.penaltylab.data.Dataset;
import org.penaltylab.figures.Scene;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.theory.Verdict;
import tech.tablesaw.api.Table;

/** Tells the kernel how to show the values of cells. */
final class Renderers {
  private final BaseKernel kernel;
  private final CellThreads threads;
  private final boolean live;
  private final Widgets widgets;

  Renderers(BaseKernel kernel, CellThreads threads, boolean live) {
    this.kernel = kernel;
    this.threads = threads;
    this.live = live;
    this.widgets = new Widgets(kernel.getCommManager());
  }

  void register() {
    if (live) {
      widgets.busyNotice().install();
    }
    register(Showable.class, Object::toString);
    register(Table.class, PlainText::of);
    register(Verdict.class, Object::toString);
    register(Dataset.class, Dataset::summary);
    registerText(double[].class, PlainText::of);
    registerText(double[][].class, PlainText::of);
    registerText(int[].class, PlainText::of);
  }

  private <T> void register(Class<T> type, Function<T, String> text) {
    kernel
        .getRenderer()
        .createRegistration(type)
        .register(
            (value, context) -> {
              Losses.tell(kernel.getIO().err);
              List<DisplayData> outputs =
                  live && value instanceof Playground playground
                      ? new PlaygroundPanel(widgets, threads, playground.scene()).bundles()
                      : show(threads.interruptibly(() -> View.of(value)));
              outputs.subList(0, outputs.size() - 1).forEach(kernel::display);
              DisplayData data = outputs.get(outputs.size() - 1);
              data.putText(threads.interruptibly(() -> text.apply(value)));
              context.getOutputContainer().assign(data);
            });
  }

  private <T> void registerText(Class<T> type, Function<T, String> text) {
    kernel
        .getRenderer()
        .createRegistration(type)
        .register((value, context) -> context.getOutputContainer().putText(text.apply(value)));
  }

  private List<DisplayData> show(View view) {
    if (!(view instanceof View.Live interactive)) {
      return threads.interruptibly(() -> Bundles.of(view));
    }
    Scene scene = interactive.scene();
    if (!live) {
      return threads.interruptibly(() -> Bundles.of(scene.film(Scene.USUAL_FRAMES)));
    }
    return new LivePanel(widgets, threads, scene).bundles();
  }
}
