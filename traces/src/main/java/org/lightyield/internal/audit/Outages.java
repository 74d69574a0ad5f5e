package org.lightyield.internal.audit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lightyield.internal.audit.Tenant.Status;
import org.lightyield.internal.engine.Signalling;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.text.Keys;
import org.lightyield.internal.trace.Event;
import org.lightyield.internal.trace.TraceRecord;
import org.lightyield.network.Element;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Failure;
import org.lightyield.sim.RestorationStep;

/**
 * Works out what each failure, repair and message must do to the connections. Restoration leaves no
 * choice but that of a new route, so the trace must show just those steps, at just those times.
 */
final class Outages {
  private record Step(Tenant tenant, RestorationStep step) {}

  private final Scene scene;
  private final Plant plant;
  private final Signalling times;
  private final Delays delays;
  private final Map<Element, Diary.Entry> repairs = new HashMap<>();

  /** In the order of their hits, which is the order of their turns at a freed backup. */
  private final Map<Tenant, Spell> spells = new LinkedHashMap<>();

  /** The steps that the last event has caused at once, and that the next records must be. */
  private final Deque<Step> owed = new ArrayDeque<>();

  private double lastFailure = Double.NEGATIVE_INFINITY;
  private double quietAt;
  private final Map<ServiceClass, Double> lastOutage = new EnumMap<>(ServiceClass.class);

  Outages(Scene scene) {
    this.scene = scene;
    plant = scene.plant;
    times = scene.header.signalling();
    delays = new Delays(scene.header, plant);
  }

  double lastFailure() {
    return lastFailure;
  }

  /** When the last failure has happened and every message sent so far has arrived. */
  double quietAt() {
    return quietAt;
  }

  /** How far a time that is computed as a sum may be off. */
  static double slack(double time) {
    return 8 * Math.ulp(time);
  }

  /** Whether a record is a step that was owed; while one is, no other record may come. */
  boolean settles(TraceRecord line) {
    Step next = owed.poll();
    if (next != null
        && (line.event() != Event.RESTORATION
            || line.time() != scene.now
            || line.id() != next.tenant().request.id()
            || line.choice("step", RestorationStep.class) != next.step())) {
      throw line.error(
          "%s must come here, at %s s"
              .formatted(describe(next.step(), next.tenant()), Claims.plain(scene.now)));
    }
    return next != null;
  }

  void fail(TraceRecord line) {
    Failure failure = line.failure(scene.header.network());
    String name = plant.name(failure.element());
    scene.diary.requireNoneBefore(line, Diary.Turn.FAILURE);
    scene.bookAll();
    if (!plant.down.add(failure.element())) {
      throw line.error(name + " fails while it is down");
    }
    double repairAt = scene.now + failure.repairAfter();
    repairs.put(
        failure.element(),
        scene.diary.expect(repairAt, Diary.Turn.REPAIR, () -> "the repair of " + name));
    scene.accounts.failures += scene.accounts.measures(scene.now) ? 1 : 0;
    lastFailure = scene.now;
    quietAt = Math.max(quietAt, scene.now);
    for (Tenant tenant : scene.tenants.values()) {
      Spell spell = spells.get(tenant);
      if (spell != null && tenant.status == Status.ALARMING) {
        disturbAlarm(spell);
      } else if (tenant.status == Status.SEARCHING
          ? plant.endNodeDown(tenant.request)
          : tenant.status != Status.DOWN && !plant.intact(inUse(tenant))) {
        if (tenant.carries() || tenant.status == Status.MOVING) {
          hit(tenant);
        } else {
          fallBack(requireNonNull(spell), scene.now - spell.hitAt);
        }
      }
    }
    retry();
  }

  /** The path that carries a tenant's traffic, or is being set up to. */
  private static Circuit inUse(Tenant tenant) {
    if (tenant.detour != null) {
      return tenant.detour;
    }
    return tenant.claims ? requireNonNull(tenant.backup) : tenant.primary;
  }

