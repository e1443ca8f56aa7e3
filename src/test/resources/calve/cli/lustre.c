// Preloaded into each rank, it stands for a file system without fallocate, and prints MPI-IO's hints.
#include <errno.h>
#include <mpi.h>
#include <stdio.h>
#include <unistd.h>

int fallocate(int file, int mode, off_t start, off_t length) {
  errno = EOPNOTSUPP;
  return -1;
}

int fallocate64(int file, int mode, off_t start, off_t length) { return fallocate(file, mode, start, length); }

int MPI_File_open(MPI_Comm comm, const char *name, int mode, MPI_Info hints, MPI_File *file) {
  char stripes[16] = "none";
  int rank, found, length = sizeof stripes - 1;
  MPI_Comm_rank(comm, &rank);
  if (hints != MPI_INFO_NULL) MPI_Info_get(hints, "striping_factor", length, stripes, &found);
  if (rank == 0 && (mode & MPI_MODE_CREATE))
    printf("creates %s file with %s stripes\n", access(name, F_OK) ? "a new" : "an old", stripes);
  fflush(stdout);
  return PMPI_File_open(comm, name, mode, hints, file);
}
