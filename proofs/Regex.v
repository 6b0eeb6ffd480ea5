(** Matching by moving marks through the regex: Glushkov's automaton, never built. A step takes time
    by the size of the regex, however its stars are nested. *)

From Parsecheck Require Export Lists.

(** Which byte sets have just been read. The shape is that of the regex, pruned. *)
Inductive marks := Off | On | Both (left right : marks).

Definition both l r := match l, r with Off, Off => Off | _, _ => Both l r end.
Definition left_of m := match m with Both l _ => l | _ => Off end.
Definition right_of m := match m with Both _ r => r | _ => Off end.
Definition is_off m := match m with Off => true | _ => false end.

(** In what follows, [i] is a place in a text of [n] bytes. *)
Fixpoint empty_at (n i : nat) r :=
  match r with
  | Bytes _ => false
  | Empty | Star _ => true
  | Start => i =? 0
  | End => i =? n
  | Alt r s => empty_at n i r || empty_at n i s
  | Seq r s => empty_at n i r && empty_at n i s
  end.

Fixpoint final n i r m :=
  if is_off m then false else
  match r with
  | Bytes _ => true
  | Empty | Start | End => false
  | Alt r s => final n i r (left_of m) || final n i s (right_of m)
  | Seq r s => final n i r (left_of m) && empty_at n i s || final n i s (right_of m)
  | Star r => final n i r m
  end.

(** The marks after the byte [b]. With [enter], a match of [r] also starts before it. *)
Fixpoint shift n i b r m (enter : bool) :=
  if is_off m && negb enter then Off else
  match r with
  | Bytes ranges => if enter && contains ranges b then On else Off
  | Empty | Start | End => Off
  | Alt r s => both (shift n i b r (left_of m) enter) (shift n i b s (right_of m) enter)
  | Seq r s =>
      both (shift n i b r (left_of m) enter)
           (shift n i b s (right_of m) (enter && empty_at n i r || final n i r (left_of m)))
  | Star r => shift n i b r m (enter || final n i r m)
  end.

(** Adds to [found] the ends of the matches, given the text from [i] on. *)
Fixpoint collect n r (rest : word) i m enter found :=
  let found := if enter && empty_at n i r || final n i r m then i :: found else found in
  match rest with
  | [] => found
  | b :: rest =>
      let m := shift n i b r m enter in
      if is_off m then found else collect n r rest (S i) m false found
  end.

Definition ends n r rest i := collect n r rest i Off true [].

Definition full_match r (text : word) :=
  let n := length text in member Nat.eq_dec n (ends n r text 0).

Fixpoint search_from n r (rest : word) i :=
  match best (fun j j' => j' <=? j) (ends n r rest i), rest with
  | Some j, _ => Some (i, j)
  | None, [] => None
  | None, _ :: rest => search_from n r rest (S i)
  end.

Definition search r (text : word) := search_from (length text) r text 0.

