(** The main theorems. Each relates functions that are extracted to the notions of Spec.v. The build
    prints the assumptions of every theorem here, and fails if there are any. *)

From Parsecheck Require Export Spec Scanner Language Automata Complete Prefix.
From Parsecheck Require Export Expansion Ford Backtracking.

(** * Regexes and scanners *)

Theorem full_match_correct r text : full_match r text = true <-> in_language r text.
Proof. apply full_match_spec. Qed.

Theorem search_correct r text :
  (forall i j, search r text = Some (i, j) <-> leftmost_longest r text i j) /\
  (search r text = None <-> forall i j, ~ occurs r text i j).
Proof. split; [apply search_some|apply search_none]. Qed.

Theorem scan_correct rules text tokens stop :
  scan rules text = (tokens, stop) <-> scans rules text 0 0 tokens stop.
Proof. apply scan_spec. Qed.

(** * Sets *)

Theorem nullable_correct g A : is_nullable g A = true <-> nullable g A.
Proof. unfold nullable. now rewrite <- (yields_derives g _ []), <- nullable_set_spec. Qed.

Theorem first_correct g k A x : In x (first_set g k A) <-> first g k A x.
Proof.
  unfold first_set. rewrite first_sets_spec. unfold begins, first.
  now setoid_rewrite yields_derives.
Qed.

Theorem follow_correct g k A x : In x (follow_set g k A) <-> follow g k A x.
Proof. apply follow_sets_spec. Qed.

(** * Membership and trees *)

Theorem recognizer_correct g w : recognizer g w = true <-> sentence g w.
Proof. apply recognizer_spec. Qed.

Theorem sentences_have_trees g w : sentence g w <-> exists t, parse_tree g w t.
Proof. apply sentence_tree. Qed.

Theorem check_tree_correct g w t : check_tree g w t = true <-> parse_tree g w t.
Proof. apply check_tree_spec. Qed.

Theorem check_ambiguity_correct g w :
  (forall t t', check_ambiguity g w t t' = true <->
                parse_tree g w t /\ parse_tree g w t' /\ t <> t') /\
  (ambiguous g w <-> exists t t', check_ambiguity g w t t' = true).
Proof. split; [apply check_ambiguity_spec|now setoid_rewrite check_ambiguity_spec]. Qed.

(** * Error positions, expected tokens and masks *)

Theorem diagnose_correct g w : diagnosis (sentence g) w (diagnose g w).
Proof. now apply diagnose_spec. Qed.

Theorem allows_correct g text token :
  allows g text token = true <-> is_prefix (sentence g) (text ++ token).
Proof. now apply allows_spec. Qed.

(** * Grammars with operators *)

Theorem ebnf_recognizer_correct bodies root w :
  recognizer (expand bodies root) w = true <-> Ebnf.generates bodies root w.
Proof. rewrite recognizer_spec. apply expand_spec. Qed.

Theorem ebnf_diagnose_correct bodies root w :
  diagnosis (Ebnf.generates bodies root) w (diagnose (expand bodies root) w).
Proof. apply diagnose_spec, expand_spec. Qed.

Theorem ebnf_allows_correct bodies root text token :
  allows (expand bodies root) text token = true <->
  is_prefix (Ebnf.generates bodies root) (text ++ token).
Proof. apply allows_spec, expand_spec. Qed.

(** * Parsing expression grammars *)

(** Any result is Ford's, and if Ford's relation has one, then enough depth finds it. *)
Theorem interpret_correct bodies e w r :
  (forall depth, interpret bodies depth e w = Some r -> Peg.gives bodies e w r) /\
  (Peg.gives bodies e w r ->
   exists least, forall depth, least <= depth -> interpret bodies depth e w = Some r).
Proof. split; [intros depth; apply interpret_sound|apply interpret_complete]. Qed.

(** * Backtracking *)

Theorem backtrack_correct setting p from result :
  backtrack setting p from = result <-> Dialect.first_match setting p from result.
Proof. split; [intros <-|apply one_first_match]; apply backtrack_sound. Qed.

Theorem backtrack_to_end_correct setting p from :
  backtrack_to_end setting p from = true <-> Dialect.matches_to_end setting p from.
Proof. apply backtrack_to_end_spec. Qed.

(** * Automata and tables *)

Theorem check_language_correct r d relation : check_language r d relation = true -> recognizes d r.
Proof. apply check_language_sound. Qed.

