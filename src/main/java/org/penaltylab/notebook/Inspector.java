package org.penaltylab.notebook;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellHandler;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.InspectReply;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;
import org.jspecify.annotations.Nullable;

/** Shift-Tab on a bare name and among a call's arguments; JJava knows only a name before "(". */
record Inspector(BaseKernel kernel, ShellHandler<InspectRequest> stock)
    implements ShellHandler<InspectRequest> {
  private static final long LOOK_MILLIS = 20;
  private static final int MOST_LOOKS = 6000;

  /** The kernel connects only after its extensions are installed, so this waits for it apart. */
  static void install(BaseKernel kernel) {
    Daemons.named("penaltylab-inspector").newThread(() -> takeOver(kernel)).start();
  }

  private static void takeOver(BaseKernel kernel) {
    try {
      for (int look = 0; look < MOST_LOOKS && Polling.shellLoops().isEmpty(); look++) {
        Thread.sleep(LOOK_MILLIS);
      }
      for (Thread loop : Polling.shellLoops()) {
        ShellChannel channel = captured(Internals.get(loop, "loopBody"), 3).orElseThrow();
        var connection = (JupyterConnection) Internals.get(channel, "connection");
        var stock = connection.getHandler(MessageType.INSPECT_REQUEST);
        if (!(stock instanceof Inspector)) {
          connection.setHandler(MessageType.INSPECT_REQUEST, new Inspector(kernel, stock));
        }
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError otherKernel) {
      Losses.add("Shift-Tab on a bare name", otherKernel);
    } catch (InterruptedException ending) {
      Thread.currentThread().interrupt();
    }
  }

  /** Nothing leads to the channel but the lambdas that serve it. */
  private static Optional<ShellChannel> captured(Object owner, int depth)
      throws IllegalAccessException {
    if (owner instanceof ShellChannel channel) {
      return Optional.of(channel);
    }
    if (depth > 0 && (owner instanceof Runnable || owner instanceof LongSupplier)) {
      for (Field field : owner.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          Optional<ShellChannel> found = captured(field.get(owner), depth - 1);
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public void handle(ShellReplyEnvironment reply, Message<InspectRequest> message) {
    InspectRequest request = message.getContent();
    String code = request.getCode();
    // The protocol counts code points.
    int cursor =
        code.offsetByCodePoints(
            0,
            Math.max(0, Math.min(request.getCursorPos(), code.codePointCount(0, code.length()))));
    for (String call : CallSites.at(code, cursor)) {
      DisplayData help = help(call, request.getDetailLevel() > 0);
      if (help != null) {
        reply.setBusyDeferIdle();
        reply.reply(new InspectReply(true, help));
        return;
      }
    }
    stock.handle(reply, message);
  }

  private @Nullable DisplayData help(String call, boolean detailed) {
    try {
      return kernel.inspect(call, call.length() - 1, detailed);
    } catch (Exception | InternalError notJava) {
      return null;
    }
  }
}
