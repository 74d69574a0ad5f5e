package org.lightyield.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Compresses text as it is written. */
final class GzipText implements Closeable {
  private final OutputStream out;
  private final CRC32 crc = new CRC32();
  private final byte[] buffer = new byte[1 << 16];
  private int filled;

  GzipText(OutputStream target) {
    try {
      out =
          new GZIPOutputStream(target, 1 << 16) {
            {
              def.setLevel(Deflater.BEST_SPEED);
            }
          };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(Phrase phrase) {
    write(phrase.bytes, phrase.bytes.length);
  }

  void write(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(bytes, bytes.length);
  }

  void write(byte[] bytes, int length) {
    for (int done = 0; done < length; ) {
      if (filled == buffer.length) {
        drain();
      }
      int part = Math.min(length - done, buffer.length - filled);
      System.arraycopy(bytes, done, buffer, filled, part);
      filled += part;
      done += part;
    }
  }

  long checksum() {
    drain();
    return crc.getValue();
  }

  private void drain() {
    try {
      crc.update(buffer, 0, filled);
      out.write(buffer, 0, filled);
      filled = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (out) {
      drain();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
