#!/usr/bin/env bash
# Measures scaling on all of the job's tasks, on half, and so on down to FEWEST, and writes tables and
# plots to scaling-<job number>/. The options are those of benchmarks/compare; see docs/performance.md.
#   sbatch --nodes=2 --ntasks=128 jobs/scaling.slurm 16 --resolution 40
#   sbatch --nodes=2 --ntasks=128 jobs/scaling.slurm 16 --job shelf.toml [--per-rank geometry.width=500]
#SBATCH --job-name=calve-scaling
#SBATCH --time=01:00:00
#SBATCH --exclusive
set -e

# Load here the modules that Calve was built with, and Python 3.9 or later.
calve=$(realpath "$(command -v "${CALVE:-calve}" || echo ./calve)")
home=${calve%/calve}
fewest=${1:-1}
[[ $fewest =~ ^[1-9][0-9]*$ ]] || { echo "Usage: sbatch scaling.slurm [FEWEST [OPTIONS]]" >&2 && exit 2; }

# Slurm sets SLURM_NTASKS only for some options. The other list reads "4(x2),3".
sum=$(sed 's/(x/*/g; s/)//g; s/,/+/g' <<<"${SLURM_TASKS_PER_NODE:-1}")
ranks=${SLURM_NTASKS:-$((sum))}
for ((count = ranks / 2; count >= fewest; count /= 2)); do ranks+=,$count; done
study=scaling
[[ " $* " != *" --job"[\ =]* ]] || study=job
python3 "${home%/bin}/benchmarks/compare" "$study" --calve "$calve" --ranks "$ranks" --out "scaling-$SLURM_JOB_ID" "${@:2}"
