package org.lightyield.internal.statistics;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.lightyield.internal.store.AtomicFile;

/**
 * Room for the {@link ReplicationTable}s of one study. Beyond a fixed amount they go into temporary
 * files, so the heap does not grow with the replications.
 */
public final class TableSpace {
  private static final int MOST_CELLS_ON_HEAP = 2 << 20;

  private long left = MOST_CELLS_ON_HEAP;

  DoubleBuffer allocate(int cells) {
    if (cells <= left) {
      left -= cells;
      return DoubleBuffer.allocate(cells);
    }
    Path file =
        Path.of(System.getProperty("java.io.tmpdir"), "lightyield-" + UUID.randomUUID() + ".table");
    // A mapping outlives its channel, and the system frees the file when the mapping goes.
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      long bytes = (long) cells * Double.BYTES;
      // Writing it first turns a full disk into an error, where a mapping would crash.
      ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
      while (channel.position() < bytes) {
        channel.write(zeros.clear());
      }
      return channel
          .map(FileChannel.MapMode.READ_WRITE, 0, bytes)
          .order(ByteOrder.nativeOrder())
          .asDoubleBuffer();
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(file, e);
    }
  }
}