  void repair(TraceRecord line) {
    Element element = line.element(scene.header.network());
    Diary.Entry due = repairs.remove(element);
    if (due == null) {
      throw line.error(plant.name(element) + " is repaired, but is not down");
    }
    scene.diary.keep(due, line);
    scene.bookAll();
    List<Spell> cut =
        spells.values().stream().filter(spell -> !plant.intact(spell.tenant.primary)).toList();
    plant.down.remove(element);
    for (Spell spell : cut) {
      Tenant tenant = spell.tenant;
      if (plant.intact(tenant.primary) && (!tenant.carries() || times.revertive())) {
        owe(tenant, tenant.carries() ? RestorationStep.REVERTED : RestorationStep.RESUMED);
        count(spell, Measure.RECOVERED_BY_REPAIR, !tenant.carries());
        end(spell);
      }
    }
    retry();
  }

  /** A step that is not owed must be the arrival of a message. */
  void step(TraceRecord line) {
    Tenant tenant = scene.tenant(line);
    RestorationStep step = line.choice("step", RestorationStep.class);
    Spell spell = spells.get(tenant);
    Spell.Signal signal = spell == null ? null : spell.signal;
    if (spell == null || signal == null) {
      throw line.error("nothing has happened that leads to " + describe(step, tenant));
    }
    if (Math.abs(scene.now - signal.time()) > slack(scene.now)) {
      throw line.error(
          "%s is due at %s s, and no other before it"
              .formatted(describe(signal.step(), tenant), Claims.plain(signal.time())));
    }
    silence(spell);
    if (signal.step() == RestorationStep.DETOUR) {
      computed(spell, signal.after(), step, line);
    } else {
      arrive(spell, signal);
    }
    settles(line);
  }

  private void arrive(Spell spell, Spell.Signal signal) {
    Tenant tenant = spell.tenant;
    switch (signal.step()) {
      case DETECTED -> detected(spell, signal.after());
      case ALARM -> {
        if (hasSpare(tenant)) {
          setUp(spell, RestorationStep.ALARM, signal.after());
        } else {
          fallBack(spell, signal.after());
        }
      }
      case SEARCH -> fallBack(spell, signal.after());
      case SWITCHED -> {
        owe(tenant, signal.step());
        end(spell);
      }
      case SET_UP -> {
        owe(tenant, signal.step());
        send(spell, RestorationStep.RESTORED, signal.after() + delays.endToEnd(inUse(tenant)));
      }
      default -> confirm(spell, signal.after());
    }
  }

  private boolean hasSpare(Tenant tenant) {
    return plant.intact(tenant.primary) || scene.channels.backupUsable(tenant);
  }

  private boolean isBridged(Tenant tenant) {
    return times.scheme().bridged() && tenant.backup != null;
  }

  private void detected(Spell spell, double after) {
    if (isBridged(spell.tenant)) {
      if (hasSpare(spell.tenant)) {
        setUp(spell, RestorationStep.DETECTED, after);
        return;
      }
      spell.detector = plant.hopsLit(spell.hitPath);
      spell.detectedAfter = after;
    }
    owe(spell.tenant, RestorationStep.DETECTED);
    send(spell, RestorationStep.ALARM, alarmPasses(spell, 0));
  }

  private void fallBack(Spell spell, double after) {
    fallBack(spell, after, true);
  }

  /** {@code found} is false if the source has just looked for a route in vain. */
  private void fallBack(Spell spell, double after, boolean found) {
    Tenant tenant = spell.tenant;
    become(tenant, Status.DOWN, false);
    boolean dynamic = times.scheme().dynamic() && !plant.endNodeDown(tenant.request);
    if (dynamic && scene.channels.backupUsable(tenant)) {
      setUp(spell, RestorationStep.RETRY, after);
    } else if (dynamic && spell.searches++ <= times.scheme().retries()) {
      become(tenant, Status.SEARCHING, false);
      owe(tenant, RestorationStep.SEARCH);
      send(spell, RestorationStep.DETOUR, after + times.scheme().computation());
    } else {
      giveUp(spell, dynamic && found && scene.header.version() > 2);
    }
  }

