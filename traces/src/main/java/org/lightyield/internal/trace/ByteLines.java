package org.lightyield.internal.trace;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** The lines of a file, compressed with gzip or not, up to its end or to where it breaks off. */
final class ByteLines implements Closeable {
  private static final int CHUNK = 1 << 16;
  private static final int LONGEST = 1 << 25;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  /** The current line is {@code bytes[start, end)}, without its line break. */
  byte[] bytes = new byte[CHUNK];

  int start;
  int end;
  long number;

  /** Whether the current line is the last and has no line break. */
  boolean unterminated;

  /** Whether the compressed stream stopped short of its own end. */
  boolean broken;

  private InputStream in;
  private boolean sniffed;
  private int next;
  private int filled;

  ByteLines(Path file) throws IOException {
    in = new BufferedInputStream(Files.newInputStream(file));
  }

  /** Moves to the next line that is not empty, and says whether there is one. */
  boolean advance() throws IOException {
    do {
      if (unterminated) {
        return false;
      }
      number++;
      int length = 0;
      while (true) {
        while (next + length < filled && bytes[next + length] != '\n') {
          length++;
        }
        if (next + length < filled) {
          break;
        }
        if (!fill()) {
          unterminated = true;
          break;
        }
      }
      start = next;
      end = start + length;
      next = end + 1;
      trim();
    } while (start == end);
    return true;
  }

  private void trim() {
    while (end > start && (bytes[end - 1] == '\r' || bytes[end - 1] == ' ')) {
      end--;
    }
    if (number == 1 && end >= 3 && Arrays.equals(bytes, 0, 3, BYTE_ORDER_MARK, 0, 3)) {
      start = 3;
    }
  }

  private boolean fill() throws IOException {
    if (next > 0) {
      System.arraycopy(bytes, next, bytes, 0, filled - next);
      filled -= next;
      next = 0;
    } else if (filled == LONGEST) {
      throw new IOException("the line is longer than " + (LONGEST >> 20) + " MiB");
    } else if (filled == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * filled);
    }
    try {
      if (!sniffed) {
        sniffed = true;
        in.mark(2);
        boolean compressed = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        in = compressed ? new GZIPInputStream(in, CHUNK) : in;
      }
      int count = in.read(bytes, filled, bytes.length - filled);
      filled += Math.max(0, count);
      return count >= 0;
    } catch (EOFException e) {
      broken = true;
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
