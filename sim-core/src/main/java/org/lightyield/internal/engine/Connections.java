package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The connections, in a heap by time of departure and then by id. The heap moves only numbers. A
 * dropped connection stays in it, marked as gone, until it would have departed.
 */
final class Connections {
  private static final int INITIAL_CAPACITY = 256;

  /** Infinite from {@code size} on, so that a missing child never wins a comparison. */
  private double[] departures = new double[0];

  /** The slots of the heap's entries and, from {@code size} on, the free slots. */
  private int[] slots = new int[0];

  private Connection[] bySlot = new Connection[0];
  private int size;

  Connections() {
    grow(INITIAL_CAPACITY);
  }

  double nextDeparture() {
    return departures[0];
  }

  void add(Connection connection, double departure) {
    if (size + 2 >= slots.length) {
      grow(2 * slots.length);
    }
    int slot = slots[size];
    bySlot[slot] = connection;
    rise(size++, departure, slot);
  }

  /** Removes the connection that departs next. */
  Connection poll() {
    int first = slots[0];
    double lastTime = departures[--size];
    int lastSlot = slots[size];
    departures[size] = Double.POSITIVE_INFINITY;
    // The hole sinks to a leaf without looking at the last entry, which nearly always belongs
    // there.
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      double left = departures[child];
      double right = departures[child + 1];
      if (left == right && child + 1 < size && idIn(slots[child + 1]) < idIn(slots[child])) {
        child++;
      } else {
        // The sign bit picks the earlier child without a branch that cannot be predicted.
        child +=
            (int) ((Double.doubleToRawLongBits(right) - Double.doubleToRawLongBits(left)) >>> 63);
      }
      departures[at] = departures[child];
      slots[at] = slots[child];
      at = child;
    }
    if (size > 0) {
      rise(at, lastTime, lastSlot);
    }
    slots[size] = first;
    return bySlot[first];
  }

  /** The connections that are not gone, by id. */
  List<Connection> live() {
    List<Connection> live = new ArrayList<>(size);
    forEach(live::add);
    live.sort(Comparator.comparingLong(connection -> connection.request.id()));
    return live;
  }

  /** Visits the connections that are not gone, in no useful order. */
  void forEach(Consumer<Connection> action) {
    for (int at = 0; at < size; at++) {
      Connection connection = bySlot[slots[at]];
      if (connection.state != Connection.State.GONE) {
        action.accept(connection);
      }
    }
  }

  private void rise(int start, double time, int slot) {
    int at = start;
    while (at > 0) {
      int parent = (at - 1) >> 1;
      double above = departures[parent];
      if (above < time || (above == time && idIn(slots[parent]) < idIn(slot))) {
        break;
      }
      departures[at] = above;
      slots[at] = slots[parent];
      at = parent;
    }
    departures[at] = time;
    slots[at] = slot;
  }

  private long idIn(int slot) {
    return bySlot[slot].request.id();
  }

  private void grow(int capacity) {
    int before = slots.length;
    departures = Arrays.copyOf(departures, capacity);
    slots = Arrays.copyOf(slots, capacity);
    bySlot = Arrays.copyOf(bySlot, capacity);
    for (int at = before; at < capacity; at++) {
      departures[at] = Double.POSITIVE_INFINITY;
      slots[at] = at;
    }
  }
}
