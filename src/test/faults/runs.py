"""Starts Calve as a user does, and reads what it leaves."""

import csv
import ctypes
import json
import os
import re
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any

SHELF = Path(__file__).with_name("narrow-shelf.toml")
LENGTH_SCALE = 80.0
STEP_DAYS = 1.0
PATIENCE = 900.0
PR_SET_CHILD_SUBREAPER = 36


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise SystemExit(f"FAILED: {complaint}")


def wait_until(condition: Callable[[], object], seconds: float, pause: float = 0.02) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(pause)
    return True


def adopt_orphans() -> None:
    """A rank whose launcher was killed then still counts among our processes."""
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def our_processes() -> dict[int, str]:
    """The name of each living process that descends from this one."""
    parents, names = {}, {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            found = re.match(r"(\d+) \((.*)\) (\S) (\d+)", stat.read_text(errors="replace"), re.S)
        except OSError:
            continue
        if found and found[3] != "Z":
            parents[int(found[1])], names[int(found[1])] = int(found[4]), found[2]
    ours = [os.getpid()]
    for parent in ours:
        ours.extend(child for child in parents if parents[child] == parent)
    return {pid: names[pid] for pid in ours[1:]}


def our_ranks() -> list[int]:
    return [pid for pid, name in our_processes().items() if name == "java"]


def kill(pids: list[int]) -> None:
    for pid in pids:
        try:
            os.kill(pid, signal.SIGKILL)
        except ProcessLookupError:
            pass


def kill_all() -> None:
    while processes := our_processes():
        kill(list(processes))  # Parents first, so that none reports the end of a child.


@dataclass(frozen=True)
class Results:
    folder: Path

    def summary(self) -> dict[str, Any]:
        return json.loads((self.folder / "summary.json").read_text())

    def summary_time(self) -> int:
        return max((file.stat().st_mtime_ns for file in self.folder.glob("summary.json")), default=0)

    def series(self) -> list[dict[str, float]]:
        with (self.folder / "series.csv").open() as file:
            return [{name: float(cell or "nan") for name, cell in row.items()} for row in csv.DictReader(file)]

    def checkpoints(self) -> list[Path]:
        return sorted(self.folder.glob("checkpoints/*.h5"))

    def checkpoints_written(self) -> int:
        return max((int(file.stem.split("-")[1]) for file in self.checkpoints()), default=0)

    def is_writing_checkpoint(self) -> bool:
        return any(self.folder.glob("checkpoints/*.partial"))

    def field_files(self) -> list[str]:
        return sorted(file.name for file in self.folder.glob("fields/*"))

    def indexed_files(self) -> list[str]:
        return sorted(set(re.findall(r"step-\d+\.h5", (self.folder / "fields.xdmf").read_text())))


class Leg:
    """One call of calve run. What it prints is kept outside the results' disk."""

    def __init__(self, calve: Path, job: Path, results: Results, ranks: int, *options: str, java: str = "") -> None:
        self._out, self._err = tempfile.TemporaryFile(), tempfile.TemporaryFile()
        command = [str(calve), "run", str(job), "--out", str(results.folder), "--ranks", str(ranks), *options]
        java_options = f"{os.environ.get('CALVE_JAVA_OPTIONS', '')} {java}"
        self.process = subprocess.Popen(
            command, stdout=self._out, stderr=self._err, env={**os.environ, "CALVE_JAVA_OPTIONS": java_options}
        )

    def output(self) -> str:
        return os.pread(self._out.fileno(), 1 << 24, 0).decode(errors="replace")

    def errors(self) -> str:
        return os.pread(self._err.fileno(), 1 << 24, 0).decode(errors="replace")

    def await_(self, condition: Callable[[], object], pause: float = 0.02) -> None:
        met = wait_until(lambda: condition() or self.process.poll() is not None, PATIENCE, pause)
        require(met and self.process.poll() is None, f"the run hung or ended early\n{self.output()}{self.errors()}")

    def reaches(self, condition: Callable[[], object], pause: float = 0.02) -> None:
        """The same, but the run may end first."""
        met = wait_until(lambda: condition() or self.process.poll() is not None, PATIENCE, pause)
        require(met, f"the run hung\n{self.output()}{self.errors()}")

    def exits(self, code: int) -> "Leg":
        found = self.process.wait(PATIENCE)
        require(found == code, f"exit code {found}, not {code}\n{self.output()}{self.errors()}")
        require(wait_until(lambda: not our_processes(), 30, 0.1), f"left behind: {our_processes()}")
        return self

    def says_once(self, words: str) -> None:
        lines = self.errors().splitlines()
        require(len(lines) == 1 and words in lines[0], f"not one message with '{words}':\n{self.errors()}")


def compare(found: Results, unbroken: Results) -> str:
    """Requires a whole record, the same creep, and the same berg within a step and a length scale."""
    rows, expected = found.series(), unbroken.series()
    require([row["step"] for row in rows] == list(range(len(rows))), "a step is lost or doubled in the series")
    require(found.field_files() == found.indexed_files(), "fields.xdmf and the field files disagree")
    require(not list(found.folder.rglob("*.partial*")), "an unfinished file is left")
    require((found.folder / "report.html").exists(), "there is no report")

    # Calving may come a step apart, so the series are compared up to the step before the first berg.
    ours, theirs = found.summary(), unbroken.summary()
    shared = min(sum(1 for _ in takewhile(lambda row: not row["calved_volume"], each)) for each in (rows, expected))
    require(ours["day"] == theirs["day"] or ours["status"] == "calved", "the runs end on different days")
    fields = [[name for name in run.field_files() if name < f"step-{shared:06d}"] for run in (found, unbroken)]
    require(fields[0] == fields[1], f"the field files differ: {fields}")
    require([row["day"] for row in rows[:shared]] == [row["day"] for row in expected[:shared]], "the days differ")
    miss = max(
        abs(row[column] - other[column]) / max(abs(each[column]) for each in expected[:shared])
        for row, other in zip(rows[:shared], expected)
        for column in row
        if column.endswith(("_top_ux", "_top_uz", "_energy"))
    )
    require(miss < 1e-3, f"the series differ by a share of {miss:.1e}, more than the solver's tolerance")
    require(ours["status"] == theirs["status"], f"the run {ours['status']}, and the unbroken one {theirs['status']}")
    require(len(ours["calving"]) == len(theirs["calving"]), "the bergs differ in number")
    verdict = f"{len(rows)} steps, none lost or doubled; the series differ by {miss:.1e}"
    for berg, other in zip(ours["calving"], theirs["calving"]):
        require(abs(berg["day"] - other["day"]) <= STEP_DAYS, f"calved on day {berg['day']}, not {other['day']}")
        require(abs(berg["length"] - other["length"]) <= LENGTH_SCALE, "the bergs differ in length")
        verdict += f"; calved on day {berg['day']:g} ({other['day']:g}), {berg['length']:.1f} m ({other['length']:.1f})"
    return verdict
