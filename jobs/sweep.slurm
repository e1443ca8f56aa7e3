#!/usr/bin/env bash
# Runs a sweep as an array, one run to a task. A task goes back into the queue when its time is up.
#   sbatch --array=0-2 jobs/sweep.slurm JOB.toml --vary geometry.thickness=300,400,500
#SBATCH --job-name=calve-sweep
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
# The seconds before the limit at which the run stops; its checkpoint must fit into them.
#SBATCH --signal=B:USR1@300

# Load here the modules that Calve was built with.
calve=${CALVE:-$(command -v calve || echo ./calve)}
most_requeues=100

"$calve" sweep --index "${SLURM_ARRAY_TASK_ID:?submit it with --array=0-N}" "$@" &
run=$!
trap 'time_is_up=1; kill -USR1 $run' USR1
# Cancelled or preempted: the run has the grace time for a checkpoint, and Slurm decides what follows.
trap 'time_is_up=0; kill -USR1 $run' TERM
# A signal ends the wait early, with a code above 128.
while
  wait $run
  status=$?
  ((status > 128)) && [[ $(jobs -p) ]]
do :; done

if ((status == 75 && time_is_up && SLURM_RESTART_COUNT < most_requeues)); then
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit $status
