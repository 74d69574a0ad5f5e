package org.lightyield.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lightyield.internal.audit.AuditTest.audit;
import static org.lightyield.internal.trace.Traces.NAME;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lightyield.internal.Lines;
import org.lightyield.internal.engine.Rig;
import org.lightyield.internal.engine.setup.Schedule;
import org.lightyield.internal.resources.LinkSlots;
import org.lightyield.internal.rules.RuleViolation;
import org.lightyield.internal.trace.Traces;
import org.lightyield.network.Direction;
import org.lightyield.network.Grid;
import org.lightyield.network.Modulation;
import org.lightyield.plan.Costs;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Terms;

/** Each rule, broken by one edit of a valid trace, is named before the checksum is looked at. */
class TamperingTest {
  static void assertNamed(List<String> lines, String place, String message) {
    assertThatThrownBy(() -> audit(lines))
        .isInstanceOf(RuleViolation.class)
        .hasMessageStartingWith(NAME + ":" + place)
        .hasMessageContaining(message);
  }

  static List<String> edited(Rig rig, int line, String was, String is) {
    List<String> lines = Traces.run(rig).lines();
    assertThat(lines.get(line - 1)).contains(was);
    lines.set(line - 1, lines.get(line - 1).replace(was, is));
    return lines;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
           6 | "wavelength":1 | "wavelength":0 | 6 | wavelength 0 on link A-B, which the primary of demand d0 has
           6 | "wavelength":1 | "wavelength":2 | 6 | outside 0 to 1
           6 | Wavelength":1 | Wavelength":0 | 6 | their primaries share a risk
           6 | "A","B","C" | "A","C" | 6 | no link joins A and C
           6 | "A","B","C" | "A","B" | 6 | must lead from A to C
           6 | "A","B","C" | "A","B","A","C" | 6 | passes A twice
           6 | "D","E" | "B" | 6 | shares a risk with its own primary
           6 | ,"backupPath":["A","D","E","C"],"backupWavelength":1 | '' | 6 | needs a backup
           5 | full | none | 6 | never has a backup
           5 | 14400.0 | 14000.0 | 23 | the departure of request 0 is due at 14600 s, but is missing
           5 | 14400.0 | 14500.0 | 23 | is due at 15100 s, not at 15000 s
           7 | 900.0 | 500.0 | 7 | the time goes back
           8 | no-wavelength | failure | 8 | cannot be blocked for the cause failure
           8 | no-wavelength | no-backup | 8 | cannot be blocked for the cause no-backup
           8 | block | wait | 8 | needs some patience, and a planner or retries
           9 | B-C | D-E | 10 | nothing has happened that leads to the step "hit" of demand d0
           9 | B-C | A-B | 14 | the step "alarm" of demand d0 is due at 3600.00051
           9 | 7200.0 | null | 20 | the repair of link B-C is never due
          11 | "id":0 | "id":1 | 11 | the step "hit" of request 0 must come here
          18 | 3600.0151 | 3600.015099 | 18 | the step "restored" of demand d0 is due at 3600.0151
          21 | reverted | resumed | 21 | the step "reverted" of demand d0 must come here
           1 | "parallel":false | "parallel":true | 16 | "set-up" of demand d0 is due at 3600.00606
           1 | "revertive":true | "revertive":false | 21 | the step "reverted"
           1 | "planned":false | "planned":true | 8 | has the patience to wait
           1 | "warmup":0.0,"duration":36000.0 | "warmup":700,"duration":35300 | 24 | add up to 35300
           1 | 36000.0 | 15000.0 | 23 | after the end of the run
          37 | 2.0 | 3.0 | 37 | recovered of class full is given as 3, but the events add up to 2
          30 | 6999.99 | 7000.99 | 30 | the total primaryIncome of class full
          52 | 36000.0 | 35000.0 | 52 | the run must end at 36000 s
          """)
  void aScriptedCut(int line, String was, String is, int named, String message) {
    assertNamed(edited(Traces.scriptedCut(), line, was, is), named + ": ", message);
  }

  /** Line 3 asks for 100 Gb/s, and line 4 admits it on slots 0 to 2, with a backup on 0 to 4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 | "slots":3        | "slots":2                    | must be 3 slots wide
          4 | "backupSlots":5  | "backupSlots":3              | must be 5 slots wide
          3 | "gbps":100.0     | "gbps":101                   | must be 4 slots wide
          3 | "gbps":100.0     | "gbps":100,"avoidNodes":["E"] | passes E, which it is to avoid
          4 | "wavelength":0   | "wavelength":5               | that link A-B lacks, or that is reserved
          4 | Wavelength":0    | Wavelength":4                | wavelength 8 is outside 0 to 7
          1 | "km":200.0       | "km":201                     | beyond reach
          """)
  void aFlexibleGrid(int line, String was, String is, String message) {
    Rig rig = new Rig("A-B:100 B-C:100 A-D:200 D-E:200 E-C:200");
    rig.grid =
        new Grid(
            12.5, 1, List.of(new Modulation("far", 2, 600), new Modulation("near", 4, 250)), 600);
    rig.wavelengths = 8;
    rig.closed = List.of(new LinkSlots.Closed(0, 7, 8));
    rig.request(0, "A", "C", Rig.with(Terms.of(ServiceClass.FULL), Rig.gbps(100)), 60);

    assertNamed(edited(rig, line, was, is), "4: ", message);
  }

