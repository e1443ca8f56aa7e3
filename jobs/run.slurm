#!/usr/bin/env bash
# Runs a job to its end, going back into the queue whenever the time limit comes near.
#   sbatch --nodes=2 --ntasks-per-node=64 jobs/run.slurm JOB.toml [options of calve run]
#SBATCH --job-name=calve
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
# The seconds before the limit at which the run stops; its checkpoint must fit into them.
#SBATCH --signal=B:USR1@300

# Load here the modules that Calve was built with.
calve=${CALVE:-$(command -v calve || echo ./calve)}
most_requeues=100

"$calve" run --resume-or-start "$@" &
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
  scontrol requeue "$SLURM_JOB_ID"
fi
exit $status
