#!/bin/bash
# The strong and weak scaling of sweeps, large groups, fft and convolve: on threads, and then on more and more nodes.
#
#   sbatch [SBATCH OPTIONS] jobs/scaling.sbatch [ISOTYPE...=VALUE]... FOLDER [OPTIONS OF bench/scaling.py]
#   sbatch --nodes=16 jobs/scaling.sbatch scaling --size full
#
# Submit it from the top of the source tree. FOLDER must be on a file system that all the nodes share. It gets the
# tables and the plots.
#
#   ISOTYPE_MPI  srun's MPI plugin (pmix); `srun --mpi=list` names yours
#
#SBATCH --job-name=isotype-scaling
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=02:00:00
set -eu

while [[ ${1:-} == ISOTYPE*=* ]]; do
    export "${1?}"
    shift
done
folder=${1:?usage: sbatch scaling.sbatch FOLDER [OPTIONS]}
shift
cpus=${SLURM_CPUS_PER_TASK:-1}
layouts=1x$cpus
for ((threads = 1; threads < cpus; threads *= 2)); do layouts+=,1x$threads; done
for ((ranks = 2; ranks <= ${SLURM_NTASKS:-1}; ranks *= 2)); do layouts+=,${ranks}x$cpus; done
exec bench/scaling.py -o "$folder" --layouts "$layouts" "$@" \
    --launcher "srun --export=ALL --mpi=${ISOTYPE_MPI:-pmix} --kill-on-bad-exit -n {ranks} -c {threads}"
