"""Writes the mesh of calving.py as a Gmsh 2.2 file, with the faces that slip named "walls".

Usage: python write_mesh.py FILE.msh [the options of calving.py]
"""
import sys
from itertools import combinations
from pathlib import Path

import numpy as np
from petsc4py import PETSc

from calving import graded_box, parse

TRIANGLE, TETRAHEDRON = 2, 4


def main() -> None:
    job = parse(sys.argv[2:])
    PETSc.Options().clear()
    box = graded_box(job)
    points, cells = box.geometry.x, box.geometry.dofmaps[0]
    faces = cells[:, list(combinations(range(4), 3))].reshape(-1, 3)
    planes = [(0, 0), (1, 0)] + [(1, job.width)] * (job.right == "slip")
    walls = faces[np.any([(points[faces, axis] == at).all(axis=1) for axis, at in planes], axis=0)]
    elements = [(TRIANGLE, 1, face) for face in walls] + [(TETRAHEDRON, 2, cell) for cell in cells]
    lines = [
        "$MeshFormat",
        "2.2 0 8",
        "$EndMeshFormat",
        "$PhysicalNames",
        "2",
        '2 1 "walls"',
        '3 2 "ice"',
        "$EndPhysicalNames",
        "$Nodes",
        str(len(points)),
        *(f"{number} {x!r} {y!r} {z!r}" for number, (x, y, z) in enumerate(points.tolist(), 1)),
        "$EndNodes",
        "$Elements",
        str(len(elements)),
        *(
            f"{number} {kind} 2 {tag} {tag} " + " ".join(map(str, corners + 1))
            for number, (kind, tag, corners) in enumerate(elements, 1)
        ),
        "$EndElements\n",
    ]
    Path(sys.argv[1]).write_text("\n".join(lines), encoding="ascii")


if __name__ == "__main__":
    main()
