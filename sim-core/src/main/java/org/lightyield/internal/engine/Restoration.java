package org.lightyield.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lightyield.internal.engine.Connection.State;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.results.Outcome;
import org.lightyield.network.Direction;
import org.lightyield.network.Element;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Route;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Request;
import org.lightyield.sim.RestorationStep;
import org.lightyield.sim.SimulationListener;

/**
 * Takes each connection that a failure hits through detection, alarm, set-up and confirmation.
 * Every step is an event, and a departure, a repair or another failure between two steps cancels
 * the next. The switch of 1+1, the search for a new route, and the set-up after a re-plan are such
 * steps too.
 */
final class Restoration {
  private final LiveNetwork live;
  private final Faults faults;
  private final Signalling times;
  private final Agenda agenda;
  private final IncidentLog log;
  private final SimulationListener listener;

  /** The connections that are not on their primaries, in the order in which they were hit. */
  private final Set<Connection> displaced = new LinkedHashSet<>();

  /** Whether an alarm is of use even to a connection without a backup. */
  private final boolean alwaysAlarm;

  private int signalsUnderWay;

  Restoration(
      LiveNetwork live,
      Agenda agenda,
      IncidentLog log,
      SimulationListener listener,
      boolean planned) {
    this.live = live;
    this.agenda = agenda;
    this.log = log;
    this.listener = listener;
    faults = live.faults;
    times = live.model.signalling();
    alwaysAlarm = planned || times.scheme().dynamic();
  }

  /** Whether no message is on its way. */
  boolean quiet() {
    return signalsUnderWay == 0;
  }

  /** The connections that are not on their primaries. */
  Set<Connection> displaced() {
    return displaced;
  }

  void fail(Failure failure) {
    faults.set(failure.element(), true);
    listener.failed(failure);

    IncidentLog.Entry incident = log.failed(failure);
    List<Connection> touched = new ArrayList<>();
    int risk = live.network().risk(failure.element());
    live.connections.forEach(
        connection -> {
          if (connection.state != State.WORKING
              || connection.primary.route().passes(risk)
              || Faults.endsAt(connection.request, failure.element())) {
            touched.add(connection);
          }
        });
    touched.sort(Connection.BY_ID);
    // What each was earning must be read before the failure is known to the ledger.
    double[] incomes = touched.stream().mapToDouble(this::income).toArray();
    live.review(failure.element());
    for (int index = 0; index < incomes.length; index++) {
      suffer(touched.get(index), incomes[index], incident);
    }
    retry();
  }

  void repair(Element element) {
    List<Connection> cut =
        displaced.stream().filter(each -> !faults.intact(each.primary.route())).toList();
    faults.set(element, false);
    listener.repaired(agenda.now(), element);
    live.review(element);
    for (Connection connection : cut) {
      if (!faults.intact(connection.primary.route())) {
        continue;
      }
      if (connection.state != State.ON_BACKUP) {
        log.count(connection.request, outage(connection), Measure.RECOVERED_BY_REPAIR);
        backOnPrimary(connection, RestorationStep.RESUMED);
      } else if (times.revertive()) {
        backOnPrimary(connection, RestorationStep.REVERTED);
      }
    }
    retry();
  }

  /** The run ends, perhaps in the middle of some restorations. */
  void finish() {
    displaced.forEach(each -> log.conclude(each.request, outage(each), Outcome.UNFINISHED));
  }

  /** Lets go of a connection that leaves, or is back on its primary. */
  void forget(Connection connection) {
    Outage outage = connection.outage;
    if (outage != null) {
      outage.signal++;
      log.conclude(connection.request, outage, Outcome.OVERTAKEN);
    }
    release(connection);
    displaced.remove(connection);
  }

  private void release(Connection connection) {
    live.setHolding(connection, false);
    live.setDetour(connection, null);
  }

  /** Sets up the primary that a re-plan has just given a connection that was down. */
  void reroute(Connection connection) {
    Outage outage = outage(connection);
    outage.rerouted = true;
    live.setState(connection, State.SETTING_UP);
    signalSetUp(connection, agenda.now() - outage.hitAt);
  }

  /**
   * Stops the traffic of a connection that a re-plan has just moved, for a switch-over or for a
   * whole set-up.
   */
  void move(Connection connection, boolean interrupted) {
    Route route = connection.primary.route();
    live.setState(connection, State.MOVING);
    connection.outage = new Outage(agenda.now(), route, null, 0, IncidentLog.noFailure());
    signal(
        connection,
        interrupted
            ? times.setUp(route) + times.confirmation(route)
            : live.model.migration().switchOver(),
        () -> backOnPrimary(connection, RestorationStep.SWITCHED));
  }

  /** Starts the set-up for connections that are down and whose backups have become usable. */
  void retry() {
    for (Connection connection : displaced) {
      if (connection.state == State.DOWN && connection.backupUsable) {
        setUp(connection, agenda.now() - outage(connection).hitAt, RestorationStep.RETRY);
      }
    }
  }

  private double income(Connection connection) {
    return connection.price * (connection.backupUsable ? 1 + live.model.pricing().alpha() : 1);
  }

