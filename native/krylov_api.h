// Flexible GMRES (Saad 1993) with both of its bases stored in single precision, as PETSc's KSP type "compact".
// The bases are a solve's largest arrays. Sums are in double precision, and a preconditioned vector is rounded
// before the operator sees it, so a cycle is good down to a residual of about 1e-7 of its first.
#ifndef JAVACPP_PARSE
#include <petsc/private/kspimpl.h>
#include <algorithm>
#include <array>
#include <cmath>

namespace calve_compact {

constexpr int RESTART = 60;

// Entries that stay in the first cache while all vectors of a basis pass.
constexpr PetscInt BLOCK = 1024;

using Column = std::array<double, RESTART + 1>;

// A vector is allocated when an iteration first needs it.
using Basis = std::array<float *, RESTART>;

struct Bases {
  Basis orthogonal{}, preconditioned{};
};

// Scales a vector, rounds it, and keeps a copy.
static PetscErrorCode store(Vec vector, double scale, float *&copy) {
  PetscInt size;
  PetscScalar *entries;
  PetscCall(VecGetLocalSize(vector, &size));
  if (!copy) PetscCall(PetscMalloc1(size, &copy));
  PetscCall(VecGetArray(vector, &entries));
  for (PetscInt i = 0; i < size; i++) entries[i] = copy[i] = (float)(scale * entries[i]);
  return VecRestoreArray(vector, &entries);
}

// The products of a vector with the first `count` of a basis.
static PetscErrorCode project(Vec vector, const Basis &basis, int count, Column &products) {
  PetscInt size;
  const PetscScalar *entries;
  PetscCall(VecGetLocalSize(vector, &size));
  PetscCall(VecGetArrayRead(vector, &entries));
  products.fill(0);
  for (PetscInt start = 0; start < size; start += BLOCK) {
    PetscInt end = std::min(size, start + BLOCK);
    for (int j = 0; j < count; j++) {
      double sums[8] = {};
      PetscInt i = start;
      for (; i + 8 <= end; i += 8)
        for (int lane = 0; lane < 8; lane++) sums[lane] += entries[i + lane] * basis[j][i + lane];
      for (; i < end; i++) sums[0] += entries[i] * basis[j][i];
      for (double sum : sums) products[j] += sum;
    }
  }
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, products.data(), count, MPI_DOUBLE, MPI_SUM, PETSC_COMM_WORLD));
  return VecRestoreArrayRead(vector, &entries);
}

// Adds the first `count` vectors of a basis, each times its weight and `sign`.
static PetscErrorCode combine(Vec vector, const Basis &basis, int count, const Column &weights, double sign) {
  PetscInt size;
  PetscScalar *entries;
  PetscCall(VecGetLocalSize(vector, &size));
  PetscCall(VecGetArray(vector, &entries));
  for (PetscInt start = 0; start < size; start += BLOCK) {
    PetscInt end = std::min(size, start + BLOCK);
    for (int j = 0; j < count; j++) {
      double weight = sign * weights[j];
      for (PetscInt i = start; i < end; i++) entries[i] += weight * basis[j][i];
    }
  }
  return VecRestoreArray(vector, &entries);
}

// The Hessenberg matrix's least-squares problem, kept triangular by Givens rotations.
struct LeastSquares {
  std::array<Column, RESTART> columns;
  Column cosines, sines, right{};
  int count = 0;

  // Returns the norm of the residual that is left.
  double append(Column column) {
    int k = count++;
    for (int j = 0; j < k; j++) {
      double upper = cosines[j] * column[j] + sines[j] * column[j + 1];
      column[j + 1] = cosines[j] * column[j + 1] - sines[j] * column[j];
      column[j] = upper;
    }
    double length = std::hypot(column[k], column[k + 1]);
    cosines[k] = column[k] / length;
    sines[k] = column[k + 1] / length;
    column[k] = length;
    columns[k] = column;
    right[k + 1] = -sines[k] * right[k];
    right[k] *= cosines[k];
    return std::abs(right[k + 1]);
  }

  Column solve() const {
    Column weights = right;
    for (int k = count - 1; k >= 0; k--) {
      weights[k] /= columns[k][k];
      for (int j = 0; j < k; j++) weights[j] -= columns[k][j] * weights[k];
    }
    return weights;
  }
};

static PetscErrorCode judge(KSP ksp, double norm) {
  ksp->rnorm = norm;
  PetscCall((*ksp->converged)(ksp, ksp->its, norm, &ksp->reason, ksp->cnvP));
  if (!ksp->reason && ksp->its >= ksp->max_it) ksp->reason = KSP_DIVERGED_ITS;
  return (PetscErrorCode)0;
}

static PetscErrorCode solve(KSP ksp) {
  Bases &bases = *(Bases *)ksp->data;
  Vec next = ksp->work[0], direction = ksp->work[1];
  Mat matrix;
  PetscReal norm;
  PetscCall(KSPGetOperators(ksp, &matrix, NULL));
  ksp->its = 0;
  ksp->reason = KSP_CONVERGED_ITERATING;
  while (!ksp->reason) {
    LeastSquares problem;
    if (ksp->its == 0 && ksp->guess_zero) {
      PetscCall(VecCopy(ksp->vec_rhs, next));
    } else {
      PetscCall(MatResidual(matrix, ksp->vec_rhs, ksp->vec_sol, next));
    }
    PetscCall(VecNorm(next, NORM_2, &norm));
    PetscCall(judge(ksp, problem.right[0] = norm));
    for (int k = 0; k < RESTART && !ksp->reason; k++) {
      Column column;
      PetscCall(store(next, 1 / norm, bases.orthogonal[k]));
      PetscCall(PCApply(ksp->pc, next, direction));
      PetscCall(store(direction, 1, bases.preconditioned[k]));
      PetscCall(MatMult(matrix, direction, next));
      PetscCall(project(next, bases.orthogonal, k + 1, column));
      PetscCall(combine(next, bases.orthogonal, k + 1, column, -1));
      PetscCall(VecNorm(next, NORM_2, &norm));
      column[k + 1] = norm;
      ksp->its++;
      PetscCall(judge(ksp, problem.append(column)));
    }
    PetscCall(combine(ksp->vec_sol, bases.preconditioned, problem.count, problem.solve(), 1));
  }
  return (PetscErrorCode)0;
}

static PetscErrorCode set_up(KSP ksp) { return KSPSetWorkVecs(ksp, 2); }

static PetscErrorCode reset(KSP ksp) {
  Bases &bases = *(Bases *)ksp->data;
  for (float *&vector : bases.orthogonal) PetscCall(PetscFree(vector));
  for (float *&vector : bases.preconditioned) PetscCall(PetscFree(vector));
  return (PetscErrorCode)0;
}

static PetscErrorCode destroy(KSP ksp) {
  PetscCall(reset(ksp));
  return KSPDestroyDefault(ksp);
}

static PetscErrorCode create(KSP ksp) {
  PetscCall(PetscCalloc1(1, (Bases **)&ksp->data));
  ksp->ops->setup = set_up;
  ksp->ops->solve = solve;
  ksp->ops->reset = reset;
  ksp->ops->destroy = destroy;
  return KSPSetSupportedNorm(ksp, KSP_NORM_UNPRECONDITIONED, PC_RIGHT, 3);
}

}  // namespace calve_compact
#endif

inline int calve_krylov_register() { return KSPRegister("compact", calve_compact::create); }
