package org.penaltylab.notebook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dflib.jjava.jupyter.kernel.comm.Comm;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.comm.CommCloseCommand;
import org.dflib.jjava.jupyter.messages.comm.CommMsgCommand;

/** One model of the ipywidgets protocol: a state that is kept the same here and in the browser. */
final class Widget extends Comm {
  static final String TARGET = "jupyter.widget";

  private final CommJson json;
  private final Map<String, Object> state;
  private volatile Consumer<Map<?, ?>> listener = changes -> {};

  Widget(CommManager manager, String id, CommJson json, Map<String, Object> state) {
    super(manager, id, TARGET);
    this.json = json;
    this.state = new HashMap<>(state);
  }

  /** A state with its byte arrays taken out, since they travel beside the JSON. */
  record Packed(Map<String, Object> state, List<List<String>> paths, List<byte[]> buffers) {
    static Packed of(Map<String, ?> whole) {
      var packed = new Packed(new HashMap<>(), new ArrayList<>(), new ArrayList<>());
      whole.forEach(
          (key, value) -> {
            if (value instanceof byte[] bytes) {
              packed.paths.add(List.of(key));
              packed.buffers.add(bytes);
            } else {
              packed.state.put(key, value);
            }
          });
      return packed;
    }
  }

  /** How another model's state names this one. */
  String reference() {
    return "IPY_MODEL_" + getID();
  }

  /** The listener is told, on the kernel's shell thread, what the browser has changed. */
  void onChange(Consumer<Map<?, ?>> listener) {
    this.listener = listener;
  }

  synchronized Packed packed() {
    return Packed.of(state);
  }

  /** Sends those of the values that are new. */
  synchronized void update(Map<String, ?> values) {
    Map<String, Object> changes = new HashMap<>(values);
    changes.entrySet().removeAll(state.entrySet());
    if (!changes.isEmpty()) {
      state.putAll(changes);
      sendState(changes);
    }
  }

  private void sendState(Map<String, ?> changes) {
    Packed packed = Packed.of(changes);
    json.send(
        this,
        Map.of("method", "update", "state", packed.state(), "buffer_paths", packed.paths()),
        packed.buffers());
  }

  @Override
  protected synchronized void onMessage(Message<CommMsgCommand> message) {
    Map<?, ?> data = json.read(message.getContent());
    if ("request_state".equals(data.get("method"))) {
      sendState(state);
    } else if ("update".equals(data.get("method"))
        && data.get("state") instanceof Map<?, ?> changes) {
      changes.forEach((key, value) -> state.put(key.toString(), value));
      listener.accept(changes);
    }
  }

  @Override
  protected void onClose(Message<CommCloseCommand> message, boolean sending) {}
}
