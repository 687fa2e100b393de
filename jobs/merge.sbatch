#!/bin/bash
# Joins the shards of a job array into one survey, and checks it. sweep-array.sh submits this.
#
#   sbatch merge.sbatch [ISOTYPE=PROGRAM] OUTPUT.h5 SHARDS
#
#SBATCH --job-name=isotype-merge
#SBATCH --ntasks=1
#SBATCH --time=00:30:00
set -eu

# Settings may come as arguments, since some sites pass no environment to a job.
while [[ ${1:-} == ISOTYPE*=* ]]; do
    export "${1?}"
    shift
done
output=${1:?usage: sbatch merge.sbatch OUTPUT.h5 SHARDS}
shards=${2:?usage: sbatch merge.sbatch OUTPUT.h5 SHARDS}
files=()
for ((shard = 0; shard < shards; ++shard)); do
    files+=("${output%.h5}.shard-$shard.h5")
done
"${ISOTYPE:-isotype}" merge "${files[@]}" -o "$output"
"${ISOTYPE:-isotype}" verify "$output"
