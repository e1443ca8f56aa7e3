"""Draws ordinary jobs that go on after their bergs, runs them, and counts those that end badly.

Usage: random_jobs.py CALVE FOLDER [--flat 200] [--solid 20] [--quartered 20] [--seed 1]
A job is bad if it fails, or saves a budget error above 2 %. The first jobs that calve are run again at a quarter of
their step, and are bad if the ice that they lose changes by over 20 % with no warning of a threshold.
"""

import argparse
import csv
import random
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple


class Outcome(NamedTuple):
    failed: bool
    budget_error: float
    departed: float
    warned: bool


def draw(dice: random.Random, solid: bool) -> tuple[str, float]:
    """A job, and its step in days."""
    thickness = dice.randint(80, 900)
    cohesive = dice.random() < 0.5
    length_scale = thickness / (6 if solid else 12)
    step = dice.choice([2.0, 5.0, 10.0])
    lines = [
        f'geometry.kind = "slab"\ngeometry.thickness = {thickness}\ngeometry.length = "{dice.uniform(3, 6):.2f} H"',
        f'mesh = {{ size = "0.5 H", layers = {3 if solid else 6}, crack_size = {0.8 * length_scale:.1f} }}',
        f"ice.density = 917\nice.temperature = {dice.randint(-25, -8)}\nocean.density = 1027",
        f'time = {{ end = "{6 * step} days", step = "{step} days", stop_at_calving = false }}',
        'output.every = "10 years"',
        f'fracture.law = "{"cohesive" if cohesive else "threshold"}"\nfracture.length_scale = {length_scale:.1f}',
        f"fracture.strength = {dice.randint(120, 400) * 1000}",
    ]
    place = dice.uniform(0.8, 2)
    options = {
        f'fracture.notch = {{ from_front = "{place:.2f} H", depth = "0.1 H", from = "{dice.choice(["surface", "base"])}" }}': 0.5,
        f'fracture.region.from_front = ["{place - 0.2:.2f} H", "{place + 0.2:.2f} H"]': 0.5,
        f"meltwater.fill = {dice.uniform(0.1, 0.6):.2f}": 0.25,
        "ice.firn = {}": 0.25,
        f'geometry.base = "{-dice.uniform(0.6, 0.8):.2f} H"\nboundary.base = {{ friction = "weertman", coefficient = 2e6 }}': 0.3,
    }
    lines += [line for line, chance in options.items() if dice.random() < chance]
    if solid:
        lines.append('geometry.width = "0.7 H"')
    return "\n".join(lines) + "\n", step


def run(calve: str, job: Path, folder: Path, *changes: str) -> Outcome:
    command = [calve, "run", str(job), "--ranks", "1", "--out", str(folder), "--resume-or-start", *changes]
    failed = subprocess.run(command, capture_output=True, check=False).returncode != 0
    series = folder / "series.csv"
    rows = list(csv.DictReader(series.read_text().splitlines())) if series.exists() else []
    errors = [abs(float(row["budget_error"])) for row in rows]
    warned = bool(rows) and "near a threshold" in (folder / "summary.json").read_text()
    return Outcome(failed, max(errors, default=0), float(rows[-1]["departed_volume"]) if rows else 0, warned)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("calve")
    parser.add_argument("folder", type=Path)
    for name, usual in {"--flat": 200, "--solid": 20, "--quartered": 20, "--seed": 1}.items():
        parser.add_argument(name, type=int, default=usual)
    given = parser.parse_args()
    given.folder.mkdir(parents=True, exist_ok=True)
    bad = quartered = 0
    for solid, count in (False, given.flat), (True, given.solid):
        for index in range(count):
            name = f"{'3d' if solid else '2d'}-{index}"
            text, step = draw(random.Random(f"{given.seed} {name}"), solid)
            job = given.folder / f"{name}.toml"
            job.write_text(text)
            outcome = run(given.calve, job, given.folder / name)
            is_bad = outcome.failed or outcome.budget_error > 0.02
            line = f"{name}: {'FAILED' if outcome.failed else 'ended'}, budget {outcome.budget_error:.1e}"
            line += (", calved" if outcome.departed else "") + (", warned" if outcome.warned else "")
            if outcome.departed > 0 and not is_bad and quartered < given.quartered:
                quartered += 1
                fine = run(given.calve, job, given.folder / f"{name}-quarter", f"--set=time.step={step / 4} days")
                change = fine.departed / outcome.departed - 1
                is_bad = fine.failed or fine.budget_error > 0.02 or (abs(change) > 0.2 and not outcome.warned)
                line += f"; at a quarter of the step {'FAILED' if fine.failed else f'{change:+.0%} ice lost'}"
            bad += is_bad
            print(line + (" BAD" if is_bad else ""), flush=True)
    print(f"{bad} of {given.flat + given.solid} bad; {quartered} were run again at a quarter of the step.")
    return 1 if bad else 0


if __name__ == "__main__":
    sys.exit(main())
