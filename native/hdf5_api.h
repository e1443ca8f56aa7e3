// Parallel HDF5.
