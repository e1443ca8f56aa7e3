"""Prints what ParaView and h5py find in folders of results. For OtherReadersTest."""

import json
import sys
from pathlib import Path

import h5py
import numpy as np
from paraview import servermanager, simple


def in_paraview(name: str, reader: servermanager.SourceProxy) -> str:
    days = list(reader.TimestepValues)
    reader.UpdatePipeline(days[-1])
    totals = simple.IntegrateVariables(Input=reader)
    totals.UpdatePipeline(days[-1])
    cells = servermanager.Fetch(totals).GetCellData()
    size = (cells.GetArray("Volume") or cells.GetArray("Area")).GetValue(0)
    stress = [round(value / size) for value in cells.GetArray("stress").GetTuple(0)]
    return (
        f"{name}: size {size:.0f}, east {reader.GetDataInformation().GetBounds()[1]:.0f},"
        f" days {days}, moved {reader.PointData['displacement'].GetRange(0)[1]:.1f},"
        f" damage {reader.PointData['damage'].GetRange()[1]:.1f}, stress {stress}"
    )


def mix(z: np.ndarray) -> np.ndarray:
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


def checksum(table: np.ndarray) -> str:
    """As docs/checkpoints.md defines it."""
    bits = table.ravel().view(np.uint64)
    return f"{mix(bits ^ mix(np.arange(1, bits.size + 1, dtype=np.uint64))).sum():016x}"


def in_h5py(folder: Path) -> str:
    with h5py.File(max(folder.glob("fields/*.h5"))) as fields:
        day = fields.attrs["day"]
        east = fields["mesh/coordinates"][:, 0].max()
    with h5py.File(max(folder.glob("checkpoints/*.h5"))) as checkpoint:
        tables = json.loads(checkpoint["manifest"][()])["tables"]
        whole = [t["name"] for t in tables if checksum(checkpoint[t["name"]][:]) == t["checksum"]]
    count = sum(name.startswith("fields/") for name in whole)
    return f"h5py: day {day}, east {east:.0f}, {len(whole) - count} tables and {count} fields as their checksums say"


def main() -> None:
    for folder in map(Path, sys.argv[1:]):
        index = [str(folder / "fields.xdmf")]
        print(in_paraview("XDMFReader", simple.XDMFReader(FileNames=index)))
        print(in_paraview("Xdmf3ReaderS", simple.Xdmf3ReaderS(FileName=index)))
        print(in_h5py(folder))


if __name__ == "__main__":
    main()
