// Preloaded into each rank of Open MPI 4, whose monitoring prints only a whole run's totals. This
// takes its record of each message instead, collectives included. Whenever a step's fields are
// written, it appends to $STEP_MESSAGES.RANK a line of the messages, and then the bytes, to each rank.
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static size_t sent[2][1024];

void mca_common_monitoring_record_pml(int to, size_t bytes, int tag) {
  sent[0][to]++;
  sent[1][to] += bytes;
}

int MPI_File_open(MPI_Comm comm, const char *name, int mode, MPI_Info hints, MPI_File *file) {
  if (strstr(name, "/step-") && (mode & MPI_MODE_CREATE)) {
    char path[4096];
    int rank, size;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    snprintf(path, sizeof path, "%s.%d", getenv("STEP_MESSAGES"), rank);
    FILE *out = fopen(path, "a");
    for (int at = 0; at < 2 * size; at++) fprintf(out, "%zu ", at % size == rank ? 0 : sent[at / size][at % size]);
    fprintf(out, "\n");
    fclose(out);
  }
  return PMPI_File_open(comm, name, mode, hints, file);
}

// Ranks that share cores would spend most of them on waiting, if they only yielded.
int sched_yield(void) {
  const char *ranks = getenv("OMPI_COMM_WORLD_SIZE");
  return usleep(ranks ? 25 * atoi(ranks) : 1);
}
