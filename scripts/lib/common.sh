# shellcheck shell=bash
# What every script starts with. Messages go to stderr, since stdout is the program's.

set -euo pipefail

root=$(cd -P -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd)
if [[ -w ${HOME:-} ]]; then cache=$HOME/.cache; else cache=$root/.cache; fi
cache=$(realpath -m -- "${PARSECHECK_CACHE:-${XDG_CACHE_HOME:-$cache}/parsecheck}")

say() { echo "parsecheck: $*" >&2; }

fail() {
  say "$@"
  exit 2
}

# locked FOLDER COMMAND... runs the command in a subshell while no other script works in the folder.
locked() (
  mkdir -p -- "$1" || true
  [[ -w $1 ]] || fail "cannot write to $1"
  exec 9<"$1"
  shift
  flock 9
  "$@" 9<&- >&2 </dev/null
)

# prepend VARIABLE FOLDER puts the folder first on a search path, once.
prepend() {
  [[ :${!1:-}: == *":$2:"* ]] || export "$1=$2${!1:+:${!1}}"
}

source "$root/scripts/lib/private.sh"
source "$root/scripts/lib/packages.sh"
source "$root/scripts/lib/releases.sh"
source "$root/scripts/lib/build.sh"
source "$root/scripts/lib/proofs.sh"
