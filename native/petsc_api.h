// PETSc's vectors, matrices, solvers and star forests. Each helper returns PETSc's error code.
#ifdef JAVACPP_PARSE
PetscErrorCode VecDestroy(Vec *vector);
PetscErrorCode MatDestroy(Mat *matrix);
PetscErrorCode KSPSetOperators(KSP solver, Mat matrix, Mat preconditioning);
PetscErrorCode KSPSetOptionsPrefix(KSP solver, const char *prefix);
PetscErrorCode KSPSetFromOptions(KSP solver);
PetscErrorCode KSPSetUp(KSP solver);
PetscErrorCode KSPReset(KSP solver);
PetscErrorCode KSPSolve(KSP solver, Vec right, Vec solution);
PetscErrorCode KSPDestroy(KSP *solver);
PetscErrorCode PetscSFDestroy(PetscSF *forest);
#else
#include <petsc/private/pcimpl.h>
#include <petscksp.h>
#include <petscsf.h>
#include <algorithm>
#include <map>
#include <string>
#include <vector>
static_assert(sizeof(PetscScalar) == 8, "Calve needs a PETSc with real, double-precision scalars");

static std::string calve_message;

static PetscErrorCode calve_record_error(MPI_Comm, int, const char *function, const char *, PetscErrorCode code,
                                         PetscErrorType type, const char *message, void *) {
  if (type == PETSC_ERROR_INITIAL)
    calve_message = std::string(message ? message : "") + " (in " + (function ? function : "?") + ")";
  return code;
}

// Java's global indices are 64 bits wide; PETSc's may not be.
static PetscErrorCode calve_narrow(const int64_t *wide, size_t count, std::vector<PetscInt> &narrow) {
  narrow.resize(count);
  for (size_t i = 0; i < count; i++) {
    narrow[i] = (PetscInt)wide[i];
    PetscCheck(narrow[i] == wide[i], PETSC_COMM_SELF, PETSC_ERR_SUP,
               "the problem needs a PETSc built with 64-bit indices");
  }
  return (PetscErrorCode)0;
}

static MPI_Datatype calve_doubles(int width) {
  static std::map<int, MPI_Datatype> types;
  if (width == 1) return MPI_DOUBLE;
  if (!types.count(width)) {
    MPI_Type_contiguous(width, MPI_DOUBLE, &types[width]);
    MPI_Type_commit(&types[width]);
  }
  return types[width];
}
#endif

// Shell matrices and preconditioners all call back through one function, which gets their number.
typedef int (*CalveCallback)(int number, int64_t in, int64_t out);

#ifndef JAVACPP_PARSE
static CalveCallback calve_callback;

static PetscErrorCode calve_shell_multiply(Mat matrix, Vec in, Vec out) {
  void *number;
  PetscCall(MatShellGetContext(matrix, &number));
  return (PetscErrorCode)calve_callback((int)(intptr_t)number, (int64_t)in, (int64_t)out);
}

static PetscErrorCode calve_shell_precondition(PC pc, Vec in, Vec out) {
  void *number;
  PetscCall(PCShellGetContext(pc, &number));
  return (PetscErrorCode)calve_callback((int)(intptr_t)number, (int64_t)in, (int64_t)out);
}
#endif

inline int calve_petsc_start(CalveCallback callback) {
  calve_callback = callback;
  // The JVM needs SIGSEGV for its own null checks.
  PetscCall(PetscOptionsSetValue(NULL, "-no_signal_handler", NULL));
  PetscCall(PetscInitializeNoArguments());
  return PetscPushErrorHandler(calve_record_error, NULL);
}

inline int calve_petsc_stop() { return PetscFinalize(); }

inline const char *calve_petsc_message() { return calve_message.c_str(); }

inline const char *calve_petsc_version() {
  static std::string text = std::to_string(PETSC_VERSION_MAJOR) + "." + std::to_string(PETSC_VERSION_MINOR) + "." +
                            std::to_string(PETSC_VERSION_SUBMINOR);
  return text.c_str();
}

inline int calve_petsc_index_bits() { return 8 * sizeof(PetscInt); }

inline bool calve_petsc_has_package(const char *name) {
  PetscBool has = PETSC_FALSE;
  return PetscHasExternalPackage(name, &has) == 0 && has;
}

inline int calve_petsc_start_logging() { return PetscLogDefaultBegin(); }

