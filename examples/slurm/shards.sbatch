#!/bin/sh
# One shard of a study for each task of a job array whose indices run from 1 (or 0) without gaps:
#   sbatch --array=1-8 shards.sbatch SCENARIO FOLDER [further arguments of lightyield run]
# To redo some shards, give the first array's size: SHARDS=8 sbatch --array=3,5 ...
#SBATCH --job-name=lightyield
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
#SBATCH --time=02:00:00
#SBATCH --requeue
set -eu

scenario=$1
folder=$2
shift 2
exec "${LIGHTYIELD:-lightyield}" run "$scenario" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --out "$folder/shard-$SLURM_ARRAY_TASK_ID" "$@"
