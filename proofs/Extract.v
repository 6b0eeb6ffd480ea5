(** Extraction to OCaml. Numbers become OCaml's int, so these lines are trusted and not proved. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Parsecheck Require Import Theorems.

Extract Inductive nat => "int" ["0" "Stdlib.succ"]
  "(fun zero succ n -> if n = 0 then zero () else succ (n - 1))".
Extract Inlined Constant Init.Nat.add => "( + )".
Extract Inlined Constant Init.Nat.mul => "( * )".
Extract Constant Init.Nat.sub => "fun m n -> Stdlib.Int.max 0 (m - n)".
Extract Inlined Constant Nat.eqb => "Stdlib.Int.equal".
Extract Inlined Constant Nat.eq_dec => "Stdlib.Int.equal".
Extract Constant Nat.leb => "fun (m : int) n -> m <= n".
Extract Constant Nat.even => "fun n -> n land 1 = 0".
Extract Constant Nat.div2 => "fun n -> n lsr 1".

Extraction "proved.ml"
  counted full_match search scan is_nullable first_set follow_set recognizer diagnose allows expand
  Peg.repeated interpret backtrack backtrack_to_end check_tree check_ambiguity
  check_language check_equivalent check_minimal check_table check_complete check_deterministic.