inline int calve_option_set(const char *name, const char *value) { return PetscOptionsSetValue(NULL, name, value); }

inline int calve_option_clear(const char *name) { return PetscOptionsClearValue(NULL, name); }

// The options that nothing has read yet: for each, a line with its name (without the dash) and one with its value.
// Asking for options by name would mark them as used.
inline const char *calve_options_unread() {
  static std::string text;
  PetscInt count = 0;
  char **names = NULL, **values = NULL;
  text.clear();
  if (PetscOptionsLeftGet(NULL, &count, &names, &values) != 0) return "";
  for (PetscInt i = 0; i < count; i++) text += std::string(names[i]) + "\n" + (values[i] ? values[i] : "") + "\n";
  return PetscOptionsLeftRestore(NULL, &count, &names, &values) == 0 ? text.c_str() : "";
}

// The name has no leading dash.
inline bool calve_option_used(const char *name) {
  PetscBool used = PETSC_FALSE;
  return PetscOptionsUsed(NULL, name, &used) == 0 && used;
}

inline int calve_vector_create(int size, int block, Vec *vector) {
  PetscCall(VecCreate(PETSC_COMM_WORLD, vector));
  PetscCall(VecSetSizes(*vector, size, PETSC_DETERMINE));
  PetscCall(VecSetBlockSize(*vector, block));
  return VecSetType(*vector, VECSTANDARD);
}

CALVE_IN_PLACE inline int calve_vector_read(Vec vector, int start, int count, double *values) {
  const PetscScalar *entries;
  PetscCall(VecGetArrayRead(vector, &entries));
  std::copy_n(entries + start, count, values);
  return VecRestoreArrayRead(vector, &entries);
}

CALVE_IN_PLACE inline int calve_vector_write(Vec vector, int start, int count, const double *values) {
  PetscScalar *entries;
  PetscCall(VecGetArray(vector, &entries));
  std::copy_n(values, count, entries + start);
  return VecRestoreArray(vector, &entries);
}

#ifndef JAVACPP_PARSE
// The rows or columns of some groups of unknowns. Group g has widths[g] of them, from firsts[g] on.
static void calve_expand(const int *groups, int count, const int64_t *firsts, const int *widths,
                         std::vector<PetscInt> &indices) {
  indices.clear();
  for (int i = 0; i < count; i++)
    for (int j = 0; j < widths[groups[i]]; j++) indices.push_back((PetscInt)(firsts[groups[i]] + j));
}
#endif

// A symmetric matrix with room for what every rank will add. Entries that two ranks share count twice.
CALVE_IN_PLACE inline int calve_matrix_create(int size, int block, int groups, const int64_t *firsts, const int *widths,
                                              const int *starts, const int *neighbours, Mat *matrix) {
  Vec counts[2];
  PetscLayout layout;
  std::vector<PetscInt> rows, columns, room[2];
  PetscCall(calve_narrow(firsts, groups, rows));
  for (Vec &count : counts) PetscCall(calve_vector_create(size, 1, &count));
  PetscCall(VecGetLayout(counts[0], &layout));
  for (int g = 0; g < groups; g++) {
    PetscMPIInt owner;
    PetscScalar found[2] = {0, 0};
    PetscCall(PetscLayoutFindOwner(layout, (PetscInt)firsts[g], &owner));
    for (int at = starts[g]; at < starts[g + 1]; at++) {
      int64_t column = firsts[neighbours[at]];
      found[column < layout->range[owner] || column >= layout->range[owner + 1]] += widths[neighbours[at]];
    }
    for (int i = 0; i < 2 * widths[g]; i++)
      PetscCall(VecSetValue(counts[i % 2], (PetscInt)(firsts[g] + i / 2), found[i % 2], ADD_VALUES));
  }
  PetscInt most[2] = {size, layout->N - size};
  for (int part = 0; part < 2; part++) {
    const PetscScalar *found;
    PetscCall(VecAssemblyBegin(counts[part]));
    PetscCall(VecAssemblyEnd(counts[part]));
    PetscCall(VecGetArrayRead(counts[part], &found));
    for (int row = 0; row < size; row++) room[part].push_back(std::min(most[part], (PetscInt)found[row]));
    PetscCall(VecRestoreArrayRead(counts[part], &found));
    PetscCall(VecDestroy(&counts[part]));
  }
  PetscCall(MatCreate(PETSC_COMM_WORLD, matrix));
  PetscCall(MatSetSizes(*matrix, size, size, PETSC_DETERMINE, PETSC_DETERMINE));
  PetscCall(MatSetBlockSize(*matrix, block));
  PetscCall(MatSetType(*matrix, MATAIJ));
  PetscCall(MatSeqAIJSetPreallocation(*matrix, 0, room[0].data()));
  PetscCall(MatMPIAIJSetPreallocation(*matrix, 0, room[0].data(), 0, room[1].data()));
  PetscCall(MatSetOption(*matrix, MAT_SYMMETRIC, PETSC_TRUE));
  return MatSetOption(*matrix, MAT_SYMMETRY_ETERNAL, PETSC_TRUE);
}

