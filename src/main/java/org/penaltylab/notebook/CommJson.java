package org.penaltylab.notebook;

import java.util.List;
import java.util.Map;
import org.dflib.jjava.jupyter.kernel.comm.Comm;
import org.dflib.jjava.jupyter.messages.comm.CommMsgCommand;
import org.dflib.jjava.jupyter.messages.comm.CommOpenCommand;

/**
 * Comm data as plain maps. The kernel carries gson under another package name than the jar that we
 * compile against, so every call with a gson type in its signature goes by reflection.
 */
final class CommJson {
  private final Class<?> objectType;
  private final Class<?> elementType;
  private final Object gson;

  CommJson() {
    try {
      objectType = CommMsgCommand.class.getMethod("getData").getReturnType();
      elementType = objectType.getSuperclass();
      String name = objectType.getPackageName() + ".Gson";
      gson = Class.forName(name, true, objectType.getClassLoader()).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw unknownKernel(e);
    }
  }

  Map<?, ?> read(CommMsgCommand message) {
    try {
      Object data = CommMsgCommand.class.getMethod("getData").invoke(message);
      return (Map<?, ?>)
          gson.getClass()
              .getMethod("fromJson", elementType, Class.class)
              .invoke(gson, data, Map.class);
    } catch (ReflectiveOperationException e) {
      throw unknownKernel(e);
    }
  }

  void put(CommOpenCommand message, String key, Object value) {
    try {
      Object data = CommOpenCommand.class.getMethod("getData").invoke(message);
      objectType.getMethod("add", String.class, elementType).invoke(data, key, tree(value));
    } catch (ReflectiveOperationException e) {
      throw unknownKernel(e);
    }
  }

  void send(Comm comm, Map<String, ?> data, List<byte[]> buffers) {
    try {
      // Given an empty list, the kernel would leave the message unfinished.
      Comm.class
          .getMethod("send", objectType, Map.class, List.class)
          .invoke(comm, tree(data), null, buffers.isEmpty() ? null : buffers);
    } catch (ReflectiveOperationException e) {
      throw unknownKernel(e);
    }
  }

  private Object tree(Object value) throws ReflectiveOperationException {
    return gson.getClass().getMethod("toJsonTree", Object.class).invoke(gson, value);
  }

  private static IllegalStateException unknownKernel(ReflectiveOperationException cause) {
    return new IllegalStateException("This JJava cannot carry live widgets; use play().", cause);
  }
}
