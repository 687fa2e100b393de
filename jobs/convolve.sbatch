#!/bin/bash
# One convolution that is too large for a node: each rank holds only its part of the signals.
#
#   sbatch [SBATCH OPTIONS] convolve.sbatch [ISOTYPE...=VALUE]... GROUP A.h5 B.h5 OUTPUT.h5 [CONVOLVE OPTIONS]
#   sbatch --nodes=8 jobs/convolve.sbatch 'sylow:2,16*sylow:2,16' a.h5 b.h5 product.h5
#
# The files must be on a file system that all the nodes share. A run that is cut short leaves nothing
# under OUTPUT's name. If it went through scratch files, the same command on as many ranks goes on from them.
#
#   ISOTYPE      the program (isotype)
#   ISOTYPE_MPI  srun's MPI plugin (pmix); `srun --mpi=list` names yours
#
#SBATCH --job-name=isotype-convolve
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=2
#SBATCH --cpus-per-task=8
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu

# Settings may come as arguments, since some sites pass no environment to a job.
while [[ ${1:-} == ISOTYPE*=* ]]; do
    export "${1?}"
    shift
done
if (($# < 4)); then
    echo "usage: sbatch convolve.sbatch GROUP A.h5 B.h5 OUTPUT.h5 [CONVOLVE OPTIONS]" >&2
    exit 2
fi
export OMP_NUM_THREADS=${SLURM_CPUS_PER_TASK:-1}
srun --export=ALL --mpi="${ISOTYPE_MPI:-pmix}" --cpus-per-task="$OMP_NUM_THREADS" --kill-on-bad-exit \
    "${ISOTYPE:-isotype}" convolve "$1" "$2" "$3" -o "$4" "${@:5}"
