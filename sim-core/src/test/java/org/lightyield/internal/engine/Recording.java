package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lightyield.network.Placement;
import org.lightyield.sim.BlockCause;
import org.lightyield.sim.Change;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Replan;
import org.lightyield.sim.Request;
import org.lightyield.sim.RestorationStep;
import org.lightyield.sim.SimulationListener;

/** Remembers what a run told its listener. */
final class Recording implements SimulationListener {
  final List<Request> requests = new ArrayList<>();
  final List<Failure> failures = new ArrayList<>();
  final Map<Long, Placement> admitted = new HashMap<>();
  final Map<Long, BlockCause> blocked = new HashMap<>();
  final List<Change> changes = new ArrayList<>();
  private final Map<Long, List<RestorationStep>> steps = new HashMap<>();

  List<RestorationStep> steps(long id) {
    return steps.getOrDefault(id, List.of());
  }

  @Override
  public void requested(Request request) {
    requests.add(request);
  }

  @Override
  public void admitted(double time, Request request, Placement placement) {
    admitted.put(request.id(), placement);
  }

  @Override
  public void blocked(double time, Request request, BlockCause cause) {
    blocked.put(request.id(), cause);
  }

  @Override
  public void replanned(Replan replan, List<Change> made) {
    changes.addAll(made);
    made.stream()
        .filter(change -> change.kind() == Change.Kind.ADMITTED)
        .forEach(change -> admitted.put(change.request().id(), change.placement()));
  }

  @Override
  public void failed(Failure failure) {
    failures.add(failure);
  }

  @Override
  public void restoration(double time, Request request, RestorationStep step) {
    steps.computeIfAbsent(request.id(), id -> new ArrayList<>()).add(step);
  }
}
