package org.penaltylab.notebook;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dflib.jjava.jupyter.kernel.comm.Comm;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.comm.CommCloseCommand;
import org.dflib.jjava.jupyter.messages.comm.CommMsgCommand;

/** Opens a kernel's widgets, and tells a page that was reloaded about them. */
final class Widgets {
  private static final String PROTOCOL = "2.1.0";
  private static final String MODULE_VERSION = "2.0.0";

  /** The browser never says that an output is gone, so the oldest are closed past this many. */
  private static final int MOST_OPEN = 550;

  private final CommManager comms;
  private final BusyNotice busy = new BusyNotice(this);
  private final CommJson json = new CommJson();
  private final Deque<List<Widget>> panels = new ArrayDeque<>();
  private List<Widget> unfinished = new ArrayList<>();

  Widgets(CommManager comms) {
    this.comms = comms;
    comms.registerTarget(
        "jupyter.widget.control", (manager, id, target, message) -> new Control(id, target));
  }

  BusyNotice busyNotice() {
    return busy;
  }

  /** Opens a model, such as "FloatSlider", with the view of the same name. */
  Widget open(String kind, Map<String, ?> properties) {
    Widget widget = openForGood(kind, properties);
    unfinished.add(widget);
    return widget;
  }

  /** The same for one that belongs to no single panel, and is never closed. */
  Widget openForGood(String kind, Map<String, ?> properties) {
    boolean base = kind.equals("Layout");
    boolean style = kind.endsWith("Style");
    String module = base ? "@jupyter-widgets/base" : "@jupyter-widgets/controls";
    Map<String, Object> state = new HashMap<>();
    state.put("_model_name", kind + "Model");
    state.put("_model_module", module);
    state.put("_model_module_version", MODULE_VERSION);
    state.put("_view_name", style ? "StyleView" : kind + "View");
    state.put("_view_module", style ? "@jupyter-widgets/base" : module);
    state.put("_view_module_version", MODULE_VERSION);
    // A widget of another module names its own.
    state.putAll(properties);
    Widget widget =
        comms.openComm(
            Widget.TARGET,
            (manager, id, target, message) -> {
              message.getNonNullMetadata().put("version", PROTOCOL);
              json.put(message.getContent(), "state", state);
              json.put(message.getContent(), "buffer_paths", List.of());
              return new Widget(manager, id, json, state);
            });
    return Objects.requireNonNull(widget, "The kernel is not connected yet.");
  }

  /** Says that the widgets opened since the last call are one panel, to be closed together. */
  void finishPanel() {
    panels.addLast(unfinished);
    unfinished = new ArrayList<>();
    while (panels.size() > 1 && panels.stream().mapToInt(List::size).sum() > MOST_OPEN) {
      panels.removeFirst().forEach(Comm::close);
    }
  }

  private void sendStates(Comm control) {
    Map<String, Object> states = new HashMap<>();
    List<List<String>> paths = new ArrayList<>();
    List<byte[]> buffers = new ArrayList<>();
    for (Comm comm : comms) {
      if (comm instanceof Widget widget) {
        Widget.Packed packed = widget.packed();
        Map<String, Object> entry = new HashMap<>(Map.of("state", packed.state()));
        for (String key : List.of("model_name", "model_module", "model_module_version")) {
          entry.put(key, packed.state().get("_" + key));
        }
        states.put(widget.getID(), entry);
        packed.paths().forEach(path -> paths.add(List.of(widget.getID(), "state", path.get(0))));
        buffers.addAll(packed.buffers());
      }
    }
    json.send(
        control,
        Map.of("method", "update_states", "states", states, "buffer_paths", paths),
        buffers);
  }

  /** The comm on which a page asks for all states at once. */
  private final class Control extends Comm {
    Control(String id, String target) {
      super(comms, id, target);
    }

    @Override
    protected void onMessage(Message<CommMsgCommand> message) {
      if ("request_states".equals(json.read(message.getContent()).get("method"))) {
        sendStates(this);
      }
    }

    @Override
    protected void onClose(Message<CommCloseCommand> message, boolean sending) {}
  }
}
