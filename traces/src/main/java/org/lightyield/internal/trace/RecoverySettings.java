package org.lightyield.internal.trace;

import static org.lightyield.internal.trace.TraceJson.fields;
import static org.lightyield.internal.trace.TraceJson.number;
import static org.lightyield.internal.trace.TraceJson.text;

import org.lightyield.internal.engine.setup.Signalling;
import org.lightyield.internal.migration.Migration;
import org.lightyield.network.Disjointness;

/**
 * The settings of a header that concern disjointness, 1+1, dynamic restoration and migration. Each
 * group is left out where it has its usual values.
 */
final class RecoverySettings {
  private RecoverySettings() {}

  /** Keys and values, each pair after a comma. */
  static String spell(Disjointness disjointness, Signalling.Scheme scheme, Migration migration) {
    return (disjointness.equals(Disjointness.NODE)
            ? ""
            : fields(
                "nodeDisjoint", disjointness.nodes(), "partialProtection", disjointness.partial()))
        + (scheme.equals(Signalling.Scheme.USUAL)
            ? ""
            : fields(
                "bridged",
                scheme.bridged(),
                "dynamic",
                scheme.dynamic(),
                "computation",
                number(scheme.computation()),
                "retries",
                scheme.retries()))
        + (migration.equals(Migration.INSTANT)
            ? ""
            : fields(
                "migration",
                text(migration.mode()),
                "switchOver",
                number(migration.switchOver()),
                "switchOverCost",
                number(migration.switchOverCost()),
                "interruptionCost",
                number(migration.interruptionCost()),
                "backupMoveCost",
                number(migration.backupMoveCost())));
  }

  static Disjointness disjointness(TraceRecord settings) {
    return settings.has("nodeDisjoint")
        ? new Disjointness(settings.flag("nodeDisjoint"), settings.flag("partialProtection"))
        : Disjointness.NODE;
  }

  static Signalling.Scheme scheme(TraceRecord settings) {
    return settings.has("bridged")
        ? new Signalling.Scheme(
            settings.flag("bridged"),
            settings.flag("dynamic"),
            settings.amount("computation"),
            settings.count("retries"))
        : Signalling.Scheme.USUAL;
  }

  static Migration migration(TraceRecord settings) {
    return settings.has("migration")
        ? new Migration(
            settings.choice("migration", Migration.Mode.class),
            settings.amount("switchOver"),
            settings.amount("switchOverCost"),
            settings.amount("interruptionCost"),
            settings.amount("backupMoveCost"))
        : Migration.INSTANT;
  }
}
