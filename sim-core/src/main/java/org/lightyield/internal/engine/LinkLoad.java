package org.lightyield.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lightyield.network.Route;

/** The channels that primaries and backups hold on each link, summed over the measured time. */
final class LinkLoad {
  private final Agenda agenda;
  private final double[] workingSeconds;
  private final double[] spareSeconds;
  private final int[] spare;
  private final double[] spareSince;

  LinkLoad(int links, Agenda agenda) {
    this.agenda = agenda;
    workingSeconds = new double[links];
    spareSeconds = new double[links];
    spare = new int[links];
    spareSince = new double[links];
  }

  void addWorking(Route primary, double seconds) {
    for (int hop = 0; hop < primary.hops(); hop++) {
      workingSeconds[primary.link(hop)] += seconds;
    }
  }

  /** A link has so many more channels with a backup from now on. */
  void changeSpare(int link, int more) {
    spareSeconds[link] += spare[link] * (agenda.now() - spareSince[link]);
    spareSince[link] = agenda.now();
    spare[link] += more;
  }

  /** Forgets the time until now. */
  void restart() {
    Arrays.fill(workingSeconds, 0);
    Arrays.fill(spareSeconds, 0);
    Arrays.fill(spareSince, agenda.now());
  }

  /** For each link, the share that primaries took of so many channel-seconds. */
  List<Double> working(double capacity) {
    return shares(workingSeconds, capacity);
  }

  List<Double> spare(double capacity) {
    IntStream.range(0, spare.length).forEach(link -> changeSpare(link, 0));
    return shares(spareSeconds, capacity);
  }

  private static List<Double> shares(double[] seconds, double capacity) {
    return Arrays.stream(seconds).mapToObj(each -> each == 0 ? 0 : each / capacity).toList();
  }
}
