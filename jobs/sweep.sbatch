#!/bin/bash
# A sweep on several nodes that saves its work before the time limit and puts itself back in the queue.
#
#   sbatch [SBATCH OPTIONS] sweep.sbatch [ISOTYPE...=VALUE]... OUTPUT.h5 SWEEP OPTIONS
#   sbatch --nodes=8 jobs/sweep.sbatch survey.h5 --orders 512 --verify
#
# As a task of a job array (see sweep-array.sh) it does one shard, into OUTPUT.shard-K.h5.
# OUTPUT's folder must be on a file system that all the nodes share.
#
#   ISOTYPE           the program (isotype)
#   ISOTYPE_MPI       srun's MPI plugin (pmix); `srun --mpi=list` names yours
#   ISOTYPE_REQUEUES  how often the job may requeue itself (20)
#
#SBATCH --job-name=isotype-sweep
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=2
#SBATCH --cpus-per-task=8
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

# Settings may come as arguments, since some sites pass no environment to a job.
while [[ ${1:-} == ISOTYPE*=* ]]; do
    export "${1?}"
    shift
done
output=${1:?usage: sbatch sweep.sbatch OUTPUT.h5 SWEEP OPTIONS}
shift
job=$SLURM_JOB_ID
if [[ -n ${ISOTYPE_SHARDS:-} ]]; then
    set -- "$@" --shard "$SLURM_ARRAY_TASK_ID/$ISOTYPE_SHARDS"
    output=${output%.h5}.shard-$SLURM_ARRAY_TASK_ID.h5
    job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID # one task's SLURM_JOB_ID names the whole array
elif ((${SLURM_ARRAY_TASK_COUNT:-1} > 1)); then
    echo "each task of this array would run the whole sweep; submit it with sweep-array.sh" >&2
    exit 2
fi
export OMP_NUM_THREADS=${SLURM_CPUS_PER_TASK:-1}

# Slurm's warning reaches only this shell, and a shell runs its traps only while it waits.
warned=false
trap 'warned=true; kill -USR1 "${step:-}"' USR1
srun --export=ALL --mpi="${ISOTYPE_MPI:-pmix}" --cpus-per-task="$OMP_NUM_THREADS" --kill-on-bad-exit \
    "${ISOTYPE:-isotype}" sweep "$@" -o "$output" &
step=$!
while kill -0 "$step" 2>/dev/null; do
    wait "$step"
done
wait "$step"
status=$?

# 75 means stopped with the work saved. Above 128 the warning came before the sweep had begun.
if $warned && ((status == 75 || status > 128)); then
    if ((${SLURM_RESTART_COUNT:-0} < ${ISOTYPE_REQUEUES:-20})); then
        echo "time is nearly up; requeueing job $job" >&2
        exec scontrol requeue "$job"
    fi
    echo "not finished after ${SLURM_RESTART_COUNT:-0} requeues; submit the same command to go on" >&2
fi
exit "$status"
