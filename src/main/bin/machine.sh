# shellcheck shell=bash
# What the launcher needs to know of this machine and of the queue that it runs under.

# The folders of our control groups and of all above them, for one controller, in both versions.
control_groups() {
  local controllers group
  while IFS=: read -r _ controllers group; do
    [[ -z $controllers || ,$controllers, == *,$1,* ]] || continue
    group=${group%/}/.
    while [[ -n $group ]]; do
      group=${group%/*}
      echo "/sys/fs/cgroup${controllers:+/$1}$group"
    done
  done </proc/self/cgroup
}

# The cores that this process may use, counting the threads of one core once. A container's quota
# of CPU time counts if it is less.
physical_cores() {
  local allowed range cpu siblings least group quota period
  local -A cores=()
  allowed=$(sed -n 's/^Cpus_allowed_list:\s*//p' /proc/self/status)
  for range in ${allowed//,/ }; do
    for ((cpu = ${range%-*}; cpu <= ${range#*-}; cpu++)); do
      { read -r siblings <"/sys/devices/system/cpu/cpu$cpu/topology/thread_siblings_list"; } 2>/dev/null ||
        siblings=$cpu
      cores[$siblings]=1
    done
  done
  least=${#cores[@]}
  for group in $(control_groups cpu); do
    { read -r quota period <"$group/cpu.max" ||
      { read -r quota <"$group/cpu.cfs_quota_us" && read -r period <"$group/cpu.cfs_period_us"; }; } 2>/dev/null &&
      [[ $quota =~ ^[0-9]+$ ]] && ((quota / period < least)) && least=$((quota / period))
  done
  echo $((least ? least : 1))
}

# A line for each node of a list such as Slurm's "4(x2),3".
each_node() {
  local entry repeats
  for entry in ${1//,/ }; do
    repeats=1
    [[ ! $entry =~ x([0-9]+) ]] || repeats=${BASH_REMATCH[1]}
    for (( ; repeats > 0; repeats--)); do echo "${entry%%(*}"; done
  done
}

default_ranks() {
  if [[ -n ${SLURM_NTASKS:-} ]]; then
    echo "$SLURM_NTASKS"
  elif [[ -n ${SLURM_JOB_ID:-} && -n ${SLURM_TASKS_PER_NODE:-} ]]; then
    each_node "$SLURM_TASKS_PER_NODE" | awk '{ tasks += $1 } END { print tasks }'
  elif [[ -r ${PBS_NODEFILE:-} ]]; then
    wc -l <"$PBS_NODEFILE"
  else
    physical_cores
  fi
}

granted_nodes() {
  if [[ -r ${PBS_NODEFILE:-} ]]; then sort -u "$PBS_NODEFILE" | wc -l; else echo "${SLURM_JOB_NUM_NODES:-1}"; fi
}

on_one_node() {
  [[ $(granted_nodes) == 1 && -z ${LSB_HOSTS:-}${PE_HOSTFILE:-}${OMPI_MCA_orte_default_hostfile:-} ]]
}

# Whether the task that Slurm started above us is an interactive shell or a batch script. Both may
# have a step's variables, if only by inheritance; SLURM_TASK_PID alone is set anew for each task.
is_under_slurm_shell() {
  local task=/proc/${SLURM_TASK_PID:-none}
  [[ ${SLURM_TASK_PID:-} != "$$" ]] || return 1
  [[ -e $task/fd/0 ]] || task=/proc/$$
  grep -qsa slurm_script "$task/cmdline" || [[ -n ${SLURM_PTY_PORT:-} && $(readlink "$task/fd/0") == /dev/pts/* ]]
}

# The size of the job of which this process is a rank; fails if it is none.
ranks_already_started() {
  local size=${OMPI_COMM_WORLD_SIZE:-${PMI_SIZE:-${PALS_NRANKS:-}}}
  [[ -n $size || -z ${SLURM_STEP_NUM_TASKS:-} ]] || is_under_slurm_shell || size=$SLURM_STEP_NUM_TASKS
  [[ -n $size ]] && echo "$size"
}

# Of a job with the given number of ranks; where it is not known, the most that is likely.
ranks_on_this_node() {
  local here=${OMPI_COMM_WORLD_LOCAL_SIZE:-${MPI_LOCALNRANKS:-${PALS_LOCAL_SIZE:-}}}
  [[ -n $here ]] || here=$(each_node "${SLURM_STEP_TASKS_PER_NODE:-}" | sed -n "$((${SLURM_NODEID:-0} + 1))p")
  here=${here:-$(nproc --all)}
  echo $((here < $1 ? here : $1))
}

# For one of the given ranks on this node. PBS sets OMP_NUM_THREADS to all the node's cores.
threads_for() {
  if [[ -n ${PBS_JOBID:-} && ${OMP_NUM_THREADS:-} == "${NCPUS:-}" ]] && (($1 > 1)); then
    echo 1
  else
    echo "${OMP_NUM_THREADS:-1}"
  fi
}

# The least of the node's memory, the limits of our control groups and Slurm's grant.
memory_megabytes() {
  local least limit limits=() group file
  read -r _ least _ </proc/meminfo
  least=$((least / 1024))
  for group in $(control_groups memory); do
    for file in "$group/memory.max" "$group/memory.limit_in_bytes"; do
      [[ -r $file ]] && read -r limit <"$file" && [[ $limit =~ ^[0-9]+$ ]] && limits+=($((limit >> 20)))
    done
  done
  limits+=("${SLURM_MEM_PER_NODE:-0}" $((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-0})))
  for limit in "${limits[@]}"; do
    ((limit == 0 || limit >= least)) || least=$limit
  done
  echo "$least"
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
