package org.lightyield.internal.trace;

import java.io.Closeable;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.workload.Source;

/**
 * The requests or the failures of a trace, read from its file as they are needed.
 *
 * @param <T> what it yields
 */
public final class Recorded<T> implements Source<T>, Closeable {
  private final TraceReader reader;
  private final Predicate<TraceRecord> wanted;
  private final Function<TraceRecord, T> meaning;

  Recorded(TraceReader reader, Predicate<TraceRecord> wanted, Function<TraceRecord, T> meaning) {
    this.reader = reader;
    this.wanted = wanted;
    this.meaning = meaning;
  }

  @Override
  public @Nullable T next() {
    for (TraceRecord line = reader.next(); line != null; line = reader.next()) {
      if (wanted.test(line)) {
        return meaning.apply(line);
      }
    }
    return null;
  }

  @Override
  public void close() {
    reader.close();
  }
}
