(** Facts about lists that the standard library lacks. *)

From Coq Require Export Lia.
From Parsecheck Require Export Spec.

Ltac inv H := inversion H; subst; clear H.

Definition decidable_equality A := forall x y : A, {x = y} + {x <> y}.

Definition same {A} (equal : decidable_equality A) x y := if equal x y then true else false.

Lemma same_spec {A} (equal : decidable_equality A) x y : same equal x y = true <-> x = y.
Proof. unfold same. destruct (equal x y); easy. Qed.

Definition member {A} (equal : decidable_equality A) x l :=
  if in_dec equal x l then true else false.

Lemma member_spec {A} (equal : decidable_equality A) x l : member equal x l = true <-> In x l.
Proof. unfold member. destruct (in_dec equal x l); easy. Qed.

Definition word_eq : decidable_equality word := list_eq_dec Nat.eq_dec.

Definition symbol_eq : decidable_equality symbol.
Proof. intros x y. decide equality; apply Nat.eq_dec. Defined.

Definition option_eq : decidable_equality (option nat).
Proof. intros x y. decide equality; apply Nat.eq_dec. Defined.

Lemma in_if {A} (x : A) (b : bool) l : In x (if b then l else []) <-> b = true /\ In x l.
Proof. destruct b; simpl; intuition congruence. Qed.

Definition nonempty {A} (l : list A) := match l with [] => false | _ => true end.

Lemma nonempty_spec {A} (l : list A) : nonempty l = true <-> exists x, In x l.
Proof. destruct l; simpl; split; eauto; [easy|now intros []]. Qed.

(** [l] and all its suffixes. *)
Fixpoint suffixes {A} (l : list A) : list (list A) :=
  l :: match l with [] => [] | _ :: rest => suffixes rest end.

Lemma in_suffixes {A} (s l : list A) : In s (suffixes l) <-> exists p, l = p ++ s.
Proof.
  split.
  - induction l as [|x l IH]; intros [<-|H]; try (now exists []); try easy.
    destruct (IH H) as [p ->]. now exists (x :: p).
  - intros [p ->]. induction p; [destruct s|]; simpl; auto.
Qed.

Lemma skipn_next {A} i (l : list A) :
  skipn i l = match nth_error l i with Some x => x :: skipn (S i) l | None => [] end.
Proof. revert l. induction i; intros [|x l]; auto. apply IHi. Qed.

(** The elements with their places, counted from [n]. *)
Fixpoint numbered {A} n (l : list A) :=
  match l with [] => [] | x :: rest => (n, x) :: numbered (S n) rest end.

Lemma in_numbered {A} (l : list A) n x : In (n, x) (numbered 0 l) <-> nth_error l n = Some x.
Proof.
  enough (H : forall m, In (n, x) (numbered m l) <-> exists i, n = m + i /\ nth_error l i = Some x).
  { rewrite H. split; [now intros (i & -> & ?)|now exists n]. }
  induction l as [|y l IH]; intros m; simpl.
  - split; [easy|now intros ([|] & _ & ?)].
  - rewrite IH. split.
    + intros [[= <- <-]|(i & -> & ?)]; [exists 0|exists (S i)]; split; auto; lia.
    + intros ([|i] & -> & H); [left; inv H; f_equal|right; exists i; split]; auto; lia.
Qed.

(** The best element under a total preorder. *)
Definition best {A} (beats : A -> A -> bool) (l : list A) : option A :=
  fold_right (fun x so_far =>
    match so_far with Some y => if beats y x then so_far else Some x | None => Some x end) None l.

Lemma best_spec {A} (beats : A -> A -> bool) (R : A -> A -> Prop) l :
  (forall x y, if beats x y then R x y else R y x) ->
  (forall x y z, R x y -> R y z -> R x z) ->
  match best beats l with
  | Some x => In x l /\ forall y, In y l -> R x y
  | None => l = []
  end.
Proof.
  intros total trans.
  assert (refl : forall x, R x x) by (intros x; specialize (total x x); now destruct (beats x x)).
  induction l as [|x l IH]; simpl; auto. destruct (best beats l) as [y|].
  - specialize (total y x). destruct IH, (beats y x); split; auto; intros z [<-|?]; eauto.
  - subst. split; auto. now intros z [<-|[]].
Qed.
