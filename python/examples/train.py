"""Trains MaskablePPO on Admission-v0, and evaluates it against first fit and look-ahead.

It needs the package sb3-contrib, which brings PyTorch.
"""

import argparse
from pathlib import Path
from typing import Any

import gymnasium
from sb3_contrib import MaskablePPO
from stable_baselines3.common.vec_env import DummyVecEnv, VecNormalize

import lightyield

SCENARIO = Path(__file__).with_name("two-prices.yaml")
ENVIRONMENTS = 8


def make_env() -> gymnasium.Env[Any, Any]:
    # A warm-up has no rewards to learn from, so each episode starts with a full network instead.
    changes = {"run.warmup": "0h", "run.start": "steady"}
    return gymnasium.make("lightyield/Admission-v0", scenario=SCENARIO, set=changes)


def train(steps: int, seed: int) -> Any:
    envs = VecNormalize(DummyVecEnv([make_env] * ENVIRONMENTS), norm_obs=False)
    model = MaskablePPO("MlpPolicy", envs, n_steps=512, batch_size=512, n_epochs=4, seed=seed)
    model.learn(steps)
    envs.close()
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=500_000)
    parser.add_argument(
        "--seed",
        type=int,
        default=0,
        help=f"training meets the requests of {ENVIRONMENTS} seeds from this one; "
        "the evaluation has the scenario's, 1000",
    )
    parser.add_argument("--out", default="results/maskable-ppo", help="the folder is replaced")
    asked = parser.parse_args()
    model = train(asked.steps, asked.seed)

    def policy(observation: Any, info: dict[str, Any]) -> int:
        action, _ = model.predict(observation, action_masks=info["action_mask"], deterministic=True)
        return int(action)

    results = lightyield.evaluate(policy, SCENARIO, out=asked.out, overwrite=True)
    for title, table in [("Means", results.summary), ("Less the agent's", results.differences)]:
        rows = table.query("metric in ('netRevenue', 'blocking') and service_class == 'all'")
        print(f"\n{title}, with 95% intervals:")
        print(
            rows[["online.policy", "metric", "mean", "low", "high"]].round(3).to_string(index=False)
        )
    print(f"\nThe report is {results.folder}/report.html")


if __name__ == "__main__":
    main()