// Sets a matrix to the sum of the ranks' parts. A group's rows follow each other in `values`.
CALVE_IN_PLACE inline int calve_matrix_set(Mat matrix, int groups, const int64_t *firsts, const int *widths,
                                           const int *starts, const int *neighbours, const double *values) {
  std::vector<PetscInt> rows, columns;
  PetscCall(MatZeroEntries(matrix));
  for (int g = 0; g < groups; g++) {
    calve_expand(&g, 1, firsts, widths, rows);
    calve_expand(neighbours + starts[g], starts[g + 1] - starts[g], firsts, widths, columns);
    PetscCall(MatSetValues(matrix, rows.size(), rows.data(), columns.size(), columns.data(), values, ADD_VALUES));
    values += rows.size() * columns.size();
  }
  PetscCall(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
}

// Each of `count` points has `width` unknowns: its displacement, and then perhaps its rotation.
CALVE_IN_PLACE inline int calve_matrix_set_rigid_modes(Mat matrix, int count, int dimension, int width,
                                                       const double *places) {
  int total = dimension == 2 ? 3 : 6;
  Vec modes[6];
  MatNullSpace space;
  for (int mode = 0; mode < total; mode++) {
    PetscScalar *entries, overlap;
    int axis = mode - dimension, from = (axis + 1) % dimension, to = (axis + 2) % dimension;
    PetscCall(calve_vector_create(count * width, width, &modes[mode]));
    PetscCall(VecGetArray(modes[mode], &entries));
    for (int point = 0; point < count; point++) {
      if (mode < width) entries[point * width + mode] = 1;
      if (axis < 0) continue;
      entries[point * width + from] = -places[point * dimension + to];
      entries[point * width + to] = places[point * dimension + from];
    }
    PetscCall(VecRestoreArray(modes[mode], &entries));
    for (int earlier = 0; earlier < mode; earlier++) {
      PetscCall(VecDot(modes[mode], modes[earlier], &overlap));
      PetscCall(VecAXPY(modes[mode], -overlap, modes[earlier]));
    }
    PetscCall(VecNormalize(modes[mode], NULL));
  }
  PetscCall(MatNullSpaceCreate(PETSC_COMM_WORLD, PETSC_FALSE, total, modes, &space));
  PetscCall(MatSetNearNullSpace(matrix, space));
  for (int mode = 0; mode < total; mode++) PetscCall(VecDestroy(&modes[mode]));
  return MatNullSpaceDestroy(&space);
}

inline int calve_shell_create(int rows, int columns, int number, Mat *matrix) {
  PetscCall(MatCreateShell(PETSC_COMM_WORLD, rows, columns, PETSC_DETERMINE, PETSC_DETERMINE, (void *)(intptr_t)number,
                           matrix));
  return MatShellSetOperation(*matrix, MATOP_MULT, (void (*)(void))calve_shell_multiply);
}

inline int calve_nest_create(Mat upperLeft, Mat upperRight, Mat lowerLeft, Mat lowerRight, Mat *nest) {
  Mat blocks[] = {upperLeft, upperRight, lowerLeft, lowerRight};
  return MatCreateNest(PETSC_COMM_WORLD, 2, NULL, 2, NULL, blocks, nest);
}

inline int calve_solver_create(KSP *solver) { return KSPCreate(PETSC_COMM_WORLD, solver); }

#ifndef JAVACPP_PARSE
// A vector of this rank's copy of the whole system, which the copy's solver keeps under a name.
static PetscErrorCode calve_whole_vector(KSP copy, const char *name, Vec *vector) {
  Mat matrix;
  PetscCall(PetscObjectQuery((PetscObject)copy, name, (PetscObject *)vector));
  if (*vector) return (PetscErrorCode)0;
  PetscCall(KSPGetOperators(copy, &matrix, NULL));
  PetscCall(MatCreateVecs(matrix, vector, NULL));
  PetscCall(PetscObjectCompose((PetscObject)copy, name, (PetscObject)*vector));
  return PetscObjectDereference((PetscObject)*vector);
}

static PetscErrorCode calve_solve_on_every_rank(PC pc, Vec in, Vec out) {
  KSP copy;
  Vec right, solution;
  PetscInt first, end, size;
  PetscScalar *to;
  const PetscScalar *from;
  PetscCall(PCRedundantGetKSP(pc, &copy));
  PetscCall(calve_whole_vector(copy, "right", &right));
  PetscCall(calve_whole_vector(copy, "solution", &solution));
  PetscCall(VecGetOwnershipRange(in, &first, &end));
  PetscCall(VecGetSize(in, &size));
  PetscCall(VecGetArrayRead(in, &from));
  PetscCall(VecGetArray(right, &to));
  std::fill_n(to, size, 0);
  std::copy_n(from, end - first, to + first);
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, to, (int)size, MPI_DOUBLE, MPI_SUM, PETSC_COMM_WORLD));
  PetscCall(VecRestoreArray(right, &to));
  PetscCall(VecRestoreArrayRead(in, &from));
  PetscCall(KSPSolve(copy, right, solution));
  PetscCall(KSPCheckSolve(copy, pc, solution));
  PetscCall(VecGetArrayRead(solution, &from));
  PetscCall(VecGetArray(out, &to));
  std::copy_n(from + first, end - first, to);
  PetscCall(VecRestoreArray(out, &to));
  return VecRestoreArrayRead(solution, &from);
}
#endif

