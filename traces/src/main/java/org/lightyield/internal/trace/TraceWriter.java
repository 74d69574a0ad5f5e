package org.lightyield.internal.trace;

import static java.util.Objects.requireNonNull;
import static org.lightyield.internal.trace.TraceJson.fields;
import static org.lightyield.internal.trace.TraceJson.number;
import static org.lightyield.internal.trace.TraceJson.text;

import java.io.Closeable;
import java.io.OutputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.PermanentDemand;
import org.lightyield.internal.engine.setup.Schedule;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.upgrades.Upgrades;
import org.lightyield.network.Element;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.BlockCause;
import org.lightyield.sim.Change;
import org.lightyield.sim.Failure;
import org.lightyield.sim.MigrationStep;
import org.lightyield.sim.Replan;
import org.lightyield.sim.Request;
import org.lightyield.sim.RestorationStep;
import org.lightyield.sim.SimulationListener;
import org.lightyield.sim.Terms;

/**
 * Writes the events of one run as gzip-compressed JSON Lines. Any method throws {@link
 * java.io.UncheckedIOException} if the stream fails. Closed without {@link #finish}, it leaves a
 * trace that reads as truncated.
 */
public final class TraceWriter implements SimulationListener, Closeable {
  private final GzipText out;
  private final Network network;
  private final Horizon horizon;
  private final Upgrades upgrades;
  private final boolean flexible;
  private final Function<Event, EncodedText> openings =
      encodeAll(Event.class, event -> TraceJson.opening(event) + ",\"time\":");
  private final Function<ServiceClass, EncodedText> classes =
      encodeAll(ServiceClass.class, each -> fields("class", text(each.key()), "holding", ""));
  private final Function<BlockCause, EncodedText> causes = field("cause", BlockCause.class);
  private final Function<Change.Kind, EncodedText> kinds = field("kind", Change.Kind.class);
  private final Function<RestorationStep, EncodedText> steps = field("step", RestorationStep.class);
  private final Function<MigrationStep.Action, EncodedText> actions =
      field("action", MigrationStep.Action.class);
  private final Function<MigrationStep.Role, EncodedText> roles =
      field("role", MigrationStep.Role.class);
  private final EncodedText idKey = key("id");
  private final EncodedText priceKey = key("price");
  private final EncodedText betaKey = key("beta");
  private final EncodedText patienceKey = key("patience");
  private final EncodedText gbpsKey = key("gbps");
  private final EncodedText slotsKey = key("slots");
  private final EncodedText guaranteed = new EncodedText(fields("guaranteed", true));
  private final EncodedText optional = new EncodedText(fields("guaranteed", false));
  private final EncodedText closing = new EncodedText("}\n");
  private final EncodedText[] sources;
  private final EncodedText[] destinations;
  private final EncodedLightpaths primaries;
  private final EncodedLightpaths backups;
  private double lastTime;
  private EncodedText timeText = new EncodedText(number(0));

  /** Writes the header. Closing the writer closes {@code target}. */
  public TraceWriter(
      OutputStream target,
      NetworkModel model,
      Horizon horizon,
      Schedule schedule,
      boolean planned,
      boolean ownRoutes,
      RandomInputs randomInputs) {
    this.horizon = horizon;
    network = model.network();
    upgrades = new Upgrades(model.upgrades().all(), 0);
    flexible = model.grid().flexible();
    sources = nodes(network, "from");
    destinations = nodes(network, "to");
    primaries = new EncodedLightpaths(network, flexible, LightpathKeys.PRIMARY, slotsKey);
    backups = new EncodedLightpaths(network, flexible, LightpathKeys.BACKUP, key("backupSlots"));
    out = new GzipText(target);
    out.write(
        new Header(
                Header.VERSION,
                network,
                model.routes().direction(),
                model.ultimate().linkSlots(),
                model.ultimate().grid(),
                model.sharing(),
                model.pricing(),
                model.signalling(),
                model.migration(),
                horizon,
                planned,
                schedule.every(),
                schedule.afterFailure(),
                schedule.rearrange(),
                schedule.retry(),
                ownRoutes,
                model.demands().stream().map(PermanentDemand::id).toList(),
                randomInputs,
                upgrades)
            .line());
    out.write(SchemaRecord.line(network, upgrades.any()));
  }

