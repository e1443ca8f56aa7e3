"""Strong and weak scaling, of the slab and of a user's job."""
from __future__ import annotations

from typing import NamedTuple

from .bench import Bench, Failure, Slab, Solve
from .report import Curve, Plot, Report


class Point(NamedTuple):
    ranks: int
    unknowns: int
    krylov: int
    seconds: float


def tabulate(report: Report, kind: str, series: dict[str, list[Point]]) -> None:
    """The efficiency is the unknowns solved in a second on each rank, over those on the fewest ranks."""
    for label, points in series.items():
        rates = [point.unknowns / point.seconds / point.ranks for point in points]
        for point, rate in zip(points, rates):
            report.row(
                "scaling",
                "scaling | of | ranks | unknowns | Krylov | seconds | efficiency",
                kind,
                label,
                *point,
                f"{rate / rates[0]:.0%}",
            )
    report.plots[f"{kind}-scaling"] = Plot(
        f"{kind.capitalize()} scaling",
        "ranks",
        -1 if kind == "strong" else 0,
        [Curve(label, [(point.ranks, point.seconds) for point in points]) for label, points in series.items()],
    )


def nearest(resolution: float) -> int:
    """The nearest that `calve bench` takes: above 40, one that comes to 40 or less by halving."""
    return max(2, round(resolution)) if resolution <= 40 else 2 * nearest(resolution / 2)


def slab(bench: Bench, report: Report) -> None:
    """Weak scaling reaches the resolution on the most ranks."""
    counts, finest = bench.settings.ranks, bench.settings.resolution

    def point(ranks: int, solve: Solve) -> Point:
        return Point(ranks, solve.unknowns, solve.krylov, solve.seconds)

    strong = {"Calve": [point(n, bench.calve_slab(Slab(finest), n)) for n in counts]}
    if bench.settings.peer:
        strong["peer"] = [point(n, bench.peer_slab(Slab(finest), n)) for n in counts]
    tabulate(report, "strong", strong)
    weak = [point(n, bench.calve_slab(Slab(nearest(finest * (n / counts[-1]) ** (1 / 3))), n)) for n in counts]
    tabulate(report, "weak", {"Calve": weak})
    if counts[:2] == [1, 2]:
        one, two = strong["Calve"][:2]
        report.at_least("speed of 2 ranks over 1", 1.7, one.seconds / two.seconds)


def job(bench: Bench, report: Report) -> None:
    """Times the steps after the loading, during which Java compiles."""
    settings = bench.settings

    def point(ranks: int, changes: dict[str, float]) -> Point:
        assert settings.job
        run = bench.run(settings.job, ranks, changes, "--max-steps", str(settings.steps))
        steps = run.steps[1:]
        if not steps:
            raise Failure(f"{settings.job} ends at its loading, and so has no step to time")
        return Point(ranks, run.unknowns, sum(step.krylov for step in steps), sum(step.seconds for step in steps))

    if settings.per_rank:
        key, value = settings.per_rank
        tabulate(report, "weak", {"the job": [point(n, {key: n * value}) for n in settings.ranks]})
    else:
        tabulate(report, "strong", {"the job": [point(n, {}) for n in settings.ranks]})
