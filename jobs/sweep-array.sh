#!/bin/bash
# Submits a sweep as a job array of one-process shards, and a job that merges them when all have finished.
# Small jobs start sooner on a busy cluster than one large one. Prints the number of the merge job.
#
#   sweep-array.sh SHARDS OUTPUT.h5 SWEEP OPTIONS
#   jobs/sweep-array.sh 64 survey.h5 --orders 512
#
# Slurm's default allows 1,001 shards. If one fails, run the same command again: finished work is kept.
# sbatch takes further settings from SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT and the like.
#
#   ISOTYPE_THREADS  CPUs for each shard (8)
set -eu

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: sweep-array.sh SHARDS OUTPUT.h5 SWEEP OPTIONS" >&2
    exit 2
fi
shards=$1
output=$2
shift 2
jobs=$(dirname "$(readlink -f "$0")")

# The settings travel as arguments, since a site may set SBATCH_EXPORT=NONE.
settings=()
for name in "${!ISOTYPE_@}"; do
    settings+=("$name=${!name}")
done
settings+=("ISOTYPE=$(command -v "${ISOTYPE:-isotype}" || echo "${ISOTYPE:-isotype}")")

array=$(sbatch --parsable --array="0-$((shards - 1))" --nodes=1 --ntasks-per-node=1 \
    --cpus-per-task="${ISOTYPE_THREADS:-8}" \
    "$jobs/sweep.sbatch" "${settings[@]}" "ISOTYPE_SHARDS=$shards" ISOTYPE_MPI=none "$output" "$@")
merge=$(sbatch --parsable --dependency="afterok:${array%;*}" --kill-on-invalid-dep=yes \
    "$jobs/merge.sbatch" "${settings[@]}" "$output" "$shards")
echo "${merge%;*}"
