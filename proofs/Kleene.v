(** Kleene iteration: X₀ = ∅, Xₙ₊₁ = Xₙ ∪ F(Xₙ), until nothing is new. It takes no fuel: the
    recursion is on a proof that it ends, which extraction erases. *)

From Parsecheck Require Export Table.

Section Kleene.
  Context {V : Type} (equal : decidable_equality V) (F : table V -> list (nat * V)).

  Definition closed t := forall fact, In fact (F t) -> has t fact.
  Definition monotone := forall t t', within t t' -> incl (F t) (F t').

  (** F(t) = t, and t is below every t' with F(t') ⊆ t'. *)
  Definition least_fixed_point t :=
    (forall fact, In fact (F t) <-> has t fact) /\ forall t', closed t' -> within t t'.

  Definition preserves (P : nat * V -> Prop) :=
    forall t, (forall fact, has t fact -> P fact) -> forall fact, In fact (F t) -> P fact.

  (** F stays inside some finite set. *)
  Definition bounded := exists P universe, preserves P /\ forall fact, P fact -> In fact universe.

  Definition fresh t := filter (fun fact => negb (holds equal t fact)) (F t).

  Lemma in_fresh t fact : In fact (fresh t) <-> In fact (F t) /\ ~ has t fact.
  Proof.
    unfold fresh. rewrite filter_In.
    destruct (holds_spec equal t fact); simpl; intuition congruence.
  Qed.

  Definition grows t' t := fresh t <> [] /\ t' = add_all equal (fresh t) t.

  Definition is_empty (l : list (nat * V)) : {l = []} + {l <> []}.
  Proof. destruct l; [left|right]; easy. Defined.

  Fixpoint iterate t (ends : Acc grows t) : table V :=
    let new := fresh t in
    match is_empty new with
    | left _ => t
    | right more => iterate (add_all equal new t) (Acc_inv ends (conj more eq_refl))
    end.

  Lemma round_preserves P t :
    preserves P -> (forall fact, has t fact -> P fact) ->
    forall fact, has (add_all equal (fresh t) t) fact -> P fact.
  Proof. intros keeps old fact. rewrite has_add_all, in_fresh. intros [[]|]; eauto. Qed.

  Lemma iteration_ends : bounded -> Acc grows Tip.
  Proof.
    intros (P & universe & keeps & finite).
    enough (H : forall t, (forall fact, has t fact -> P fact) -> Acc grows t) by now apply H.
    intros t. induction t as [t IH] using (induction_ltof1 _ (missing equal universe)).
    intros good. constructor. intros t' [more ->]. apply IH; [|now apply round_preserves].
    assert (exists fact, In fact (fresh t)) as [fact new]
      by (destruct (fresh t); [easy|simpl; eauto]).
    destruct (proj1 (in_fresh _ _) new).
    apply missing_lt with fact; eauto; [intros ? ?|]; apply has_add_all; auto.
  Qed.

  Lemma iterate_spec : forall t (ends : Acc grows t),
    closed (iterate t ends) /\
    forall P, preserves P -> (forall fact, has t fact -> P fact) ->
              forall fact, has (iterate t ends) fact -> P fact.
  Proof.
    intros t ends. induction ends as [t smaller IH] using Acc_inv_dep. simpl.
    destruct (is_empty (fresh t)) as [none|more].
    - split; auto. intros fact derived. destruct (holds_spec equal t fact); auto.
      assert (new : In fact (fresh t)) by now apply in_fresh. now rewrite none in new.
    - split; [apply IH|]. intros P keeps good. apply IH; auto. now apply round_preserves.
  Qed.

  (** Coq does not look inside a finished proof. This opens the first rounds of one, so that the
      examples can be computed. Their number depends on [F], so other proofs do not unfold them. *)
  Fixpoint opened rounds t (ends : Acc grows t) : Acc grows t :=
    match rounds with
    | 0 => ends
    | S rounds => Acc_intro t (fun t' step => opened rounds t' (Acc_inv ends step))
    end.

  Context (finite : bounded).

  Definition kleene := iterate Tip (opened (length (F Tip) * 20) Tip (iteration_ends finite)).

  Lemma kleene_closed : closed kleene.
  Proof. apply iterate_spec. Qed.

  Lemma kleene_induction P : preserves P -> forall fact, has kleene fact -> P fact.
  Proof. intros keeps. now apply iterate_spec. Qed.

  Lemma kleene_least : monotone -> least_fixed_point kleene.
  Proof.
    intros mono. split.
    - split; [apply kleene_closed|]. apply (kleene_induction (fun fact => In fact (F kleene))).
      intros t sub. apply mono. intros x ?. now apply kleene_closed, sub.
    - intros t' shut. refine (kleene_induction (has t') _).
      intros t sub fact ?. now apply shut, (mono t).
  Qed.
End Kleene.
