package org.lightyield.internal.audit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.lightyield.internal.optics.Transmission;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.text.Keys;
import org.lightyield.internal.trace.Header;
import org.lightyield.internal.trace.TraceRecord;
import org.lightyield.network.Regenerators;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.BlockCause;
import org.lightyield.sim.Request;

/**
 * Follows each request until it is admitted or blocked, and the backups that it evicts. An evicted
 * backup counts for alpha times the price, or 0 if it is unusable, less the transponders that it
 * adds and all its regenerators.
 */
final class Admissions {
  /** Which failures were present when a request was last tried. */
  private record Attempt(Request request, boolean anythingDown, boolean endNodeDown) {}

  private record WaitingRequest(Attempt attempt, ExpectedEvents.Entry deadline) {}

  private record Eviction(AuditedConnection connection, AuditedLightpath backup, double loss) {}

  private final AuditState state;
  private final Header header;
  private final Map<Long, Request> undecided = new LinkedHashMap<>();
  private final Map<Long, WaitingRequest> waiting = new HashMap<>();
  private final List<Eviction> evictions = new ArrayList<>();

  /** The connections that lost their backups to the last admission, and may look for new ones. */
  private final List<AuditedConnection> evicted = new ArrayList<>();

  private int demands;
  private long lastId = -1;
  private long arrivals;
  private double lastArrival;

  Admissions(AuditState state) {
    this.state = state;
    header = state.header;
  }

  /** Returns the number of arrivals in the measured time. */
  long arrivals() {
    return arrivals;
  }

  double lastArrival() {
    return lastArrival;
  }

  /** Whether the permanent demands are still being placed, which comes before the measured time. */
  boolean loading() {
    return undecided.keySet().stream().anyMatch(id -> id < 0);
  }

  int waiting() {
    return waiting.size();
  }

  /** Checks that no request is undecided. Call it before a record that decides none. */
  void requireDecided(TraceRecord line) {
    evicted.clear();
    if (!evictions.isEmpty()) {
      throw line.error("a backup was evicted, but no request is admitted before this line");
    }
    if (demands < header.demands().size()) {
      throw line.error("the request of " + header.title(-1L - demands) + " is missing");
    }
    if (!undecided.isEmpty()) {
      throw line.error(
          header.title(undecided.keySet().iterator().next())
              + " is neither admitted nor blocked, nor does it wait, before this line");
    }
  }

  void request(TraceRecord line) {
    Request request = line.request(header.network());
    if (request.permanent()) {
      if (request.id() != -1L - demands++
          || demands > header.demands().size()
          || request.time() != 0) {
        throw line.error("the demands of the header must each come once, in order and at time 0");
      }
    } else {
      if (request.id() <= lastId) {
        throw line.error("request " + request.id() + " follows request " + lastId);
      }
      state.expected.requireNoneBefore(line, ExpectedEvents.Rank.ARRIVAL);
      lastId = request.id();
      lastArrival = request.time();
      arrivals += state.accounts.measures(request.time()) ? 1 : 0;
      state.accounts.addForArrival(request, Measure.ARRIVALS, 1);
      if (request.staysForGood()) {
        state.accounts.addInterval(
            request,
            Measure.OFFERED_SECONDS,
            1,
            request.time(),
            Double.POSITIVE_INFINITY,
            state.now);
      } else {
        state.accounts.addForArrival(request, Measure.OFFERED_SECONDS, line.amount("holding"));
      }
    }
    state.accounts.addWhole(request, Measure.OFFERED_INCOME, state.now);
    undecided.put(request.id(), request);
  }

  void await(TraceRecord line) {
    Request request = notAdmitted(line);
    double patience = patience(request);
    if ((!header.planned() && patience == 0)
        || (patience == 0 && !request.permanent() && header.version() == 1)) {
      throw line.error(name(line) + " waits, which needs some patience, and a planner or retries");
    }
    ExpectedEvents.Entry deadline =
        state.expected.expect(
            state.now + patience,
            ExpectedEvents.Rank.LAST,
            () -> "the end of the patience of " + header.title(request.id()));
    waiting.put(request.id(), new WaitingRequest(attempt(request), deadline));
  }

