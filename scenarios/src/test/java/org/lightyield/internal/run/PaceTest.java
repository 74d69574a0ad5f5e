package org.lightyield.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lightyield.internal.scenario.Catalog;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Study;
import org.lightyield.sim.SimulationListener;

/** What the progress of a run, and the trial of a study, go by. */
class PaceTest {
  @TempDir Path temp;

  private Scenario read(String keys) throws IOException {
    Path file = temp.resolve("s.yaml");
    Files.writeString(file, "network: {topology: nsfnet, wavelengths: 4}\n" + keys);
    return Study.read(file, List.of(), new Catalog(List.of())).points().get(0).scenario();
  }

  @Test
  void aReplayIsDoneAtItsLastRequest() throws IOException {
    Files.writeString(
        temp.resolve("log.csv"),
        "time,from,to,holding\n1h,Seattle,Houston,1h\n10h,Boulder,Ithaca,1h\n");
    Scenario replay =
        read("replay: {file: log.csv, class: none}\nplanner: {name: none}\nrun: {interval: 1h}");
    List<Double> shares = new ArrayList<>();
    Replication.run(replay, 0, new SimulationListener() {}, shares::add);
    assertThat(shares).isSorted().contains(0.3, 0.5).endsWith(1.0);
  }

  /** 90 requests meet 1 Erlang and 90 meet 9; at 5 Erlang, the 180 take 36 hours. */
  @Test
  void theTrialTakesTheLoadThatRequestsMeet() throws IOException {
    Scenario level =
        read("""
            traffic:
              - class: none
                erlangs: 1
                holding: 1h
                profile: {steps: [{at: 0h, factor: 1}, {at: 90h, factor: 9}]}
            planner: {name: none}
            run: {duration: 100h, warmup: 0h}
            """)
            .levelled();
    assertThat(level.workload().traffic().get(0).erlangs()).isCloseTo(5, within(1e-6));
    assertThat(level.expectedSeconds() / 3600).isCloseTo(36, within(1e-6));
  }
}
