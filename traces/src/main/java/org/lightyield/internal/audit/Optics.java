package org.lightyield.internal.audit;

import org.lightyield.internal.spectrum.Band;
import org.lightyield.internal.trace.Header;
import org.lightyield.internal.trace.TraceRecord;
import org.lightyield.network.Element;
import org.lightyield.network.Grid;
import org.lightyield.network.Modulation;
import org.lightyield.network.Needs;
import org.lightyield.sim.Request;

/** The rules that a lightpath must keep by itself: its reach, its width, and where it may lie. */
final class Optics {
  private static final double ROUNDING = 1e-12;

  private Optics() {}

  static void check(TraceRecord line, Header header, Request request, Circuit circuit, double km) {
    Needs needs = request.terms().needs();
    Grid grid = header.grid();
    String who = "a lightpath of " + header.title(request.id());
    double least = km * (1 - ROUNDING);
    double bits =
        grid.modulations().stream()
            .filter(each -> least <= each.reachKm())
            .mapToDouble(Modulation::bitsPerHz)
            .max()
            .orElse(0);
    if (least > grid.reachKm()) {
      throw line.error(who + " is " + Claims.plain(km) + " km long, which is beyond reach");
    }
    double width =
        grid.guardSlots()
            + (needs.gbps() > 0
                ? Math.ceil(needs.gbps() / (grid.slotGHz() * bits) * (1 - ROUNDING))
                : needs.slots());
    if (circuit.channels().size() != width * circuit.hops()) {
      throw line.error(who + " must be " + Claims.plain(width) + " slots wide on its route");
    }
    for (Element element : needs.avoid()) {
      if (circuit.needed().contains(element)) {
        throw line.error(
            who + " passes " + header.network().name(element) + ", which it is to avoid");
      }
    }
    int first = circuit.channels().get(0).wavelength();
    for (Band.Closed closed : header.band().closed()) {
      if (circuit.links().contains(closed.link())
          && first < closed.end()
          && closed.first() < first + width) {
        throw line.error(
            who
                + " takes a channel that link "
                + header.network().links().get(closed.link()).id()
                + " lacks, or that is reserved");
      }
    }
  }
}
