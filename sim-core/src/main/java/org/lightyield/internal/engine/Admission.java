package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.internal.rules.RuleViolation;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Protection;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.BlockCause;
import org.lightyield.sim.Change;
import org.lightyield.sim.NetworkState;
import org.lightyield.sim.Request;
import org.lightyield.sim.SimulationListener;

/** Tries arrivals with the policy, and keeps those that wait for a re-plan. */
final class Admission {
  private final LiveNetwork live;
  private final Agenda agenda;
  private final RevenueLedger ledger;
  private final SimulationListener listener;
  private final PolicyView view;
  private final @Nullable Shifting shifting;
  private final boolean planned;
  private final double defaultPatience;

  /** In order of arrival, each with the reason why it failed when last tried. */
  private final Map<Request, BlockCause> waiting = new LinkedHashMap<>();

  private final List<String> unservedDemands = new ArrayList<>();

  Admission(
      RunSetup setup,
      LiveNetwork live,
      Agenda agenda,
      RevenueLedger ledger,
      SimulationListener listener) {
    this.live = live;
    this.agenda = agenda;
    this.ledger = ledger;
    this.listener = listener;
    view = new PolicyView(setup, live, agenda);
    shifting = setup.schedule().rearrange() ? new Shifting(live, ledger) : null;
    planned = setup.planner() != null;
    defaultPatience = setup.schedule().every();
  }

  void arrive(Request request) {
    ledger.requested(request);
    listener.requested(request);
    List<RouteChoice> choices = live.choices(request);
    if (!tryPolicy(request, choices)) {
      BlockCause cause = live.diagnose(request, choices);
      double patience = planned ? request.terms().patience().orElse(defaultPatience) : 0;
      // Even without patience, it is offered to a re-plan at the instant of its arrival.
      boolean waits =
          patience > 0 || (planned && agenda.hasEventBefore(agenda.now(), Agenda.Kind.PATIENCE));
      if (!waits || cause == BlockCause.NO_ROUTE || cause == BlockCause.UNPROTECTABLE) {
        block(request, cause);
      } else {
        await(request, cause, patience);
      }
    }
  }

  /** Brings in the permanent demands, and says whether any needs a re-plan at time 0. */
  boolean loadDemands() {
    List<PermanentDemand> demands = live.model.demands();
    List<Request> unplaced = new ArrayList<>();
    for (int index = 0; index < demands.size(); index++) {
      Request request = demands.get(index).request(index);
      Placement placement = demands.get(index).placement();
      ledger.requested(request);
      listener.requested(request);
      if (placement == null) {
        unplaced.add(request);
      } else {
        admit(request, placement);
      }
    }
    List<Connection> owed =
        live.connections.live().stream()
            .filter(each -> each.request.serviceClass() == ServiceClass.FULL && each.backup == null)
            .toList();
    if (planned) {
      unplaced.forEach(request -> await(request, live.diagnose(request), 0));
      return !unplaced.isEmpty() || !owed.isEmpty();
    }
    owed.forEach(this::findBackup);
    unplaced.sort(
        Comparator.comparing((Request request) -> !request.terms().guaranteed())
            .thenComparing(Request::serviceClass));
    for (Request request : unplaced) {
      if (!tryPolicy(request, live.choices(request))) {
        block(request, live.diagnose(request));
      }
    }
    return false;
  }

  NetworkState view() {
    return view;
  }

  /** With {@code rearrange}, gives missing backups the room that an event may have freed. */
  void protectAll() {
    if (shifting != null) {
      shifting.protectAll();
      tellShifts(shifting);
    }
  }

  private void tellShifts(Shifting done) {
    List<Change> changes = done.keep();
    if (!changes.isEmpty()) {
      listener.rearranged(agenda.now(), changes);
    }
  }

  List<Request> waiting() {
    return List.copyOf(waiting.keySet());
  }

  /** Forgets the requests that a re-plan admitted, and notes why it left the others. */
  void replanned(List<Change> changes) {
    changes.forEach(change -> waiting.remove(change.request()));
    waiting.replaceAll((request, cause) -> live.diagnose(request));
  }

  List<String> unservedDemands() {
    return List.copyOf(unservedDemands);
  }

  private void await(Request request, BlockCause cause, double patience) {
    waiting.put(request, cause);
    listener.waiting(agenda.now(), request);
    agenda.at(
        agenda.now() + patience,
        Agenda.Kind.PATIENCE,
        () -> Optional.ofNullable(waiting.remove(request)).ifPresent(last -> block(request, last)));
  }

  private void block(Request request, BlockCause cause) {
    if (request.permanent()) {
      unservedDemands.add(live.model.name(request));
    }
    ledger.blocked(request, cause);
    listener.blocked(agenda.now(), request, cause);
  }

