package org.lightyield.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lightyield.internal.engine.Connection.State;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.results.Outcome;
import org.lightyield.network.Element;
import org.lightyield.network.Route;
import org.lightyield.sim.Failure;
import org.lightyield.sim.RestorationStep;
import org.lightyield.sim.SimulationListener;

/**
 * Takes each connection that a failure hits through detection, alarm, set-up and confirmation.
 * Every step is an event, and a departure, a repair or another failure between two steps cancels
 * the next.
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

  private int signalsUnderWay;

  Restoration(LiveNetwork live, Agenda agenda, IncidentLog log, SimulationListener listener) {
    this.live = live;
    this.agenda = agenda;
    this.log = log;
    this.listener = listener;
    faults = live.faults;
    times = live.model.signalling();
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
              || connection.primary.route().hasRisk(risk)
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

  /** Lets go of a connection that leaves, or that a re-plan has given a new primary. */
  void forget(Connection connection) {
    Outage outage = connection.outage;
    if (outage != null) {
      outage.signal++;
      log.conclude(connection.request, outage, Outcome.OVERTAKEN);
    }
    live.setHolding(connection, false);
    displaced.remove(connection);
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
    if (connection.state == State.WORKING) {
      hit(connection, new Outage(agenda.now(), primary, backup, income, incident));
    } else if (connection.state == State.ON_BACKUP && !connection.backupUsable) {
      hit(connection, new Outage(agenda.now(), requireNonNull(backup), primary, income, incident));
    } else if (connection.state == State.ALARM) {
      reconsiderAlarm(connection);
    } else if (connection.state == State.SETTING_UP && !faults.intact(spareRoute(connection))) {
      giveUp(connection);
    }
  }

  private void hit(Connection connection, Outage outage) {
    live.setState(connection, State.ALARM);
    live.setHolding(connection, false);
    connection.outage = outage;
    displaced.remove(connection);
    displaced.add(connection);
    log.hit(connection.request, outage);
    tell(connection, RestorationStep.HIT);
    if (connection.endNodeDown || connection.backup == null) {
      giveUp(connection);
    } else {
      raiseAlarm(connection);
    }
  }

  private void raiseAlarm(Connection connection) {
    Outage outage = outage(connection);
    outage.detector = faults.lastNodeReached(outage.hitRoute);
    outage.detectedAfter = agenda.now() - outage.hitAt + times.detection();
    outage.steps.clear();
    double alarmAfter = alarmPasses(outage, 0);
    signal(
        connection,
        outage.detectedAfter,
        () -> {
          tell(connection, RestorationStep.DETECTED);
          signal(connection, alarmAfter, () -> alarmArrives(connection, alarmAfter));
        });
  }

  /** When the node at a position on the hit route has dealt with the alarm. */
  private double alarmPasses(Outage outage, int position) {
    double km = 0;
    for (int hop = position; hop < outage.detector; hop++) {
      km += live.network().links().get(outage.hitRoute.link(hop)).km();
    }
    return outage.detectedAfter + times.message(outage.detector - position + 1, km);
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
    if (connection.backupUsable || faults.intact(connection.primary.route())) {
      setUp(connection, after, RestorationStep.ALARM);
    } else {
      giveUp(connection);
    }
  }

  /** The spare path is the backup, or the repaired primary of a connection that did not revert. */
  private void setUp(Connection connection, double after, RestorationStep step) {
    live.setState(connection, State.SETTING_UP);
    live.setHolding(connection, !faults.intact(connection.primary.route()));
    tell(connection, step);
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

  private static Route spareRoute(Connection connection) {
    return (connection.holdsBackup ? requireNonNull(connection.backup) : connection.primary)
        .route();
  }

  private void confirm(Connection connection) {
    Outage outage = outage(connection);
    if (outage.outcome != null) {
      log.count(connection.request, outage, Measure.RECOVERED_LATE);
    }
    log.conclude(connection.request, outage, Outcome.RECOVERED);
    if (connection.holdsBackup) {
      live.setState(connection, State.ON_BACKUP);
      tell(connection, RestorationStep.RESTORED);
    } else {
      backOnPrimary(connection, RestorationStep.RESTORED);
    }
  }

  private void giveUp(Connection connection) {
    boolean endNode = connection.endNodeDown;
    outage(connection).signal++;
    live.setState(connection, State.DOWN);
    live.setHolding(connection, false);
    log.conclude(
        connection.request,
        outage(connection),
        endNode ? Outcome.ENDPOINT_LOST : Outcome.NO_BACKUP);
    tell(connection, endNode ? RestorationStep.END_NODE_DOWN : RestorationStep.NO_BACKUP);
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
