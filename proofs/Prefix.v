(** The prefixes of sentences. Once the rules that derive no word are dropped, each of Earley's
    items can be finished, so a text is a prefix exactly if its last column has an item. *)

From Parsecheck Require Export Earley.

Definition trimmed g :=
  let firsts := first_sets g 0 in
  {| start := start g;
     rules := filter (fun rule => nonempty (first_of 0 firsts (snd rule))) (rules g) |}.

(** The recognizer after some tokens. *)
Record progress := {
  passed : trie (table item); position : nat; alive : bool; current : table item }.

Definition arrive p chart j seeds := {|
  passed := chart; position := j; alive := nonempty seeds; current := column p chart j seeds |}.

Definition outset p := arrive p Tip 0 (predict p (goal p) 0).

Definition take p s a :=
  arrive p (update (passed s) (position s) (current s)) (S (position s))
    (advance (current s) (T a)).

Definition takes p s (lookahead : option nat) :=
  match lookahead with
  | Some a => nonempty (advance (current s) (T a))
  | None => holds item_eq (current s) (0, (goal p, [], 0))
  end.

Fixpoint take_most p s (w : word) :=
  match w with
  | a :: w => if takes p s (Some a) then take_most p (take p s a) w else s
  | [] => s
  end.

Definition lookaheads g := None :: map Some (nodup Nat.eq_dec (numbers g)).

Definition diagnose g :=
  let p := prepare (trimmed g) in
  let first := outset p in
  let all := lookaheads (trimmed g) in
  fun w => if alive first
           then let s := take_most p first w in Some (position s, filter (takes p s) all)
           else None.

(** The work for the grammar, and then that for the text, is shared by all tokens. *)
Definition allows g :=
  let p := prepare (trimmed g) in
  fun text => let s := fold_left (take p) text (outset p) in
  fun token => alive (fold_left (take p) token s).

Lemma yields_trimmed g α w : yields (trimmed g) α w <-> yields g α w.
Proof.
  split; induction 1 as [| |A γ ? ? ? rule]; auto; apply yields_rule with γ; auto.
  - now apply filter_In in rule.
  - apply filter_In. rewrite productive_spec. unfold productive. eauto.
Qed.

