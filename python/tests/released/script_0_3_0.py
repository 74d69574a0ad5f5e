"""A user's script, written against release 0.3.0. It must keep working, so it is never edited.

It writes into the working directory. Its figures follow from formulas, and none depends on what
look-ahead decides. Later releases may add columns, so it asks only for those that it knows.
"""

import math
import warnings
from pathlib import Path

import gymnasium
import networkx
import numpy as np
import pandas as pd

import lightyield

ADMISSION = "lightyield/Admission-v0"
REPLANNING = "lightyield/Replanning-v0"
PRICE, ALPHA, HOURS = 500, 0.5, 10
PROTECTED = PRICE * (1 + ALPHA)

TRIANGLE = {
    "nodes": [
        {"id": "A", "lon": 0, "lat": 45},
        {"id": "B", "lon": 1, "lat": 45},
        {"id": "C", "lon": 1, "lat": 46},
    ],
    "links": [
        {"from": "A", "to": "B", "km": 100},
        {"from": "B", "to": "C", "km": 120},
        {"from": "A", "to": "C", "km": 300},
    ],
}
FIBRES = ["A > B", "B > A", "B > C", "C > B", "A > C", "C > A"]

# One protected connection, which is there all the time.
GOLD = {
    "network": {"topology": TRIANGLE, "wavelengths": 2},
    "pricing": {"primary": PRICE, "alpha": ALPHA},
    "demands": [{"id": "gold", "from": "A", "to": "B", "class": "full"}],
    "planner": {"name": "search", "effort": 0.01},
    "run": {"duration": f"{HOURS}h"},
}

# Three requests of two hours each, which all fit.
REQUESTS = pd.DataFrame(
    {
        "time": pd.to_timedelta([1, 4, 7], unit="h"),
        "from": ["A", "B", "C"],
        "to": ["B", "C", "A"],
        "class": "none",
        "holding": pd.Timedelta(hours=2),
    }
)
LOGGED = {
    "network": {"topology": TRIANGLE, "wavelengths": 2},
    "pricing": {"primary": PRICE},
    "replay": {"file": REQUESTS},
    "planner": {"name": "none"},
    "run": {"duration": f"{HOURS}h"},
}
EARNED = 3 * 2 * PRICE


def has(table, columns):
    missing = set(columns.split()) - set(table.columns)
    assert not missing, missing


def close(actual, expected, tolerance=1e-6):
    np.testing.assert_allclose(np.asarray(actual, float), expected, rtol=tolerance)


def means(table, metric):
    return table[(table.metric == metric) & (table.service_class == "all")]["mean"].tolist()


def raised(kind, function, *arguments, **options):
    try:
        function(*arguments, **options)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__} was raised")


def first_fit(observation, info):
    return info["action_mask"].argmax()


def play(env, policy):
    observation, info = env.reset(seed=1)
    rewards, over = [], False
    while not over:
        assert observation in env.observation_space
        assert env.action_masks().tolist() == info["action_mask"].astype(bool).tolist()
        observation, reward, terminated, over, info = env.step(policy(observation, info))
        assert not terminated
        rewards.append(reward)
    env.close()
    return rewards, info


def a_sweep_earns_its_prices_less_its_equipment():
    results = lightyield.run(
        scenario=GOLD | {"sweep": {"pricing.primary": [PRICE, 2 * PRICE]}, "pricing": {}},
        set={"run.replications": 2, "run.interval": "5h", "costs.transponder": 10},
        out="sweep",
        overwrite=True,
        threads=1,
        plugins=[],
        progress=False,
    )
    assert isinstance(results, lightyield.StudyResults)
    assert isinstance(results, lightyield.Results)
    figure = "point metric service_class mean low high tooFewEvents pricing.primary"
    has(results.summary, f"{figure} replications events")
    has(results.differences, f"{figure} baseline")
    has(results.series, "point startHours endHours netRevenue blocking profit pricing.primary")
    revenue = HOURS * PROTECTED
    close(means(results.summary, "netRevenue"), [revenue, 2 * revenue])
    close(means(results.summary, "equipmentCost"), [2 * 10 * HOURS] * 2)
    close(means(results.differences, "profit"), [revenue])
    close(results.series.query("point == 1").netRevenue, [revenue / 2] * 2)
    assert set(results.summary.service_class) == {"all", "full"}
    assert results.folder.samefile("sweep")
    assert isinstance(results.warnings, list)
    assert len(results.json["points"]) == 2
    pd.testing.assert_frame_equal(lightyield.load(folder="sweep").summary, results.summary)