Theorem check_equivalent_correct d e relation :
  check_equivalent d e relation = true -> equivalent d e.
Proof. apply check_equivalent_sound. Qed.

Theorem check_minimal_correct d access tests : check_minimal d access tests = true -> minimal d.
Proof. apply check_minimal_sound. Qed.

Theorem check_table_correct g lr : check_table g lr = true ->
  forall w t, lr_returns g lr [] w t -> parse_tree g w t /\ sentence g w.
Proof. intros checked w t ?%(check_table_sound g lr checked). rewrite sentence_tree. eauto. Qed.

Theorem check_complete_correct g lr items : check_complete g lr items = true ->
  (forall w t, parse_tree g w t -> lr_returns g lr [] w t) /\
  (forall w, sentence g w -> exists t, lr_returns g lr [] w t).
Proof.
  intros checked. split; [|intros w [t ?]%sentence_tree]; eauto using check_complete_sound.
Qed.

Theorem check_deterministic_correct g lr : check_deterministic lr = true ->
  forall w t t', lr_returns g lr [] w t -> lr_returns g lr [] w t' -> t = t'.
Proof. intros checked. now apply one_result. Qed.

Theorem certified_grammars_are_unambiguous g lr items :
  check_complete g lr items = true -> check_deterministic lr = true ->
  forall w, ~ ambiguous g w.
Proof.
  intros complete deterministic w (t & t' & ? & ? & []).
  apply (one_result g lr deterministic [] w); eauto using check_complete_sound.
Qed.

(** * Examples

    A theorem about a checker would also hold if it accepted nothing. *)

(** S → a S | ε. A table without the last reduction is safe, but not complete. *)
Theorem the_table_checkers_accept :
  let g := {| start := 0; rules := [(0, [T 0; N 0]); (0, [])] |} in
  let lr more := {|
    shifts := [(0, T 0, 1); (0, N 0, 2); (1, T 0, 1); (1, N 0, 3)];
    reductions := [(0, 1, [None]); (1, 1, [None])] ++ more;
    accepts := [(2, None)] |} in
  let whole := lr [(3, 0, [None])] in
  let items := [(0, 0, [None]); (1, 0, [None])] in
  check_table g whole = true /\ check_complete g whole items = true /\
  check_deterministic whole = true /\
  check_table g (lr []) = true /\ check_complete g (lr []) items = false.
Proof. now vm_compute. Qed.

(** S → a | a. *)
Theorem the_tree_checkers_accept :
  let g := {| start := 0; rules := [(0, [T 0]); (0, [T 0])] |} in
  check_tree g [0] (Node 0 [Leaf 0]) = true /\
  check_ambiguity g [0] (Node 0 [Leaf 0]) (Node 1 [Leaf 0]) = true.
Proof. now vm_compute. Qed.

(** Any number of the byte 7, with one state and with two. *)
Theorem the_dfa_checkers_accept :
  let ring n := {|
    size := n; next := fun q b => if b =? 7 then S q mod n else n; label := fun _ => Some 0 |} in
  check_equivalent (ring 1) (ring 2) [(0, 0); (0, 1); (1, 2)] = true /\
  check_minimal (ring 1) [[]] [[]] = true /\
  exists relation, check_language (Star (Bytes [(7, 7)])) (ring 1) relation = true.
Proof.
  split; [now vm_compute|]. split; [now vm_compute|].
  exists [(0, unread); (0, (false, On)); (1, (false, Off))]. now vm_compute.
Qed.

(** On the text ab, (a|ab)(b?) takes the first alternative, although the second is longer. *)
Theorem a_match_is_the_first :
  let letter a := Dialect.Atom (Dialect.Letter [(a, a)]) in
  let ab := Dialect.Then (letter 0) (letter 1) in
  let p := Dialect.Then (Dialect.Group 1 (Dialect.Or (letter 0) ab))
                        (Dialect.Group 2 (Dialect.Repeat (letter 1) true 0 (Some 1))) in
  let setting := Dialect.Build_setting Dialect.Ecmascript Dialect.Backward true true [0; 1] [] in
  Dialect.first_match setting p 0 (Some (0, Dialect.Build_state 2 [(2, (1, 2)); (1, (0, 1))])).
Proof. intros. now apply backtrack_correct. Qed.
