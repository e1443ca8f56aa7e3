// Graph partitioning through PETSc.
