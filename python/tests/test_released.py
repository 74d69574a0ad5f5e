"""What was written against a release, or stored by it, still works."""

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from common import ROOT

import lightyield

SCRIPTS = Path(__file__).with_name("released")
FROZEN = ROOT / "cli/src/test/resources"


@pytest.mark.parametrize("script", ["script_0_3_0.py", "script_0_4_0.py"])
def test_a_script_written_against_a_release_still_runs(script, tmp_path):
    done = subprocess.run(
        [sys.executable, SCRIPTS / script], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert "The script ran to its end." in done.stdout


@pytest.mark.parametrize(
    ("folder", "table", "column"),
    [
        ("version-3-equipment", "summary.csv", "mean"),
        ("version-3-regions", "failures.csv", "revenueAtRisk"),
        ("version-3-sizing-sites", "size.csv", "value"),
        ("version-4-closure", "failures.csv", "revenueAtRisk"),
        ("version-4-sizing-upgrades", "size.csv", "capex"),
    ],
)
def test_a_released_folder_loads_with_the_figures_of_its_table(folder, table, column):
    stored = pd.read_csv(FROZEN / folder / table)[column].dropna()
    loaded = lightyield.load(FROZEN / folder).summary[column].dropna()
    assert len(stored) > 0
    assert sorted(loaded) == pytest.approx(sorted(stored))


def test_a_released_folder_with_named_traffic_loads_its_figures_into_two_tables():
    stored = pd.read_csv(FROZEN / "version-4-growth/summary.csv").dropna(subset="mean")
    named = stored["class"].str.startswith("traffic.")
    results = lightyield.load(FROZEN / "version-4-growth")
    for loaded, rows in [(results.summary, stored[~named]), (results.traffic, stored[named])]:
        assert len(rows) > 0
        assert sorted(loaded["mean"].dropna()) == pytest.approx(sorted(rows["mean"]))
