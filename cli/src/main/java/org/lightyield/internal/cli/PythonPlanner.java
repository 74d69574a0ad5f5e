package org.lightyield.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.network.Band;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.plan.Conditions;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plugin.PlanBuilder;

/**
 * Lets a Python function make the plans of one run; _planners.py is the other end. The function
 * edits a plan that is kept here, and that plan is its answer.
 */
final class PythonPlanner implements Planner {
  private final String name;
  private final PythonFunctions python;
  private final PythonPaths paths = new PythonPaths();
  private int instance;

  PythonPlanner(String name, PythonFunctions python) {
    this.name = name;
    this.python = python;
  }

  @Override
  public boolean findsOwnRoutes() {
    return true;
  }

  @Override
  public Plan plan(PlanningProblem problem) {
    if (instance == 0) {
      instance = python.begin(this, "planner", name, PythonPaths.describe(problem.network()));
    }
    Call call = new Call(problem);
    JsonNode answer = python.call(call.describe(), call);
    return python.checked("planner", name, () -> call.conclude(answer));
  }

  private final class Call implements PythonFunctions.Replies {
    private final PlanningProblem problem;
    private final Network network;
    private final Conditions conditions;
    private final PlanBuilder builder;

    Call(PlanningProblem problem) {
      this.problem = problem;
      network = problem.network();
      conditions = problem.conditions();
      builder = new PlanBuilder(problem);
    }

    Map<String, Object> describe() {
      return Map.of(
          "instance", instance,
          "seed", problem.seed(),
          "wavelengths", problem.wavelengths(),
          "alpha", problem.alpha(),
          "up", IntStream.range(0, network.links().size()).mapToObj(conditions::isUp).toList(),
          "demands", problem.demands().stream().map(this::write).toList());
    }

    private List<@Nullable Object> write(Demand demand) {
      Needs needs = demand.needs();
      return Arrays.asList(
          demand.id(),
          demand.from(),
          demand.to(),
          demand.serviceClass().key(),
          demand.protection(),
          demand.guaranteed(),
          demand.price(),
          List.of(
              needs.gbps(),
              needs.slots(),
              needs.restoreWithin(),
              PythonPaths.risks(network, needs.avoid())),
          demand.choices().stream().map(PythonPaths::keys).toList(),
          PythonPaths.write(demand.current()),
          List.of(demand.penalty(), demand.down(), demand.mustStay(), demand.pinned()));
    }

    @Override
    public @Nullable Object to(JsonNode question) {
      String name = question.get(0).asText();
      return switch (name) {
        case "down" -> PythonPaths.risks(network, conditions.down());
        case "rates" -> PythonPaths.rates(network, conditions);
        case "score" -> PlanScore.of(problem, builder.placements());
        case "better" ->
            Frames.as(PlanScore.class, question.get(1))
                .betterThan(Frames.as(PlanScore.class, question.get(2)));
        case "placements" -> placements();
        default -> aboutDemand(name, question);
      };
    }

    private List<@Nullable Object> placements() {
      List<@Nullable Object> written = new ArrayList<>();
      builder.placements().forEach(each -> written.add(PythonPaths.write(each.orElse(null))));
      return written;
    }

    private @Nullable Object aboutDemand(String name, JsonNode question) {
      int demand = question.get(1).asInt();
      JsonNode first = question.path(2);
      FreeSlots slots = new SlotsOfDemand(problem, builder, demand);
      Route protects = paths.routeOrNull(conditions, question.path(3));
      Supplier<Route> route = () -> paths.route(conditions, first);
      Supplier<Placement> placement =
          () -> without(demand, () -> paths.read(conditions, slots, first));
      return switch (name) {
        case "free" -> without(demand, () -> slots.on(route.get(), protects).stream().toArray());
        case "free-at-width" ->
            without(
                demand,
                () -> slots.on(route.get(), protects, question.path(4).asInt()).stream().toArray());
        case "modes" -> slots.modes(route.get());
        case "sites" -> without(demand, () -> slots.sites(route.get(), protects));
        case "width" -> slots.width(route.get());
        case "refusal" -> builder.refusal(demand, placement.get()).orElse(null);
        case "place" -> place(demand, placement.get());
        case "remove" -> PythonPaths.write(builder.remove(demand).orElse(null));
        default -> throw new IllegalStateException("unknown question " + name);
      };
    }

    /** Returns why the demand cannot go there, or null if it has been placed. */
    private @Nullable String place(int demand, Placement placement) {
      try {
        builder.place(demand, placement);
        return null;
      } catch (IllegalArgumentException e) {
        return String.valueOf(e.getMessage());
      }
    }

    /** A demand is not in its own way, since a new place replaces the one that it has. */
    private <T extends @Nullable Object> T without(int demand, Supplier<T> question) {
      Optional<Placement> before = builder.remove(demand);
      try {
        return question.get();
      } finally {
        before.ifPresent(placement -> builder.place(demand, placement));
      }
    }

    Plan conclude(JsonNode answer) {
      Plan plan = builder.plan();
      PlanCheck.verify(problem, plan);
      for (JsonNode each : answer.path("recorded")) {
        plan = plan.recording(each.get(0).asText(), each.get(1).asDouble());
      }
      return plan;
    }
  }

  private static final class SlotsOfDemand extends FreeSlots {
    private final PlanningProblem problem;
    private final PlanBuilder builder;
    private final int index;

    SlotsOfDemand(PlanningProblem problem, PlanBuilder builder, int index) {
      super(
          problem.grid(),
          problem.demands().get(index).needs(),
          problem.demands().get(index).choices(),
          problem.demands().get(index).anyRoute() ? problem.conditions() : Conditions.NONE);
      this.problem = problem;
      this.builder = builder;
      this.index = index;
    }

    @Override
    @Nullable Lightpath shape(Route route, @Nullable Route protects) {
      return builder.shape(index, route, protects);
    }

    @Override
    BitSet starts(Lightpath segment, @Nullable Route protects) {
      int end =
          problem.grid().band(segment.wavelength()).map(Band::end).orElse(problem.wavelengths());
      BitSet starts = new BitSet();
      for (int least = segment.wavelength(); least < end; ) {
        int first =
            protects == null
                ? builder.freeWavelength(segment.route(), segment.slots(), least)
                : builder.backupWavelength(segment.route(), segment.slots(), protects, least);
        if (first < 0 || first >= end) {
          break;
        }
        starts.set(first);
        least = first + 1;
      }
      return starts;
    }
  }
}