  private boolean tryPolicy(Request request, List<RouteChoice> choices) {
    Placement placement = ask(request, choices);
    boolean disturbed =
        shifting != null
            && (fit(request, placement) != Fit.WHOLE || !shorter(choices, placement).isEmpty());
    if (shifting != null && disturbed) {
      placement = askAfterShifting(shifting, request, choices, placement);
    }
    if (placement == null) {
      return false;
    }
    if (live.occupancy.fits(placement)) {
      admit(request, placement);
    } else {
      admitByEviction(request, placement);
    }
    // What was shifted or evicted has left room behind.
    if (disturbed && !request.permanent()) {
      protectAll();
    }
    return true;
  }

  private @Nullable Placement ask(Request request, List<RouteChoice> choices) {
    Placement placement = view.ask(request, choices);
    if (placement != null) {
      checkTerms(request, choices, placement);
    }
    return placement;
  }

  /** How well a placement serves a request, from worst to best. */
  private enum Fit {
    NONE,
    BY_EVICTION,
    WITHOUT_BACKUP,
    WHOLE
  }

  private Fit fit(Request request, @Nullable Placement placement) {
    if (placement == null) {
      return Fit.NONE;
    }
    if (!live.occupancy.fits(placement)) {
      return Fit.BY_EVICTION;
    }
    return placement.backup() == null && request.serviceClass() != ServiceClass.NONE
        ? Fit.WITHOUT_BACKUP
        : Fit.WHOLE;
  }

  /**
   * Makes room and asks the policy again. The shifts stay only if it then fits better, or as well
   * on fewer hops.
   */
  private @Nullable Placement askAfterShifting(
      Shifting shifts, Request request, List<RouteChoice> choices, @Nullable Placement first) {
    Fit fit = fit(request, first);

    Protection protection = request.serviceClass().protection();
    List<RouteChoice> wanted = fit == Fit.WHOLE ? shorter(choices, first) : choices;
    List<Shifting.Aim> aims =
        new ArrayList<>(
            List.of(protection == Protection.NEVER ? Shifting.Aim.PRIMARY : Shifting.Aim.BOTH));
    if (protection == Protection.IF_IT_FITS && fit.compareTo(Fit.WITHOUT_BACKUP) < 0) {
      aims.add(Shifting.Aim.PRIMARY);
    }
    if (fit == Fit.NONE && live.hasBestEffortBackups()) {
      aims.add(Shifting.Aim.EVICTION);
    }
    for (Shifting.Aim aim : aims) {
      RouteChoice room = shifts.makeRoom(request, wanted, aim, agenda.now());
      Placement second = room == null ? null : ask(request, including(request, room));
      int better = fit(request, second).compareTo(fit);
      if (better > 0
          || (better == 0
              && first != null
              && second != null
              && second.primary().route().hops() < first.primary().route().hops())) {
        tellShifts(shifts);
        return second;
      }
      shifts.undo();
    }
    return first;
  }

  private static List<RouteChoice> shorter(
      List<RouteChoice> choices, @Nullable Placement placement) {
    return placement == null
        ? List.of()
        : choices.stream()
            .filter(choice -> choice.primary().hops() < placement.primary().route().hops())
            .toList();
  }

  private List<RouteChoice> including(Request request, RouteChoice room) {
    List<RouteChoice> choices = live.choices(request);
    return live.model.routes().adapts(request.from(), request.to())
        ? Stream.concat(choices.stream(), Stream.of(room)).toList()
        : choices;
  }

  private void checkTerms(Request request, List<RouteChoice> choices, Placement placement) {
    Lightpath backup = placement.backup();
    if (!exists(placement.primary()) || (backup != null && !exists(backup))) {
      throw invalid(request, "a wavelength that does not exist");
    }
    if (!PlanCheck.offered(choices, placement)) {
      throw invalid(request, "a route that was not among its choices");
    }
    if (backup == null && request.serviceClass().protection() == Protection.REQUIRED) {
      throw invalid(request, "no backup, though its class needs one");
    }
  }

  private boolean exists(Lightpath path) {
    return path.wavelength() >= 0 && path.wavelength() < live.model.wavelengths();
  }

  private void admit(Request request, Placement placement) {
    live.open(request, placement);
    listener.admitted(agenda.now(), request, placement);
  }

  private void admitByEviction(Request request, Placement placement) {
    List<Connection> victims = live.eviction.victims(request, placement);
    if (victims == null) {
      throw invalid(request, "channels that are in use and that it may not take");
    }
    for (Connection victim : victims) {
      live.setBackup(victim, null);
      ledger.add(victim.request, Measure.EVICTED, 1);
      listener.backupChanged(agenda.now(), victim.request, null);
    }
    admit(request, placement);
    for (Connection victim : victims) {
      findBackup(victim);
      ledger.add(victim.request, Measure.BACKUP_MOVES, victim.backup == null ? 0 : 1);
    }
  }

  private void findBackup(Connection connection) {
    Lightpath backup =
        live.router.bestBackup(connection.primary.route(), connection.request.serviceClass());
    if (backup != null) {
      live.setBackup(connection, backup);
      listener.backupChanged(agenda.now(), connection.request, backup);
    }
  }

  private RuleViolation invalid(Request request, String what) {
    return new RuleViolation(
        "the admission policy gave request " + live.model.name(request) + " " + what);
  }
}