  void block(TraceRecord line) {
    BlockCause cause = line.choice("cause", BlockCause.class);
    boolean waitingIsUseless =
        cause == BlockCause.NO_ROUTE
            || cause == BlockCause.UNPROTECTABLE
            || cause == BlockCause.BEYOND_REACH
            || cause == BlockCause.NO_MODE
            || cause == BlockCause.TOO_SLOW;
    WaitingRequest pending = waiting.remove(line.id());
    Attempt attempt = pending == null ? attempt(notAdmitted(line)) : pending.attempt();
    Request request = attempt.request();
    if (pending != null) {
      requireDecided(line);
      state.expected.fulfil(pending.deadline(), line);
    } else if (!waitingIsUseless
        && !request.predatesRun()
        && (patience(request) > 0 || meetsAReplan(request))) {
      throw line.error(name(line) + " is blocked at once, though it has the patience to wait");
    }
    boolean full = request.serviceClass() == ServiceClass.FULL;
    boolean possible =
        switch (cause) {
          case NO_ROUTE -> true;
          case UNPROTECTABLE -> full;
          case BEYOND_REACH -> state.plant.spectrum.limitsRoutes();
          case NO_MODE -> Transmission.of(header.grid()).isPresent();
          case NO_REGENERATOR -> header.grid().regenerators().any();
          case TOO_SLOW -> full && request.terms().needs().hasDeadline();
          case FAILURE -> attempt.anythingDown();
          case NO_BACKUP -> full && !attempt.endNodeDown();
          case NO_WAVELENGTH, DECLINED -> !attempt.endNodeDown();
        };
    if (!possible || (waitingIsUseless && pending != null && !mayWaitWithoutRoutes(request))) {
      throw line.error(name(line) + " cannot be blocked for the cause " + Keys.dashed(cause));
    }
    state.accounts.decided(request, Measure.blocked(cause));
    state.accounts.addWhole(request, Measure.LOST_TO_BLOCKING, state.now);
  }

  /**
   * A demand always waits for the first re-plan. Any other request may have waited for a plug-in's
   * own routes, or an upgrade may have changed its routes while it waited.
   */
  private boolean mayWaitWithoutRoutes(Request request) {
    return request.permanent()
        || header.ownRoutes()
        || header.upgrades().all().stream()
            .anyMatch(each -> request.time() < each.at() && each.at() <= state.now);
  }

  void admit(TraceRecord line) {
    WaitingRequest retried = header.retry() && line.id() >= 0 ? waiting.remove(line.id()) : null;
    if (retried != null) {
      state.expected.cancel(retried.deadline());
    }
    Request request = retried == null ? decide(line) : retried.attempt().request();
    AuditedConnection connection = state.open(line, request);
    // A scenario may give a working demand without the backup that it is owed.
    if (!request.permanent()) {
      requireBackupIfFull(line, connection);
    }
    double loss = 0;
    evicted.clear();
    for (Eviction eviction : evictions) {
      if (!inTheWay(eviction, connection)) {
        throw line.error(
            "the evicted backup of %s was not in the way of %s"
                .formatted(state.name(eviction.connection()), name(line)));
      }
      loss += eviction.loss();
      evicted.add(eviction.connection());
      // What happens while the demands are loaded comes before the measured time.
      if (!request.permanent()) {
        state.add(eviction.connection(), Measure.EVICTED, 1);
      }
    }
    if (!evictions.isEmpty()
        && !request.terms().guaranteed()
        && state.accounts.income(request, connection.backup != null) <= loss) {
      throw line.error(name(line) + " is optional, and earns no more than the backups it evicts");
    }
    evictions.clear();
  }

  private boolean inTheWay(Eviction eviction, AuditedConnection newcomer) {
    boolean samePool =
        Stream.of(newcomer.primary, newcomer.backup)
            .filter(Objects::nonNull)
            .flatMap(lightpath -> lightpath.regenerators().keySet().stream())
            .anyMatch(
                site ->
                    eviction.backup().regenerators().containsKey(site)
                        && header.grid().regenerators().at(site) != Regenerators.UNLIMITED);
    return samePool
        || eviction.backup().crosses(newcomer.primary)
        || (newcomer.backup != null
            && eviction.backup().crosses(newcomer.backup)
            && !state.channels.mayShare(newcomer, eviction.connection()));
  }

