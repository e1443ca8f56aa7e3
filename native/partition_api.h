// Graph partitioning through PETSc. Comes after petsc_api.h.
#ifndef JAVACPP_PARSE
#include <cstdlib>

extern "C" int SCOTCH_numSizeof() __attribute__((weak));

static PetscErrorCode calve_adjacency(int size, int64_t global_size, const int *starts, const int64_t *neighbours,
                                      const int *weights, Mat *graph) {
  PetscCheck((PetscInt)global_size == global_size, PETSC_COMM_WORLD, PETSC_ERR_SUP,
             "the mesh needs a PETSc built with 64-bit indices");
  // The matrix frees these arrays.
  PetscInt *rows, *columns, *costs;
  PetscCall(PetscMalloc1(size + 1, &rows));
  PetscCall(PetscMalloc1(starts[size] + 1, &columns));
  PetscCall(PetscMalloc1(starts[size] + 1, &costs));
  std::copy(weights, weights + starts[size], costs);
  std::copy(starts, starts + size + 1, rows);
  std::copy(neighbours, neighbours + starts[size], columns);
  return MatCreateMPIAdj(PETSC_COMM_WORLD, size, (PetscInt)global_size, rows, columns, costs, graph);
}

static PetscErrorCode calve_choose_partitioner(MatPartitioning partitioner) {
#if defined(PETSC_HAVE_PARMETIS)
  PetscCall(MatPartitioningSetType(partitioner, MATPARTITIONINGPARMETIS));
#elif defined(PETSC_HAVE_PTSCOTCH)
  // Scotch's threads would call MPI, fight the other ranks for cores, and vary the result.
  setenv("SCOTCH_PTHREAD_NUMBER", "1", 1);
  PetscCall(MatPartitioningSetType(partitioner, MATPARTITIONINGPTSCOTCH));
#endif
  return MatPartitioningSetFromOptions(partitioner);
}
#endif

// Debian's PETSc with 64-bit indices is linked to a Scotch with 32-bit ones, which misreads every graph.
inline bool calve_scotch_fits() { return !SCOTCH_numSizeof || SCOTCH_numSizeof() == sizeof(PetscInt); }

inline int calve_partition_graph(int size, int64_t global_size, const int *starts, const int64_t *neighbours,
                                 const int *weights, int *parts) {
  Mat graph;
  MatPartitioning partitioner;
  IS result;
  const PetscInt *chosen;
  PetscCall(calve_adjacency(size, global_size, starts, neighbours, weights, &graph));
  PetscCall(MatPartitioningCreate(PETSC_COMM_WORLD, &partitioner));
  PetscCall(MatPartitioningSetAdjacency(partitioner, graph));
  PetscCall(MatPartitioningSetUseEdgeWeights(partitioner, PETSC_TRUE));
  PetscCall(calve_choose_partitioner(partitioner));
  PetscCall(MatPartitioningApply(partitioner, &result));
  PetscCall(ISGetIndices(result, &chosen));
  std::copy(chosen, chosen + size, parts);
  PetscCall(ISRestoreIndices(result, &chosen));
  PetscCall(ISDestroy(&result));
  PetscCall(MatPartitioningDestroy(&partitioner));
  return MatDestroy(&graph);
}
