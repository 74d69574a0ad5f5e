package org.lightyield.internal.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.resources.Slots;
import org.lightyield.internal.tolls.ValuedState;
import org.lightyield.network.Direction;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Protection;
import org.lightyield.sim.ActiveConnection;
import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.NetworkState;
import org.lightyield.sim.Request;

/**
 * Lets a Python function place the requests of one run; _policies.py is the other end. A question
 * takes as long as a whole decision. So a request comes with the free slots of its first routes,
 * and of the paths that the function has lately asked about for the same pair of nodes.
 */
final class PythonPolicy implements AdmissionPolicy {
  private static final int MOST_OFFERED = 8;
  private static final int MOST_REMEMBERED = 32;

  private final String name;
  private final PythonFunctions python;
  private final PythonPaths paths = new PythonPaths();
  private final Map<Long, List<PathQuestion>> remembered = new HashMap<>();
  private ByteBuffer frame = ByteBuffer.allocate(0);
  private int instance;

  private record PathQuestion(Route route, @Nullable Route protects) {}

  PythonPolicy(String name, PythonFunctions python) {
    this.name = name;
    this.python = python;
  }

  @Override
  public boolean findsOwnRoutes() {
    return true;
  }

  @Override
  public @Nullable Placement admit(Request request, NetworkState state) {
    if (instance == 0) {
      Map<String, Object> run = new HashMap<>(PythonPaths.describe(state.network()));
      run.put("seed", state.seed());
      run.put("wavelengths", state.wavelengths());
      instance = python.begin(this, "policy", name, run);
    }
    Call call = new Call(request, (ValuedState) state, state.choices(request));
    Frames.Frame answer = python.call(call.frame(), call);
    return python.checked("policy", name, () -> call.conclude(answer));
  }

  private final class Call extends FreeSlots implements PythonFunctions.Replies {
    private final Request request;
    private final ValuedState state;
    private final Network network;
    private final List<RouteChoice> choices;
    private final List<PathQuestion> earlier;
    private final int words;

    Call(Request request, ValuedState state, List<RouteChoice> choices) {
      super(state.grid(), request.terms().needs(), choices, state);
      this.request = request;
      this.state = state;
      this.choices = choices;
      network = state.network();
      words = Slots.words(state.wavelengths());
      earlier =
          remembered.computeIfAbsent(
              (long) request.from() * network.nodes().size() + request.to(),
              unused -> new ArrayList<>());
    }

    @Override
    @Nullable Lightpath shape(Route route, @Nullable Route protects) {
      return state.shape(request, route, protects);
    }

    @Override
    BitSet starts(Lightpath segment, @Nullable Route protects) {
      return BitSet.valueOf(mask(word -> state.search().starts(segment, protects, word)));
    }

    private long[] mask(IntToLongFunction ofWord) {
      long[] mask = new long[words];
      Arrays.setAll(mask, ofWord);
      return mask;
    }

    /**
     * The request's numbers, and where its name, its routes and its masks begin. Then come the
     * links that are up, what is to be avoided, the name of the traffic, the routes that are
     * offered, the foreseen questions, and a mask for each of those.
     */
    byte[] frame() {
      Needs needs = request.terms().needs();
      List<PathQuestion> foreseen = foreseen();
      byte[] traffic = requireNonNullElse(request.traffic(), "").getBytes(StandardCharsets.UTF_8);
      clearFrame(foreseen.size(), traffic.length);
      frame.putInt(instance).putDouble(state.time());
      frame.putLong(request.id()).putDouble(request.time());
      frame
          .putInt(request.from())
          .putInt(request.to())
          .putInt(PythonPaths.CLASSES.indexOf(request.serviceClass()));
      frame.put((byte) (request.terms().guaranteed() ? 1 : 0));
      frame.putDouble(state.pricing().priceOf(request.terms()));
      frame.putDouble(needs.gbps()).putInt(needs.slots()).putDouble(needs.restoreWithin());
      int sizes = frame.position();
      frame.position(sizes + 3 * Integer.BYTES);
      for (int link = 0; link < network.links().size(); link++) {
        // The first two tests are quicker, and settle nearly all links.
        boolean up = (!state.isCut(2 * link) && state.capacity(2 * link) > 0) || state.isUp(link);
        frame.put((byte) (up ? 1 : 0));
      }
      PythonPaths.risks(network, needs.avoid()).forEach(frame::putInt);
      frame.putInt(sizes, frame.position());
      frame.put(traffic).putInt(sizes + Integer.BYTES, frame.position());
      for (RouteChoice choice : choices) {
        put(choice.primary());
        choice.backups().forEach(this::put);
        put(null);
      }
      put(null);
      for (PathQuestion question : foreseen) {
        put(question.route());
        put(question.protects());
      }
      frame.putInt(sizes + 2 * Integer.BYTES, frame.position());
      for (PathQuestion question : foreseen) {
        long[] free = on(question.route(), question.protects()).toLongArray();
        for (int word = 0; word < words; word++) {
          frame.putLong(word < free.length ? free[word] : 0);
        }
      }
      return Arrays.copyOf(frame.array(), frame.position());
    }

