"""Compares the time of a checkpoint with that of a step."""

import re
import statistics
from pathlib import Path

from runs import Leg, Results, require


def check(calve: Path, folder: Path, job: Path, steps: int, ranks: int) -> str:
    results = Results(folder / "timed")
    Leg(calve, job, results, ranks, "--set=checkpoint.every=0 s", f"--max-steps={steps}").exits(75)
    log = (results.folder / "run.log").read_text()
    checkpoint = statistics.median(float(seconds) for seconds in re.findall(r"\.h5 took (\S+) s", log))
    # The cheapest step, without its output.
    step = min(
        sum(value for name, value in row.items() if name.startswith("seconds_") and name != "seconds_output")
        for row in results.series()[1:]
    )
    megabytes = results.checkpoints()[-1].stat().st_size / 1e6
    verdict = (
        f"{results.summary()['unknowns']:,} unknowns on {ranks} ranks: a checkpoint of {megabytes:.1f} MB takes"
        f" {checkpoint:.3f} s, and the cheapest step {step:.3f} s"
    )
    require(checkpoint < step, verdict)
    return verdict
