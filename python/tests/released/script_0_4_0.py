"""A user's script, written against release 0.4.0. It must keep working, so it is never edited.

It uses what that release added to the one before, and writes into the working directory. Its
figures follow from formulas. Later releases may add columns, so it asks only for those it knows.
"""

import warnings
from pathlib import Path

import gymnasium
import matplotlib.figure
import networkx
import numpy as np
import pandas as pd

import lightyield

PRICE, ALPHA, HOURS = 500, 0.5, 10

TRIANGLE = {
    "links": [
        {"from": "A", "to": "B", "km": 100},
        {"from": "B", "to": "C", "km": 120},
        {"from": "A", "to": "C", "km": 300},
    ]
}
ONE_LINK = {"links": [{"from": "A", "to": "B", "km": 100}]}
A_TO_B = [{"from": "A", "to": "B"}]

# One protected connection, which works already.
GOLD = {
    "network": {"topology": TRIANGLE, "wavelengths": 2},
    "pricing": {"primary": PRICE, "alpha": ALPHA},
    "demands": [
        {
            "id": "gold",
            "from": "A",
            "to": "B",
            "class": "full",
            "primary": {"path": ["A", "B"], "wavelength": 0},
            "backup": {"path": ["A", "C", "B"], "wavelength": 0},
        }
    ],
    "planner": {"name": "none"},
    "run": {"duration": f"{HOURS}h"},
}


def logged(service_class, hours, **columns):
    """Requests from A to B that arrive at these hours, and stay for two."""
    times = pd.to_timedelta(hours, unit="h")
    alike = {"from": "A", "to": "B", "class": service_class, "holding": pd.Timedelta(hours=2)}
    return {"file": pd.DataFrame({"time": times} | alike | columns)}


def has(table, columns):
    missing = set(columns.split()) - set(table.columns)
    assert not missing, missing


def close(actual, expected, tolerance=1e-6):
    np.testing.assert_allclose(np.asarray(actual, float), expected, rtol=tolerance)


def means(table, metric):
    return table[(table.metric == metric) & (table.service_class == "all")]["mean"].tolist()


class TheLongWayRound:
    """Puts each primary on the longer route, and checks what it is shown."""

    def __init__(self):
        self.calls = 0

    def __call__(self, request, state):
        assert isinstance(request, lightyield.Request)
        assert isinstance(state, lightyield.NetworkState)
        assert (request.source, request.target, request.service_class) == ("A", "B", "full")
        assert (request.protection, request.price, request.traffic) == ("required", PRICE, None)
        assert request.time == state.time == 3600 * (1 + self.calls / 2)
        assert (state.wavelengths, len(state.connections), len(state.down)) == (2, self.calls, 0)
        assert state.graph["A"]["C"]["km"] == 300
        assert state.spectrum["A", "C"].sum() == 2 - self.calls
        assert list(state.routes[0][0]) == ["A", "B"]
        for connection in state.connections:
            assert connection.request.id != request.id
            assert list(connection.placement.path) == ["A", "C", "B"]
        self.calls += 1
        state.record("calls", self.calls)
        backup, path = networkx.shortest_simple_paths(state.graph, "A", "B", weight="km")
        assert state.width(path) == 1
        if not (free := state.free(path)):
            assert state.by_eviction() is None
            assert state.refusal(lightyield.Placement(path, 0, backup, 0))
            return None
        placement = lightyield.Placement(
            path=path,
            wavelength=free[0],
            backup_path=backup,
            backup_wavelength=state.shareable(backup, path)[0],
        )
        assert state.fits(placement)
        return placement


def a_policy_takes_routes_of_its_own():
    results = lightyield.run(
        GOLD | {"demands": [], "replay": logged("full", [1, 1.5, 2])},
        set={"online.policy": "long", "run.timing": True},
        policies={"long": TheLongWayRound},
        planners={},
    )
    close(means(results.summary, "blocked"), [1])
    close(means(results.summary, "primaryKm"), [300 + 120])
    close(means(results.summary, "backupHops"), [1])
    close(means(results.summary, "netRevenue"), [2 * 2 * PRICE * (1 + ALPHA)])
    close(means(results.summary, "recorded.calls"), [(1 + 2 + 3) / 3])
    has(results.timing, "point replication decisions seconds microsecondsPerDecision")
    assert results.timing.decisions.tolist() == [3]


