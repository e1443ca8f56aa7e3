"""Lets a run meet a full disk, and requires that it loses nothing that it had written."""

import os
import shutil
import subprocess
from pathlib import Path

from runs import SHELF, Leg, Results, compare, require

OPTIONS = ("--set", "time.end=4 days", "--set", "output.every=1 day", "--resume-or-start")


def check(calve: Path, folder: Path, trials: int, ranks: int) -> str:
    """Needs a mount namespace of its own."""
    disk = folder / "disk"
    disk.mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "-o", "size=32m", "small", str(disk)], check=True)
    try:
        return fill_and_resume(calve, folder, disk, trials, ranks)
    finally:
        subprocess.run(["umount", "--lazy", str(disk)], check=True)


def fill_and_resume(calve: Path, folder: Path, disk: Path, trials: int, ranks: int) -> str:
    unbroken, cramped = Results(folder / "unbroken"), Results(disk / "run")
    Leg(calve, SHELF, cramped, 1, *OPTIONS, "--max-steps", "1").exits(75)
    shutil.copytree(cramped.folder, unbroken.folder)
    Leg(calve, SHELF, unbroken, 1, *OPTIONS).exits(0)

    filler = disk / "filler"
    checkpoint_bytes = cramped.checkpoints()[-1].stat().st_size
    for trial in range(trials):
        # From room for a checkpoint and not for fields too, down to no room at all.
        room = int(1.2 * checkpoint_bytes * (trials - 1 - trial) / max(1, trials - 1))
        rows, fields, checkpoints = lines(cramped)[:3], cramped.field_files()[:2], cramped.checkpoints_written()
        with filler.open("wb") as file:
            os.posix_fallocate(file.fileno(), 0, shutil.disk_usage(disk).free - room)
        leg = Leg(calve, SHELF, cramped, ranks, *OPTIONS).exits(1)
        leg.says_once("No space left on device")
        print(f"{room} bytes free: {leg.errors()}", end="", flush=True)
        require(lines(cramped)[:3] == rows, "rows of the series are lost")
        require(cramped.field_files()[:2] == fields == cramped.indexed_files()[:2], "fields are lost")
        require(cramped.checkpoints_written() >= checkpoints, "a checkpoint is lost")
        require(cramped.summary()["steps"] >= 1 and (cramped.folder / "report.html").exists(), "a result is lost")
        filler.unlink()

    Leg(calve, SHELF, cramped, 1, *OPTIONS).exits(0)
    require(not list(disk.rglob("*.damaged")), "the full disk damaged a checkpoint")
    return f"{trials} full disks on {ranks} ranks: {compare(cramped, unbroken)}"


def lines(results: Results) -> list[str]:
    return (results.folder / "series.csv").read_text().splitlines()
