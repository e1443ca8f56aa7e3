"""Starts Calve and the peer, one at a time, and remembers what they measured."""
from __future__ import annotations

import csv
import json
import os
import shutil
import subprocess
import sys
import time
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Mapping, Sequence

BENCHMARKS = Path(__file__).resolve().parent.parent
JOBS = BENCHMARKS / "jobs"
MARGIN = 1.5e-3  # In metres, between two displacements.
REPEATS = 3  # Of a measurement that takes only seconds.
STOPPED_AT_CHECKPOINT = 75
Json = Any


class Failure(Exception):
    """A measurement could not be made."""


@dataclass(frozen=True)
class Settings:
    calve: str
    peer: Path | None
    ranks: list[int]
    resolution: int
    job: Path | None
    steps: int
    per_rank: tuple[str, float] | None
    release: str | None
    first_cohesive: str | None


@dataclass(frozen=True)
class Slab:
    """The problem of `calve bench slab`, or of `calve bench shelf`."""

    resolution: int
    case: str = "cracked"
    stretch: int = 1
    days: int = 10
    ice: str = "slab"

    def options(self) -> list[str]:
        return [word for name, value in vars(self).items() if name != "ice" for word in (f"--{name}", str(value))]


SHELF = Slab(70, ice="shelf")


@dataclass(frozen=True)
class Solve:
    """One step of the slab. The corner is the displacement (x, z) of the front's top at y = 0."""

    unknowns: int
    newton: int
    krylov: int
    seconds: float
    megabytes: int
    corner: tuple[float, float]

    @staticmethod
    def of(line: Json) -> Solve:
        return Solve(
            line["unknowns"],
            line["newton"],
            line["krylov"],
            line["seconds"],
            line["peak_memory_mb"],
            (line["corner_y0"]["ux"], line["corner_y0"]["uz"]),
        )


@dataclass(frozen=True)
class Step:
    """One step of a job; its seconds leave out set-up and output."""

    newton: int
    krylov: int
    seconds: float


@dataclass(frozen=True)
class Run:
    """A job's summary.json, its steps from the loading on, and the seconds of the whole command."""

    summary: Json
    steps: list[Step]
    seconds: float

    @property
    def unknowns(self) -> int:
        return int(self.summary["unknowns"])

    @property
    def phases(self) -> dict[str, float]:
        return {"start-up": self.seconds - sum(self.summary["seconds"].values()), **self.summary["seconds"]}

    @property
    def megabytes(self) -> float:
        """An upper bound: that of the fullest rank, for each rank."""
        return float(self.summary["peak_memory_bytes_per_rank"] * self.summary["ranks"] / 2**20)


def last_json(output: str) -> Json:
    return json.loads([line for line in output.splitlines() if line.startswith("{")][-1])


def read_steps(series: Path) -> list[Json]:
    with series.open(encoding="utf-8", newline="") as file:
        return [
            {
                "newton": int(row["newton_steps"]),
                "krylov": int(row["krylov_iterations"]),
                "seconds": sum(
                    float(value)
                    for name, value in row.items()
                    if name.startswith("seconds_") and name not in ("seconds_setup", "seconds_output")
                ),
            }
            for row in csv.DictReader(file)
        ]


