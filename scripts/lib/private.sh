# shellcheck shell=bash disable=SC2154  # common.sh sets cache.
# Debian's packages without root: unpacked into a folder, and found there through the environment.

prefix=$cache/debian
triplet=$HOSTTYPE-linux-gnu

is_unpacked() { [[ -e $prefix/unpacked/$1 ]]; }

private_apt() {
  apt-get -qq -o Debug::NoLocking=1 -o APT::Sandbox::User="$(id -un)" \
    -o Dir::State::lists="$cache/apt/lists" -o Dir::Cache="$cache/apt" "$@"
}

install_privately() {
  local archive package unpacked=()
  say "installing without root into $prefix: $*"
  mkdir -p "$cache"/apt/{lists,archives}/partial "$prefix"/{usr/lib,usr/bin,unpacked,wrappers/bin}
  ln -sfT usr/lib "$prefix/lib"
  ln -sfT usr/bin "$prefix/bin"
  private_apt update || true
  private_apt install -y --download-only --no-install-recommends "$@" || fail "cannot download $*"
  for archive in "$cache"/apt/archives/*.deb; do
    package=$(dpkg-deb --field "$archive" Package)
    # This leaves out upgrades: a second libc would not fit the system's loader.
    [[ -n $(missing_debian "$package") ]] || continue
    dpkg-deb --fsys-tarfile "$archive" | tar -x --keep-directory-symlink -C "$prefix"
    unpacked+=("$prefix/unpacked/$package")
  done
  mend_links
  mend_paths
  wrap_compilers
  mend_node
  touch -- "$prefix/unpacked" "${unpacked[@]}"
}

# Repairs symbolic links. A link's target may have been unpacked here, or installed in the system.
mend_links() {
  local link target
  while IFS= read -r -d '' link; do
    target=$(readlink -- "$link")
    [[ $target == /* ]] || target=$(realpath -ms -- "$(dirname -- "${link#"$prefix"}")/$target")
    if [[ $link -ef $prefix$target ]]; then
      continue
    elif [[ -e $prefix$target ]]; then
      ln -sfT -- "$prefix$target" "$link"
    elif [[ -f $target ]]; then
      target=$(realpath -- "$target")
      ln -sfT -- "$target" "$link"
      # CMake's package files look for a shared library under its full name.
      [[ $link != *.so || -e ${link%/*}/${target##*/} ]] || ln -sf -- "$target" "${link%/*}"
    fi
  done < <(find "$prefix/usr" -type l \( -xtype l -o -lname '/*' \) -print0)
}