  /** Line 4 admits 200 Gb/s as one fast carrier on A-B-C, with two slow ones on A-D-E-C. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 | "slots":3       | "slots":8        | must be 3 slots wide
          1 | "osnrDb":17.0   | "osnrDb":21      | must be 8 slots wide
          1 | "marginDb":2.0  | "marginDb":7.5   | must be 8 slots wide
          1 | "osnrDb":13.0   | "osnrDb":19      | no mode can light
          1 | "launchDbm":-20 | "launchDbm":-26  | must be 8 slots wide
          1 | "maxCarriers":2 | "maxCarriers":1  | no mode can light
          """)
  void noise(int line, String was, String is, String message) {
    Rig rig = new Rig("A-B:100 B-C:100 A-D:200 D-E:200 E-C:200");
    rig.grid = Lines.measured(rig.network, Direction.DIRECTED, fibre -> 25);
    rig.wavelengths = 8;
    rig.request(0, "A", "C", Rig.with(Terms.of(ServiceClass.FULL), Rig.gbps(200)), 60);

    assertNamed(edited(rig, line, was, is), "4: ", message);
  }

  /** Line 3 asks for 400 Gb/s, and line 4 admits it on one wavelength, with a backup on four. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 | ,"backupSlots":4 | ''                       | must be 4 wavelengths wide
          4 | "wavelength":0   | "wavelength":0,"slots":4 | must be 1 wavelength wide
          3 | "gbps":400.0     | "gbps":300               | must be 3 wavelengths wide
          4 | Wavelength":0    | Wavelength":2            | wavelength 5 is outside 0 to 4
          """)
  void bitRatesOnAFixedGrid(int line, String was, String is, String message) {
    Rig rig = Traces.fixedGridWithRates(ServiceClass.FULL, Costs.NONE);
    assertNamed(edited(rig, line, was, is), "4: ", message);
  }

  private static Rig priced(ServiceClass serviceClass) {
    return Traces.fixedGridWithRates(serviceClass, new Costs(20, Map.of("fast", 70.0), 0, false));
  }

  /**
   * Each end has a fast transponder at 70, which the backup uses, and three slow ones at 20. A
   * backup's mode that costs 90 adds 20 for the one that it uses. A primary on four slow carriers
   * leaves its backup nothing to add.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 | "wavelength":0     | "wavelength":0,"slots":2 | or as wide as another mode
          4 | "wavelength":0     | "wavelength":0,"slots":4 | is given as 260, but the events add up to 160
          1 | "transponder":20.0 | "transponder":30         | is given as 260, but the events add up to 320
          1 | "transponder":20.0 | "transponder":90         | is given as 260, but the events add up to 720
          1 | "version":4        | "version":3              | is given as 260, but the events add up to 140
          """)
  void pricedModes(int line, String was, String is, String message) {
    assertNamed(edited(priced(ServiceClass.FULL), line, was, is), "", message);
  }

  @Test
  void anEndHasTheCarriersOfItsBackupIfThoseAreMore() {
    List<String> lines = Traces.run(priced(ServiceClass.FULL)).lines();
    assertThat(audit(lines).totals().equipment().peakTransponders()).containsExactly(4, 4, 0);

    lines.replaceAll(
        line -> line.contains("peakTransponders") ? line.replaceAll("[48]\\.0", "1.0") : line);
    assertNamed(lines, "", "peakTransponders");
  }

  @Test
  void beforeVersionFourNoPriceWidensALightpath() {
    List<String> lines =
        edited(priced(ServiceClass.FULL), 4, "\"wavelength\":0", "\"wavelength\":0,\"slots\":4");
    lines.set(0, lines.get(0).replace("\"version\":4", "\"version\":3"));
    assertNamed(lines, "4: ", "must be 1 wavelength wide");
  }

  @Test
  void aWavelengthHasTheCheapestModeThatPasses() {
    Rig rig = priced(ServiceClass.NONE);
    rig.requests.clear();
    rig.request(0, "A", "B", Terms.of(ServiceClass.NONE), Rig.HOUR);
    assertNamed(
        edited(rig, 1, "\"cost\":70.0", "\"cost\":15"),
        "",
        "is given as 40, but the events add up to 30");
  }

  /** The backup earns 250, and its six further transponders cost 120. */
  @ParameterizedTest
  @CsvSource({"4, 130, earns no more than", "4, 131, the total", "3, 250, earns no more than"})
  void anEvictedBackupIsWorthItsIncomeLessItsEquipment(int version, int price, String message) {
    Rig rig = priced(ServiceClass.BEST_EFFORT_1);
    rig.request(60, "A", "C", Rig.with(Terms.of(ServiceClass.NONE), Rig.gbps(800)), 60);
    List<String> lines =
        edited(rig, 5, "\"holding\"", "\"guaranteed\":false,\"price\":" + price + ",\"holding\"");
    lines.set(0, lines.get(0).replace("\"version\":4", "\"version\":" + version));
    assertNamed(lines, "", message);
  }

