# shellcheck shell=bash disable=SC2154  # common.sh sets root.
# Checks the proofs, and builds the program that is extracted from them.

proof_packages=(coq ocaml-findlib libyojson-ocaml-dev gcc libc6-dev)
proved_folder=$root/build/proved

# check_proofs SOURCES FOLDER compiles the files of SOURCES/_CoqProject in the folder, and prints
# what each theorem of Theorems.v assumes. It fails unless that is nothing.
check_proofs() (
  local file theorem theorems assumed status=0
  cp -- "$1"/*.v "$1/_CoqProject" "$2" && cd -- "$2" || exit
  # These are refused anywhere, even in a lemma that no theorem uses.
  if grep -nwE 'Admitted|admit|Axioms?|Parameters?|Conjectures?' ./*.v; then status=1; fi
  while read -r file; do
    coqc -q -noglob -Q . Parsecheck "$file" || exit
  done < <(grep '\.v$' _CoqProject)

  mapfile -t theorems < <(grep -oP '\bTheorem\s+\K[\w\x27]+' Theorems.v)
  ((${#theorems[@]})) || fail "Theorems.v has no theorem"
  {
    echo "From Parsecheck Require Import Theorems."
    for theorem in "${theorems[@]}"; do
      echo "Redirect \"$theorem\" Print Assumptions $theorem."
    done
  } >Assumptions.v
  coqc -q -noglob -Q . Parsecheck Assumptions.v || exit
  for theorem in "${theorems[@]}"; do
    assumed=$(<"$theorem.out")
    printf '%-38s %s\n' "$theorem" "$assumed"
    [[ $assumed == "Closed under the global context" ]] || status=1
  done
  ((status == 0)) || say "the proofs rest on an assumption"
  exit "$status"
)

link_proved() (
  cp -- "$root"/adapters/proved/*.ml "$1" && cd -- "$1" || exit
  echo "let coq = \"coq-$(coqc -print-version | cut -d ' ' -f 1)\"" >version.ml
  ocamlfind ocamlopt -cc gcc -inline 100 -package yojson -linkpkg \
    proved.mli proved.ml version.ml decode.ml expressions.ml certificates.ml main.ml \
    -o parsecheck-proved
)

proof_digest() {
  cat -- "$root"/proofs/{*.v,_CoqProject} "$root"/adapters/proved/*.ml "${BASH_SOURCE[0]}" |
    sha256sum
}

# Removes the old program first, so that none remains if the current proofs do not check.
prove() {
  local work=$proved_folder/work digest
  digest=$(proof_digest)
  rm -rf -- "$work" "$proved_folder"/{parsecheck-proved,digest}
  mkdir -- "$work"
  say "checking the proofs"
  check_proofs "$root/proofs" "$work" || fail "the proofs do not check"
  link_proved "$work" || fail "cannot build parsecheck-proved"
  mv -- "$work/parsecheck-proved" "$proved_folder"
  echo "$digest" >"$proved_folder/digest"
}

is_proved() {
  [[ -x $proved_folder/parsecheck-proved ]] && cmp -s "$proved_folder/digest" <(proof_digest)
}

prove_if_stale() { is_proved || prove; }

# The program needs neither Coq nor OCaml once it is built.
need_proved() {
  if [[ ! -d $root/proofs ]]; then return; fi # An installation has it built, or says that it lacks it.
  is_proved && return
  need_debian "${proof_packages[@]}"
  locked "$proved_folder" prove_if_stale
}