def a_policy_chooses_the_wider_and_cheaper_mode():
    def cheapest(request, state):
        path = [request.source, request.target]
        mode = min(state.modes(path), key=lambda each: each.price * each.carriers)
        assert (mode.name, mode.width, request.gbps) == ("wide", 6, 100)
        first = state.free(path, width=mode.width)[0]
        return lightyield.Placement(lightyield.Route(path, widths=[mode.width]), first)

    modes = [
        {"name": "narrow", "gbps": 100, "slots": 3, "reachKm": 500},
        {"name": "wide", "gbps": 100, "slots": 6, "reachKm": 500},
    ]
    scenario = {
        "network": {"topology": ONE_LINK, "slots": 12, "guardSlots": 0, "modes": modes},
        "costs": {"transponder": {"narrow": 50, "wide": 10}},
        "replay": logged("none", [1], gbps=100),
        "online": {"policy": "cheapest"},
        "planner": {"name": "none"},
        "run": {"duration": f"{HOURS}h"},
    }
    results = lightyield.run(scenario, policies={"cheapest": cheapest})
    close(means(results.summary, "equipmentCost"), [2 * 10 * 2])


def a_planner_serves_the_dearest_demands():
    def dearest_first(problem):
        assert isinstance(problem, lightyield.PlanningProblem)
        empty = problem.score()
        for demand in sorted(problem.demands, key=lambda each: -each.price):
            assert isinstance(demand, lightyield.Demand)
            assert demand.current is None
            assert not any([demand.down, demand.must_stay, demand.pinned, demand.guaranteed])
            path, _ = demand.routes[0]
            if free := problem.free(demand, path):
                placement = lightyield.Placement(path, free[0])
                assert problem.fits(demand, placement)
                problem.place(demand, placement)
                problem.remove(demand)
                problem.place(demand, placement)
        assert problem.better(problem.score(), empty)
        assert (problem.score().objective, problem.score().unmet) == (5 + 3, 0)
        return problem.placements()

    demands = [A_TO_B[0] | {"class": "best-effort-2", "price": price} for price in (1, 5, 3)]
    results = lightyield.plan(
        {"network": {"topology": ONE_LINK, "wavelengths": 2}, "demands": demands},
        planners={"dearest": dearest_first},
        planner="dearest",
    )
    close(results.summary.objective, [5 + 3])


def a_sweep_is_drawn_and_set_as_a_table():
    results = lightyield.run(
        {
            "network": {"topology": ONE_LINK, "wavelengths": 1},
            "traffic": [
                {"name": "calls", "class": "none", "erlangs": 1, "holding": "1h", "pairs": A_TO_B}
            ],
            "planner": {"name": "none"},
            "run": {"duration": "3000h", "warmup": "10h", "replications": 3, "trace": False},
            "sweep": {"loadFactor": [1, 3], "online.policy": ["first-fit", "random-fit"]},
            "baseline": {"online.policy": "first-fit"},
        },
        progress=False,
    )
    # At a load of E Erlang, one wavelength blocks the share E / (1 + E) of the requests.
    erlang_b = [1 / 2, 3 / 4]
    close(sorted(means(results.summary, "blocking")), np.repeat(erlang_b, 2), 0.05)
    has(results.summary, "p5 p95")
    has(results.traffic, "point traffic metric mean low high")
    has(results.replications, "point replication blocking netRevenue")
    has(results.links, "point link channels working spare free load lostRevenue")
    axes = results.plot(
        "blocking",
        x="erlangs",
        by="online.policy",
        log=True,
        where={"online.policy": "first-fit"},
        traffic="calls",
        ax=matplotlib.figure.Figure().add_subplot(),
    )
    assert axes.get_yscale() == "log"
    close(axes.lines[0].get_xdata(), [1, 3])
    close(axes.lines[0].get_ydata(), erlang_b, 0.05)
    results.plot("blocking", service_class="none", difference=True).figure.savefig("gain.pdf")
    table = results.to_latex(["blocking", "netRevenue"], where={"loadFactor": 3})
    assert "\\begin{tabular}" in table


