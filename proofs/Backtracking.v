(** A backtracking matcher. A pattern is given a continuation, and tries it on the end of each of
    its ways in turn until it succeeds. *)

From Parsecheck Require Export Lists.
Import Dialect.

Definition attempt := (state -> option state) -> option state.

Definition fail : attempt := fun _ => None.
Definition or_else (a b : attempt) : attempt := fun k => match a k with None => b k | r => r end.
Definition once (a : attempt) : attempt :=
  fun k => match a Some with Some s => k s | None => None end.

Section Matcher.
  Context (x : setting).

  (** Each round uses up a letter, or is one of the few that may be empty. *)
  Definition room (forward : bool) i := if forward then length (text x) - i else i.
  Definition empty_rounds min max := match max with Some max => min + max | None => min end.

  Fixpoint try_rounds (body : state -> attempt) (greedy : bool) min max fuel n s k :=
    match fuel with
    | 0 => None
    | S fuel =>
        let leave k := if min <=? n then k s else None in
        let again k :=
          if below max n then
            body s (fun t => match after_round x min max (S n) s t with
                             | GoOn => try_rounds body greedy min max fuel (S n) t k
                             | Leave => k t
                             | Fail => None
                             end)
          else None in
        if greedy then or_else again leave k else or_else leave again k
    end.

  Fixpoint try p (forward : bool) s (k : state -> option state) : option state :=
    match p with
    | Atom a => match atom_end x a forward s with Some i => k (moved s i) | None => None end
    | Or p q => or_else (try p forward s) (try q forward s) k
    | Then p q =>
        if forward then try p forward s (fun t => try q forward t k)
        else try q forward s (fun t => try p forward t k)
    | Repeat p greedy min max =>
        try_rounds (fun t => try p forward (round_start x p t)) greedy min max
                   (S (room forward (place s) + empty_rounds min max)) 0 s k
    | Group n p => try p forward s (fun t => k (capture n s t))
    | Atomic p => once (try p forward s) k
    | Ahead p => once (try p true s) (fun t => k (moved t (place s)))
    | Behind p =>
        let from i k :=
          try p true (moved s i) (fun t => if place t =? place s then k t else None) in
        once match starts_behind x s with
             | None => try p false s
             | Some places => fold_right (fun i => or_else (from i)) fail places
             end (fun t => k (moved t (place s)))
    | Not p => match try p forward s Some with Some _ => None | None => k s end
    end.

  Definition try_at p i := try p true {| place := i; captures := [] |}.

  Fixpoint try_from p count i :=
    match count with
    | 0 => None
    | S count =>
      match try_at p i Some with Some s => Some (i, s) | None => try_from p count (S i) end
    end.

  Definition backtrack p from := try_from p (S (length (text x)) - from) from.

  Definition backtrack_to_end p from :=
    let at_end s := if place s =? length (text x) then Some s else None in
    if try_at p from at_end then true else false.

  (** * The attempts follow the ways *)

  (** The result is that of the first way on which the continuation succeeds. *)
  Definition follows (P : ways) (a : attempt) := forall k,
    match a k with
    | Some r => exists c s, P c s /\ k s = Some r /\
                forall d t, P d t -> k t = None \/ before c d \/ d = c /\ t = s
    | None => forall c s, P c s -> k s = None
    end.

  Lemma before_asymmetric c d : before c d -> ~ before d c.
  Proof. induction 1; intros back; inv back; auto. Qed.

  Lemma before_append c d c' d' : before c d -> before (c ++ c') (d ++ d').
  Proof. induction 1; simpl; now constructor. Qed.

  Lemma before_prepend c d e : before d e -> before (c ++ d) (c ++ e).
  Proof. induction c; simpl; auto using before_later. Qed.

  Lemma one_first_way P s t : first_way P s -> first_way P t -> s = t.
  Proof.
    intros (c & way & all) (d & way' & all').
    destruct (all _ _ way') as [H|[]], (all' _ _ way) as [|[]]; auto.
    now apply before_asymmetric in H.
  Qed.

  Lemma follows_same (P Q : ways) a : (forall c s, P c s <-> Q c s) -> follows P a -> follows Q a.
  Proof. intros E H k. specialize (H k). destruct (a k); now setoid_rewrite <- E. Qed.

  Lemma follows_never : follows never fail.
  Proof. easy. Qed.

  Lemma follows_only s : follows (only s) (fun k => k s).
  Proof.
    intros k. destruct (k s) eqn:E; [|now intros ? ? [_ ->]]. exists [], s. unfold only. auto 6.
  Qed.

  Lemma follows_if (b : bool) P a :
    (b = true -> follows P a) ->
    follows (if b then P else never) (fun k => if b then a k else None).
  Proof. destruct b; [auto|easy]. Qed.

  Lemma follows_either P Q a b : follows P a -> follows Q b -> follows (either P Q) (or_else a b).
  Proof.
    intros left right k. specialize (left k). specialize (right k). unfold or_else.
    destruct (a k); [|destruct (b k)].
    - destruct left as (c & t & ? & ? & all). exists (false :: c), t. repeat split; auto.
      intros [|[] d] u way; [easy|auto using before_here|].
      destruct (all _ _ way) as [|[|[-> ->]]]; auto using before_later.
    - destruct right as (c & t & ? & ? & all). exists (true :: c), t. repeat split; auto.
      intros [|[] d] u way; [easy| |eauto].
      destruct (all _ _ way) as [|[|[-> ->]]]; auto using before_later.
    - intros [|[] c] t; simpl; eauto. easy.
  Qed.

  Lemma follows_then (P : ways) Q a b : follows P a -> (forall c s, P c s -> follows (Q s) (b s)) ->
    follows (and_then P Q) (fun k => a (fun s => b s k)).
  Proof.
    intros head tail k. specialize (head (fun s => b s k)).
    assert (dead : forall c s d t, P c s -> b s k = None -> Q s d t -> k t = None).
    { intros c s d t way E. specialize (tail _ _ way k). rewrite E in tail. apply tail. }
    destruct (a _) as [r|]; [|intros ? t (c & s & d & _ & ? & ?); eauto].
    destruct head as (c & s & way & E & all). specialize (tail _ _ way k). rewrite E in tail.
    destruct tail as (d & t & ? & ? & all'). exists (c ++ d), t.
    split; [now exists c, s, d|split; auto]. intros ? t' (c' & s' & d' & -> & other & other').
    destruct (all _ _ other) as [|[|[-> ->]]]; eauto using before_append.
    destruct (all' _ _ other') as [|[|[-> ->]]]; auto using before_prepend.
  Qed.

  Lemma first_result {P a} :
    follows P a -> match a Some with Some s => first_way P s | None => no_way P end.
  Proof.
    intros H. specialize (H Some). destruct (a Some); [|now intros c s ?%H].
    destruct H as (c & t & ? & [= ->] & all). exists c. split; auto. now intros d t [|]%all.
  Qed.

  Lemma follows_once P a : follows P a -> follows (only_first P) (once a).
  Proof.
    intros H%first_result. unfold once, only_first. destruct (a Some) as [s|].
    - apply follows_same with (only s); [|apply follows_only].
      split; intros [-> ?]; split; subst; eauto using one_first_way.
    - now intros k ? s (_ & c & ?%H & _).
  Qed.

  Definition advances forward s t :=
    place t = place s \/ room forward (place t) < room forward (place s).

  Lemma advances_trans forward s t u :
    advances forward s t -> advances forward t u -> advances forward s u.
  Proof. unfold advances. destruct forward; simpl; lia. Qed.

  Lemma over_advances forward s n test i :
    over x forward (place s) n test = Some i -> advances forward s (moved s i).
  Proof.
    unfold over, advances. destruct forward, (_ && _) eqn:E; intros [= <-];
      apply andb_prop in E as [?%Nat.leb_le _]; simpl; lia.
  Qed.

  Lemma atom_advances a forward s i :
    atom_end x a forward s = Some i -> advances forward s (moved s i).
  Proof.
    destruct a; cbn [atom_end];
      [| |destruct (anchor_holds _ _ _ _ _)|destruct (xorb _ _)
       |destruct (captured _ _) as [[]|]; [|destruct (unset_matches x)]];
      try apply over_advances; intros [= <-]; now left.
  Qed.

  Lemma ways_advance p : forall forward s c t, ways_of x p forward s c t -> advances forward s t.
  Proof.
    induction p; intros forward s c t; cbn [ways_of].
    7, 8: intros (_ & ? & ? & _ & _ & _ & ->); now left.
    - destruct (atom_end _ _ _ _) eqn:E; [|easy]. intros [_ ->]. eauto using atom_advances.
    - destruct c as [|[]]; simpl; eauto. easy.
    - destruct forward; intros (? & u & ? & _ & ? & ?); apply advances_trans with u; eauto.
    - induction 1 as [|? ? ? ? _ way%IHp|? ? ? t ? ? _ way%IHp]; [now left|exact way|].
      now apply advances_trans with t.
    - intros (? & ? & ? & _ & way%IHp & _ & ->). exact way.
    - intros (_ & ? & ? & _). eauto.
    - intros (_ & _ & ->). now left.
  Qed.

  Lemma empty_rounds_end min max n s t : below max n = true -> place t = place s ->
    after_round x min max (S n) s t = GoOn -> n < empty_rounds min max.
  Proof.
    unfold after_round, below, empty_rounds. intros inside ->. rewrite Nat.eqb_refl. cbn [negb].
    destruct max; [apply Nat.ltb_lt in inside; lia|].
    destruct (loops x), (Nat.ltb_spec min (S n)), (Nat.leb_spec min (S n)), (Nat.max min 1 <? S n);
      easy || lia.
  Qed.

  Section Rounds.
    Context (body : state -> ways) (greedy : bool) (min : nat) (max : option nat).
    Let R := rounds x body greedy min max.

    Definition stopping n s := if min <=? n then only s else never.
    Definition continuing n s :=
      if below max n then
        and_then (body s) (fun t =>
          match after_round x min max (S n) s t with
          | GoOn => R (S n) t | Leave => only t | Fail => never
          end)
      else never.

    Lemma rounds_unfold n s c t :
      match c with
      | b :: c => if eqb b greedy then stopping n s c t else continuing n s c t
      | [] => False
      end <-> R n s c t.
    Proof.
      unfold stopping, continuing. split.
      - destruct c as [|b c]; [easy|]. destruct (eqb b greedy) eqn:E.
        + apply eqb_prop in E as ->. destruct (Nat.leb_spec min n); [|easy].
          intros [-> ->]. now constructor.
        + replace b with (negb greedy) by now destruct b, greedy.
          destruct (below max n) eqn:inside; [|easy]. intros (c1 & u & c2 & -> & way & rest).
          destruct (after_round _ _ _ _ _ _) eqn:next; [now apply more_rounds with u| |easy].
          destruct rest as [-> ->]. rewrite app_nil_r. now apply last_round.
      - intros [? ? ->%Nat.leb_le|? ? d u -> ? E|? ? d u e ? -> ? E];
          rewrite ?eqb_reflx, ?eqb_negb1; [easy|exists d, u, []|exists d, u, e];
          now rewrite E, ?app_nil_r.
    Qed.

    Lemma follows_rounds forward a :
      (forall s, follows (body s) (a s)) -> (forall s c t, body s c t -> advances forward s t) ->
      forall fuel n s, room forward (place s) + (empty_rounds min max - n) < fuel ->
      follows (R n s) (try_rounds a greedy min max fuel n s).
    Proof.
      intros inner progress. induction fuel as [|fuel IH]; intros n s enough; [lia|].
      assert (leave : follows (stopping n s) (fun k => if min <=? n then k s else None))
        by (apply follows_if; intros _; apply follows_only).
      eassert (again : follows (continuing n s) _).
      { apply follows_if. intros inside.
        apply follows_then with (b := fun t k =>
          match after_round x min max (S n) s t with
          | GoOn => try_rounds a greedy min max fuel (S n) t k | Leave => k t | Fail => None end);
          [apply inner|].
        intros c t way%progress. pose proof (empty_rounds_end min max n s t inside) as few.
        destruct (after_round _ _ _ _ _ _); [apply IH|apply follows_only|easy].
        destruct way as [E|]; [specialize (few E eq_refl); rewrite E|]; lia. }
      apply follows_same with (1 := rounds_unfold n s). clear IH.
      revert leave again. generalize (stopping n s) (continuing n s).
      intros P Q leave again.
      destruct greedy; (eapply follows_same; [|first [exact (follows_either _ _ _ _ again leave)
        |exact (follows_either _ _ _ _ leave again)]]); now intros [|[] c] t.
    Qed.
  End Rounds.

  Lemma try_follows p : forall forward s, follows (ways_of x p forward s) (try p forward s).
  Proof.
    assert (look : forall P a i, follows P a ->
      follows (and_then (only_first P) (fun t => only (moved t i)))
              (fun k => once a (fun t => k (moved t i)))).
    { intros P a i H%follows_once. apply (follows_then _ _ _ (fun t k => k (moved t i)) H).
      intros. apply follows_only. }
    induction p; intros forward s; cbn [ways_of try].
    - destruct (atom_end _ _ _ _); [apply follows_only|easy].
    - now apply follows_either.
    - destruct forward; now apply follows_then.
    - apply follows_rounds with forward; [auto| |lia]. intros ? ? ? way%ways_advance. exact way.
    - apply (follows_then _ _ _ (fun t k => k (capture n s t))); auto using follows_only.
    - now apply follows_once.
    - now apply look.
    - apply look. destruct (starts_behind x s) as [places|]; auto.
      induction places; [easy|]. apply follows_either; auto.
      apply (follows_then _ _ _ (fun t k => if place t =? place s then k t else None)); auto.
      intros. apply follows_if. intros _. apply follows_only.
    - pose proof (first_result (IHp forward s)) as H. destruct (try p forward s Some).
      + destruct H as (c & way & _). intros k ? ? [none _]. now apply none in way.
      + apply follows_same with (only s); [tauto|apply follows_only].
  Qed.

  (** * The search *)

  Lemma first_way_exists P s : first_way P s -> ~ no_way P.
  Proof. intros (c & way & _) none. now apply none in way. Qed.

  Lemma backtrack_sound p from : first_match x p from (backtrack p from).
  Proof.
    unfold backtrack. remember (S (length (text x)) - from) as count eqn:E. revert from E.
    induction count as [|count IH]; intros i E; cbn [try_from]; [intros j; lia|].
    pose proof (first_result (try_follows p true {| place := i; captures := [] |})) as here.
    unfold try_at. destruct (try p true _ Some); [repeat split; auto; lia|].
    specialize (IH (S i) ltac:(lia)). destruct (try_from p count (S i)) as [[k s]|].
    - destruct IH as (? & ? & none). repeat split; auto; try lia.
      intros j ?. destruct (Nat.eq_dec j i) as [->|]; [exact here|apply none; lia].
    - intros j ?. destruct (Nat.eq_dec j i) as [->|]; [exact here|apply IH; lia].
  Qed.

  Lemma one_first_match p from r r' : first_match x p from r -> first_match x p from r' -> r = r'.
  Proof.
    destruct r as [[i s]|], r' as [[j t]|]; simpl; auto.
    - intros (? & way & none) (? & way' & none'). destruct (lt_eq_lt_dec i j) as [[| ->]|].
      + destruct (first_way_exists _ _ way). apply none'. lia.
      + now rewrite (one_first_way _ _ _ way way').
      + destruct (first_way_exists _ _ way'). apply none. lia.
    - intros (? & way & _) none. destruct (first_way_exists _ _ way). auto.
    - intros none (? & way & _). destruct (first_way_exists _ _ way). auto.
  Qed.

  Lemma backtrack_to_end_spec p from : backtrack_to_end p from = true <-> matches_to_end x p from.
  Proof.
    unfold backtrack_to_end, try_at. set (at_end := fun s : state => _).
    pose proof (try_follows p true {| place := from; captures := [] |} at_end) as H.
    destruct (try p true _ at_end); subst at_end; cbv beta in H; split; try easy.
    - intros _. destruct H as (c & t & ? & E & _). exists c, t.
      now destruct (Nat.eqb_spec (place t) (length (text x))).
    - intros (c & s & way%H & E%Nat.eqb_eq). now rewrite E in way.
  Qed.
End Matcher.
