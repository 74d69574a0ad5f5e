#!/bin/sh
# Merges the shards that shards.sbatch left in a folder, into FOLDER/merged:
#   sbatch --dependency=afterok:ARRAY_JOB_ID merge.sbatch FOLDER
#SBATCH --job-name=lightyield-merge
#SBATCH --mem=4G
#SBATCH --time=00:30:00
set -eu

exec "${LIGHTYIELD:-lightyield}" report "$1"/shard-* --out "$1/merged"