  void backup(TraceRecord line) {
    AuditedConnection connection = state.connection(line);
    state.book(connection);
    AuditedLightpath backup = state.plant.backup(line, connection.request);
    if (backup == null) {
      evict(line, connection);
      return;
    }
    boolean required =
        connection.request.permanent() && connection.is(ServiceClass.FULL) && state.now == 0;
    boolean moved = evicted.remove(connection);
    if (connection.backup != null || !(moved || required)) {
      throw line.error(name(line) + " gets a backup outside a re-plan, without having lost one");
    }
    state.channels.addBackup(line, connection, backup);
    if (moved && lastId >= 0) {
      state.accounts.backupMoved(state.now, connection.request);
    }
  }

  private void evict(TraceRecord line, AuditedConnection connection) {
    if (undecided.isEmpty() && (!header.retry() || waiting.isEmpty())) {
      throw line.error(name(line) + " loses its backup, though no request is being decided");
    }
    if (connection.backup == null
        || connection.is(ServiceClass.FULL)
        || connection.status != AuditedConnection.Status.ON_PRIMARY) {
      throw line.error(
          name(line)
              + " has no backup to evict: only a best-effort backup that is not in use can be evicted");
    }
    evictions.add(
        new Eviction(
            connection,
            requireNonNull(connection.backup),
            state.accounts.leastWorthOfBackup(
                connection, state.channels.backupUsable(connection))));
    state.channels.removeBackup(connection);
  }

  /** Admits a waiting request in a re-plan. */
  void admitWaiting(TraceRecord line) {
    WaitingRequest pending = waiting.remove(line.id());
    if (pending == null) {
      throw line.error(name(line) + " is admitted by a re-plan, but is not waiting");
    }
    state.expected.cancel(pending.deadline());
    requireBackupIfFull(line, state.open(line, pending.attempt().request()));
  }

  /** Notes that a re-plan has tried the requests that still wait. */
  void tried() {
    waiting.replaceAll(
        (id, pending) ->
            new WaitingRequest(attempt(pending.attempt().request()), pending.deadline()));
  }

  /** Retries leave no record, so a cause of blocking may stem from any state since the last try. */
  void mayHaveTried() {
    if (header.retry()) {
      waiting.replaceAll(
          (id, pending) ->
              new WaitingRequest(mergedWithNow(pending.attempt()), pending.deadline()));
    }
  }

  private Attempt mergedWithNow(Attempt last) {
    Attempt now = attempt(last.request());
    return new Attempt(
        last.request(),
        last.anythingDown() || now.anythingDown(),
        last.endNodeDown() && now.endNodeDown());
  }

  void requireBackupIfFull(TraceRecord line, AuditedConnection connection) {
    if (connection.is(ServiceClass.FULL) && connection.backup == null) {
      throw line.error(name(line) + " is of class full, and needs a backup");
    }
  }

  private Request decide(TraceRecord line) {
    Request request = undecided.remove(line.id());
    if (request == null || request.time() != state.now) {
      throw line.error(name(line) + " has not just been requested");
    }
    return request;
  }

  private Request notAdmitted(TraceRecord line) {
    if (!evictions.isEmpty()) {
      throw line.error(name(line) + " has evicted a backup, but is not admitted");
    }
    return decide(line);
  }

  /** Since version 2, a request without patience is offered to a re-plan at its own instant. */
  private boolean meetsAReplan(Request request) {
    double periods = Math.rint(request.time() / header.replanEvery());
    return header.version() > 1
        && header.planned()
        && periods > 0
        && periods * header.replanEvery() == request.time();
  }

  /** Books the requests that still wait when the run ends. */
  void endRun() {
    for (WaitingRequest each : waiting.values()) {
      state.accounts.addWhole(each.attempt().request(), Measure.LOST_TO_WAITING, state.now);
    }
    waiting.clear();
  }

  private double patience(Request request) {
    return (header.planned() || header.retry()) && !request.permanent() && !request.predatesRun()
        ? request.terms().patience().orElse(header.replanEvery())
        : 0;
  }

  private Attempt attempt(Request request) {
    return new Attempt(request, !state.plant.down.isEmpty(), state.plant.endNodeDown(request));
  }

  private String name(TraceRecord line) {
    return header.title(line.id());
  }
}
