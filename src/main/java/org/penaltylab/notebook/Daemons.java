package org.penaltylab.notebook;

import java.util.concurrent.ThreadFactory;

/** Threads that do not keep a kernel from shutting down. */
final class Daemons {
  private Daemons() {}

  static ThreadFactory named(String name) {
    return work -> {
      var thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
