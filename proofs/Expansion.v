(** A grammar with operators as plain rules: each part of a body becomes a nonterminal. *)

From Parsecheck Require Export Derivations.
Import Ebnf.

Definition body_eq : decidable_equality body.
Proof. unfold decidable_equality. decide equality; try apply Nat.eq_dec; apply option_eq. Defined.

Definition fewer e min max k := Repeat e (min - k) (option_map (fun n => n - k) max).
Definition bound (min : nat) max := match max with Some max => min + max | None => min end.

(** The expression, those inside it, and its repeats with rounds taken off. *)
Fixpoint parts e :=
  e :: match e with
       | Or e f | Then e f => parts e ++ parts f
       | Repeat e min max => map (fewer e min max) (seq 0 (S (bound min max))) ++ parts e
       | _ => []
       end.

Fixpoint index e all :=
  match all with [] => 0 | f :: rest => if body_eq e f then 0 else S (index e rest) end.

(** The sequences of parts that an expression is a choice of. *)
Definition options (bodies : list (nat * body)) e :=
  match e with
  | Range _ _ => []
  | Call A => flat_map (fun '(B, f) => if B =? A then [[f]] else []) bodies
  | Skip => [[]]
  | Or e f => [[e]; [f]]
  | Then e f => [[e; f]]
  | Repeat e min max =>
      (if min =? 0 then [[]] else []) ++
      (if negb (same option_eq max (Some 0)) then [[fewer e min max 1; e]] else [])
  end.

Definition right_sides bodies all e :=
  match e with
  | Range low high => map (fun a => [T a]) (seq low (S high - low))
  | _ => map (map (fun f => N (index f all))) (options bodies e)
  end.

Definition all_parts (bodies : list (nat * body)) root :=
  nodup body_eq (flat_map parts (root :: map snd bodies)).

Definition expand bodies root :=
  let all := all_parts bodies root in
  {| start := index root all;
     rules := flat_map (fun e => map (pair (index e all)) (right_sides bodies all e)) all |}.

Lemma index_injective e f all : In e all -> index e all = index f all -> e = f.
Proof.
  induction all as [|x all IH]; simpl; [easy|].
  destruct (body_eq e x), (body_eq f x); intros [|] [=]; auto; congruence.
Qed.

Lemma own_part e : In e (parts e).
Proof. destruct e; now left. Qed.

Section Correctness.
  Context (bodies : list (nat * body)) (root : body).
  Let all := all_parts bodies root.
  Let g := expand bodies root.
  Let name e := N (index e all).
  Hint Constructors generates : core.
  Hint Resolve own_part : core.

  Lemma repeat_options e min max es f :
    In es (options bodies (Repeat e min max)) -> In f es -> f = fewer e min max 1 \/ f = e.
  Proof. intros [[_ [<-|[]]]%in_if|[_ [<-|[]]]%in_if]%in_app_or; simpl; intuition. Qed.

  Lemma parts_closed whole e es f : In e (parts whole) -> In es (options bodies e) -> In f es ->
    In f (parts whole) \/ In f (map snd bodies).
  Proof.
    intros part option inside.
    induction whole as [| | |x ? y|x ? y|x IH min max]; cbn [parts In] in *;
      rewrite ?in_app_iff in *.
    - now destruct part as [<-|[]].
    - destruct part as [<-|[]]. apply in_flat_map in option as ([B x] & rule & [_ [<-|[]]]%in_if).
      destruct inside as [<-|[]]. right. apply (in_map snd _ _ rule).
    - destruct part as [<-|[]]. now destruct option as [<-|[]].
    - destruct part as [<-|]; [|tauto].
      destruct option as [<-|[<-|[]]]; destruct inside as [<-|[]]; auto.
    - destruct part as [<-|]; [|tauto]. destruct option as [<-|[]], inside as [<-|[<-|[]]]; auto.
    - assert (any : forall k,
        In (fewer x min max k) (map (fewer x min max) (seq 0 (S (bound min max))))).
      { intros k. apply in_map_iff. exists (Nat.min k (bound min max)).
        split; [|apply in_seq; lia]. unfold fewer. destruct max; simpl; f_equal; [|f_equal|]; lia. }
      destruct part as [<-|[(k & <- & _)%in_map_iff|]]; [| |tauto];
        destruct (repeat_options _ _ _ _ _ option inside) as [-> | ->]; auto.
      replace (fewer x (min - k) _ 1) with (fewer x min max (k + 1)); auto.
      unfold fewer. destruct max; simpl; now rewrite !Nat.sub_add_distr.
  Qed.

  Lemma in_all e : In e all <->
    exists whole, In whole (root :: map snd bodies) /\ In e (parts whole).
  Proof. unfold all, all_parts. now rewrite nodup_In, in_flat_map. Qed.

  Lemma all_closed e es : In e all -> In es (options bodies e) -> incl es all.
  Proof.
    intros (whole & ? & part)%in_all option f inside. apply in_all.
    destruct (parts_closed _ _ _ _ part option inside); [eauto|]. exists f. simpl. auto.
  Qed.

  Lemma in_rules n γ : In (n, γ) (rules g) <->
    exists e, In e all /\ n = index e all /\ In γ (right_sides bodies all e).
  Proof.
    cbn [g expand rules]. fold all. rewrite in_flat_map. setoid_rewrite in_map_iff.
    split; [intros (e & ? & ? & [= <- <-] & ?)|intros (e & ? & -> & ?)]; eauto.
  Qed.

  Fixpoint generate_all es (w : word) :=
    match es with
    | [] => w = []
    | e :: es => exists u v, w = u ++ v /\ generates bodies e u /\ generate_all es v
    end.

  Lemma option_generates e es w :
    In es (options bodies e) -> generate_all es w -> generates bodies e w.
  Proof.
    destruct e; cbn [options]; [easy|..].
    - intros ([B f] & ? & [->%Nat.eqb_eq [<-|[]]]%in_if)%in_flat_map (u & ? & -> & ? & ->).
      rewrite app_nil_r. eauto.
    - now intros [<-|[]] ->.
    - intros [<-|[<-|[]]] (u & ? & -> & ? & ->); rewrite app_nil_r; auto.
    - intros [<-|[]] (u & ? & -> & ? & v & ? & -> & ? & ->). rewrite app_nil_r. auto.
    - intros [[->%Nat.eqb_eq [<-|[]]]%in_if|[more%negb_true_iff [<-|[]]]%in_if]%in_app_or.
      + now intros ->.
      + intros (u & ? & -> & ? & v & ? & -> & ? & ->). rewrite app_nil_r. constructor; auto.
        now rewrite <- (same_spec option_eq), more.
  Qed.

  Lemma expansion_sound α w :
    yields g α w -> forall es, α = map name es -> incl es all -> generate_all es w.
  Proof.
    induction 1 as [| |n γ α u v (f & known & -> & side)%in_rules inner IHγ _ IHα];
      intros [|e es]; try easy.
    intros [= <-%(index_injective _ _ _ known) ->] [_ ?]%incl_cons_inv. exists u, v.
    repeat split; auto.
    destruct f; apply in_map_iff in side as (x & <- & option);
      [|apply (option_generates _ _ _ option), IHγ; eauto using all_closed..].
    inversion inner as [|? ? ? rest|]. inv rest. apply in_seq in option. constructor. lia.
  Qed.

  Lemma option_yields e es w : In es (options bodies e) -> In e all ->
    (Forall (fun f => In f all) es -> yields g (map name es) w) -> yields g [name e] w.
  Proof.
    intros option known inner. apply yields_symbol. exists (map name es). split.
    - apply in_rules. exists e. repeat split; auto. destruct e; [easy|now apply in_map..].
    - apply inner, Forall_forall, (all_closed _ _ known option).
  Qed.

  Lemma expansion_complete e w : generates bodies e w -> In e all -> yields g [name e] w.
  Proof.
    induction 1 as [low high a|A e| |e f|e f|e f|e max|e min max u v more]; intros known.
    { apply yields_symbol. exists [T a]. split; auto. apply in_rules. exists (Range low high).
      repeat split; auto. apply (in_map (fun a => [T a])), in_seq. lia. }
    1: apply option_yields with [e]; [apply in_flat_map; exists (A, e); rewrite Nat.eqb_refl|..].
    4: apply option_yields with [].
    7: apply option_yields with [e].
    10: apply option_yields with [f].
    13: apply option_yields with [e; f].
    16: apply option_yields with [].
    19: apply option_yields with [fewer e min max 1; e].
    all: rewrite ?Forall_cons_iff; try solve [simpl; intuition].
    - intros (? & ? & _). apply (yields_app g [_] [_]); auto.
    - apply in_or_app. right. apply in_if. split; [|now left].
      now rewrite negb_true_iff, <- not_true_iff_false, same_spec.
    - intros (? & ? & _). apply (yields_app g [_] [_]); auto.
  Qed.

  Lemma expand_spec w : sentence g w <-> generates bodies root w.
  Proof.
    assert (In root all) by (apply in_all; exists root; simpl; auto).
    unfold sentence. rewrite <- yields_derives. split; [|intros; now apply expansion_complete].
    intros derived. destruct (expansion_sound _ _ derived [root]) as (u & ? & -> & ? & ->); auto.
    - now intros ? [<-|[]].
    - now rewrite app_nil_r.
  Qed.
End Correctness.