  /** Line 5 requests the one wavelength of A-C, 6 evicts d0's backup from it, and 7 admits. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 | best-effort-1 | full | 6 | has no backup to evict
          5 | "holding" | "guaranteed":false,"price":250,"holding" | 7 | earns no more than
          7 | "wavelength":0 | "wavelength":0,"links":["A-B"] | 7 | no link A-B joins A and C
          7 | admit | wait | 7 | has evicted a backup, but is not admitted
          4 | "backupWavelength":0 | "backupWavelength":1 | 4 | outside 0 to 0
          """)
  void anEviction(int line, String was, String is, int named, String message) {
    assertNamed(edited(eviction(), line, was, is), named + ": ", message);
  }

  private static Rig eviction() {
    Rig rig = new Rig("A-B A-C C-B");
    rig.wavelengths = 1;
    return rig.working(ServiceClass.BEST_EFFORT_1, "A-B/0", "A-C-B/0")
        .request(60, "A", "C", Terms.of(ServiceClass.NONE), 60);
  }

  @Test
  void aBackupIsEvictedOnlyIfItIsInTheWay() {
    List<String> lines = edited(eviction(), 7, "\"wavelength\":0", "\"wavelength\":1");
    lines.set(0, lines.get(0).replace("\"wavelengths\":1", "\"wavelengths\":2"));
    assertNamed(lines, "7: ", "was not in the way");
  }

  @Test
  void aLostEvictionShowsAsAClash() {
    List<String> lines = Traces.run(eviction()).lines();
    lines.remove(5);
    assertNamed(lines, "6: ", "which the backup of demand d0 has");
  }

  @Test
  void nothingIsAdmittedOverALinkThatIsDown() {
    Rig rig = new Rig("A-B A-C C-B").fail(1, "A-B", 100);
    rig.request(2, "A", "B", Terms.of(ServiceClass.NONE), 1);
    assertNamed(edited(rig, 5, "\"C\",", ""), "5: ", "needs link A-B, which is down");
  }

  @Test
  void dedicatedBackupsShareNothing() {
    Rig rig =
        new Rig("A-B C-D A-C B-D")
            .working(ServiceClass.FULL, "A-B/0", "A-C-D-B/1")
            .working(ServiceClass.FULL, "B-D/0", "B-A-C-D/1");
    assertNamed(edited(rig, 1, "shared", "dedicated"), "6: ", "backups are dedicated");
  }

  /** Each pattern is replaced wherever it occurs in a run with a planner. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "beta":[0-9.]+ | "beta":null | it is pinned
          "beta":2.0 | "beta":3.0 | "objective" is given as
          best-effort-2","holding | best-effort-1","guaranteed":false,"holding | may be dropped
          "kind":"moved" | "kind":"backup" | its primary moves
          "kind":"backup" | "kind":"moved" | cannot apply to
          "kind":"rerouted" | "kind":"moved" | it is down
          "kind":"moved" | "kind":"admitted" | is not waiting
          "moved":1 | "moved":0 | "moved" is given as 0, but the events make it 1
          "offered":1 | "offered":2 | "offered" is given as 2
          "gain":0.0 | "gain":1.0 | "gain" is given as 1
          "bound":null | "bound":-1e9 | bound is below its own objective
          "replanEvery":3600.0 | "replanEvery":1800.0 | a periodic re-plan is due at 1800 s
          "replanAfterFailure":true | "replanAfterFailure":false | no re-plan is due
          "event":"wait"([^-]*)} | "event":"block"$1,"cause":"declined"} | the patience to wait
          """)
  void aRunWithAPlanner(String pattern, String replacement, String message) {
    List<String> lines = Traces.linesOf(Traces.frozen());
    lines.replaceAll(line -> line.replaceAll(pattern, replacement));
    assertNamed(lines, "", message);
  }

  @Test
  void anEditThatBreaksNoRuleFailsTheChecksum() {
    Rig rig = Traces.scriptedCut();
    rig.wavelengths = 4;
    assertNamed(edited(rig, 6, "\"wavelength\":1", "\"wavelength\":3"), "", "checksum");
  }

  /** The second request waits in vain for the only wavelength, so it did have a route. */
  @Test
  void onlyWithOwnRoutesMayARequestWaitAndThenLackARoute() {
    Rig rig = new Rig("A-B");
    rig.wavelengths = 1;
    rig.schedule = new Schedule(Rig.HOUR, false, 0, false, true);
    rig.request(0, "A", "B", Terms.of(ServiceClass.NONE), 5 * Rig.HOUR)
        .request(1, "A", "B", Terms.of(ServiceClass.NONE), 1);
    List<String> lines = Traces.run(rig).lines();
    lines.replaceAll(line -> line.replace("\"no-wavelength\"", "\"no-route\""));
    assertNamed(lines, "", "cannot be blocked for the cause no-route");

    lines.set(0, lines.get(0).replace("\"retry\":true", "\"retry\":true,\"ownRoutes\":true"));
    assertNamed(lines, "", "the total blockedNoWavelength");
  }
}