class Bench:
    def __init__(self, settings: Settings, folder: Path) -> None:
        self.settings, self.folder = settings, folder.resolve()
        self.most_ranks = settings.ranks[-1]
        self.folder.mkdir(parents=True, exist_ok=True)
        self.file = self.folder / "measurements.jsonl"
        self.known: dict[str, Json] = {}
        self.file.touch()
        lines = self.file.read_bytes()
        whole = lines[: lines.rfind(b"\n") + 1]  # An interruption may have left half a line.
        os.truncate(self.file, len(whole))
        for number, line in enumerate(whole.splitlines(), 1):
            try:
                entry = json.loads(line)
                self.known[entry["what"]] = entry["result"]
            except (ValueError, KeyError, TypeError):
                raise Failure(f"{self.file}, line {number}, is no measurement. Delete that line.") from None

    def once(self, what: str, measure: Callable[[], Json]) -> Json:
        if what not in self.known:
            print(time.strftime("%H:%M:%S"), what, file=sys.stderr, flush=True)
            self.known[what] = measure()
            with self.file.open("a", encoding="utf-8") as file:
                file.write(json.dumps({"what": what, "result": self.known[what]}, separators=(",", ":")) + "\n")
        return self.known[what]

    def execute(self, command: Sequence[str], variables: Mapping[str, str], also_good: int = 0) -> str:
        environment = {"CALVE_BIND": "core", **os.environ, "OMP_NUM_THREADS": "1", **variables}
        environment.pop("OPENBLAS_CORETYPE", None)
        done = subprocess.run(
            command,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode not in (0, also_good):
            ending = "\n".join(done.stdout.splitlines()[-5:] + done.stderr.splitlines()[-10:])
            raise Failure(f"{' '.join(command)} ended with code {done.returncode}:\n{ending}")
        return done.stdout

    def calve(
        self, words: Sequence[str], variables: Mapping[str, str] | None = None, launcher: str | None = None
    ) -> str:
        return self.execute([launcher or self.settings.calve, *words], variables or {}, STOPPED_AT_CHECKPOINT)

    def peer(self, script: str, ranks: int, words: Sequence[str]) -> str:
        assert self.settings.peer
        programs = self.settings.peer.resolve() / "bin"
        return self.execute(
            [
                str(programs / "mpirun"),
                "-n",
                str(ranks),
                "-bind-to",
                "core",
                str(programs / "python"),
                str(BENCHMARKS / "peer" / script),
                *words,
            ],
            {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"},
        )

    def calve_slab(self, slab: Slab, ranks: int, *more: str) -> Solve:
        """With Calve's defaults, the solve of median time among several."""
        words = ["bench", slab.ice, *slab.options(), "--ranks", str(ranks), *more]
        solves = [
            Solve.of(self.once(f"calve {' '.join(words)} (repeat {number})", lambda: last_json(self.calve(words))))
            for number in range(1 if more else REPEATS)
        ]
        return sorted(solves, key=lambda solve: solve.seconds)[len(solves) // 2]

    def peer_slab(self, slab: Slab, ranks: int, *more: str) -> Solve:
        return Solve.of(self.peer_line("slab.py", ranks, ["--ice", slab.ice, *slab.options(), *more]))

    def peer_line(self, script: str, ranks: int, words: Sequence[str]) -> Json:
        return self.once(
            " ".join([script, *words, f"(ranks: {ranks})"]), lambda: last_json(self.peer(script, ranks, words))
        )

    def run(
        self,
        job: Path,
        ranks: int,
        changes: Mapping[str, object],
        *more: str,
        keep: str = "",
        launcher: str | None = None,
        repeat: int = 0,
    ) -> Run:
        """Runs a job. Its results are removed, unless `keep` names a folder for them. Each `repeat` is measured anew."""
        words = [
            "--ranks",
            str(ranks),
            *(w for key, value in changes.items() for w in ("--set", f"{key}={value}")),
            *more,
        ]
        out = self.folder / (keep or "run")

        def measure() -> Json:
            if "--resume" not in more:
                shutil.rmtree(out, ignore_errors=True)
            self.calve(["--version"], {}, launcher)  # A checkout builds itself outside the time.
            start = time.perf_counter()
            self.calve(["run", str(job), "--out", str(out), *words], {}, launcher)
            seconds = time.perf_counter() - start
            result = {
                "summary": json.loads((out / "summary.json").read_text(encoding="utf-8")),
                "steps": read_steps(out / "series.csv"),
                "seconds": seconds,
            }
            if result["summary"]["status"] == "interrupted" and "--max-steps" not in more:
                raise Failure(f"the run of {job} was stopped before its end")
            if not keep:
                shutil.rmtree(out)
            return result

        name = f"{launcher or 'calve'} run {job.name} (CRC {zlib.crc32(job.read_bytes()):08x})"
        result = self.once(" ".join([name, *words, *([f"(repeat {repeat})"] if repeat else [])]), measure)
        return Run(result["summary"], [Step(**step) for step in result["steps"]], result["seconds"])
