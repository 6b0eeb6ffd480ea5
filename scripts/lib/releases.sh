# shellcheck shell=bash disable=SC2154  # common.sh sets root and cache.
# Installs TOOL@VERSION from the tool's entry under "sources" in adapters/tools.json.
#
# Each release is alone in $cache/releases/SOURCE/VERSION, which has the file .complete once it is
# whole. A name that stands for another, such as `latest`, is a link beside it. The program looks
# there (harness/tools/catalogue.cpp), and says what is wrong with a name that this file passes over.

# conda_version FOLDER VERSION PACKAGE... prints the release of the first package that VERSION means.
# Like npm_version, it takes 3 for the newest 3.x, unless there is a release of just that name.
conda_version() {
  local spec specs=("$3==$2" "$3=$2") plan
  [[ $2 != latest ]] || specs=("$3")
  for spec in "${specs[@]}"; do
    plan=$(conda_create "$1/.plan" --dry-run --json "$spec" "${@:4}") || continue
    sed -n "s/^ *\"fn\": *\"$3-\([^-]*\)-[^-]*\",\?$/\1/p" <<<"$plan" | tail -n 1
    return
  done
}

npm_version() {
  npm view --loglevel silent --json "$3@$2" version | sed -n 's/^ *"\([^"]*\)",\?$/\1/p' |
    sort -V | tail -n 1
}

# conda_release FOLDER VERSION PACKAGE... installs that version of the first package, and the others.
conda_release() { conda_create "$1" "$3==$2" "${@:4}"; }

# A package that needs a newer Node.js would fail on ours, through no fault of its own.
npm_release() {
  local install=(npm_install "$1" --engine-strict "$3@$2" "${@:4}") said
  said=$("${install[@]}" 2>&1) && return
  if [[ $said != *EBADENGINE* ]] || ! command -v micromamba >/dev/null; then
    echo "$said"
    return 1
  fi
  say "$3 $2 needs another Node.js, so it gets the newest from conda-forge"
  rm -rf -- "$1"
  conda_create "$1" nodejs && PATH=$1/bin:$PATH "${install[@]}"
}

# install_release REGISTRY FOLDER VERSION PACKAGE...
install_release() {
  local registry=$1 folder=$2 asked=$3 version
  shift 3
  version=$("${registry}_version" "$folder" "$asked" "$@") || true
  [[ $version =~ ^[0-9][[:alnum:]._+-]*$ ]] ||
    fail "found no release $asked of $1 on ${registry/conda/conda-forge}: check the version, and the network"
  [[ -e $folder/$version/.complete ]] || rm -rf -- "${folder:?}/$version"
  once "$folder/$version/.complete" "installing $1 $version into $folder/$version" \
    "${registry}_release" "$folder/$version" "$version" "$@"
  [[ $asked == "$version" ]] || ln -sfT -- "$version" "$folder/$asked"
}

# need_release TOOL VERSION asks the registry only for `latest`, or for a release that is missing.
need_release() {
  local source folder registry=npm packages
  source=$(sed -n "s/^ *{ *\"name\": *\"$1\".*\"source\": *\"\([^\"]*\)\".*/\1/p" \
    "$root/adapters/tools.json")
  [[ -n $source && $2 =~ ^(latest|[0-9][[:alnum:]._+-]*)$ ]] || return 0
  mapfile -t packages < <(packages_of "$1" debian)
  need_debian "${packages[@]}"
  folder=$cache/releases/$source
  [[ $2 == latest || ! -e $folder/$2/.complete ]] || return 0
  [[ -n $(listed "\"$source\":" npm) ]] || registry=conda
  if [[ $registry == npm ]]; then
    command -v npm >/dev/null || need_debian npm
  else
    command -v micromamba >/dev/null || fail "$1@$2 comes from conda-forge: install micromamba first"
  fi
  mapfile -t packages < <(listed "\"$source\":" "$registry")
  locked "$folder" install_release "$registry" "$folder" "$2" "${packages[@]}"
}

# need_named_releases ARGUMENT... installs each TOOL@VERSION, also where it follows --option=.
need_named_releases() {
  local argument tool
  for argument; do
    argument=${argument#--*=}
    [[ $argument == *@* ]] || continue
    for tool in $(shipped_tools); do
      if [[ $argument == "$tool"@* ]]; then need_release "$tool" "${argument#*@}"; fi
    done
  done
}
