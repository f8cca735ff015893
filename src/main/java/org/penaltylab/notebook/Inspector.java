package org.penaltylab.notebook;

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
  static void install(BaseKernel kernel) {
    Handlers.change(
        "Shift-Tab on a bare name",
        connection -> {
          var stock = connection.getHandler(MessageType.INSPECT_REQUEST);
          if (!(stock instanceof Inspector)) {
            connection.setHandler(MessageType.INSPECT_REQUEST, new Inspector(kernel, stock));
          }
        });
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
