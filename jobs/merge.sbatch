#!/bin/bash
# Joins the shards of a job array into one survey, and checks it. sweep-array.sh submits this.
#
#   sbatch merge.sbatch OUTPUT.h5 SHARDS
#
#SBATCH --job-name=isotype-merge
#SBATCH --ntasks=1
#SBATCH --time=00:30:00
set -eu

output=${1:?usage: sbatch merge.sbatch OUTPUT.h5 SHARDS}
shards=${2:?usage: sbatch merge.sbatch OUTPUT.h5 SHARDS}
files=()
for ((shard = 0; shard < shards; ++shard)); do
    files+=("${output%.h5}.shard-$shard.h5")
done
"${ISOTYPE:-isotype}" merge "${files[@]}" -o "$output"
"${ISOTYPE:-isotype}" verify "$output"