    private List<PathQuestion> foreseen() {
      List<PathQuestion> questions = new ArrayList<>(earlier);
      boolean protectable = request.serviceClass().protection() != Protection.NEVER;
      for (RouteChoice choice : choices.subList(0, Math.min(choices.size(), MOST_OFFERED))) {
        questions.add(new PathQuestion(choice.primary(), null));
        if (protectable && !choice.backups().isEmpty()) {
          questions.add(new PathQuestion(choice.backups().get(0), choice.primary()));
        }
      }
      return questions;
    }

    private void clearFrame(int questions, int nameBytes) {
      int routes = 2 * questions;
      for (RouteChoice choice : choices) {
        routes += 2 + choice.backups().size();
      }
      int most =
          128
              + nameBytes
              + 5 * network.riskCount()
              + Integer.BYTES * routes * (network.nodes().size() + 1)
              + Long.BYTES * words * questions;
      if (frame.capacity() < most) {
        frame = ByteBuffer.allocate(2 * most).order(ByteOrder.LITTLE_ENDIAN);
      }
      frame.clear();
    }

    /** A route's key after its length, which is 0 for no route. */
    private void put(@Nullable Route route) {
      if (route == null) {
        frame.putInt(0);
        return;
      }
      frame.putInt(route.hops() + 1).putInt(route.from());
      for (int hop = 0; hop < route.hops(); hop++) {
        frame.putInt(route.link(hop));
      }
    }

    @Override
    public @Nullable Object to(JsonNode question) {
      JsonNode first = question.path(1);
      Route protects = paths.routeOrNull(state, question.path(2));
      return switch (question.get(0).asText()) {
        case "free" -> free(paths.route(state, first), protects);
        case "free-at-width" ->
            on(paths.route(state, first), protects, question.path(3).asInt()).stream().toArray();
        case "modes" -> modes(paths.route(state, first));
        case "sites" -> sites(paths.route(state, first), protects);
        case "width" -> width(paths.route(state, first));
        case "refusal" -> state.refusal(request, paths.read(state, this, first)).orElse(null);
        case "eviction" -> PythonPaths.write(state.placementByEviction(request));
        case "connections" -> state.connections().stream().map(this::write).toList();
        case "down" -> PythonPaths.risks(network, state.down());
        case "rates" -> PythonPaths.rates(network, state);
        case "holding" -> state.expectedHolding(request);
        case "spectrum" -> spectrum();
        default -> throw new IllegalStateException("unknown question " + question);
      };
    }

    private int[] free(Route route, @Nullable Route protects) {
      if (earlier.size() == MOST_REMEMBERED) {
        earlier.remove(0);
      }
      earlier.add(new PathQuestion(route, protects));
      return on(route, protects).stream().toArray();
    }

    /** For each link, the masks of its unused slots from its first end and then from its second. */
    private byte[] spectrum() {
      ByteBuffer masks =
          ByteBuffer.allocate(network.fibreCount() * words * Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN);
      boolean directed = state.direction() == Direction.DIRECTED;
      for (int fibre = 0; fibre < network.fibreCount(); fibre++) {
        for (int word = 0; word < words; word++) {
          masks.putLong(state.freeMask(directed ? fibre : fibre - fibre % 2, word));
        }
      }
      return masks.array();
    }

    private List<@Nullable Object> write(ActiveConnection connection) {
      Request its = connection.request();
      List<Object> fields = new ArrayList<>(List.of(its.id(), its.time(), its.from(), its.to()));
      fields.add(PythonPaths.CLASSES.indexOf(its.serviceClass()));
      fields.add(its.terms().guaranteed());
      fields.add(state.pricing().priceOf(its.terms()));
      Needs needs = its.terms().needs();
      fields.addAll(List.of(needs.gbps(), needs.slots(), needs.restoreWithin()));
      Placement placement = connection.placement();
      Lightpath carrying = connection.carrying();
      String role = null;
      if (carrying != null) {
        String other = carrying.equals(placement.backup()) ? "backup" : "restoration";
        role = carrying.equals(placement.primary()) ? "primary" : other;
      }
      return Arrays.asList(
          fields,
          PythonPaths.risks(network, needs.avoid()),
          its.traffic(),
          PythonPaths.write(placement),
          role);
    }

    private @Nullable Placement read(Frames.Frame frame) {
      if (frame.kind() == Frames.ACTIONS) {
        return paths.unpack(state, this, frame.content());
      }
      JsonNode answer = frame.json();
      for (JsonNode each : answer.path("recorded")) {
        state.record(each.get(0).asText(), each.get(1).asDouble());
      }
      return answer.hasNonNull("placement")
          ? paths.read(state, this, answer.get("placement"))
          : null;
    }

    @Nullable Placement conclude(Frames.Frame answer) {
      Placement placement = read(answer);
      // A partial backup that cannot be parted from its primary blocks the request, and is no
      // error.
      if (placement != null && !network.disjointness().partial()) {
        state
            .refusal(request, placement)
            .ifPresent(
                reason -> {
                  throw new IllegalArgumentException(reason);
                });
      }
      return placement;
    }
  }
}
