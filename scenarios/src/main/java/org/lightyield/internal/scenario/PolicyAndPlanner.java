package org.lightyield.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.Schedule;
import org.lightyield.internal.keys.Field;
import org.lightyield.internal.keys.Reading;
import org.lightyield.internal.keys.Section;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.policy.BuiltInPolicy;
import org.lightyield.internal.text.Keys;
import org.lightyield.internal.timing.Signalling;
import org.lightyield.network.Grid;
import org.lightyield.plan.Planner;
import org.lightyield.plugin.Plugin;
import org.lightyield.sim.AdmissionPolicy;

/** Reads the admission policy and the planner. Either is empty if its settings have an error. */
final class PolicyAndPlanner {

  final Section online;
  final String plannerName;
  final boolean looksAhead;
  final Schedule schedule;
  final Optional<Supplier<AdmissionPolicy>> policy;
  final Optional<Supplier<Planner>> planner;
  final String pluginBuilds;

  /** Whether either may serve requests on routes that are not offered. */
  final boolean ownRoutes;

  /**
   * The plug-ins that support only lightpaths of one wavelength, each with the field that names it.
   */
  private final List<Map.Entry<Field, String>> fixedGridOnly = new ArrayList<>();

  PolicyAndPlanner(Section root, Catalog catalog, Optional<NetworkModel> model) {
    Reading reading = root.reading();
    online = root.section("online");
    Plugin<AdmissionPolicy> policyPlugin =
        online.get("policy", field -> field.oneOf(catalog.policies().values(), Plugin::name));

    looksAhead = policyPlugin.name().equals(Keys.dashed(BuiltInPolicy.LOOK_AHEAD));
    policy = reading.attempt(() -> PluginOptions.bind(policyPlugin, online));

    Section keys = root.section("planner");
    List<String> names =
        Stream.concat(catalog.planners().keySet().stream(), Stream.of(Catalog.NO_PLANNER)).toList();
    plannerName = keys.get("name", field -> field.oneOf(names, Function.identity()));
    Optional<Plugin<Planner>> plannerPlugin =
        Optional.ofNullable(catalog.planners().get(plannerName));
    boolean nameIsGood = !keys.has("name") || keys.field("name").is(plannerName);
    planner =
        plannerPlugin
            .filter(unused -> nameIsGood)
            .flatMap(
                plugin ->
                    reading.attempt(() -> PluginOptions.bind(plugin, keys, "effort", "timeLimit")));
    if (model.isPresent()) {
      refuseIfUnfit(policyPlugin, model.get(), online, "policy");
      plannerPlugin.ifPresent(plugin -> refuseIfUnfit(plugin, model.get(), keys, "name"));
    }
    pluginBuilds =
        catalog.fingerprint(policyPlugin) + plannerPlugin.map(catalog::fingerprint).orElse("");
    ownRoutes =
        policy.filter(each -> each.get().findsOwnRoutes()).isPresent()
            || planner.filter(each -> each.get().findsOwnRoutes()).isPresent();
    schedule =
        new Schedule(
            keys.get("every", Field::time),
            keys.get("afterFailure", Field::flag),
            keys.get("boundEvery", Field::count),
            online.get("rearrange", Field::flag),
            online.getUnrecorded("retry", Field::flag));
    if (policyPlugin.name().equals(Keys.dashed(BuiltInPolicy.BATCH))) {
      online.noEffect("with the policy batch, which admits nothing", "retry");
    }
    if (planned()) {
      keys.find("timeLimit")
          .ifPresent(
              field ->
                  field.warn(
                      "makes results depend on the machine's speed; use planner.effort for reproducible results"));
      return;
    }
    // The period is the default patience too.
    keys.noEffect(
        "without a planner",
        schedule.retry() ? keys.keysExcept("name", "every") : keys.keysExcept("name"));
    if (policyPlugin.name().equals(Keys.dashed(BuiltInPolicy.BATCH))) {
      online
          .field()
          .noteError(
              "has the policy batch, which admits nothing without a planner; choose another policy, or name a planner");
    }
  }

  static Migration migration(Section root, Signalling signalling) {
    Section planner = root.section("planner");
    Section pricing = root.section("pricing");
    Migration.Mode mode = planner.get("migration", field -> field.oneOf(Migration.Mode.class));
    double backupMove = pricing.getUnrecorded("backupMoveCost", Field::number);
    if (mode == Migration.Mode.INSTANT) {
      planner.noEffect("with instant migration", "switchOver");
      pricing.noEffect(
          "with instant migration; set planner.migration", "switchOverCost", "interruptionCost");
      return new Migration(mode, 0, 0, 0, backupMove);
    }
    if (mode == Migration.Mode.NO_BREAK) {
      pricing.noEffect("with no-break migration", "interruptionCost");
    }
    return new Migration(
        mode,
        planner.optional("switchOver", Field::time).orElse(signalling.switching()),
        pricing.getUnrecorded("switchOverCost", Field::number),
        pricing.getUnrecorded("interruptionCost", Field::number),
        backupMove);
  }

  private void refuseIfUnfit(Plugin<?> plugin, NetworkModel model, Section section, String key) {
    Grid grid = model.grid();
    Field field = section.find(key).orElse(section.field());
    if (!grid.flexible() && !plugin.supportsFlexibleGrid()) {
      fixedGridOnly.add(Map.entry(field, plugin.name()));
    }
    String lack = null;
    if (grid.flexible() && !plugin.supportsFlexibleGrid()) {
      lack =
          "was written for a fixed grid and cannot handle lightpaths of several slots; use network.wavelengths, choose another plug-in, or have it implement supportsFlexibleGrid";
    } else if (grid.regenerators().any() && !plugin.supportsRegenerators()) {
      lack =
          "does not support regenerators; leave network.regenerators out, choose another plug-in, or have it implement supportsRegenerators";
    } else if (model.network().mostFibrePairs() > 1 && !plugin.supportsFibres()) {
      lack =
          "does not support links of several fibres; leave fibres out, choose another plug-in, or have it implement supportsFibres";
    } else if (!grid.bands().isEmpty() && !plugin.supportsBands()) {
      lack =
          "does not support bands or cores; leave them out, choose another plug-in, or have it implement supportsBands";
    }
    if (lack != null) {
      refuse(field, plugin.name(), lack);
    }
  }

  /**
   * On a fixed grid, refuses a plug-in that supports only one wavelength if a lightpath may need
   * several.
   */
  void refuseIfTooWide(NetworkModel model, Workload workload) {
    for (Map.Entry<Field, String> plugin : fixedGridOnly) {
      SeveralCarriers.firstRate(model, workload)
          .ifPresent(
              rate ->
                  refuse(
                      plugin.getKey(),
                      plugin.getValue(),
                      "handles only lightpaths of one wavelength, but a request for "
                          + rate
                          + " can take several wavelengths; set network.maxCarriers: 1, choose another plug-in, or have it implement supportsFlexibleGrid"));
    }
  }

  private static void refuse(Field field, String plugin, String lack) {
    field.noteError("is the plug-in " + plugin + ", which " + lack);
  }

  boolean planned() {
    return !plannerName.equals(Catalog.NO_PLANNER);
  }
}