  /** Only the record can say which route the source has found, if any. */
  private void computed(Spell spell, double after, RestorationStep told, TraceRecord line) {
    Tenant tenant = spell.tenant;
    if (told != RestorationStep.DETOUR && told != RestorationStep.CONTENDED) {
      spell.searches = times.scheme().retries() + 1;
      fallBack(spell, after, false);
      return;
    }
    Circuit found = plant.primary(line, tenant.request);
    int clear = Math.min(plant.hopsLit(found), scene.channels.hopsFree(found));
    owe(tenant, clear == found.hops() ? RestorationStep.DETOUR : RestorationStep.CONTENDED);
    if (clear == found.hops()) {
      become(tenant, Status.SETTING_UP, false);
      scene.channels.addDetour(line, tenant, found);
      send(spell, RestorationStep.SET_UP, after + delays.setUp(found));
    } else {
      count(spell, Measure.CONTENDED, true);
      send(spell, RestorationStep.SEARCH, after + 2 * delays.travel(found, 0, clear));
    }
  }

  private void confirm(Spell spell, double after) {
    Tenant tenant = spell.tenant;
    owe(tenant, RestorationStep.RESTORED);
    count(
        spell,
        spell.rerouted && tenant.detour == null
            ? Measure.RECOVERED_BY_REPLAN
            : Measure.RECOVERED_LATE,
        spell.judged);
    count(spell, Measure.RECOVERED_DYNAMICALLY, !spell.judged && tenant.detour != null);
    if (!spell.judged) {
      scene.accounts.recovered(spell.hitAt, tenant.request, after);
    }
    judge(spell, Measure.RECOVERED);
    if (tenant.claims || tenant.detour != null) {
      scene.book(tenant);
      tenant.status = Status.ON_BACKUP;
    } else {
      end(spell);
    }
  }

  /** Before version 3, those whom the end of the run caught signalling had no outcome. */
  void abandon() {
    if (scene.header.version() > 2) {
      spells.values().forEach(spell -> judge(spell, Measure.UNFINISHED));
    }
  }

  void departed(Tenant tenant) {
    Spell spell = spells.get(tenant);
    if (spell != null) {
      end(spell);
      retry();
    }
  }

  /** Before version 2, the new primary worked at once. */
  void rerouted(Tenant tenant) {
    Spell spell = requireNonNull(spells.get(tenant));
    if (scene.header.version() == 1) {
      count(spell, Measure.RECOVERED_BY_REPLAN, true);
      end(spell);
      return;
    }
    spell.rerouted = true;
    become(tenant, Status.SETTING_UP, false);
    send(spell, RestorationStep.SET_UP, scene.now - spell.hitAt + delays.setUp(tenant.primary));
  }

  void moved(Tenant tenant, boolean interrupted) {
    Spell spell = new Spell(tenant, scene.now, tenant.primary);
    spell.judged = true;
    spells.put(tenant, spell);
    become(tenant, Status.MOVING, false);
    send(
        spell,
        RestorationStep.SWITCHED,
        interrupted
            ? delays.setUp(tenant.primary) + delays.endToEnd(tenant.primary)
            : scene.header.migration().switchOver());
  }

  private void hit(Tenant tenant) {
    Spell spell = new Spell(tenant, scene.now, inUse(tenant));
    Optional.ofNullable(spells.remove(tenant)).ifPresent(this::silence);
    spells.put(tenant, spell);
    become(tenant, Status.ALARMING, false);
    count(spell, Measure.AFFECTED, true);
    owe(tenant, RestorationStep.HIT);
    boolean heeded =
        times.scheme().dynamic() || (scene.header.planned() && scene.header.version() > 1);
    if ((tenant.backup == null && !heeded) || plant.endNodeDown(tenant.request)) {
      giveUp(spell);
    } else if (isBridged(tenant)) {
      send(spell, RestorationStep.DETECTED, delays.darkness(spell.hitPath));
    } else {
      detect(spell);
    }
  }

