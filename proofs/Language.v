(** The checker of a DFA against its regex. The certificate pairs each state with the marks that
    the same texts lead to. *)

From Parsecheck Require Export Regex Table.

(** Whether nothing has been read yet, and the marks. *)
Definition marking := (bool * marks)%type.

Definition marks_eq : decidable_equality marks.
Proof. unfold decidable_equality. decide equality. Defined.

Definition marking_eq : decidable_equality marking.
Proof. intros x y. decide equality; [apply marks_eq|apply bool_dec]. Defined.

(** Anchors tell only the two ends of a text from its inside, so places 0 and 1 stand for all. *)
Definition stand_in (at_start : bool) := if at_start then 0 else 1.

Definition unread : marking := (true, Off).

Definition after_byte r '((at_start, m) : marking) b : marking :=
  (false, shift 2 (stand_in at_start) b r m at_start).

Definition is_match r '((at_start, m) : marking) :=
  let i := stand_in at_start in at_start && empty_at i i r || final i i r m.

(** The bytes at which some range of the regex starts or has just ended. *)
Fixpoint cuts r :=
  match r with
  | Bytes ranges => flat_map (fun '(low, high) => [low; S high]) ranges
  | Empty | Start | End => []
  | Alt r s | Seq r s => cuts r ++ cuts s
  | Star r => cuts r
  end.

(** Any other byte does what the one before it does, in the regex and in the state. *)
Definition telling_bytes r d last :=
  let cut := table_of (map (fun b => (b, tt)) (nodup Nat.eq_dec (cuts r))) in
  let bytes := map (fun b => (b, nonempty (row cut b))) (seq 1 last) in
  fun q => 0 :: map fst (filter (fun '(b, is_cut) =>
    is_cut || negb (move d q b =? move d q (b - 1))) bytes).

Definition check_language r d (relation : list (nat * marking)) :=
  let related := holds marking_eq (table_of relation) in
  let bytes := telling_bytes r d 255 in
  related (0, unread) && forallb (fun '(q, x) =>
    eqb (negb (same option_eq (output d q) None)) (is_match r x) &&
    forallb (fun b => related (move d q b, after_byte r x b)) (bytes q)) relation.

Section Places.
  Context (n i n' i' : nat) (starts : (i =? 0) = (i' =? 0)) (stops : (i =? n) = (i' =? n')).

  Lemma empty_alike r : empty_at n i r = empty_at n' i' r.
  Proof. induction r; simpl; congruence. Qed.

  Lemma final_alike r : forall m, final n i r m = final n' i' r m.
  Proof. induction r; intros m; simpl; now rewrite ?IHr, ?IHr1, ?IHr2, ?empty_alike. Qed.

  Lemma shift_alike b r : forall m enter, shift n i b r m enter = shift n' i' b r m enter.
  Proof.
    induction r; intros m enter; simpl; now rewrite ?IHr, ?IHr1, ?IHr2, ?empty_alike, ?final_alike.
  Qed.
End Places.

Lemma shift_uncut n i b r : ~ In (S b) (cuts r) ->
  forall m enter, shift n i (S b) r m enter = shift n i b r m enter.
Proof.
  induction r; simpl; rewrite ?in_app_iff; intros uncut m enter;
    rewrite ?IHr, ?IHr1, ?IHr2 by tauto; auto.
  replace (contains ranges (S b)) with (contains ranges b); auto.
  apply eq_true_iff_eq. rewrite !contains_spec. rewrite in_flat_map in uncut.
  split; intros (low & high & range & ?); exists low, high; split; auto;
    enough (~ (low = S b \/ S high = S b)) by lia;
    contradict uncut; exists (low, high); simpl; tauto.
Qed.

Lemma telling_bytes_spec r d last q x b : b < S last ->
  exists c, In c (telling_bytes r d last q) /\ move d q b = move d q c /\
            after_byte r x b = after_byte r x c.
Proof.
  induction b as [|b IH]; intros byte; [exists 0; split; [now left|auto]|].
  destruct (in_dec Nat.eq_dec (S b) (telling_bytes r d last q)) as [|skipped]; [eauto|].
  destruct IH as (c & ? & moves & marked); [lia|]. exists c. rewrite <- moves, <- marked.
  assert (~ (In (S b) (cuts r) \/ move d q (S b) <> move d q b)) as same_again.
  { contradict skipped. right. apply in_map_iff. eexists (S b, _). split; [reflexivity|].
    apply filter_In.
    split; [apply in_map_iff; exists (S b); split; [reflexivity|apply in_seq; lia]|].
    rewrite orb_true_iff, negb_true_iff, Nat.eqb_neq, nonempty_spec.
    replace (S b - 1) with b by lia. destruct skipped; auto. left. exists tt.
    now apply in_table_of, (in_map (fun b => (b, tt))), nodup_In. }
  split; auto. split; [destruct (Nat.eq_dec (move d q (S b)) (move d q b)); tauto|].
  destruct x. unfold after_byte. now rewrite shift_uncut by tauto.
Qed.

Lemma check_language_sound r d relation : check_language r d relation = true -> recognizes d r.
Proof.
  assert (related : forall fact,
    holds marking_eq (table_of relation) fact = true -> In fact relation)
    by now intros [] ?%member_spec%in_table_of.
  intros [start%related steps]%andb_prop text bytes. rewrite forallb_forall in steps.
  enough (H : forall rest, Forall (fun b => b < 256) rest -> forall done q m,
    text = done ++ rest -> In (q, (length done =? 0, m)) relation ->
    output d (fold_left (move d) rest q) <> None <->
    reaches text r m (length done =? 0) (length done) (length text)).
  { unfold answer. rewrite (H text bytes [] 0 Off eq_refl start). unfold reaches, in_language.
    pose proof (continues_off text r 0 (length text)). simpl. tauto. }
  clear bytes. induction 1 as [|b rest byte _ IH];
    intros done q m E [agree%eqb_prop moves]%steps%andb_prop; cbn [fold_left].
  - rewrite app_nil_r in E. subst done.
    rewrite <- reaches_here, <- (same_spec option_eq), not_true_iff_false, <- negb_true_iff, agree.
    unfold is_match. set (i := stand_in _).
    rewrite (empty_alike i i (length text) (length text)),
      (final_alike i i (length text) (length text));
      rewrite ?Nat.eqb_refl; subst i; now destruct (length text).
  - destruct (telling_bytes_spec r d 255 q (length done =? 0, m) b byte)
      as (c & tried & to & marked).
    rewrite forallb_forall in moves. apply moves, related in tried.
    rewrite <- to, <- marked in tried.
    assert (inside : length done < length text) by (rewrite E, app_length; simpl; lia).
    specialize (IH (done ++ [b])). rewrite <- app_assoc, app_length, Nat.add_1_r in IH.
    rewrite (IH _ _ E tried), (shift_alike 2 _ (length text) (length done)).
    + unfold reaches at 1. rewrite shift_spec; [intuition discriminate|].
      now rewrite E, nth_error_app2, Nat.sub_diag.
    + now destruct (length done).
    + rewrite (proj2 (Nat.eqb_neq (length done) (length text))) by lia. now destruct (length done).
Qed.
