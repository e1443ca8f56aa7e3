// Preloaded into each rank. At the end it prints what MPJ Express has sent: the messages, and the largest tag.
#include <mpi.h>
#include <stdio.h>

static int messages, largest_tag;

int MPI_Isend(const void *data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm, MPI_Request *request) {
  if (type == MPI_BYTE) {
    messages++;
    if (tag > largest_tag) largest_tag = tag;
  }
  return PMPI_Isend(data, count, type, to, tag, comm, request);
}

int MPI_Finalize(void) {
  printf("sent %d %d\n", messages, largest_tag);
  fflush(stdout);
  return PMPI_Finalize();
}