  private void detect(Spell spell) {
    spell.detector = plant.hopsLit(spell.hitPath);
    spell.detectedAfter = scene.now - spell.hitAt + times.detection();
    send(spell, RestorationStep.DETECTED, spell.detectedAfter);
  }

  /** An alarm that has not reached the near side of a new break is lost, and raised again there. */
  private void disturbAlarm(Spell spell) {
    int lit = plant.hopsLit(spell.hitPath);
    if (plant.endNodeDown(spell.tenant.request)) {
      giveUp(spell);
    } else if (lit < spell.detector
        && scene.now - spell.hitAt < alarmPasses(spell, lit) - times.processing()) {
      detect(spell);
    }
  }

  private double alarmPasses(Spell spell, int position) {
    return spell.detectedAfter + delays.travel(spell.hitPath, position, spell.detector);
  }

  private void setUp(Spell spell, RestorationStep step, double after) {
    Tenant tenant = spell.tenant;
    become(tenant, Status.SETTING_UP, !plant.intact(tenant.primary));
    owe(tenant, step);
    spell.rerouted = false;
    if (isBridged(tenant)) {
      send(spell, RestorationStep.RESTORED, after + times.switching());
    } else {
      send(spell, RestorationStep.SET_UP, after + delays.setUp(inUse(tenant)));
    }
  }

  private void retry() {
    for (Spell spell : spells.values()) {
      if (spell.tenant.status == Status.DOWN && scene.channels.backupUsable(spell.tenant)) {
        setUp(spell, RestorationStep.RETRY, scene.now - spell.hitAt);
      }
    }
  }

  private void giveUp(Spell spell) {
    giveUp(spell, false);
  }

  private void giveUp(Spell spell, boolean outOfRetries) {
    boolean endNode = plant.endNodeDown(spell.tenant.request);
    silence(spell);
    become(spell.tenant, Status.DOWN, false);
    ServiceClass serviceClass = spell.tenant.request.serviceClass();
    if (!spell.judged && spell.hitAt > lastOutage.getOrDefault(serviceClass, -1.0)) {
      lastOutage.put(serviceClass, spell.hitAt);
      count(spell, Measure.OUTAGES, true);
    }
    judge(
        spell,
        endNode
            ? Measure.ENDPOINT_LOST
            : outOfRetries ? Measure.OUT_OF_RETRIES : Measure.NO_BACKUP);
    owe(spell.tenant, endNode ? RestorationStep.END_NODE_DOWN : RestorationStep.NO_BACKUP);
  }

  private void end(Spell spell) {
    silence(spell);
    judge(spell, Measure.OVERTAKEN);
    become(spell.tenant, Status.ON_PRIMARY, false);
    spells.remove(spell.tenant);
  }

  private void become(Tenant tenant, Status status, boolean claims) {
    scene.book(tenant);
    scene.channels.sharers(tenant).forEach(scene::book);
    scene.channels.removeDetour(tenant);
    tenant.status = status;
    tenant.claims = claims;
  }

  private void send(Spell spell, RestorationStep step, double after) {
    silence(spell);
    double time = Math.max(scene.now, spell.hitAt + after);
    Diary.Entry overdue =
        scene.diary.expect(time + slack(time), Diary.Turn.LAST, () -> describe(step, spell.tenant));
    spell.signal = new Spell.Signal(step, after, time, overdue);
    quietAt = Math.max(quietAt, time);
  }

  private void silence(Spell spell) {
    if (spell.signal != null) {
      scene.diary.cancel(spell.signal.overdue());
      spell.signal = null;
    }
  }

  private void judge(Spell spell, Measure outcome) {
    count(spell, outcome, !spell.judged);
    spell.judged = true;
  }

  private void count(Spell spell, Measure measure, boolean applies) {
    scene.accounts.add(spell.hitAt, spell.tenant.request, measure, applies ? 1 : 0);
  }

  private void owe(Tenant tenant, RestorationStep step) {
    owed.add(new Step(tenant, step));
  }

  private String describe(RestorationStep step, Tenant tenant) {
    return "the step \"" + Keys.dashed(step) + "\" of " + scene.name(tenant);
  }
}
