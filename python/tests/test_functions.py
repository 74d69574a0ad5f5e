import gzip
import traceback

import networkx as nx
import psutil
import pytest
from common import CHURN, RING, command, means, stored_runs

import lightyield
from lightyield import Placement


def first_fit(request, state):
    unprotected = None
    for path, backups in state.routes:
        if not (free := state.free(path)):
            continue
        if request.protection == "never":
            return Placement(path, free[0])
        for backup in backups:
            if shareable := state.shareable(backup, path):
                return Placement(path, free[0], backup, shareable[0])
        if request.protection == "if-it-fits":
            unprotected = unprotected or Placement(path, free[0])
    return unprotected or state.by_eviction()


def shortest(request, state):
    path = nx.shortest_path(state.graph, request.source, request.target, weight="km")
    free = state.free(path)
    return Placement(path, free[0]) if len(free) else None


def ring(*demands, **network):
    keys = ["id", "from", "to", "class", "price"]
    return {
        "network": {"topology": RING, "wavelengths": 1} | network,
        "demands": [dict(zip(keys, each, strict=False)) for each in demands],
        "planner": {"name": "none"},
        "run": {"duration": "1h"},
    }


def without_header(stored):
    """A trace's header says whether the policy has its own routes, and its checksum covers that."""
    return stored if stored.startswith(b"{") else gzip.decompress(stored).splitlines()[1:-1]


def test_first_fit_in_python_is_the_built_in_one_on_any_number_of_threads():
    networks = [
        CHURN["network"],
        {"topology": "nsfnet", "slots": 70, "guardSlots": 7},
        {"topology": "nsfnet", "wavelengths": 1, "fibres": 2, "bands": ["C", "L"]},
    ]
    results = lightyield.run(
        CHURN | {"planner": {"name": "none"}, "pricing": {}},
        policies={"mine": first_fit},
        set={
            "sweep": {"network": networks, "online.policy": ["mine", "first-fit"]},
            "online.rearrange": True,
        },
        threads=3,
    )
    for _, rows in results.summary.groupby("online.policy"):
        assert min(means(rows, "blocking")) > 0
        assert min(means(rows, "availability")) < 1
    mine, built_in = (
        stored_runs(results.folder, "online.policy", name) for name in ("mine", "first-fit")
    )
    assert len(mine) == 6
    assert [*map(without_header, mine)] == [*map(without_header, built_in)]


def test_a_policy_with_routes_and_state_of_its_own_passes_the_audit():
    seen = []

    class Counting:
        calls = 0

        def __call__(self, request, state):
            self.calls += 1
            assert request.traffic == "gold"
            assert not (state.time < 10 * 3600 and state.graph.has_edge("A", "C"))
            down = {each.name for each in state.down}
            assert {link for *_, link in state.graph.edges(data="link")}.isdisjoint(down)
            for connection in state.connections:
                path, wavelength = connection.placement[:2]
                assert (
                    not state.graph.has_edge(*path[:2]) or not state.spectrum[path[:2]][wavelength]
                )
            seen.append((state.seed, self.calls, len(down)))
            state.record("rate", state.reliability["link", "A-B"].failure_rate * 3600)
            return shortest(request, state)

    scenario = ring(wavelengths=2, routes={"kind": "k-shortest", "count": 1}) | {
        "traffic": [{"name": "gold", "class": "none", "erlangs": 4, "holding": "1h"}],
        "failures": {"links": {"mttf": "4h", "mttr": "2h"}, "overlap": True},
        "upgrades": [{"at": "10h", "addLink": {"from": "A", "to": "C", "km": 1}, "capex": 0}],
        "online": {"policy": "object"},
        "run": {"duration": "20h", "replications": 2},
    }
    with pytest.warns(match="the policy idle was never called"):
        results = lightyield.run(scenario, policies={"object": Counting(), "idle": shortest})
    assert len({seed for seed, calls, _ in seen if calls == 1}) == 2
    assert max(down for *_, down in seen) >= 2
    assert means(results.summary, "recorded.rate") == pytest.approx([1 / 4])
    command("audit", results.folder)


def test_regenerators_are_placed_by_lightyield_or_by_the_policy():
    def policy(request, state):
        path = ["A", "E", "D", "C"]
        assert state.width(path) is None
        assert len(state.sites(path)) == 1
        assert "regenerat" in state.refusal(Placement(lightyield.Route(path, sites=["B"]), 0))
        if request.id == -1:
            return Placement(lightyield.Route(path, sites=["E", "D"]), [1, 0, 1])
        assert state.connections[0].placement.wavelength == (1, 0, 1)
        return Placement(["A", "B", "C"], state.free(["A", "B", "C"])[-1])

    demands = ("a", "A", "C", "none"), ("b", "A", "C", "none")
    scenario = ring(*demands, wavelengths=3, reachKm=200, regenerators={"sites": "all"})
    results = lightyield.run(scenario, policies={"p": policy}, set={"online.policy": "p"})
    assert means(results.summary, "netRevenue") == [2 * 500]


def test_a_refusal_names_the_rule_and_who_is_in_the_way():
    scenario = ring(("a", "A", "B", "none"), ("b", "A", "B", "none"))
    with pytest.raises(lightyield.CheckError, match=r"policy p .*connection a.*wavelength 0.*A-B"):
        lightyield.failures(
            scenario,
            policies={"p": lambda request, state: Placement(["A", "B"], 0)},
            set={"online.policy": "p"},
        )


