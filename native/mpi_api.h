// The point-to-point messages under our MPJ Express device.
// MPI handles cross as Fortran integers, which every MPI has.
#ifndef JAVACPP_PARSE
#define OMPI_SKIP_MPICXX 1
#define MPICH_SKIP_MPICXX 1
#define CALVE_IN_PLACE
#include <mpi.h>
#include <csignal>
#include <cstdint>
static volatile sig_atomic_t calve_signalled;
#endif

inline void calve_mpi_start() {
  int provided;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
}

inline void calve_mpi_stop() { MPI_Finalize(); }

inline void calve_mpi_abort(int code) { MPI_Abort(MPI_COMM_WORLD, code); }

inline void calve_signals_catch() {
  struct sigaction action = {};
  action.sa_handler = [](int) { calve_signalled = 1; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGUSR1, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  sigaction(SIGINT, &action, NULL);
}

inline bool calve_signals_caught() { return calve_signalled; }

inline const char *calve_mpi_version() {
  static char text[MPI_MAX_LIBRARY_VERSION_STRING];
  int length;
  MPI_Get_library_version(text, &length);
  return text;
}

inline int calve_mpi_rank() {
  int rank;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

inline int calve_mpi_size() {
  int size;
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  return size;
}

inline int calve_mpi_duplicate_world() {
  MPI_Comm copy;
  MPI_Comm_dup(MPI_COMM_WORLD, &copy);
  return MPI_Comm_c2f(copy);
}

inline int calve_mpi_send(void *base, int offset, int bytes, int to, int tag, int comm, bool synchronous) {
  MPI_Request request;
  (synchronous ? MPI_Issend : MPI_Isend)((char *)base + offset, bytes, MPI_BYTE, to, tag, MPI_Comm_f2c(comm), &request);
  return MPI_Request_c2f(request);
}

// A negative source matches any.
inline int calve_mpi_receive(void *base, int offset, int bytes, int from, int tag, int comm) {
  MPI_Request request;
  MPI_Irecv((char *)base + offset, bytes, MPI_BYTE, from < 0 ? MPI_ANY_SOURCE : from, tag, MPI_Comm_f2c(comm),
            &request);
  return MPI_Request_c2f(request);
}

// On completion, envelope holds the source and the length in bytes.
inline bool calve_mpi_complete(int handle, bool wait, int *envelope) {
  MPI_Request request = MPI_Request_f2c(handle);
  MPI_Status status;
  int done = 1;
  if (wait)
    MPI_Wait(&request, &status);
  else
    MPI_Test(&request, &done, &status);
  if (done) {
    envelope[0] = status.MPI_SOURCE;
    MPI_Get_count(&status, MPI_BYTE, envelope + 1);
  }
  return done;
}