  @Override
  public void requested(Request request) {
    begin(Event.REQUEST, request.time(), request);
    out.write(sources[request.from()]);
    out.write(destinations[request.to()]);
    Terms terms = request.terms();
    out.write(classes.apply(terms.serviceClass()));
    out.write(number(request.holding()));
    if (terms.guaranteed() != terms.serviceClass().guaranteedByDefault()) {
      out.write(terms.guaranteed() ? guaranteed : optional);
    }
    override(priceKey, terms.price());
    override(betaKey, terms.beta());
    override(patienceKey, terms.patience());
    if (request.predatesRun()) {
      out.write(fields("age", number(request.age())));
    }
    if (request.traffic() != null) {
      out.write(fields("traffic", TraceJson.text(request.traffic())));
    }
    writeNeeds(terms.needs());
    out.write(closing);
  }

  private void writeNeeds(Needs needs) {
    if (flexible || needs.gbps() > 0) {
      out.write(needs.gbps() > 0 ? gbpsKey : slotsKey);
      out.write(needs.gbps() > 0 ? number(needs.gbps()) : Integer.toString(needs.slots()));
    }
    if (needs.hasDeadline()) {
      out.write(fields("restoreWithin", number(needs.restoreWithin())));
    }
    if (needs.hasOwnTransmitter()) {
      out.write(fields("txDbm", number(needs.txDbm())));
    }
    if (!needs.avoid().isEmpty()) {
      out.write(
          fields(
              "avoidNodes",
              avoided(needs, Element.Kind.NODE),
              "avoidLinks",
              avoided(needs, Element.Kind.LINK)));
    }
  }

  private String avoided(Needs needs, Element.Kind kind) {
    return TraceJson.list(
        needs.avoid().stream().filter(each -> each.kind() == kind).map(network::name).sorted(),
        TraceJson::text);
  }

  @Override
  public void waiting(double time, Request request) {
    begin(Event.WAIT, time, request);
    out.write(closing);
  }

  @Override
  public void admitted(double time, Request request, Placement placement) {
    begin(Event.ADMIT, time, request);
    place(placement);
    out.write(closing);
  }

  @Override
  public void blocked(double time, Request request, BlockCause cause) {
    begin(Event.BLOCK, time, request);
    out.write(causes.apply(cause));
    out.write(closing);
  }

  @Override
  public void backupChanged(double time, Request request, @Nullable Lightpath backup) {
    begin(Event.BACKUP, time, request);
    writeBackup(backup);
    out.write(closing);
  }

  @Override
  public void replanned(Replan replan, List<Change> changes) {
    begin(Event.REPLAN, replan.time());
    Double bound = replan.bound();
    out.write(
        fields(
            "offered", replan.offered(),
            "admitted", replan.admitted(),
            "moved", replan.moved(),
            "dropped", replan.dropped(),
            "changes", changes.size(),
            "objective", number(replan.objective()),
            "gain", number(replan.gain()),
            "bound", bound == null ? "null" : number(bound)));
    if (replan.tolls() != 0 || replan.tollsBefore() != 0) {
      out.write(
          fields("tolls", number(replan.tolls()), "tollsBefore", number(replan.tollsBefore())));
    }
    if (replan.oneOffCosts() != 0) {
      out.write(fields("oneOffCosts", number(replan.oneOffCosts())));
    }
    out.write(closing);
    write(replan.time(), changes);
  }

  @Override
  public void rearranged(double time, List<Change> changes) {
    begin(Event.SHIFT, time);
    out.write(fields("changes", changes.size()));
    out.write(closing);
    write(time, changes);
  }

  @Override
  public void migrated(double time, List<MigrationStep> order) {
    begin(Event.MIGRATION, time);
    out.write(fields("changes", order.size()));
    out.write(closing);
    for (MigrationStep step : order) {
      begin(Event.MIGRATE, time, step.request());
      out.write(actions.apply(step.action()));
      out.write(roles.apply(step.role()));
      out.write(closing);
    }
  }

