#!/bin/bash
# Runs every job script of this folder at a small size, and compares its result with that of one plain process.
#
#   jobs/local-slurm.sh jobs/check-jobs.sh build/isotype
#
# It needs two CPUs in one node and h5diff (Debian's hdf5-tools), and works in a new folder below the current one.
# As soon as the sweep has saved some work, it is sent the signal that Slurm sends before a time limit.
set -euo pipefail

ISOTYPE=$(readlink -f "${1:?usage: check-jobs.sh PROGRAM}")
export ISOTYPE
jobs=$(dirname "$(readlink -f "$0")")
folder=$(mktemp -d "$PWD/check-jobs.XXXXXX")
cd "$folder"
two_ranks=(--nodes=1 --ntasks-per-node=2 --cpus-per-task=1)

fail() {
    echo "failed: $1. The jobs' output is in $folder" >&2
    exit 1
}

is_queued() { [[ -n $(squeue --noheader --jobs="$1" 2>/dev/null) ]]; }

finish() {
    while is_queued "$1"; do sleep 0.5; done
    [[ $(scontrol show job "$1") == *JobState=COMPLETED* ]] || fail "job $1 did not complete"
}

rows() { "$ISOTYPE" query "$1" --format csv | sha256sum; }

check_requeued_sweep() {
    local work=(--orders 1..256 --columns all) job
    job=$(sbatch --parsable "${two_ranks[@]}" "$jobs/sweep.sbatch" requeued.h5 "${work[@]}")
    until compgen -G 'requeued.h5.parts/part-*.h5' >/dev/null || ! is_queued "$job"; do sleep 0.05; done
    scancel --batch --signal=USR1 "$job" || fail "the sweep ended before it could be stopped"
    finish "$job"
    grep -q requeueing "slurm-$job.out" || fail "the sweep did not requeue itself"
    "$ISOTYPE" verify requeued.h5 >/dev/null || fail "the requeued sweep does not verify"
    "$ISOTYPE" sweep "${work[@]}" -o plain.h5 2>/dev/null
    [[ $(rows requeued.h5) == "$(rows plain.h5)" ]] || fail "the requeued sweep has other rows"
    echo "ok: a sweep on two ranks requeued itself and finished"
}

check_array() {
    finish "$(SBATCH_EXPORT=NONE ISOTYPE_THREADS=1 "$jobs/sweep-array.sh" 3 merged.h5 --orders 1..256)"
    "$ISOTYPE" sweep --orders 1..256 -o whole.h5 2>/dev/null
    [[ $(rows merged.h5) == "$(rows whole.h5)" ]] || fail "the merged shards have other rows"
    echo "ok: an array of three shards was merged, without the environment"
}

# Whether MPI speaks PMI-2 depends on its build. If not, the tasks must not each do the whole sweep.
check_foreign_plugin() {
    if srun "${two_ranks[@]}" --mpi=pmi2 "$ISOTYPE" sweep --orders 64 -o pmi2.h5 --timings pmi2.json 2>pmi2.log; then
        grep -q '"ranks": 2' pmi2.json || fail "under --mpi=pmi2 each task worked alone"
        echo "ok: two ranks shared a sweep under --mpi=pmi2"
    else
        ! compgen -G 'pmi2.h5*' >/dev/null || fail "under --mpi=pmi2 a task worked alone"
        echo "ok: --mpi=pmi2 was refused"
    fi
}

check_convolution() {
    local group=sylow:2,16
    seq 32768 | awk '{ print $1 % 7 }' >signal.txt
    "$ISOTYPE" fft "$group" signal.txt -o spectrum.npy
    "$ISOTYPE" ifft "$group" spectrum.npy -o signal.h5
    finish "$(sbatch --parsable "${two_ranks[@]}" "$jobs/convolve.sbatch" "$group" signal.h5 signal.h5 shared.h5)"
    "$ISOTYPE" convolve "$group" signal.h5 signal.h5 -o alone.h5
    h5diff --delta=1e-6 shared.h5 alone.h5 /data >/dev/null || fail "the shared convolution has other values"
    echo "ok: two ranks shared a convolution"
}

check_requeued_sweep
check_foreign_plugin
check_array
check_convolution
cd ..
rm -r "$folder"