def a_plan_protects_its_demand():
    results = lightyield.plan(GOLD, planner="exact", gnpy="gnpy", set={"network.optics": {}})
    assert isinstance(results, lightyield.PlanResults)
    has(results.summary, "status proved objective bound gap revenue primaries backups moved")
    has(results.steps, "action id role path wavelength")
    has(results.connections, "id service_class change")
    for role in ("primary", "backup"):
        keys = ("path", "wavelength", "centreTHz", "mode", "carriers", "gsnrDb", "marginDb")
        has(results.connections, " ".join(f"{role}.{key}" for key in keys))
    close(results.summary.revenue, [PROTECTED])
    assert results.connections["primary.path"].tolist() == [["A", "B"]]
    assert results.connections["backup.path"].tolist() == [["A", "C", "B"]]
    assert results.steps.role.tolist() == ["primary", "backup"]
    assert results.folder is None
    assert Path("gnpy/requests.json").is_file()


def errors_have_their_classes():
    assert issubclass(lightyield.InputError, lightyield.LightyieldError)
    assert issubclass(lightyield.CheckError, lightyield.LightyieldError)
    error = raised(lightyield.InputError, lightyield.load, "no-such-folder")
    assert isinstance(error, ValueError)
    # Two wavelengths on two routes hold two protected connections, and not three.
    error = raised(
        lightyield.CheckError, lightyield.plan, GOLD, set={"demands.0.count": 3}, plugins=[]
    )
    assert error.results.summary.primaries.tolist() == [2]


def a_protected_demand_is_down_only_while_both_its_routes_are():
    results = lightyield.failures(
        GOLD,
        pairs=True,
        regions=10,
        availability=True,
        threshold="40ms",
        set={"failures": {"links": {"mttf": "99h", "mttr": "1h"}, "overlap": True}},
        out="failures",
        overwrite=True,
        plugins=[],
        progress=False,
    )
    assert isinstance(results, lightyield.FailureResults)
    has(results.summary, "rank element kind service_class states affected endpointLost recovered")
    has(results.summary, "lostNoBackup outOfRetries withinThreshold revenueAtRisk deadlineMissed")
    has(results.summary, "restorationMeanMs restorationP95Ms restorationWorstMs lon lat radiusKm")
    has(results.availability, "service_class demand mean low high downtimeMinutesPerYear.mean")
    cases = results.summary.query("service_class == 'all'")
    assert set(cases.kind) == {"link", "node", "pair", "region"}
    assert cases.query("kind == 'link'").recovered.sum() == 1
    assert cases.query("kind == 'pair'").lostNoBackup.sum() == 2
    close(cases.revenueAtRisk.max(), PROTECTED)
    # Each link is down for 1% of the time. The primary has one link, and the backup two.
    down = 0.01 * (1 - 0.99**2)
    close(1 - results.availability.query("demand == 'gold'")["mean"], [down], 0.01)
    assert results.json["thresholdMs"] == 40
    assert isinstance(lightyield.load("failures"), lightyield.FailureResults)


def traffic_is_failed_in_as_many_states_as_are_asked_for():
    traffic = [{"class": "none", "erlangs": 1, "holding": "1h"}]
    results = lightyield.failures(GOLD | {"traffic": traffic}, samples=3, progress=False)
    assert set(results.summary.states) == {3}
    assert results.availability.empty


def one_link_is_sized_by_erlang_b():
    results = lightyield.size(
        {
            "network": {"topology": {"links": [{"from": "A", "to": "B", "km": 10}]}},
            "traffic": [
                {
                    "class": "none",
                    "erlangs": 1,
                    "holding": "1h",
                    "pairs": [{"from": "A", "to": "B"}],
                }
            ],
            "planner": {"name": "none"},
            "run": {"duration": "2000h", "warmup": "10h"},
        },
        find="wavelengths",
        blocking=0.1,
        metric="blocking",
        service_class="none",
        precision=0.1,
        max_replications=20,
        set={"network.wavelengths": 2},
        out="size",
        overwrite=True,
        threads=1,
        plugins=[],
        progress=False,
    )
    has(results.summary, "point value low high key whyNone replications arrivals")
    # One Erlang loses 1/5 of its requests on two wavelengths, and 1/16 on three.
    assert results.summary.value.tolist() == [3]
    assert lightyield.load("size").summary.value.tolist() == [3]