# pkg-config's files, libc's linker scripts and Lemon name the places where they expected to be.
mend_paths() {
  local libraries=$prefix/usr/lib/$triplet file
  for file in "$libraries"/pkgconfig/*.pc; do
    # shellcheck disable=SC2016  # pkg-config expands it.
    [[ ! -f $file ]] || sed -i 's|^prefix=/usr$|prefix=${pcfiledir}/../../..|' "$file"
  done
  for file in "$libraries"/lib{c,m}.so; do
    [[ ! -f $file ]] || sed -i "s|/usr/lib/$triplet/||g" "$file"
  done
  file=$prefix/usr/share/lemon/lempar.c
  [[ ! -f $file ]] || ln -sf -- "$file" "$prefix/usr/bin"
}

# wrap PROGRAM FLAG... makes the program, wherever it is, start with these flags.
wrap() {
  local program=$prefix/usr/bin/$1 wrapper=$prefix/wrappers/bin/$1
  [[ -x $program ]] || program=/usr/bin/$1
  [[ -x $program ]] || return 0
  shift
  printf '#!/bin/bash\nexec %s "$@"\n' "${program@Q} ${*@Q}" >"$wrapper.new"
  chmod +x "$wrapper.new"
  mv -- "$wrapper.new" "$wrapper"
}

wrap_compilers() {
  local headers=("$prefix/usr/include/$triplet" "$prefix/usr/include")
  local libraries=$prefix/usr/lib/$triplet option=-isystem gcc_home=() tcc_home=()
  # libc's headers must come after those of the C++ library.
  if [[ -e $prefix/usr/include/stdlib.h ]]; then option=-idirafter; fi
  local includes=("${headers[@]/#/$option}")
  wrap gcc "${includes[@]}" "-B$libraries"
  # gcc's install script normally adds this name, but unpacking a package runs no scripts.
  if [[ -e $prefix/wrappers/bin/gcc ]]; then ln -sfT gcc "$prefix/wrappers/bin/cc"; fi
  wrap g++ "${includes[@]}" "-B$libraries"
  if [[ -e $prefix/usr/lib/gcc/$triplet/12/crtbegin.o ]]; then
    gcc_home=("--gcc-toolchain=$prefix/usr")
  fi
  wrap clang++-19 "${gcc_home[@]}" "${includes[@]}" "-B$libraries" "-L$libraries" -Qunused-arguments
  wrap clang-tidy-19 "${gcc_home[@]/#/--extra-arg=}" "${includes[@]/#/--extra-arg=}"
  if [[ -d $libraries/tcc ]]; then tcc_home=("-B$libraries/tcc"); fi
  wrap tcc "${tcc_home[@]}" "${headers[@]/#/-I}" "-L$libraries"
}

# Debian's Node.js reads parts of itself from a folder that is compiled in. That name is replaced by
# another of the same length, which a wrapper binds to the unpacked folder.
mend_node() {
  local modules=$prefix/usr/share/nodejs wrapper=$prefix/wrappers/bin/node
  [[ -x $prefix/usr/bin/node && ! -e $wrapper ]] || return 0
  LC_ALL=C sed -i 's|/usr/share/nodejs/|/proc/self/fd/99//|g' "$prefix/usr/lib/$triplet"/libnode.so.*
  # shellcheck disable=SC2016  # The wrapper expands them.
  printf '#!/bin/bash\nNODE_PATH=${NODE_PATH:+$NODE_PATH:}%q exec %q "$@" 99<%q\n' \
    "$modules" "$prefix/usr/bin/node" "$modules" >"$wrapper.new"
  chmod +x "$wrapper.new"
  mv -- "$wrapper.new" "$wrapper"
}

use_private_packages() {
  [[ -d $prefix/unpacked ]] || return 0
  local usr=$prefix/usr
  prepend PATH "$usr/bin"
  prepend PATH "$prefix/wrappers/bin"
  prepend LD_LIBRARY_PATH "$usr/lib/$triplet"
  prepend CMAKE_PREFIX_PATH "$usr"
  prepend CMAKE_PREFIX_PATH "$usr/lib/$triplet/cmake"
  prepend CMAKE_PREFIX_PATH "$prefix/wrappers"
  prepend PKG_CONFIG_PATH "$usr/lib/$triplet/pkgconfig"
  [[ ! -d $usr/lib/python3/dist-packages ]] || prepend PYTHONPATH "$usr/lib/python3/dist-packages"
  prepend PERL5LIB "$usr/share/perl5"
  prepend PERL5LIB "$usr/lib/$triplet/perl5/5.36"
  export CXX=${CXX:-g++}
  if is_unpacked python3; then export PARSECHECK_PYTHON=${PARSECHECK_PYTHON:-$usr/bin/python3}; fi
  if is_unpacked m4; then export M4=${M4:-$usr/bin/m4}; fi
  if is_unpacked openjdk-17-jdk-headless; then prepend PATH "$usr/lib/jvm/default-java/bin"; fi
  if is_unpacked antlr4 && [[ -z ${ANTLR_JAR:-} ]]; then
    local jars=("$usr"/share/java/{antlr4,antlr4-runtime,antlr3-runtime,stringtemplate4}.jar)
    ANTLR_JAR=$(IFS=: && echo "${jars[*]}")
    export ANTLR_JAR
  fi
  if is_unpacked ocaml; then export OCAMLLIB=$usr/lib/ocaml OCAMLFIND_LDCONF=ignore; fi
  if is_unpacked libfindlib-ocaml; then export OCAMLFIND_CONF=$prefix/etc/ocamlfind.conf; fi
  if [[ -d $usr/lib/ocaml ]]; then
    prepend OCAMLPATH "$usr/lib/ocaml/METAS"
    prepend OCAMLPATH "$usr/lib/ocaml"
  fi
  if is_unpacked coq; then export COQLIB=$usr/lib/ocaml/coq COQCORELIB=$usr/lib/ocaml/coq-core; fi
  # A Bison that the user chose has skeletons of its own.
  if is_unpacked bison && [[ -z ${BISON:-} ]]; then export BISON_PKGDATADIR=$usr/share/bison; fi
}
