"""Counts what the ranks send each other in a whole step, and projects it to many more of them."""
from __future__ import annotations

import json
import math
import tempfile
from pathlib import Path

from .bench import BENCHMARKS, Bench, Failure, Json, Slab, read_steps
from .report import Report

COUNTS = (2, 8, 16, 32, 64)
JOB = BENCHMARKS / "jobs" / "adapting.toml"
# Ranks that share cores would spend most of their time in Java's optimising compiler.
OVERSUBSCRIBED = {
    "CALVE_BIND": "none",
    "CALVE_HEAP": "200m",
    "CALVE_KERNEL": "plain",
    "CALVE_JAVA_OPTIONS": "-XX:TieredStopAtLevel=1 -Xmn16m -XX:-UseTransparentHugePages",
    "OMPI_MCA_pml": "ob1,monitoring",
    "OMPI_MCA_pml_monitoring_enable": "1",
}

# What the projection assumes.
UNKNOWNS_A_RANK = 200_000
LATENCY, BANDWIDTH = 5e-6, 1e9  # In seconds a message, and bytes a second and rank.


def last_step(file: Path) -> list[int]:
    """What one rank sent between the last two outputs of fields: messages to each rank, and then bytes."""
    before, after = [map(int, line.split()) for line in file.read_text(encoding="ascii").splitlines()[-2:]]
    return [now - earlier for earlier, now in zip(before, after)]


def measure(bench: Bench, ranks: int) -> Json:
    with tempfile.TemporaryDirectory(dir=bench.folder) as name:
        folder = Path(name)
        monitor = str(folder / "monitor.so")
        bench.execute(["mpicc", "-shared", "-fPIC", "-o", monitor, str(BENCHMARKS / "harness" / "monitor.c")], {})
        bench.calve(
            ["run", str(JOB), "--ranks", str(ranks), "--out", str(folder / "run")],
            {**OVERSUBSCRIBED, "LD_PRELOAD": monitor, "STEP_MESSAGES": str(folder / "sent")},
        )
        sent = [last_step(folder / f"sent.{rank}") for rank in range(ranks)]
        if not any(sent[0]):
            raise Failure("counting messages needs the monitoring components of Open MPI 4")
        summary = json.loads((folder / "run/summary.json").read_text(encoding="utf-8"))
        if not summary["calving"]:
            raise Failure(f"{JOB.name} did not calve on {ranks} ranks")
        return {
            "cells": summary["cells"],
            "unknowns": summary["unknowns"],
            "day": summary["calving"][0]["day"],
            "berg": summary["calving"][0]["length"],
            "probe": summary["probes"]["inland_top"]["displacement"][0],
            "krylov": read_steps(folder / "run/series.csv")[-1]["krylov"],
            "messages": [sum(row[:ranks]) for row in sent],
            "bytes": max(sum(row[ranks:]) for row in sent),
            "partners": [sum(map(bool, row[:ranks])) for row in sent],
        }


def count(bench: Bench, report: Report) -> None:
    runs = {n: bench.once(f"messages of a step (ranks: {n})", lambda: measure(bench, n)) for n in COUNTS}
    for ranks, run in runs.items():
        report.row(
            "messages",
            "ranks | cells | calving day | berg (m) | probe (m) | Krylov | partners | messages | busiest rank's"
            " | busiest rank's, an iteration | that over log₂ P",
            ranks,
            run["cells"],
            f"{run['day']:g}",
            f"{run['berg']:.1f}",
            f"{run['probe']:.5f}",
            run["krylov"],
            round(sum(run["partners"]) / ranks),
            round(sum(run["messages"]) / ranks),
            max(run["messages"]),
            round(per_iteration(run)),
            round(per_iteration(run) / math.log2(ranks)),
        )
        report.agree(f"the berg on {ranks} ranks", run["berg"], runs[2]["berg"], 1)
    project(bench, report, runs)


def per_iteration(run: Json) -> float:
    return float(max(run["messages"]) / run["krylov"])


def project(bench: Bench, report: Report, runs: dict[int, Json]) -> None:
    """A Krylov iteration, with its share of the rest of the step, under weak scaling."""
    timed = bench.calve_slab(Slab(bench.settings.resolution), bench.most_ranks)
    work = timed.seconds * bench.most_ranks / timed.krylov / timed.unknowns * UNKNOWNS_A_RANK
    few, most = COUNTS[1], COUNTS[-1]
    counted = runs[most]
    doubling = (per_iteration(counted) - per_iteration(runs[few])) / math.log2(most / few)
    volume = counted["bytes"] / counted["krylov"] * (UNKNOWNS_A_RANK * most / counted["unknowns"]) ** (2 / 3)
    for ranks in 1_000, 10_000:
        deeper = math.log(ranks * UNKNOWNS_A_RANK) / math.log(counted["unknowns"])
        messages = (per_iteration(counted) + doubling * math.log2(ranks / most)) * deeper
        waiting = LATENCY * messages + volume / BANDWIDTH
        report.row(
            "projection",
            "ranks (projected) | unknowns | messages | kB | work (ms) | communication (ms) | efficiency",
            ranks,
            ranks * UNKNOWNS_A_RANK,
            round(messages),
            round(volume / 1e3),
            1e3 * work,
            1e3 * waiting,
            f"{work / (work + waiting):.0%}",
        )
