package org.lightyield.internal.trace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A whole DEFLATE stream (RFC 1951) as one block, whose Huffman codes are chosen beforehand to suit
 * digits and copies. It looks for no repeats: the caller names them.
 */
final class DeflateBlock {
  static final int SHORTEST_COPY = 3;
  static final int LONGEST_COPY = 257;
  static final int FARTHEST_COPY = 32_768;

  /** No byte of text takes more than this many bytes, copied or not. */
  static final int WORST_GROWTH = 2;

  private static final int END_OF_BLOCK = 256;
  private static final int FIRST_LENGTH = 257;
  private static final int[] SYMBOL_BITS = symbolBits();
  private static final int[] SYMBOL_CODES = codes(SYMBOL_BITS);
  private static final int DISTANCE_BITS = 5;
  private static final int[] DISTANCE_LENGTHS = distanceLengths();
  private static final int[] DISTANCE_CODES = codes(DISTANCE_LENGTHS);

  private final ByteBuffer packed;
  private long pending;
  private int pendingBits;

  /** Begins the block; {@link #drainTo} must be called at least every {@code text} bytes. */
  DeflateBlock(int text) {
    packed = ByteBuffer.allocate(WORST_GROWTH * text + 512).order(ByteOrder.LITTLE_ENDIAN);
    put(0b101, 3); // The last block, with codes of its own.
    put(SYMBOL_BITS.length - FIRST_LENGTH, 5);
    put(DISTANCE_LENGTHS.length - 1, 5);
    put(19 - 4, 4);
    // The code lengths 0 to 15 are sent as 4 bits each; the three run-length symbols go unused.
    for (int at = 0; at < 19; at++) {
      put(at < 3 ? 0 : 4, 3);
    }
    for (int[] lengths : new int[][] {SYMBOL_BITS, DISTANCE_LENGTHS}) {
      for (int length : lengths) {
        put(reversed(length, 4), 4);
      }
    }
  }

  /** The code must be complete: 10/2^4 + 1/2^6 + 29/2^7 + 84/2^10 + 46/2^11 + 116/2^12 = 1. */
  private static int[] symbolBits() {
    int[] bits = new int[FIRST_LENGTH + 29];
    Arrays.fill(bits, 12);
    Arrays.fill(bits, ' ', '~' + 1, 10);
    Arrays.fill(bits, '0', '9' + 1, 4);
    bits['.'] = 6;
    Arrays.fill(bits, 0x80, 0x80 + 45, 11);
    bits['\n'] = 11;
    Arrays.fill(bits, FIRST_LENGTH, bits.length, 7);
    return bits;
  }

  /** Thirty symbols leave room for two short codes, which go to the record just before. */
  private static int[] distanceLengths() {
    int[] bits = new int[30];
    Arrays.fill(bits, DISTANCE_BITS);
    Arrays.fill(bits, 12, 14, DISTANCE_BITS - 1);
    return bits;
  }

  /** The canonical codes of section 3.2.2, reversed because bits are packed from the lowest. */
  private static int[] codes(int[] lengths) {
    int[] codes = new int[lengths.length];
    int next = 0;
    for (int length = 1; length <= 15; length++, next <<= 1) {
      for (int symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] == length) {
          codes[symbol] = reversed(next++, length);
        }
      }
    }
    return codes;
  }

  private static int reversed(int code, int length) {
    return Integer.reverse(code) >>> (Integer.SIZE - length);
  }

  void literal(int symbol) {
    put(SYMBOL_CODES[symbol], SYMBOL_BITS[symbol]);
  }

  /** Repeats earlier text. The tables of section 3.2.5 follow from each value's highest bits. */
  void copy(int length, int distance) {
    int run = length - SHORTEST_COPY;
    int extra = Math.max(0, highestBit(run) - 2);
    literal(FIRST_LENGTH + 4 * extra + (run >> extra));
    put(run & ((1 << extra) - 1), extra);
    int back = distance - 1;
    extra = Math.max(0, highestBit(back) - 1);
    int symbol = 2 * extra + (back >> extra);
    put(DISTANCE_CODES[symbol], DISTANCE_LENGTHS[symbol]);
    put(back & ((1 << extra) - 1), extra);
  }

  private static int highestBit(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }

  void end() {
    literal(END_OF_BLOCK);
    for (; pendingBits > 0; pendingBits -= Byte.SIZE, pending >>>= Byte.SIZE) {
      packed.put((byte) pending);
    }
  }

  void drainTo(OutputStream out) throws IOException {
    int length = packed.position();
    packed.clear();
    out.write(packed.array(), 0, length);
  }

  private void put(int value, int bits) {
    pending |= (long) value << pendingBits;
    pendingBits += bits;
    if (pendingBits >= Integer.SIZE) {
      packed.putInt((int) pending);
      pending >>>= Integer.SIZE;
      pendingBits -= Integer.SIZE;
    }
  }
}
