package org.lightyield.internal.spectrum;

import java.util.function.IntToLongFunction;

/**
 * Blocks of adjacent slots in a bit mask. A mask is given word by word: bit {@code b} of word
 * {@code w} is slot {@code 64w + b}.
 */
public final class Slots {
  private Slots() {}

  public static int words(int slots) {
    return (slots + 63) >> 6;
  }

  /**
   * The bits of one word that the slots from {@code first} to just before {@code end} have; they
   * must touch it.
   */
  public static long block(int first, int end, int word) {
    return (word == first >> 6 ? -1L << first : -1L)
        & (word == (end - 1) >> 6 ? -1L >>> -end : -1L);
  }

  /** The slots of one word at which a block of this width begins that is open throughout. */
  public static long starts(IntToLongFunction open, int words, int word, int width) {
    long starts = open.applyAsLong(word);
    long low = starts;
    for (int left = width, next = word + 1;
        width > 1 && left > 0 && starts != 0;
        left -= 64, next++) {
      // A block can run into the next word only from the last slot of this one.
      long high = next < words && low < 0 ? open.applyAsLong(next) : 0;
      starts &= runs(low, high, Math.min(left, 64));
      low = high;
    }
    return starts;
  }

  /** Each step doubles the length of the runs that the bits stand for. */
  private static long runs(long firstWord, long nextWord, int width) {
    long low = firstWord;
    long high = nextWord;
    for (int done = 1; done < width; ) {
      int step = Math.min(done, width - done);
      low &= (low >>> step) | (high << -step);
      high &= high >>> step;
      done += step;
    }
    return low;
  }

  /** The lowest start from {@code least} of such a block, or -1. */
  public static int lowest(IntToLongFunction open, int words, int least, int width) {
    for (int word = least >> 6; word < words; word++) {
      long wanted = word == least >> 6 ? -1L << least : -1L;
      long low = open.applyAsLong(word);
      // A block within the word comes before one that runs on, so the next word is seldom needed.
      long starts = width <= 64 ? runs(low, 0, width) & wanted : 0;
      if (starts == 0 && low < 0) {
        starts = starts(open, words, word, width) & wanted;
      }
      if (starts != 0) {
        return 64 * word + Long.numberOfTrailingZeros(starts);
      }
    }
    return -1;
  }

  /**
   * Of some starts, the first and the last of each run within the word: a block there leaves one
   * gap, not two.
   */
  public static long edges(long starts) {
    return starts & ~((starts << 1) & (starts >>> 1));
  }

  /** How many of the slots from {@code first} to just before {@code end} are in a mask. */
  public static int count(IntToLongFunction mask, int first, int end) {
    int count = 0;
    for (int word = first >> 6; word << 6 < end; word++) {
      count += Long.bitCount(mask.applyAsLong(word) & block(first, end, word));
    }
    return count;
  }

  /** The share of the free slots that lie outside the largest free block; 0 if none is free. */
  public static double fragmentation(IntToLongFunction free, int words) {
    int all = 0;
    int largest = 0;
    int carried = 0;
    for (int word = 0; word < words; word++) {
      long bits = free.applyAsLong(word);
      all += Long.bitCount(bits);
      carried += Long.numberOfTrailingZeros(~bits);
      largest = Math.max(largest, carried);
      if (bits != -1L) {
        carried = Long.numberOfLeadingZeros(~bits);

        largest = longestRun(bits, largest);
      }
    }
    return all == 0 ? 0 : 1 - (double) largest / all;
  }

  /** Of the ones in a word, unless none is longer than {@code least}. */
  private static int longestRun(long bits, int least) {
    int longest = least;
    long firsts = bits & ~(bits << 1);
    for (long lasts = bits & ~(bits >>> 1); lasts != 0; lasts &= lasts - 1, firsts &= firsts - 1) {
      longest =
          Math.max(
              longest, Long.numberOfTrailingZeros(lasts) - Long.numberOfTrailingZeros(firsts) + 1);
    }
    return longest;
  }
}
