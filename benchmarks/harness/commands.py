"""Times whole commands, beside the same commands of earlier versions of Calve."""
from __future__ import annotations

from pathlib import Path

from .bench import BENCHMARKS, JOBS, REPEATS, Bench, Run
from .report import Report

BESIDE_MECHANICS = ("damage", "bergs", "adaptation", "setup")


def median(bench: Bench, job: Path, ranks: int, launcher: str | None = None) -> Run:
    runs = [bench.run(job, ranks, {}, launcher=launcher, repeat=number) for number in range(REPEATS)]
    return sorted(runs, key=lambda run: run.seconds)[REPEATS // 2]


def tabulate(report: Report, job: Path, version: str, run: Run) -> None:
    berg = (run.summary["calving"] or [{"day": float("nan"), "length": float("nan")}])[0]
    report.row(
        "commands",
        "job | version | ranks | calving day | berg (m) | passes | Krylov | seconds",
        job.name,
        version,
        run.summary["ranks"],
        f"{berg['day']:g}",
        berg["length"],
        run.summary["work"]["passes"],
        run.summary["work"]["krylov_iterations"],
        run.seconds,
    )


def small_jobs(bench: Bench, report: Report) -> None:
    """The two jobs that a new user tries first."""
    for name, least in ("calving-2d.toml", 3), ("calving-3d.toml", 2.5):
        job = BENCHMARKS.parent / "jobs" / name
        one, most = (median(bench, job, ranks) for ranks in (1, bench.most_ranks))
        tabulate(report, job, "today", one)
        tabulate(report, job, "today", most)
        if bench.settings.release:
            released = median(bench, job, bench.most_ranks, bench.settings.release)
            tabulate(report, job, "first release", released)
            report.at_least(f"`{name}`: speed over the first release's", least, released.seconds / most.seconds)
        report.at_most(f"`{name}`: time on {bench.most_ranks} ranks over that on 1", 1, most.seconds / one.seconds)


def cohesive(bench: Bench, report: Report) -> None:
    """A whole calving in 3D under the cohesive law."""
    job = JOBS / "cohesive.toml"
    run = bench.run(job, bench.most_ranks, {})
    tabulate(report, job, "today", run)
    if bench.settings.first_cohesive:
        first = bench.run(job, bench.most_ranks, {}, launcher=bench.settings.first_cohesive)
        tabulate(report, job, "first cohesive", first)
        report.at_least("a whole cohesive calving: speed over the law's first version", 3, first.seconds / run.seconds)
    report.phases("`cohesive.toml`", run.phases)
    share = 100 * sum(run.phases[name] for name in BESIDE_MECHANICS) / run.seconds
    report.at_most("the same: damage, bergs, refinement and set-up, in % of it", 33.3, share)