  private void suffer(Connection connection, double income, IncidentLog.Entry incident) {
    Route primary = connection.primary.route();
    Route backup = connection.backup == null ? null : connection.backup.route();
    boolean cut = !faults.intact(spareRoute(connection));
    if (cut && (connection.state == State.WORKING || connection.state == State.MOVING)) {
      hit(connection, new Outage(agenda.now(), primary, backup, income, incident));
    } else if (cut && connection.state == State.ON_BACKUP) {
      hit(connection, new Outage(agenda.now(), spareRoute(connection), primary, income, incident));
    } else if (connection.state == State.ALARM) {
      reconsiderAlarm(connection);
    } else if ((cut && connection.state == State.SETTING_UP)
        || (connection.state == State.SEARCHING && connection.endNodeDown)) {
      fallBack(connection, agenda.now() - outage(connection).hitAt);
    }
  }

  private void hit(Connection connection, Outage outage) {
    live.setState(connection, State.ALARM);
    release(connection);
    Optional.ofNullable(connection.outage).ifPresent(earlier -> earlier.signal++);
    connection.outage = outage;
    displaced.remove(connection);
    displaced.add(connection);
    log.hit(connection.request, outage);
    tell(connection, RestorationStep.HIT);
    if (connection.endNodeDown || (connection.backup == null && !alwaysAlarm)) {
      giveUp(connection);
    } else if (isBridged(connection)) {
      double after = times.detection() + darknessKm(outage.hitRoute) * times.perKm();
      signal(connection, after, () -> receiverNotices(connection, after));
    } else {
      raiseAlarm(connection);
    }
  }

  private boolean isBridged(Connection connection) {
    return times.scheme().bridged() && connection.backup != null;
  }

  /** How far the loss of light travels to the receiver; of two receivers, to the farther. */
  private double darknessKm(Route route) {
    return Math.max(
        km(route, faults.firstNodeHeard(route), route.hops()),
        live.model.routes().direction() == Direction.DIRECTED
            ? 0
            : km(route, 0, faults.lastNodeReached(route)));
  }

  /**
   * If the other path is dark too, only the source can help, and the alarm takes its usual way
   * there.
   */
  private void receiverNotices(Connection connection, double after) {
    Outage outage = outage(connection);
    if (hasSpare(connection)) {
      setUp(connection, after, RestorationStep.DETECTED);
      return;
    }
    tell(connection, RestorationStep.DETECTED);
    outage.detector = faults.lastNodeReached(outage.hitRoute);
    outage.detectedAfter = after;
    sendAlarm(connection);
  }

  private void raiseAlarm(Connection connection) {
    Outage outage = outage(connection);
    outage.detector = faults.lastNodeReached(outage.hitRoute);
    outage.detectedAfter = agenda.now() - outage.hitAt + times.detection();
    outage.steps.clear();
    signal(
        connection,
        outage.detectedAfter,
        () -> {
          tell(connection, RestorationStep.DETECTED);
          sendAlarm(connection);
        });
  }

  private void sendAlarm(Connection connection) {
    double after = alarmPasses(outage(connection), 0);
    signal(connection, after, () -> alarmArrives(connection, after));
  }

  /** When the node at a position on the hit route has dealt with the alarm. */
  private double alarmPasses(Outage outage, int position) {
    return outage.detectedAfter
        + times.message(
            outage.detector - position + 1, km(outage.hitRoute, position, outage.detector));
  }

  private double km(Route route, int from, int to) {
    double km = 0;
    for (int hop = from; hop < to; hop++) {
      km += live.network().links().get(route.link(hop)).km();
    }
    return km;
  }

  /** A second failure nearer the source swallows an alarm that has not passed it yet. */
  private void reconsiderAlarm(Connection connection) {
    Outage outage = outage(connection);
    int reached = faults.lastNodeReached(outage.hitRoute);
    if (connection.endNodeDown) {
      giveUp(connection);
    } else if (reached < outage.detector
        && agenda.now() - outage.hitAt < alarmPasses(outage, reached) - times.processing()) {
      raiseAlarm(connection);
    }
  }

  private void alarmArrives(Connection connection, double after) {
    if (hasSpare(connection)) {
      setUp(connection, after, RestorationStep.ALARM);
    } else {
      fallBack(connection, after);
    }
  }

  private boolean hasSpare(Connection connection) {
    return connection.backupUsable || faults.intact(connection.primary.route());
  }

  /** The source has no path, or has lost the one that it was setting up. */
  private void fallBack(Connection connection, double after) {
    Outage outage = outage(connection);
    release(connection);
    if (connection.endNodeDown || !times.scheme().dynamic()) {
      giveUp(connection);
    } else if (connection.backupUsable) {
      setUp(connection, after, RestorationStep.RETRY);
    } else if (outage.searches++ > times.scheme().retries()) {
      giveUp(connection, Outcome.OUT_OF_RETRIES);
    } else {
      live.setState(connection, State.SEARCHING);
      tell(connection, RestorationStep.SEARCH);
      // It computes on the state as it is now, which others may change meanwhile.
      Request request = connection.request;
      outage.pending =
          live.occupancy
              .whileTaken(
                  pendingAt(request.from(), connection),
                  () -> live.router.detour(request.from(), request.to(), request.terms().needs()))
              .orElse(null);
      double done = after + times.scheme().computation();
      signal(connection, done, () -> claim(connection, done));
    }
  }