Section Correctness.
  Context (text : word).
  Let n := length text.
  Hint Constructors matches : core.

  Lemma matches_order r i j : matches text r i j -> i = j \/ i < j <= n.
  Proof.
    induction 1; try lia. assert (i < n) by (apply nth_error_Some; congruence). lia.
  Qed.

  Lemma matches_le r i j : matches text r i j -> i <= j.
  Proof. intros ?%matches_order. lia. Qed.

  (** A star that reads something has a first turn that does. *)
  Lemma star_reads r i k : matches text (Star r) i k -> i < k ->
    exists j, i < j /\ matches text r i j /\ matches text (Star r) j k.
  Proof.
    remember (Star r) as star eqn:E.
    induction 1 as [| | | | | | | |? i j k turn _ ? IH]; inv E; [lia|].
    destruct (matches_order _ _ _ turn) as [->|[]]; eauto.
  Qed.

  Lemma empty_at_spec r i : empty_at n i r = true <-> matches text r i i.
  Proof.
    induction r; simpl; rewrite ?orb_true_iff, ?andb_true_iff, ?Nat.eqb_eq, ?IHr1, ?IHr2;
      (split; [|intros H; inversion H; subst; auto; try lia]); try easy; auto.
    - now intros ->.
    - intros ->. constructor.
    - intros []; auto.
    - intros []; eauto.
    - assert (j = i) as ->; auto. apply Nat.le_antisymm; eauto using matches_le.
  Qed.

  (** From the marks at [i], the rest of a match of [r] reaches to [k]. *)
  Fixpoint continues r m i k : Prop :=
    match r with
    | Bytes _ => m <> Off /\ i = k
    | Empty | Start | End => False
    | Alt r s => continues r (left_of m) i k \/ continues s (right_of m) i k
    | Seq r s => (exists j, continues r (left_of m) i j /\ matches text s j k) \/
                 continues s (right_of m) i k
    | Star r => exists j, continues r m i j /\ matches text (Star r) j k
    end.

  Lemma continues_off r : forall i k, ~ continues r Off i k.
  Proof. induction r; simpl; firstorder. Qed.

  Lemma continues_le r : forall m i k, continues r m i k -> i <= k.
  Proof.
    induction r; simpl; intros m i k; try lia.
    - intros []; eauto.
    - intros [(j & ?%IHr1 & ?%matches_le)|]; [lia|eauto].
    - intros (j & ?%IHr & ?%matches_le). lia.
  Qed.

  Lemma final_spec r : forall m i, final n i r m = true <-> continues r m i i.
  Proof.
    induction r; intros m i; (destruct m eqn:E; [now split; [|intros ?%continues_off]|..]);
      cbn [final continues is_off]; try easy; rewrite <- E; clear E;
      rewrite ?orb_true_iff, ?andb_true_iff, ?empty_at_spec, ?IHr1, ?IHr2, ?IHr; try tauto.
    1, 2: split; [intros [[]|]; eauto|intros [(j & l & tail)|]; auto].
    3, 4: split; [eauto|intros (j & l & tail)].
    all: apply continues_le in l as ?; apply matches_le in tail as ?;
      assert (j = i) as -> by lia; auto.
  Qed.

  Lemma left_both l r : left_of (both l r) = l.
  Proof. now destruct l, r. Qed.

  Lemma right_both l r : right_of (both l r) = r.
  Proof. now destruct l, r. Qed.

  Lemma contains_spec ranges b :
    contains ranges b = true <-> exists low high, In (low, high) ranges /\ low <= b <= high.
  Proof.
    unfold contains. rewrite existsb_exists. split.
    - intros ([low high] & ? & [?%Nat.leb_le ?%Nat.leb_le]%andb_prop). eauto.
    - intros (low & high & ? & ?). exists (low, high). now rewrite andb_true_iff, !Nat.leb_le.
  Qed.

  (** The matches that are under way at [i], or that start there, reach to [k]. *)
  Definition reaches r m enter i k := continues r m i k \/ enter = true /\ matches text r i k.

  Lemma reaches_le r m enter i k : reaches r m enter i k -> i <= k.
  Proof. intros [|[]]; eauto using continues_le, matches_le. Qed.

  Lemma reaches_here r m enter i :
    enter && empty_at n i r || final n i r m = true <-> reaches r m enter i i.
  Proof. unfold reaches. rewrite orb_true_iff, andb_true_iff, empty_at_spec, final_spec. tauto. Qed.

  Lemma reaches_alt r s m enter i k :
    reaches (Alt r s) m enter i k <->
    reaches r (left_of m) enter i k \/ reaches s (right_of m) enter i k.
  Proof. unfold reaches. simpl. split; [intros [|[? H]]; [|inv H]|]; intuition. Qed.

  Lemma reaches_seq r s m enter i k :
    reaches (Seq r s) m enter i k <->
    (exists j, reaches r (left_of m) enter i j /\ matches text s j k) \/
    continues s (right_of m) i k.
  Proof.
    unfold reaches. simpl. split.
    - intros [[(j & ? & ?)|]|[? H]]; [| |inv H]; eauto 6.
    - intros [(j & [|[]] & ?)|]; eauto 6.
  Qed.

  Lemma reaches_star r m enter i k : i < k ->
    reaches (Star r) m enter i k <->
    exists j, i < j /\ reaches r m (enter || final n i r m) i j /\ matches text (Star r) j k.
  Proof.
    intros lt. unfold reaches. simpl. setoid_rewrite orb_true_iff. setoid_rewrite final_spec. split.
    - intros [(j & turn & more)|[? (j & ? & ? & ?)%star_reads]]; eauto 7.
      destruct (le_lt_eq_dec _ _ (continues_le _ _ _ _ turn)) as [|<-]; [eauto 6|].
      apply star_reads in more as (j & ? & ? & ?); eauto 7.
    - intros (j & _ & [|[[|] ?]] & ?); eauto 6.
  Qed.

  Lemma shift_spec i b : nth_error text i = Some b -> forall r m enter k,
    continues r (shift n i b r m enter) (S i) k <-> i < k /\ reaches r m enter i k.
  Proof.
    intros byte r. induction r; intros m enter k; cbn [shift];
      (destruct (is_off m && negb enter) eqn:idle;
       [destruct m, enter; try discriminate;
        now split; [intros ?%continues_off|intros [_ [?%continues_off|[]]]]|clear idle]).
    2-4: split; [easy|intros [? [[]|[_ H]]]; inv H; lia].
    - unfold reaches. simpl. split.
      + destruct enter; [|easy]. destruct (contains ranges b) eqn:E; [|easy].
        apply contains_spec in E as (low & high & ? & ?). intros [_ <-]. eauto 6.
      + intros [? [|[-> H]]]; [lia|]. inv H. replace (contains ranges b) with true; [easy|].
        symmetry. apply contains_spec. replace b with b0 by congruence. eauto.
    - simpl. rewrite left_both, right_both, IHr1, IHr2, reaches_alt. tauto.
    - simpl. rewrite left_both, right_both, IHr2, reaches_seq. setoid_rewrite IHr1. split.
      + intros [(j & [] & tail)|[? [|[?%reaches_here ?]]]]; eauto 6.
        pose proof (matches_le _ _ _ tail). split; [lia|eauto].
      + intros [? [(j & head & ?)|]]; [|right; split; [|left]; auto].
        destruct (le_lt_eq_dec _ _ (reaches_le _ _ _ _ _ head)) as [|<-]; [eauto|].
        right. split; auto. right. now rewrite reaches_here.
    - simpl. setoid_rewrite IHr. split.
      + intros (j & [] & tail). pose proof (matches_le _ _ _ tail).
        split; [lia|]. apply reaches_star; [lia|eauto].
      + intros [lt (j & ? & ? & ?)%(reaches_star _ _ _ _ _ lt)]. eauto.
  Qed.

  Lemma continues_bound r : forall m i k, continues r m i k -> i = k \/ k <= n.
  Proof.
    induction r; simpl; intros m i k; try lia.
    - intros []; eauto.
    - intros [(j & ?%IHr1 & ?%matches_order)|]; [lia|eauto].
    - intros (j & ?%IHr & ?%matches_order). lia.
  Qed.

  Lemma collect_spec r rest : forall i m enter found k, rest = skipn i text ->
    In k (collect n r rest i m enter found) <-> In k found \/ reaches r m enter i k.
  Proof.
    assert (here : forall i m enter found k,
      In k (if enter && empty_at n i r || final n i r m then i :: found else found) <->
      In k found \/ i = k /\ reaches r m enter i k).
    { intros. pose proof (reaches_here r m enter i).
      destruct (_ || _); simpl; intuition (subst; auto); intuition discriminate. }
    induction rest as [|b rest IH]; intros i m enter found k E; rewrite skipn_next in E;
      destruct (nth_error text i) eqn:byte; try discriminate; cbn [collect].
    - apply nth_error_None in byte. fold n in byte. rewrite here.
      enough (reaches r m enter i k -> i = k) by tauto.
      intros H. pose proof (reaches_le _ _ _ _ _ H).
      destruct H as [?%continues_bound|[_ ?%matches_order]]; lia.
    - injection E as <- E. pose proof (shift_spec i b byte r m enter k) as step.
      assert (reaches r m enter i k -> i = k \/ i < k) by (intros ?%reaches_le; lia).
      pose proof (continues_off r (S i) k).
      change (rest = skipn (S i) text) in E. destruct (is_off _) eqn:dead.
      + rewrite here. destruct (shift n i b r m enter); [tauto|easy..].
      + rewrite (IH _ _ _ _ _ E), here. unfold reaches at 2. intuition easy.
  Qed.

  Lemma ends_spec r i j : In j (ends n r (skipn i text) i) <-> matches text r i j.
  Proof.
    unfold ends. rewrite collect_spec by auto. pose proof (continues_off r i j).
    unfold reaches. simpl. tauto.
  Qed.

  Lemma full_match_spec r : full_match r text = true <-> in_language r text.
  Proof. unfold full_match. rewrite member_spec. apply (ends_spec r 0). Qed.

  (** Where no match starts before [i], the longest one from [i] wins, or all start later. *)
  Lemma longest_end r i : (forall i' j', matches text r i' j' -> i <= i') ->
    match best (fun j j' => j' <=? j) (ends n r (skipn i text) i) with
    | Some j => i <= n -> leftmost_longest r text i j
    | None => forall i' j', matches text r i' j' -> S i <= i'
    end.
  Proof.
    intros none_before. pose proof (ends_spec r i) as found.
    assert (total : forall j j', if j' <=? j then j >= j' else j' >= j)
      by (intros j j'; destruct (Nat.leb_spec j' j); lia).
    pose proof (best_spec _ ge (ends n r (skipn i text) i) total ltac:(lia)) as longest.
    destruct (best _ _) as [j|].
    - destruct longest as [?%found all]. repeat split; auto. intros i' j' [_ other].
      destruct (le_lt_eq_dec _ _ (none_before _ _ other)) as [|<-]; auto.
      right. split; auto. now apply all, found.
    - rewrite longest in found. intros i' j' other.
      destruct (le_lt_eq_dec _ _ (none_before _ _ other)) as [|<-]; [auto|now apply found in other].
  Qed.

  Lemma search_from_spec r rest : forall i, rest = skipn i text -> i <= n ->
    (forall i' j', matches text r i' j' -> i <= i') ->
    match search_from n r rest i with
    | Some (i, j) => leftmost_longest r text i j
    | None => forall i j, ~ occurs r text i j
    end.
  Proof.
    induction rest as [|b rest IH]; intros i E inside none_before; cbn [search_from];
      pose proof (longest_end r i none_before) as here; rewrite <- E in here;
      destruct (best _ _); auto; rewrite skipn_next in E;
      destruct (nth_error text i) eqn:byte; try discriminate.
    - apply nth_error_None in byte. intros i' j' [? ?%here]. lia.
    - injection E as _ E. apply IH; auto. apply nth_error_Some. congruence.
  Qed.

  Lemma search_some r i j : search r text = Some (i, j) <-> leftmost_longest r text i j.
  Proof.
    assert (H := search_from_spec r text 0 eq_refl ltac:(lia) ltac:(lia)). unfold search. fold n.
    destruct (search_from n r text 0) as [[i' j']|].
    - split; [congruence|]. destruct H as [ours best], 1 as [theirs%best best'].
      apply best' in ours. do 2 f_equal; lia.
    - split; [easy|]. now intros [?%H _].
  Qed.

  Lemma search_none r : search r text = None <-> forall i j, ~ occurs r text i j.
  Proof.
    assert (H := search_from_spec r text 0 eq_refl ltac:(lia) ltac:(lia)). unfold search. fold n.
    destruct (search_from n r text 0) as [[i j]|]; [|easy].
    split; [easy|]. intros none. now destruct (none i j), H.
  Qed.
End Correctness.
