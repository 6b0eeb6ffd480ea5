# shellcheck shell=bash disable=SC2154,SC2034  # The scripts share these variables.
# Configures and builds the presets of CMakePresets.json, in silence when all is up to date.

build_packages=(g++ cmake ninja-build pkgconf libboost1.81-dev libcli11-dev libfmt-dev libgmp-dev
  libicu-dev libpugixml-dev librapidcheck-dev nlohmann-json3-dev)
fuzz_packages=(clang-19 libclang-rt-19-dev)

folder_of() {
  if [[ $1 == release ]]; then echo "$root/build"; else echo "$root/build/$1"; fi
}

# configure PRESET [OPTION...] starts afresh if the last attempt failed, or the checkout has moved.
configure() {
  local folder fresh=()
  folder=$(folder_of "$1")
  if [[ ! -f $folder/build.ninja ]] ||
    ! grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt"; then
    fresh=(--fresh)
  elif (($# == 1)); then
    return 0
  fi
  cmake -S "$root" "${fresh[@]}" --preset "$@" >/dev/null || fail "cannot configure $folder"
}

# Passes on the compiler's messages, and turns Ninja's steps into a counter at a terminal.
show_progress() {
  local line started=
  while IFS= read -r line; do
    case $line in
      '['*'] Building '* | '['*'] Linking '*)
        [[ -n $started ]] || say "building $1"
        started=yes
        [[ ! -t 1 ]] || printf '%s\r' "${line%% *}"
        ;;
      '['*'] Re-'* | '-- '* | 'ninja: no work'* | 'ninja: Entering'*) ;;
      *) printf '%s\n' "$line" ;;
    esac
  done
  [[ -z $started || ! -t 1 ]] || printf '\e[K'
}

compile() {
  configure "$1" "${@:3}"
  NINJA_STATUS='[%f/%t] ' ninja -C "$(folder_of "$1")" -j "$(nproc)" "$2" 2>&1 |
    show_progress "$2" || fail "cannot build $2"
}

# build PRESET TARGET [CMAKE_OPTION...]
build() { locked "$(folder_of "$1")" compile "$@"; }

build_fuzzer() {
  need_debian "${fuzz_packages[@]}"
  build fuzz parsecheck-fuzz
}
