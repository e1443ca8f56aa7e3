#!/usr/bin/env bash
# Times one step of the slab benchmark on all of the job's tasks, then on half, and so on down to
# FEWEST. Each line of scaling-<job number>.jsonl has the ranks and the seconds.
#   sbatch [--nodes=2 --ntasks=128] jobs/scaling.slurm [RESOLUTION [FEWEST]]
#SBATCH --job-name=calve-scaling
#SBATCH --ntasks=2
#SBATCH --time=01:00:00
#SBATCH --exclusive
set -e

# Load here the modules that Calve was built with.
calve=${CALVE:-$(command -v calve || echo ./calve)}
resolution=${1:-20}
fewest=${2:-1}
export CALVE_BIND=core

for ((ranks = SLURM_NTASKS; ranks >= fewest && ranks > 0; ranks /= 2)); do
  "$calve" bench slab --resolution "$resolution" --case cracked --ranks "$ranks" >>"scaling-$SLURM_JOB_ID.jsonl"
done
