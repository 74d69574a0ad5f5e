package org.lightyield.internal.engine.books;

import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.state.Agenda;
import org.lightyield.internal.engine.state.Occupancy;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.network.Direction;
import org.lightyield.network.Route;

/**
 * The fragmentation of each fibre, summed over time. A fibre is booked before its free slots
 * change.
 */
final class Fragmentation {

  private final Agenda agenda;
  private final double[] since;

  /** Where lightpaths take both fibres, the even one stands for its link. */
  private final int stride;

  private double seconds;

  Fragmentation(NetworkModel model, Agenda agenda) {
    this.agenda = agenda;
    since = new double[model.network().fibreCount()];
    stride = model.routes().direction() == Direction.DIRECTED ? 1 : 2;
  }

  void book(Route route, Occupancy occupancy) {
    for (int hop = 0; hop < route.hops(); hop++) {
      book(route.fibre(hop), occupancy);
    }
  }

  private void book(int fibre, Occupancy occupancy) {
    if (since[fibre] < agenda.now()) {
      seconds +=
          (agenda.now() - since[fibre])
              * Slots.fragmentation(word -> occupancy.free(fibre, word), occupancy.words());
      since[fibre] = agenda.now();
    }
  }

  /** The sum of the mean fibre since this was last asked. */
  double drain(Occupancy occupancy) {
    for (int fibre = 0; fibre < since.length; fibre += stride) {
      book(fibre, occupancy);
    }
    double mean = seconds * stride / Math.max(1, since.length);
    seconds = 0;
    return mean;
  }
}