def a_longer_route_is_noisier():
    graph = networkx.Graph()
    graph.add_edge("A", "B", km=100)
    graph.add_edge("B", "C", km=120)
    results = lightyield.quality(
        {"network": {"topology": graph, "wavelengths": 2}},
        routes=[["A", "B"], ["A", "B", "C"]],
        set={"network.optics": {}},
        plugins=[],
    )
    has(results.summary, "path km gsnrDb mode marginDb modes")
    close(results.summary.km, [100, 100 + 120])
    assert results.summary.gsnrDb[0] > results.summary.gsnrDb[1]


def an_agent_earns_the_requests_that_it_admits():
    env = gymnasium.make(ADMISSION, scenario=LOGGED, reward="netRevenue", plugins=[])
    assert env.action_names == ["route 0 block 0", "route 1 block 0", "decline"]
    assert env.fibre_names == FIBRES
    assert {"from A", "to C", "price", "route 0 hops", "route 1 free"} <= set(env.feature_names)
    assert env.observation_space.shape == (len(env.feature_names),)
    assert env.action_space.n == len(env.action_names)
    rewards, info = play(env, first_fit)
    assert len(rewards) == 3
    close(sum(rewards), EARNED)
    assert (info["admitted"], info["blocked"], info["masked"]) == (3, 0, False)
    close(info["time"], HOURS * 3600)


def a_batch_steps_its_environments_together():
    envs = gymnasium.make_vec(
        ADMISSION,
        num_envs=2,
        scenario=LOGGED,
        observation="occupancy",
        blocks="all",
        reward="acceptance",
        set={"network.wavelengths": 4},
    )
    observation, info = envs.reset(seed=1)
    assert observation["features"].shape == (2, len(envs.feature_names))
    assert observation["occupancy"].shape == (2, len(FIBRES), 4)
    assert observation["routes"].shape == (2, 2, len(FIBRES))
    assert envs.action_masks().shape == (2, len(envs.action_names))
    decline, admitted = envs.action_names.index("decline"), np.zeros(2)
    for _ in range(3):
        _, rewards, _, over, info = envs.step([info["action_mask"][0].argmax(), decline])
        admitted += rewards
    envs.close()
    assert over.all()
    assert admitted.tolist() == [3, 0]
    assert info["blocked"].tolist() == [0, 3]


def skipping_every_replan_keeps_the_profit_of_a_permanent_demand():
    env = gymnasium.make(
        REPLANNING,
        scenario=GOLD,
        betas=[0, "never"],
        reward="profit",
        set={"costs.transponder": 10},
        plugins=[],
    )
    assert env.action_names == ["the scenario's beta", "beta 0", "beta never", "skip"]
    assert env.fibre_names == FIBRES
    known = {"waiting full", "unprotected", "down", "free A > B", "spare A > C"}
    assert known | {"fragmentation A > B"} <= set(env.feature_names)
    rewards, _ = play(env, lambda observation, info: 3)
    close(sum(rewards), HOURS * (PROTECTED - 2 * 10))


def a_rival_gains_all_that_an_agent_declines():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", lightyield.LightyieldWarning)
        results = lightyield.evaluate(
            policy=lambda observation, info: len(info["action_mask"]) - 1,
            scenario=LOGGED,
            env=ADMISSION,
            against=["first-fit"],
            out="agent",
            overwrite=True,
            threads=1,
            progress=False,
            blocks=2,
            reward="acceptance",
        )
    # An evaluation reports every metric, and so warns of a reward.
    assert any(issubclass(each.category, lightyield.LightyieldWarning) for each in caught)
    assert set(results.summary["online.policy"]) == {"agent", "first-fit"}
    close(means(results.differences, "netRevenue"), [EARNED])
    assert all(math.isnan(low) for low in results.differences.low)


def an_agent_that_replans_as_the_scenario_does_gains_nothing():
    results = lightyield.evaluate(lambda observation, info: 0, GOLD, env=REPLANNING, progress=False)
    assert set(results.summary["planner.name"]) == {"agent", "search"}
    close(means(results.summary, "netRevenue"), [HOURS * PROTECTED] * 2)


warnings.simplefilter("ignore", lightyield.LightyieldWarning)
a_sweep_earns_its_prices_less_its_equipment()
a_plan_protects_its_demand()
errors_have_their_classes()
a_protected_demand_is_down_only_while_both_its_routes_are()
traffic_is_failed_in_as_many_states_as_are_asked_for()
one_link_is_sized_by_erlang_b()
a_longer_route_is_noisier()
an_agent_earns_the_requests_that_it_admits()
a_batch_steps_its_environments_together()
skipping_every_replan_keeps_the_profit_of_a_permanent_demand()
a_rival_gains_all_that_an_agent_declines()
an_agent_that_replans_as_the_scenario_does_gains_nothing()
print("The script ran to its end.")
