# shellcheck shell=bash
# What the launcher needs to know of this machine and of the queue that it runs under.

# The cores that this process may use, counting the threads of one core once.
physical_cores() {
  local allowed range cpu siblings
  local -A cores=()
  allowed=$(sed -n 's/^Cpus_allowed_list:\s*//p' /proc/self/status)
  for range in ${allowed//,/ }; do
    for ((cpu = ${range%-*}; cpu <= ${range#*-}; cpu++)); do
      { read -r siblings <"/sys/devices/system/cpu/cpu$cpu/topology/thread_siblings_list"; } 2>/dev/null ||
        siblings=$cpu
      cores[$siblings]=1
    done
  done
  echo $((${#cores[@]} ? ${#cores[@]} : 1))
}

default_ranks() {
  if [[ -n ${SLURM_NTASKS:-} ]]; then
    echo "$SLURM_NTASKS"
  elif [[ -r ${PBS_NODEFILE:-} ]]; then
    wc -l <"$PBS_NODEFILE"
  else
    physical_cores
  fi
}

on_one_node() {
  [[ ${SLURM_JOB_NUM_NODES:-1} == 1 &&
    -z ${PBS_NODEFILE:-}${LSB_HOSTS:-}${PE_HOSTFILE:-}${OMPI_MCA_orte_default_hostfile:-} ]]
}

# The size of the job of which this process is a rank; fails if it is none. An interactive shell
# under srun is no rank, though it has a task's variables.
ranks_already_started() {
  local size=${OMPI_COMM_WORLD_SIZE:-${PMI_SIZE:-${PALS_NRANKS:-}}}
  [[ -n $size || -n ${SLURM_PTY_PORT:-} ]] || size=${SLURM_STEP_NUM_TASKS:-}
  [[ -n $size ]] && echo "$size"
}

# Of a job with the given number of ranks; where it is not known, the most that is likely.
ranks_on_this_node() {
  local here=${OMPI_COMM_WORLD_LOCAL_SIZE:-${MPI_LOCALNRANKS:-${PALS_LOCAL_SIZE:-}}}
  # Slurm writes "4(x2),3", with the fullest nodes first.
  here=${here:-${SLURM_STEP_TASKS_PER_NODE:-$(nproc --all)}}
  here=${here%%[!0-9]*}
  echo $((here < $1 ? here : $1))
}

# The least of the node's memory, the limits of our control groups and Slurm's grant.
memory_megabytes() {
  local least limit limits=() controllers group file
  read -r _ least _ </proc/meminfo
  least=$((least / 1024))
  while IFS=: read -r _ controllers group; do
    [[ -z $controllers || $controllers == memory ]] || continue
    group=${group%/}/.
    while [[ -n $group ]]; do
      group=${group%/*}
      for file in "/sys/fs/cgroup$group/memory.max" "/sys/fs/cgroup/memory$group/memory.limit_in_bytes"; do
        [[ -r $file ]] && read -r limit <"$file" && [[ $limit =~ ^[0-9]+$ ]] && limits+=($((limit >> 20)))
      done
    done
  done </proc/self/cgroup
  limits+=("${SLURM_MEM_PER_NODE:-0}" $((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-0})))
  for limit in "${limits[@]}"; do
    ((limit == 0 || limit >= least)) || least=$limit
  done
  echo "$least"
}

# A rank's heap limit, for the given ranks on this node. The rest of its share is for PETSc.
heap_megabytes() {
  local heap=$(($(memory_megabytes) * 6 / 10 / $1))
  echo $((heap > 64 ? heap : 64))
}

# Keeps a slip such as --ranks 2000 from bringing a workstation down.
require_memory_for() {
  [[ -z ${CALVE_MPIEXEC:-} ]] && on_one_node || return 0
  local most=$(($(memory_megabytes) / 150))
  (($1 <= most)) || fail "$1 ranks cannot start in the memory here, which holds $most. Lower --ranks." 2
}

terminal_columns() {
  local size
  size=$(stty size 2>/dev/null </dev/tty)
  size=${size#* }
  echo $((${size:-0} > 0 ? size : 80))
}
