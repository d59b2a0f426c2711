#!/bin/sh
# Spreads a job of popov over a Slurm cluster:
#
#   slurm.sh PARTS DIR COMMAND FILE [FLAGS]
#
# It submits an array of PARTS tasks, and a last job that waits for them, computes whatever they
# did not, and writes DIR/result.txt. Every node must see DIR and FILE, and have popov on its PATH.
# PARTS must be below the cluster's MaxArraySize, which is 1001 unless its keepers have changed it.
# The lines below say what each task gets. Set the memory for your matrix. For a partition and a time, add more.
#SBATCH --job-name=popov
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
set -eu

case "${1-}" in
--share)
  parts=$2 dir=$3
  shift 3
  exec popov "$@" --threads "$SLURM_CPUS_PER_TASK" --checkpoint "$dir" --part "$SLURM_ARRAY_TASK_ID/$parts"
  ;;
--join)
  dir=$2
  shift 2
  trap 'rm -f "$dir/result.tmp"' EXIT
  popov "$@" --threads "$SLURM_CPUS_PER_TASK" --checkpoint "$dir" >"$dir/result.tmp"
  mv "$dir/result.tmp" "$dir/result.txt"
  ;;
*)
  [ $# -ge 4 ] || { echo "usage: $0 PARTS DIR COMMAND FILE [FLAGS]" >&2; exit 2; }
  parts=$1 dir=$2
  shift 2
  limit=$(scontrol show config | sed -n 's/^MaxArraySize *= *//p')
  if [ -n "$limit" ] && [ "$parts" -ge "$limit" ]; then
    echo "$0: PARTS must be below this cluster's MaxArraySize, which is $limit" >&2
    exit 2
  fi
  mkdir -p "$dir"
  # If this run fails, an earlier result must not pass for its own.
  [ ! -e "$dir/result.txt" ] || mv "$dir/result.txt" "$(mktemp "$dir/earlier-result.XXXXXX")"
  shares=$(sbatch --parsable --array="1-$parts" --output="$dir/part-%a.log" "$0" --share "$parts" "$dir" "$@")
  last=$(sbatch --parsable --dependency="afterany:${shares%;*}" --output="$dir/last.log" "$0" --join "$dir" "$@")
  echo "${shares%;*} ${last%;*}"
  ;;
esac