// A factorisation on every rank would send each right-hand side between all pairs of ranks, and so would PETSc's
// all-gather under Open MPI. This gives it a reduction instead, and scatters that take no messages to set up.
// Other preconditioners stay as they are.
inline int calve_solver_gather_collectively(KSP solver) {
  PC pc;
  PetscBool redundant;
  Mat matrix;
  Vec shared, whole;
  VecScatter in, out;
  IS own;
  PetscInt first, end;
  PetscCall(KSPGetPC(solver, &pc));
  PetscCall(PetscObjectTypeCompare((PetscObject)pc, PCREDUNDANT, &redundant));
  if (!redundant) return 0;
  PetscCall(KSPGetOperators(solver, NULL, &matrix));
  PetscCall(MatCreateVecs(matrix, &shared, NULL));
  PetscCall(VecScatterCreateToAll(shared, &in, &whole));
  PetscCall(VecGetOwnershipRange(shared, &first, &end));
  PetscCall(ISCreateStride(PETSC_COMM_SELF, end - first, first, 1, &own));
  PetscCall(VecScatterCreate(whole, own, shared, own, &out));
  PetscCall(PCRedundantSetScatter(pc, in, out));
  pc->ops->apply = calve_solve_on_every_rank;
  PetscCall(ISDestroy(&own));
  PetscCall(VecScatterDestroy(&in));
  PetscCall(VecScatterDestroy(&out));
  PetscCall(VecDestroy(&whole));
  return VecDestroy(&shared);
}

// MUMPS's INFOG(1) after a factorisation that failed, for which PETSc raises no error; else 0.
inline int calve_solver_mumps_error([[maybe_unused]] KSP solver) {
  PetscInt error = 0;
#if defined(PETSC_HAVE_MUMPS)
  PC pc;
  PCFailedReason reason;
  PetscBool factorises, mumps;
  MatSolverType package;
  Mat factor;
  PetscCall(KSPGetPC(solver, &pc));
  PetscCall(PCGetFailedReason(pc, &reason));
  PetscCall(PetscObjectTypeCompareAny((PetscObject)pc, &factorises, PCLU, PCCHOLESKY, ""));
  if (reason == PC_NOERROR || !factorises) return 0;
  PetscCall(PCFactorGetMatSolverType(pc, &package));
  PetscCall(PetscStrcmp(package, MATSOLVERMUMPS, &mumps));
  if (!mumps) return 0;
  PetscCall(PCFactorGetMatrix(pc, &factor));
  PetscCall(MatMumpsGetInfog(factor, 1, &error));
#endif
  return (int)error;
}

