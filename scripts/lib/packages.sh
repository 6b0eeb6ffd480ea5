# shellcheck shell=bash disable=SC2154  # common.sh sets root and cache.
# need_debian, need_npm and need_conda install those of their arguments that are missing.

missing_debian() {
  local package installed
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' -- "$@" 2>/dev/null || true)
  for package; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] ||
      is_unpacked "$package" || echo "$package"
  done
}

# A password is asked for only at a terminal, and only of someone who may use sudo.
can_be_root() {
  ((EUID == 0)) && return
  command -v sudo >/dev/null || return
  sudo -n true 2>/dev/null || { [[ -t 2 && " $(id -Gn) " == *" sudo "* ]] && sudo -v; }
}

install_system_wide() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  say "installing with apt-get: $*"
  # One unreachable source fails the update, though the others may have all that is needed.
  "${apt[@]}" update || true
  "${apt[@]}" install -y --no-install-recommends --no-remove "$@" >/dev/null
}

install_debian() {
  local missing
  # Another run may have installed them while this one waited.
  mapfile -t missing < <(missing_debian "$@")
  ((${#missing[@]})) || return 0
  if can_be_root && install_system_wide "${missing[@]}"; then return; fi
  install_privately "${missing[@]}"
}

need_debian() {
  (($#)) || return 0
  if ! command -v dpkg-query >/dev/null; then
    say "this is not Debian, so these packages are taken to be there: $*"
    return 0
  fi
  [[ -z $(missing_debian "$@") ]] || locked "$cache" install_debian "$@"
  use_private_packages
}

# once MARK MESSAGE COMMAND... runs the command unless the file MARK exists, and creates
# MARK only if the command succeeds.
once() {
  [[ ! -e $1 ]] || return 0
  say "$2"
  "${@:3}" || fail "this step failed: $2"
  touch -- "$1"
}

# Both take a folder, and then packages and options.
npm_install() { npm install --loglevel error --no-audit --no-fund --ignore-scripts --prefix "$@"; }
conda_create() { micromamba create --quiet --yes --override-channels -c conda-forge --prefix "$@"; }

need_npm() {
  local package folder=$cache/npm
  for package; do
    command -v npm >/dev/null || need_debian npm
    locked "$folder" once "$folder/.has-${package//\//+}" "installing with npm into $folder: $package" \
      npm_install "$folder" "$package"
    # This comes last, so that a build of the user's own on NODE_PATH is the one that is tested.
    [[ :${NODE_PATH:-}: == *":$folder/node_modules:"* ]] ||
      export NODE_PATH=${NODE_PATH:+$NODE_PATH:}$folder/node_modules
    prepend PATH "$folder/node_modules/.bin"
  done
}

# Each package has a folder of its own, last on PATH so that its dependencies hide nothing.
need_conda() {
  local package folder
  for package; do
    folder=$cache/conda/${package//[^[:alnum:]._-]/-}
    [[ -e $folder/.complete ]] || command -v micromamba >/dev/null ||
      fail "$package comes from conda-forge: install micromamba first"
    locked "$cache" once "$folder/.complete" "installing with micromamba into $folder: $package" \
      conda_create "$folder" "$package"
    PATH=$PATH:$folder/bin
  done
}

# adapters/tools.json has one tool a line, so it can be read before any JSON reader is installed.
shipped_tools() {
  sed -n 's/^ *{ *"name": *"\([^"]*\)".*/\1/p' "$root/adapters/tools.json"
}

# tool_has TOOL KEY
tool_has() { grep -q "^ *{ *\"name\": *\"$1\".*\"$2\":" "$root/adapters/tools.json"; }

# listed START KEY prints the strings of a list, from the line of tools.json that has this start.
listed() {
  sed -n "s/^ *$1.*\"$2\": *\[\([^]]*\)\].*/\1/p" "$root/adapters/tools.json" |
    grep -o '"[^"]*"' | tr -d '"'
}

packages_of() { listed "{ *\"name\": *\"$1\"" "$2"; }

need_tool() {
  local registry packages
  if tool_has "$1" script; then need_proved; fi
  for registry in debian npm conda; do
    mapfile -t packages < <(packages_of "$1" "$registry")
    "need_$registry" "${packages[@]}"
  done
}

# Without micromamba, the tools from conda-forge are left out, and their tests are skipped.
# So are the heavy ones, and those that scripts/prove builds, since only it may need Coq.
need_shipped_tools() {
  local tool
  for tool in $(shipped_tools); do
    if tool_has "$tool" script || tool_has "$tool" heavy; then
      continue
    elif command -v micromamba >/dev/null || ! tool_has "$tool" conda; then
      need_tool "$tool"
    else
      say "$tool is not installed, since that needs micromamba"
    fi
  done
}