  /** The routes that a source has found for its other connections, and is about to claim. */
  private List<Lightpath> pendingAt(int source, Connection except) {
    return displaced.stream()
        .filter(each -> each.state == State.SEARCHING && each.request.from() == source)
        .filter(each -> !each.equals(except))
        .flatMap(each -> Stream.ofNullable(outage(each).pending))
        .toList();
  }

  private void claim(Connection connection, double after) {
    Outage outage = outage(connection);
    Lightpath found = outage.pending;
    outage.pending = null;
    if (found == null) {
      outage.searches = times.scheme().retries() + 1;
      if (connection.backupUsable) {
        fallBack(connection, after);
      } else {
        giveUp(connection);
      }
      return;
    }
    int clear = Math.min(live.occupancy.hopsFree(found), faults.lastNodeReached(found.route()));
    boolean won = clear == found.route().hops();
    listener.restorationOn(
        agenda.now(),
        connection.request,
        won ? RestorationStep.DETOUR : RestorationStep.CONTENDED,
        found);
    if (won) {
      live.setState(connection, State.SETTING_UP);
      live.setDetour(connection, found);
      outage.spareRoute = found.route();
      signalSetUp(connection, after);
    } else {
      log.count(connection.request, outage, Measure.CONTENDED);
      double refused = after + 2 * times.message(clear + 1, km(found.route(), 0, clear));
      signal(connection, refused, () -> fallBack(connection, refused));
    }
  }

  /** The spare path is the backup, or the repaired primary of a connection that did not revert. */
  private void setUp(Connection connection, double after, RestorationStep step) {
    live.setState(connection, State.SETTING_UP);
    live.setHolding(connection, !faults.intact(connection.primary.route()));
    tell(connection, step);
    outage(connection).rerouted = false;
    if (isBridged(connection)) {
      signal(connection, after + times.switching(), () -> confirm(connection));
    } else {
      signalSetUp(connection, after);
    }
  }

  private void signalSetUp(Connection connection, double after) {
    Route spare = spareRoute(connection);
    double setAfter = after + times.setUp(spare);
    signal(
        connection,
        setAfter,
        () -> {
          tell(connection, RestorationStep.SET_UP);
          signal(connection, setAfter + times.confirmation(spare), () -> confirm(connection));
        });
  }

  /** The path that carries the traffic, or is being set up to. */
  private static Route spareRoute(Connection connection) {
    if (connection.detour != null) {
      return connection.detour.route();
    }
    return (connection.holdsBackup ? requireNonNull(connection.backup) : connection.primary)
        .route();
  }

  private void confirm(Connection connection) {
    Outage outage = outage(connection);
    if (outage.outcome != null) {
      log.count(
          connection.request,
          outage,
          outage.rerouted && connection.detour == null
              ? Measure.RECOVERED_BY_REPLAN
              : Measure.RECOVERED_LATE);
    } else if (connection.detour != null) {
      log.count(connection.request, outage, Measure.RECOVERED_DYNAMICALLY);
    }
    log.conclude(connection.request, outage, Outcome.RECOVERED);
    if (connection.holdsBackup || connection.detour != null) {
      live.setState(connection, State.ON_BACKUP);
      tell(connection, RestorationStep.RESTORED);
    } else {
      backOnPrimary(connection, RestorationStep.RESTORED);
    }
  }

  private void giveUp(Connection connection) {
    giveUp(connection, connection.endNodeDown ? Outcome.ENDPOINT_LOST : Outcome.NO_BACKUP);
  }

  private void giveUp(Connection connection, Outcome outcome) {
    outage(connection).signal++;
    live.setState(connection, State.DOWN);
    release(connection);
    log.conclude(connection.request, outage(connection), outcome);
    tell(
        connection,
        connection.endNodeDown ? RestorationStep.END_NODE_DOWN : RestorationStep.NO_BACKUP);
  }

  private void backOnPrimary(Connection connection, RestorationStep step) {
    live.setState(connection, State.WORKING);
    forget(connection);
    tell(connection, step);
  }

  /** Schedules a connection's next step, in place of any other, at a time since it was hit. */
  private void signal(Connection connection, double after, Runnable step) {
    Outage outage = outage(connection);
    int number = ++outage.signal;
    signalsUnderWay++;
    agenda.at(
        Math.max(agenda.now(), outage.hitAt + after),
        Agenda.Kind.SIGNAL,
        () -> {
          signalsUnderWay--;
          if (outage.signal == number) {
            if (outage.outcome == null) {
              outage.steps.add(after);
            }
            step.run();
          }
        });
  }

  private static Outage outage(Connection connection) {
    return requireNonNull(connection.outage);
  }

  private void tell(Connection connection, RestorationStep step) {
    listener.restoration(agenda.now(), connection.request, step);
  }
}