def test_ctrl_c_in_a_policy_keeps_its_traceback_and_ends_java():
    def broken(request, state):
        raise KeyboardInterrupt

    before = set(psutil.Process().children())
    scenario = ring(("a", "A", "B", "none")) | {"online": {"policy": "p"}}
    with pytest.raises(KeyboardInterrupt) as raised:
        lightyield.run(scenario, policies={"p": broken}, set={"run.replications": 4}, threads=2)
    assert traceback.extract_tb(raised.tb)[-1].name == "broken"
    assert set(psutil.Process().children()) <= before


def test_a_name_may_not_be_taken_twice():
    with pytest.raises(lightyield.InputError, match="First-Fit is in use"):
        lightyield.run(CHURN, policies={"First-Fit": first_fit})


def test_a_planner_tries_plans_and_returns_the_best():
    def planner(problem):
        cheap, dear = problem.demands
        direct, around = ["A", "B"], ["A", "E", "D", "C", "B"]
        problem.place(cheap, Placement(direct, 0))
        assert (problem.free(cheap, direct), problem.free(dear, direct)) == ([0], [])
        with pytest.raises(lightyield.CheckError, match="cheap"):
            problem.place(dear, Placement(direct, 0))
        alone = problem.score()
        problem.place(dear, Placement(around, 0))
        both, best = problem.score(), problem.placements()
        assert (alone.objective, alone.unmet, both.objective, both.unmet) == (1, 1, 10, 0)
        assert problem.better(both, alone)
        problem.remove(cheap)
        return best

    demands = ("cheap", "A", "B", "none", 1), ("dear", "A", "B", "none", 9)
    scenario = ring(*demands, routes={"kind": "k-shortest", "count": 1})
    results = lightyield.plan(scenario, planners={"mine": planner}, planner="mine")
    assert results.connections["primary.path"].map(len).tolist() == [2, 5]


def test_a_request_that_only_its_own_routes_can_serve_waits_for_them(tmp_path):
    def around(request, state):
        primary, backup = ["A", "B", "C"], ["A", "D", "C"]
        with pytest.raises(lightyield.InputError, match="read-only"):
            state.graph["A"]["B"]["km"] += 50
        state.graph.copy()["A"]["B"]["km"] += 50
        state.graph.to_directed()["A"]["B"]["km"] += 50
        return Placement(primary, 0, backup, 0) if state.free(primary) else None

    requests = tmp_path / "requests.csv"
    requests.write_text("time,from,to,class,holding,patience\n" + "1h,A,C,full,2h,5h\n" * 2)
    links = [{"from": one, "to": other, "km": 1} for one, other in ["AB", "BC", "AD", "DC", "AC"]]
    only_direct = {"fixed": [{"from": "A", "to": "C", "paths": [["A", "C"]]}]}
    results = lightyield.run(
        {
            "network": {"topology": {"links": links}, "wavelengths": 1, "routes": only_direct},
            "replay": {"file": str(requests)},
            "online": {"policy": "around", "retry": True},
            "planner": {"name": "none"},
            "run": {"duration": "8h"},
        },
        policies={"around": around},
    )
    assert results.json["points"][0]["metrics"]["admitted"]["mean"] == 2
    command("audit", results.folder)


def test_a_function_chooses_a_wider_mode_that_is_cheaper():
    modes = [{"name": "slow", "gbps": 100, "ghz": 50}, {"name": "fast", "gbps": 400, "ghz": 50}]
    scenario = {
        "network": {"topology": RING, "wavelengths": 6, "modes": modes, "maxCarriers": 4},
        "costs": {"transponder": {"slow": 10, "fast": 100}},
        "demands": [{"from": "A", "to": "B", "class": "none", "gbps": 400, "price": 500}],
        "planner": {"name": "none"},
        "run": {"duration": "1h"},
    }
    path = ["A", "B"]
    slow = Placement(lightyield.Route(path, widths=[4]), 2)

    def policy(request, state):
        assert state.modes(path) == [("fast", 1, 1, 100), ("slow", 4, 4, 10)]
        assert (state.free(path, width=4), state.free(path, width=3)) == ([0, 1, 2], [])
        assert state.shareable(["A", "E", "D", "C", "B"], path, width=4) == [0, 1, 2]
        assert state.free(slow.path) == [0, 1, 2]
        assert "are [1, 4]" in state.refusal(Placement(lightyield.Route(path, widths=[3]), 0))
        assert "2 widths" in state.refusal(Placement(lightyield.Route(path, widths=[4, 4]), 0))
        with pytest.raises(KeyError, match="no working link"):
            state.spectrum["A", "C"]
        return slow

    def planner(problem):
        (demand,) = problem.demands
        assert problem.free(demand, path, problem.modes(demand, path)[-1].width) == [0, 1, 2]
        problem.place(demand, slow)

    results = lightyield.run(scenario, policies={"p": policy}, set={"online.policy": "p"})
    assert means(results.summary, "profit") == pytest.approx([500 - 2 * 4 * 10])
    command("audit", results.folder)
    plan = lightyield.plan(scenario, planners={"p": planner}, planner="p")
    assert plan.summary.objective.tolist() == [500 - 2 * 4 * 10]


def test_the_warning_of_unserved_pairs_allows_for_own_routes():
    scenario = ring(reachKm=150) | {"traffic": [{"class": "none", "erlangs": 1, "holding": "1h"}]}
    results = lightyield.run(scenario, policies={"p": shortest}, set={"online.policy": "p"})
    assert any("unless your algorithm finds routes" in each for each in results.warnings)
    assert not any("not for lack of capacity" in each for each in results.warnings)
