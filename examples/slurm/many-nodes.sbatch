#!/bin/bash
# Runs a sweep on several nodes, and puts the job back in the queue until the sweep is complete.
#
#   sbatch many-nodes.sbatch SPEC DIR [flags of tpsc run]
#
# The first node coordinates, and every node computes. Only the first needs SPEC and DIR; all need the key file.

#SBATCH --job-name=tpsc
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=32G
#SBATCH --time=12:00:00
#SBATCH --no-kill
#SBATCH --requeue
#SBATCH --open-mode=append

set -u
usage="usage: sbatch many-nodes.sbatch SPEC DIR [flags of tpsc run]"
spec=${1:?$usage} dir=${2:?$usage}
shift 2

# A port from the job's number keeps two jobs on one node apart.
port=$((20000 + SLURM_JOB_ID % 10000))

# A key for this job alone, in the folder that the job was submitted from.
key=$PWD/tpsc-$SLURM_JOB_ID.key
[[ -e $key ]] || tpsc keygen "$key" || exit

points_done() { tpsc status "$dir" --format csv 2>/dev/null | awk -F, 'NR == 2 { done = $2 } END { print done + 0 }'; }
before=$(points_done)

# The workers wait for the coordinator. One that dies takes no other with it.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" --no-kill --kill-on-bad-exit=0 \
  tpsc worker --join "$SLURMD_NODENAME:$port" --key "$key" --workers "$SLURM_CPUS_PER_TASK" &
workers=$!

# tpsc stops just short of SLURM_JOB_END_TIME, with exit 3. If your Slurm does not set it, add --max-time.
tpsc run "$spec" --out "$dir" --listen "0.0.0.0:$port" --key "$key" "$@" >/dev/null
status=$?

# Workers leave a complete sweep by themselves, but would wait for a stopped one to come back.
kill "$workers" 2>/dev/null
wait "$workers"
rm -f "$key"

if ((status == 3)); then
  if (($(points_done) > before)); then
    scontrol requeue "$SLURM_JOB_ID"
  else
    echo "No point was finished in this job, so it is not requeued. Ask for more time." >&2
  fi
fi
exit $status