  private void write(double time, List<Change> changes) {
    for (Change change : changes) {
      begin(Event.CHANGE, time, change.request());
      out.write(kinds.apply(change.kind()));
      Placement placement = change.placement();
      if (placement != null) {
        place(placement);
      }
      out.write(closing);
    }
  }

  @Override
  public void failed(Failure failure) {
    begin(Event.FAIL, failure.time(), failure.element());
    out.write(fields("repairAfter", number(failure.repairAfter())));
    out.write(closing);
  }

  @Override
  public void repaired(double time, Element element) {
    begin(Event.REPAIR, time, element);
    out.write(closing);
  }

  @Override
  public void upgraded(double time, int index) {
    begin(Event.UPGRADE, time);
    out.write(UpgradeRecords.json(network, upgrades.all().get(index)));
    out.write(closing);
  }

  @Override
  public void restoration(double time, Request request, RestorationStep step) {
    begin(Event.RESTORATION, time, request);
    out.write(steps.apply(step));
    out.write(closing);
  }

  @Override
  public void restorationOn(double time, Request request, RestorationStep step, Lightpath found) {
    begin(Event.RESTORATION, time, request);
    out.write(steps.apply(step));
    primaries.write(found, out);
    out.write(closing);
  }

  @Override
  public void departed(double time, Request request) {
    begin(Event.DEPART, time, request);
    out.write(closing);
  }

  /** Writes the totals and the closing record. */
  public void finish(Totals totals) {
    Total.listOf(totals).forEach(total -> out.write(total.getKey().line(total.getValue())));
    long checksum = out.checksum();
    begin(Event.END, endTime(totals.seconds()));
    out.write(fields("checksum", checksum));
    out.write(closing);
  }

  /** Recovers the run's exact end, which adding the warm-up to the rounded seconds could miss. */
  private double endTime(double seconds) {
    double planned = horizon.warmup() + horizon.duration();
    if (planned - horizon.warmup() == seconds) {
      return planned;
    }
    return lastTime - horizon.warmup() == seconds ? lastTime : horizon.warmup() + seconds;
  }

  @Override
  public void close() {
    out.close();
  }

  private void begin(Event event, double time) {
    out.write(openings.apply(event));
    if (time != lastTime) {
      lastTime = time;
      timeText = new EncodedText(number(time));
    }
    out.write(timeText);
  }

  private void begin(Event event, double time, Request request) {
    begin(event, time);
    out.write(idKey);
    out.write(Long.toString(request.id()));
  }

  private void begin(Event event, double time, Element element) {
    begin(event, time);
    out.write(fields("kind", text(element.kind()), "element", text(network.name(element))));
  }

  private void override(EncodedText key, OptionalDouble value) {
    if (value.isPresent()) {
      out.write(key);
      out.write(number(value.getAsDouble()));
    }
  }

  private void place(Placement placement) {
    primaries.write(placement.primary(), out);
    writeBackup(placement.backup());
  }

  private void writeBackup(@Nullable Lightpath backup) {
    if (backup != null) {
      backups.write(backup, out);
    }
  }

  private static EncodedText key(String key) {
    return new EncodedText(fields(key, ""));
  }

  private static EncodedText[] nodes(Network network, String key) {
    return IntStream.range(0, network.nodes().size())
        .mapToObj(node -> new EncodedText(fields(key, text(network.nodeName(node)))))
        .toArray(EncodedText[]::new);
  }

  private static <E extends Enum<E>> Function<E, EncodedText> field(String key, Class<E> type) {
    return encodeAll(type, constant -> fields(key, text(constant)));
  }

  private static <E extends Enum<E>> Function<E, EncodedText> encodeAll(
      Class<E> type, Function<E, String> toJson) {
    Map<E, EncodedText> texts = new EnumMap<>(type);
    for (E constant : type.getEnumConstants()) {
      texts.put(constant, new EncodedText(toJson.apply(constant)));
    }
    return constant -> requireNonNull(texts.get(constant));
  }
}
