package org.lightyield.internal.cli;

import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Tells a user who interrupts long work that it resumes. */
final class Interruption {
  private Interruption() {}

  static <T> T noticing(PrintWriter err, boolean overwrite, Supplier<T> work) {
    AtomicBoolean working = new AtomicBoolean(true);
    Runnable notice =
        () -> {
          if (working.get()) {
            err.println(
                "\nInterrupted. Finished runs are kept, and the same command"
                    + (overwrite ? " without --overwrite" : "")
                    + " resumes.");
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(notice));
    try {
      return work.get();
    } finally {
      working.set(false);
    }
  }
}