// A limit that is not positive stays as it is.
inline int calve_solver_set_limits(KSP solver, double relative, int iterations) {
  PetscReal tolerance, absolute, divergence;
  PetscInt most;
  PetscCall(KSPGetTolerances(solver, &tolerance, &absolute, &divergence, &most));
  return KSPSetTolerances(solver, relative > 0 ? relative : tolerance, absolute, divergence,
                          iterations > 0 ? iterations : most);
}

inline int calve_solver_iterations(KSP solver) {
  PetscInt iterations = 0;
  return KSPGetIterationNumber(solver, &iterations) == 0 ? (int)iterations : 0;
}

inline double calve_solver_residual(KSP solver) {
  PetscReal norm = 0;
  return KSPGetResidualNorm(solver, &norm) == 0 ? norm : 0;
}

// Positive when the last solve converged.
inline int calve_solver_reason(KSP solver) {
  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  return KSPGetConvergedReason(solver, &reason) == 0 ? reason : 0;
}

inline const char *calve_solver_reason_name(int reason) { return KSPConvergedReasons[reason]; }

// Names the two fields of a system whose local entries are `first` of one, then `second` of the other.
inline int calve_solver_set_fields(KSP solver, const char *firstName, int first, int block, const char *secondName,
                                   int second) {
  PC pc;
  Mat matrix;
  PetscInt start;
  IS field;
  PetscCall(KSPGetPC(solver, &pc));
  PetscCall(KSPGetOperators(solver, &matrix, NULL));
  PetscCall(MatGetOwnershipRange(matrix, &start, NULL));
  PetscCall(ISCreateStride(PETSC_COMM_WORLD, first, start, 1, &field));
  PetscCall(ISSetBlockSize(field, block));
  PetscCall(PCFieldSplitSetIS(pc, firstName, field));
  PetscCall(ISDestroy(&field));
  PetscCall(ISCreateStride(PETSC_COMM_WORLD, second, start + first, 1, &field));
  PetscCall(PCFieldSplitSetIS(pc, secondName, field));
  return ISDestroy(&field);
}

// Hands the first field of a split that is set up to a shell preconditioner.
inline int calve_solver_set_first_field_shell(KSP solver, const char *name, int number) {
  PC pc;
  KSP *fields, first;
  PetscCall(KSPGetPC(solver, &pc));
  PetscCall(PCFieldSplitGetSubKSP(pc, NULL, &fields));
  first = fields[0];
  PetscCall(PetscFree(fields));
  PetscCall(KSPGetPC(first, &pc));
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetName(pc, name));
  PetscCall(PCShellSetContext(pc, (void *)(intptr_t)number));
  return PCShellSetApply(pc, calve_shell_precondition);
}

// Ghost i is entry owned + i of an array, and copies entry remote[i] of rank ranks[i].
inline int calve_forest_create(int owned, int ghosts, const int *ranks, const int *remote, PetscSF *forest) {
  PetscSFNode *owners;
  PetscCall(PetscMalloc1(ghosts, &owners));
  for (int i = 0; i < ghosts; i++) {
    owners[i].rank = ranks[i];
    owners[i].index = remote[i];
  }
  PetscCall(PetscSFCreate(PETSC_COMM_WORLD, forest));
  PetscCall(PetscSFSetGraph(*forest, owned, ghosts, NULL, PETSC_OWN_POINTER, owners, PETSC_OWN_POINTER));
  return PetscSFSetUp(*forest);
}

CALVE_IN_PLACE inline int calve_forest_update(PetscSF forest, int owned, int width, double *values) {
  double *ghosts = values + (size_t)owned * width;
  PetscCall(PetscSFBcastBegin(forest, calve_doubles(width), values, ghosts, MPI_REPLACE));
  return PetscSFBcastEnd(forest, calve_doubles(width), values, ghosts, MPI_REPLACE);
}

// The operation is 0 for a sum, 1 for a minimum and 2 for a maximum.
CALVE_IN_PLACE inline int calve_forest_reduce(PetscSF forest, int owned, int width, int operation, double *values) {
  MPI_Op op = operation == 0 ? MPI_SUM : operation == 1 ? MPI_MIN : MPI_MAX;
  double *ghosts = values + (size_t)owned * width;
  PetscCall(PetscSFReduceBegin(forest, calve_doubles(width), ghosts, values, op));
  return PetscSFReduceEnd(forest, calve_doubles(width), ghosts, values, op);
}