Section Prefixes.
  Context (written : grammar) (L : word -> Prop) (language : forall w, sentence written w <-> L w).
  Let g := trimmed written.
  Let p := prepare g.

  Lemma in_L w : L w <-> yields g [N (start g)] w.
  Proof. rewrite <- language. unfold sentence, g. now rewrite yields_trimmed, yields_derives. Qed.

  Lemma can_finish A α β : In (A, α ++ β) (rules g) -> exists v, yields g β v.
  Proof.
    intros [_ (w & (_ & v & _ & _ & ?%yields_trimmed)%yields_split)%productive_spec]%filter_In.
    eauto.
  Qed.

  Lemma item_can_finish w j A X β i : earley g w j (A, X :: β, i) -> exists v, yields g β v.
  Proof.
    intros (α & _ & rule & _)%earley_sound. apply (can_finish A (α ++ [X])).
    now rewrite <- app_assoc.
  Qed.

  (** What was read, then the rest of an item, then some fixed word, is a sentence. *)
  Lemma item_in_context w j x : earley g w j x ->
    exists u v, between w 0 u j /\ forall y, yields g (snd (fst x)) y -> L (u ++ y ++ v).
  Proof.
    assert (step : forall X β h j z,
      (exists u v, between w 0 u h /\ forall y, yields g (X :: β) y -> L (u ++ y ++ v)) ->
      yields g [X] z -> between w h z j ->
      exists u v, between w 0 u j /\ forall y, yields g β y -> L (u ++ y ++ v)).
    { intros * (u & v & ? & all) ? ?. exists (u ++ z), v. split; [apply (between_app g); eauto|].
      intros y ?. rewrite <- app_assoc, (app_assoc z). now apply all, (yields_app g [X]). }
    induction 1 as [|j A a|j A B β i γ waiting (u & v & ? & all)|j A B|j B h A β i finished];
      cbn [fst snd] in *.
    - exists [], []. split; [easy|]. intros y ?. rewrite app_nil_r.
      apply in_L, yields_symbol. eauto.
    - apply step with (T a) j [a]; simpl; auto.
    - destruct (item_can_finish _ _ _ _ _ _ waiting) as [z ?]. exists u, (z ++ v). split; auto.
      intros y ?. rewrite (app_assoc y). eauto.
    - now apply step with (N B) j [].
    - apply earley_sound in finished as (γ & z & rule & ? & ?). rewrite app_nil_r in rule.
      apply step with (N B) h z; auto. apply yields_symbol. eauto.
  Qed.

  Definition awaits w j a := exists A β i, earley g w j (A, T a :: β, i).

  Lemma reads_up_to w a α y : yields g α y -> forall u v A β i h j,
    y = u ++ a :: v -> between w h u j -> earley g w h (A, α ++ β, i) -> awaits w j a.
  Proof.
    induction 1 as [|b α y _ IH|B γ α y z rule inner IHγ _ IHα]; intros u v A β i h j E span item.
    - now destruct u.
    - destruct u as [|c u]; inv E; [destruct span; now exists A, (α ++ β), i|].
      destruct span. apply (IH u v A β i (S h)); eauto using earley_scan.
    - assert ((exists m, y = u ++ a :: m) \/ exists m, u = y ++ m /\ z = m ++ a :: v)
        as [[m ?]|(m & -> & ?)].
      { apply app_eq_app in E as ([|c m] & [[-> E]|[-> ->]]); eauto.
        - right. exists []. now rewrite !app_nil_r.
        - inv E. eauto. }
      + apply (IHγ u m B [] h h); auto. rewrite app_nil_r. eapply earley_predict; eauto.
      + apply (between_app g) in span as (k & ? & ?). apply (IHα m v A β i k); auto.
        apply (earley_reads g w [N B] y) with h; auto. apply yields_symbol. eauto.
  Qed.

  Lemma awaits_spec u a : awaits u (length u) a <-> is_prefix L (u ++ [a]).
  Proof.
    split.
    - intros (A & β & i & item). destruct (item_can_finish _ _ _ _ _ _ item) as [y ?].
      apply item_in_context in item as (? & v & ->%(between_suffix u _ [] u eq_refl) & all).
      exists (y ++ v). rewrite <- app_assoc. apply (all (a :: y)). simpl. auto.
    - intros (v & (γ & ? & H)%in_L%yields_symbol). rewrite <- app_assoc in H.
      apply (reads_up_to u a γ _ H u v (start g) [] 0 0); auto.
      + now apply (between_suffix u u [] u).
      + rewrite app_nil_r. now constructor.
  Qed.

  Definition after u := fold_left (take p) u (outset p).

  Lemma after_more u a : after (u ++ [a]) = take p (after u) a.
  Proof. apply fold_left_app. Qed.

  Lemma position_after u : position (after u) = length u.
  Proof.
    induction u using rev_ind; auto. rewrite after_more, app_length, Nat.add_1_r. now apply eq_S.
  Qed.

  Lemma after_spec w u : forall v, w = u ++ v ->
    (forall h, h < length u -> is_column g w h (lookup Tip (passed (after u)) h)) /\
    is_column g w (length u) (current (after u)).
  Proof.
    induction u as [|a u IH] using rev_ind; intros v E.
    - split; [easy|]. apply column_spec; [easy|]. intros [[A β] i]. apply in_predict.
    - rewrite <- app_assoc in E. destruct (IH _ E) as [earlier here].
      rewrite after_more, app_length, Nat.add_1_r. unfold take. rewrite position_after.
      assert (forall h, h < S (length u) -> is_column g w h
        (lookup Tip (update (passed (after u)) (length u) (current (after u))) h)).
      { intros h ?. rewrite lookup_update. destruct (Nat.eqb_spec h (length u)) as [->|]; auto.
        apply earlier. lia. }
      split; auto. apply column_spec; auto. intros [[A β] i]. rewrite in_advance, (here _). simpl.
      replace (nth_error w (length u)) with (Some a) by now rewrite E, nth_error_app2, Nat.sub_diag.
      split; [eauto|now intros (? & ? & [= ->])].
  Qed.

  Lemma takes_spec u x : takes p (after u) x = true <-> may_follow L u x.
  Proof.
    destruct (after_spec u u [] (eq_sym (app_nil_r u))) as [_ here].
    destruct x as [a|]; unfold takes, may_follow.
    - rewrite nonempty_spec, <- awaits_spec. split.
      + intros ([[A β] i] & ?%in_advance%here). now exists A, β, i.
      + intros (A & β & i & ?%here%in_advance). eauto.
    - rewrite in_L, <- earley_accepts, <- (here _). apply member_spec.
  Qed.

  Lemma alive_spec u : alive (after u) = true <-> is_prefix L u.
  Proof.
    destruct u as [|a u _] using rev_ind; [|rewrite after_more; apply (takes_spec u (Some a))].
    change (nonempty (predict p (start g) 0) = true <-> exists v, L v).
    rewrite nonempty_spec. split.
    - intros ([[A γ] i] & (-> & _ & rule)%in_predict). destruct (can_finish _ [] _ rule) as [v ?].
      exists v. apply in_L, yields_symbol. eauto.
    - intros (v & (γ & ? & _)%in_L%yields_symbol). exists (start g, γ, 0). now apply in_predict.
  Qed.

  Lemma allows_spec text token : allows written text token = true <-> is_prefix L (text ++ token).
  Proof. rewrite <- alive_spec. unfold after. now rewrite fold_left_app. Qed.

  Lemma take_most_spec w rest : forall u, w = u ++ rest -> is_prefix L u ->
    exists n, take_most p (after u) rest = after (firstn n w) /\ longest_prefix L w n.
  Proof.
    assert (cut : forall u v : word, firstn (length u) (u ++ v) = u)
      by (induction u; simpl; congruence).
    induction rest as [|a rest IH]; intros u E prefix; cbn [take_most].
    - exists (length u). unfold longest_prefix. now rewrite E, cut, app_nil_r.
    - pose proof (takes_spec u (Some a)) as next. destruct (takes p (after u) (Some a)).
      + rewrite <- after_more. apply IH; [now rewrite <- app_assoc|now apply next].
      + exists (length u). unfold longest_prefix. rewrite E, cut, app_length.
        repeat split; auto; [lia|]. intros m _ [v longer].
        destruct (m - length u) as [|k] eqn:more; [lia|].
        rewrite firstn_app, firstn_all2, more, <- app_assoc in longer by lia.
        enough (false = true) by easy. apply next. exists (firstn k rest ++ v).
        now rewrite <- app_assoc.
  Qed.

  Lemma in_lookaheads u x : may_follow L u x -> In x (lookaheads g).
  Proof.
    destruct x as [a|]; [intros [v H%in_L]; right|now left].
    apply in_map, nodup_In, (yields_numbers _ _ _ H); [intros ? [<-|[]]; now left|].
    rewrite !in_app_iff. simpl. auto.
  Qed.

  Lemma diagnose_spec w : diagnosis L w (diagnose written w).
  Proof.
    pose proof (alive_spec []) as some. unfold diagnose. fold g. fold p.
    change (outset p) with (after []). destruct (alive (after [])).
    - destruct (take_most_spec w w [] eq_refl) as (n & -> & longest); [now apply some|].
      rewrite position_after, firstn_length_le by apply longest. split; auto.
      intros x. rewrite filter_In, takes_spec. intuition eauto using in_lookaheads.
    - intros v ?. enough (false = true) by easy. apply some. now exists v.
  Qed.
End Prefixes.