def a_state_shows_a_cut_and_an_upgrade():
    changes = {
        "failures": {"script": [{"at": "2h", "link": ["A", "B"], "repairAfter": "3h"}]},
        "upgrades": [{"at": "1h", "link": ["A", "C"], "addFibres": 1, "capex": 700}],
    }
    results = lightyield.run(GOLD | changes, out="cut")
    close(means(results.summary, "npv"), np.subtract(means(results.summary, "profit"), 700))
    state = results.state(at="3h", point=1, replication=1)
    assert isinstance(state, lightyield.State)
    has(state.connections, "id from to service_class backupUsable admittedAt until primary.path")
    has(state.slots, "link from to fibre wavelength id role exclusive")
    has(state.waiting, "id from to service_class since")
    assert state.time == 3 * 3600
    assert state.connections.status.tolist() == ["backup"]
    assert state.down.repairAt.tolist() == [5 * 3600]
    assert state.upgrades.capex.tolist() == [700]
    assert sorted(state.links.fibres) == [1, 1, 2]
    later = lightyield.state("cut", pd.Timedelta(hours=6), save="state.csv", overwrite=True)
    assert later.connections.status.tolist() == ["primary"]
    assert pd.read_csv("state.csv").route.tolist() == ["A > B"]


def a_link_is_closed_and_drained():
    closed = lightyield.failures(GOLD, down=["A,B"], progress=False)
    assert [service["state"] for service in closed.json["closure"]["services"]] == ["switched"]
    links = [*TRIANGLE["links"], {"from": "A", "to": "D", "km": 50}]
    links.append({"from": "D", "to": "B", "km": 60})
    drained = lightyield.plan(
        GOLD | {"network": {"topology": {"links": links}, "wavelengths": 2}, "planner": {}},
        drain=["A,B"],
        save="drained.csv",
        out="drain",
        overwrite=True,
    )
    assert drained.json["drain"]["complete"]
    assert drained.connections["primary.path"].tolist() == [["A", "D", "B"]]
    assert pd.read_csv("drained.csv").backupRoute.tolist() == ["A > C > B"]
    assert Path("drain/report.html").is_file()


def a_cheap_fibre_is_bought_at_once():
    results = lightyield.size(
        {
            "network": {"topology": ONE_LINK, "wavelengths": 1},
            "traffic": [{"class": "none", "erlangs": 2, "holding": "30d", "pairs": A_TO_B}],
            "upgradeOptions": [{"addFibres": 1, "capex": 1000}],
            "planner": {"name": "none"},
            "run": {"duration": "2y", "trace": False},
        },
        find="upgrades",
        budget=1000,
        every="1y",
        effort=0.1,
        progress=False,
    )
    assert results.summary.capex.tolist() == [1000]
    assert results.summary.atSeconds.tolist() == [0]


def an_agent_sees_a_graph_and_why_a_request_is_blocked():
    env = gymnasium.make(
        "lightyield/Admission-v0",
        scenario=GOLD | {"demands": [], "replay": logged("none", [1, 1.5])},
        observation="graph",
        reward="bandwidth",
    )
    observation, info = env.reset(seed=1, options={"set": {"pricing.primary": 3 * PRICE}})
    assert env.node_names == ["A", "B", "C"]
    assert observation["edge_index"].shape == (2, 6)
    assert observation["edge_features"].shape == (6, 3 + 2)
    assert observation["node_features"].tolist() == [[1, 0], [0, 1], [0, 0]]
    assert observation["routes"].sum(axis=1).tolist() == [1, 2]
    observation, first, _, _, info = env.step(info["action_mask"].argmax())
    assert info["cause"] is None
    assert observation["edge_features"][:, 3:].sum() == 1
    _, second, _, over, info = env.step(env.action_names.index("decline"))
    env.close()
    assert (info["cause"], over, first + second) == ("declined", True, 1)


warnings.simplefilter("ignore", lightyield.LightyieldWarning)
a_policy_takes_routes_of_its_own()
a_policy_chooses_the_wider_and_cheaper_mode()
a_planner_serves_the_dearest_demands()
a_sweep_is_drawn_and_set_as_a_table()
a_state_shows_a_cut_and_an_upgrade()
a_link_is_closed_and_drained()
a_cheap_fibre_is_bought_at_once()
an_agent_sees_a_graph_and_why_a_request_is_blocked()
print("The script ran to its end.")
