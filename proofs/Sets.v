(** Nullable, First_k and Follow_k, each by Kleene iteration of its textbook inequalities. *)

From Parsecheck Require Export Derivations Kleene.

(** * Words cut to k letters *)

Lemma cut_cut k (u v : word) : firstn k (firstn k u ++ firstn k v) = firstn k (u ++ v).
Proof.
  rewrite !firstn_app, !firstn_firstn, firstn_length. f_equal; f_equal; lia.
Qed.

(** L ⊕k R. A full word of [L] needs no look at the words of [R], only that there is one. *)
Definition concatenate k (L R : list word) : list word :=
  match R with
  | [] => []
  | _ => nodup word_eq (flat_map (fun x =>
           if k <=? length x then [firstn k x] else map (fun y => firstn k (x ++ y)) R) L)
  end.

Lemma in_concatenate k L R z :
  In z (concatenate k L R) <-> exists x y, In x L /\ In y R /\ z = firstn k (x ++ y).
Proof.
  assert (full : forall x y : word, k <= length x -> firstn k (x ++ y) = firstn k x).
  { intros. rewrite firstn_app. replace (k - length x) with 0 by lia. apply app_nil_r. }
  destruct R as [|some R]; [simpl; firstorder|].
  unfold concatenate. rewrite nodup_In, in_flat_map. split.
  - intros (x & ? & H). exists x. destruct (Nat.leb_spec k (length x)).
    + destruct H as [<-|[]]. exists some. rewrite full; simpl; auto.
    + apply in_map_iff in H as (y & <- & ?). eauto.
  - intros (x & y & ? & ? & ->). exists x. split; auto. destruct (Nat.leb_spec k (length x)).
    + rewrite full; simpl; auto.
    + apply in_map_iff. eauto.
Qed.

Fixpoint short_words k (letters : list nat) : list word :=
  match k with
  | 0 => [[]]
  | S k => [] :: flat_map (fun a => map (cons a) (short_words k letters)) letters
  end.

Lemma in_short_words k letters w : incl w letters -> In (firstn k w) (short_words k letters).
Proof.
  revert w. induction k; intros [|a w]; simpl; auto. intros [? ?]%incl_cons_inv.
  right. apply in_flat_map. eauto using in_map.
Qed.

(** * Nullable *)

Section Nullable.
  Context (g : grammar).

  Definition unit_eq : decidable_equality unit.
  Proof. intros [] []. now left. Defined.

  Definition vanishes t X := match X with N A => holds unit_eq t (A, tt) | T _ => false end.

  (** A → α with all of α nullable ⟹ A is nullable. *)
  Definition nullable_step t :=
    flat_map (fun '(A, γ) => if forallb (vanishes t) γ then [(A, tt)] else []) (rules g).

  Lemma in_nullable_step t A u :
    In (A, u) (nullable_step t) <-> exists γ, In (A, γ) (rules g) /\ forallb (vanishes t) γ = true.
  Proof.
    destruct u. unfold nullable_step. rewrite in_flat_map. split.
    - intros ([B γ] & ? & [? [[= ->]|[]]]%in_if). eauto.
    - intros (γ & ? & all). exists (A, γ). rewrite all. simpl. auto.
  Qed.

  Lemma nullable_monotone : monotone nullable_step.
  Proof.
    intros t t' sub [A u]. rewrite !in_nullable_step. setoid_rewrite forallb_forall.
    intros (γ & rule & all). exists γ. split; auto. intros [|B] H%all; [easy|].
    apply member_spec. apply member_spec in H. now apply sub.
  Qed.

  Lemma nullable_step_sound : preserves nullable_step (fun fact => yields g [N (fst fact)] []).
  Proof.
    intros t known [A u] (γ & rule & all)%in_nullable_step. apply yields_symbol.
    exists γ. split; auto. clear rule. induction γ as [|[|B] γ IH]; [auto|easy|].
    apply andb_prop in all as [head%member_spec ?].
    apply (yields_app g [N B] γ [] []); auto. apply (known (B, tt) head).
  Qed.

  Lemma nullable_bounded : bounded nullable_step.
  Proof.
    eexists _, (list_prod (numbers g) [tt]). split; [apply nullable_step_sound|].
    intros [A []] (γ & rule%rule_numbers & _)%yields_symbol.
    apply in_prod; [apply rule|]; now left.
  Qed.

  Definition nullable_set := kleene unit_eq nullable_step nullable_bounded.

  Lemma nullable_complete α w : yields g α w -> w = [] -> forallb (vanishes nullable_set) α = true.
  Proof.
    induction 1 as [| |A γ α u v rule _ IHγ _ IHα]; try easy. intros [? ?]%app_eq_nil.
    apply andb_true_intro. split; auto.
    apply member_spec, (kleene_closed unit_eq nullable_step _ (A, tt)), in_nullable_step. eauto.
  Qed.

  Lemma nullable_set_spec A : vanishes nullable_set (N A) = true <-> yields g [N A] [].
  Proof.
    split.
    - intros H%member_spec. apply (kleene_induction _ _ _ _ nullable_step_sound (A, tt) H).
    - intros H%nullable_complete; auto. now apply andb_prop in H.
  Qed.
End Nullable.

(** * First *)

Section First.
  Context (g : grammar) (k : nat).

  Definition first_of_symbol (t : table word) X := match X with T a => [[a]] | N A => row t A end.

  Fixpoint first_of t α : list word :=
    match α with [] => [[]] | X :: α => concatenate k (first_of_symbol t X) (first_of t α) end.

  (** A → γ ⟹ First(A) ⊇ First(γ). *)
  Definition first_step t := flat_map (fun '(A, γ) => map (pair A) (first_of t γ)) (rules g).

  Lemma in_first_step t A x :
    In (A, x) (first_step t) <-> exists γ, In (A, γ) (rules g) /\ In x (first_of t γ).
  Proof.
    unfold first_step. rewrite in_flat_map. split.
    - intros ([B γ] & ? & (y & [= -> ->] & ?)%in_map_iff). eauto.
    - intros (γ & ? & ?). exists (A, γ). auto using in_map.
  Qed.

  Lemma first_monotone : monotone first_step.
  Proof.
    intros t t' sub [A x] (γ & rule & H)%in_first_step. apply in_first_step.
    exists γ. split; auto. clear rule. revert x H. induction γ as [|X γ IH]; auto.
    intros z (x & y & head & ? & ->)%in_concatenate. apply in_concatenate. exists x, y.
    destruct X as [|B]; auto. apply (sub (B, x)) in head. auto.
  Qed.

  Definition begins α x := exists w, yields g α w /\ x = firstn k w.

  Lemma cut_right (u v : word) : firstn k (u ++ firstn k v) = firstn k (u ++ v).
  Proof. now rewrite <- cut_cut, firstn_firstn, Nat.min_id, cut_cut. Qed.

  Lemma first_of_sound t :
    (forall fact, has t fact -> begins [N (fst fact)] (snd fact)) ->
    forall α x, In x (first_of t α) -> begins α x.
  Proof.
    intros known. induction α as [|X α IH].
    - intros x [<-|[]]. exists []. now rewrite firstn_nil.
    - intros z (x & y & head & (v & ? & ->)%IH & ->)%in_concatenate. destruct X as [a|A].
      + destruct head as [<-|[]]. exists (a :: v). rewrite cut_right. auto.
      + destruct (known (A, x) head) as (u & ? & E). simpl in *. subst x.
        exists (u ++ v). rewrite cut_cut. split; auto. now apply (yields_app g [N A]).
  Qed.

  Lemma first_step_sound : preserves first_step (fun fact => begins [N (fst fact)] (snd fact)).
  Proof.
    intros t known [A x] (γ & rule & (w & ? & ?)%(first_of_sound t known))%in_first_step.
    exists w. rewrite yields_symbol. eauto.
  Qed.

  Lemma first_bounded : bounded first_step.
  Proof.
    eexists _, (list_prod (numbers g) (short_words k (numbers g))).
    split; [apply first_step_sound|].
    intros [A x] (w & (γ & [? ?]%rule_numbers%incl_cons_inv & ?)%yields_symbol & E).
    simpl in E. subst x. apply in_prod; eauto using in_short_words, yields_numbers.
  Qed.

  Definition first_sets := kleene word_eq first_step first_bounded.

  Lemma first_of_complete α w : yields g α w -> In (firstn k w) (first_of first_sets α).
  Proof.
    induction 1 as [|a α w|A γ α u v]; [rewrite firstn_nil; now left|..]; apply in_concatenate.
    - exists [a], (firstn k w). rewrite cut_right. simpl. auto.
    - exists (firstn k u), (firstn k v). rewrite cut_cut. split; auto.
      apply (kleene_closed word_eq first_step _ (A, _)), in_first_step. eauto.
  Qed.

  Lemma first_of_spec α x : In x (first_of first_sets α) <-> begins α x.
  Proof.
    split; [apply first_of_sound, kleene_induction, first_step_sound|].
    intros (w & ? & ->). now apply first_of_complete.
  Qed.

  Lemma first_sets_spec A x : In x (row first_sets A) <-> begins [N A] x.
  Proof.
    split; [apply (kleene_induction _ _ _ _ first_step_sound (A, x))|].
    intros (w & (γ & ? & ?)%yields_symbol & ->).
    apply (kleene_closed word_eq first_step _ (A, _)), in_first_step.
    eauto using first_of_complete.
  Qed.
End First.

(** * Follow *)

Section Follow.
  Context (g : grammar) (k : nat).

  Definition productive α := exists w, yields g α w.

  (** In the derivation of some sentence, [w] is all that comes after an [A]. *)
  Inductive after : nat -> word -> Prop :=
  | after_start : productive [N (start g)] -> after (start g) []
  | after_rule A α B β v w :
      after A w -> In (A, α ++ N B :: β) (rules g) -> productive (α ++ N B :: β) ->
      yields g β v -> after B (v ++ w).

  Lemma after_derives A w : after A w ->
    productive [N A] /\ exists u, derives g [N (start g)] (map T u ++ N A :: map T w).
  Proof.
    induction 1 as [|A α B β v w _ [_ [u IH]] rule [x whole] tail].
    - split; auto. exists []. constructor.
    - apply yields_split in whole as (u' & y & _ & head & (z & _ & _ & ? & _)%(yields_split g [_])).
      split; [now exists z|]. exists (u ++ u').
      eapply derives_trans; [eapply derives_step; eauto|]. rewrite !map_app, <- !app_assoc.
      apply yields_derives in head, tail.
      apply derives_app, derives_app, (derives_app g [_] [_]), derives_app; auto using derives_refl.
  Qed.

  (** Each nonterminal of the form is followed by whatever the rest of it yields, and then [w]. *)
  Fixpoint covered form w :=
    match form with
    | [] => True
    | X :: β => (forall B v, X = N B -> yields g β v -> after B (v ++ w)) /\ covered β w
    end.

  Lemma covered_app α β w :
    covered (α ++ β) w <-> (forall v, yields g β v -> covered α (v ++ w)) /\ covered β w.
  Proof.
    induction α as [|X α IH]; simpl; [tauto|]. rewrite IH. split.
    - intros (head & rest & ?). split; auto. intros v ?. split; auto.
      intros B u ? ?. rewrite app_assoc. auto using yields_app.
    - intros (all & ?). repeat split; auto; [|apply all].
      intros B x ? (u & v & -> & ? & tail)%yields_split. rewrite <- app_assoc.
      now apply (all v tail).
  Qed.

  Lemma covered_rule A w β : after A w ->
    forall α, In (A, α ++ β) (rules g) -> productive (α ++ β) -> covered β w.
  Proof.
    intros H. induction β as [|X β IH]; simpl; auto. intros α rule whole. split.
    - intros B v ->. eauto using after_rule.
    - apply (IH (α ++ [X])); now rewrite <- app_assoc.
  Qed.

  Lemma derives_covered form : derives g [N (start g)] form -> productive form -> covered form [].
  Proof.
    induction 1 as [|β A γ δ _ IH rule]; intros [x whole].
    - split; [|easy]. intros B v [= <-] none. inv none. apply after_start. now exists x.
    - apply covered_app in IH as (before & here & behind); [|exists x; eauto using yields_step].
      apply yields_split in whole as (_ & y & _ & _ & (z & _ & _ & ? & _)%yields_split).
      rewrite !covered_app. repeat split; auto.
      + intros v ?. apply before. now apply (yields_step g [] A γ).
      + intros v ?. apply covered_rule with A []; auto. now exists z.
  Qed.

  Definition ends_with A x := exists w, after A w /\ x = firstn k w.

  Lemma ends_with_follow A x : ends_with A x <-> follow g k A x.
  Proof.
    split.
    - intros (w & [[v ?%yields_derives] [u ?]]%after_derives & ?). now exists u, v, w.
    - intros (u & v & w & H & own%yields_derives & ?). apply derives_covered in H.
      + apply covered_app in H as (_ & here & _). exists w. split; auto.
        rewrite <- (app_nil_r w). auto using yields_word.
      + exists (u ++ v ++ w). apply yields_app, (yields_app g [_]); auto using yields_word.
  Qed.

  Lemma productive_spec α : nonempty (first_of k (first_sets g k) α) = true <-> productive α.
  Proof.
    pose proof (first_of_spec g k α) as H. destruct (first_of k _ α) as [|x]; split; try easy.
    - intros [w ?]. destruct (proj2 (H (firstn k w))). now exists w.
    - intros _. destruct (proj1 (H x)) as (w & ? & _); [now left|now exists w].
  Qed.

  (** (A, B, First(β)) for each productive rule A → α B β. *)
  Definition sites firsts :=
    flat_map (fun '(A, γ) =>
      if nonempty (first_of k firsts γ)
      then flat_map (fun suffix =>
             match suffix with N B :: β => [(A, B, first_of k firsts β)] | _ => [] end) (suffixes γ)
      else []) (rules g).

  (** ε ∈ Follow(S), and A → α B β ⟹ Follow(B) ⊇ First(β) ⊕k Follow(A). *)
  Definition follow_step : table word -> list (nat * word) :=
    let firsts := first_sets g k in
    let seed := if nonempty (first_of k firsts [N (start g)]) then [(start g, [])] else [] in
    let all := sites firsts in
    fun t => seed ++ flat_map (fun '(A, B, L) => map (pair B) (concatenate k L (row t A))) all.

  Lemma in_follow_step t B z :
    In (B, z) (follow_step t) <->
    productive [N (start g)] /\ (start g, []) = (B, z) \/
    exists A α β x y, In (A, α ++ N B :: β) (rules g) /\ productive (α ++ N B :: β) /\
                      begins g k β x /\ has t (A, y) /\ z = firstn k (x ++ y).
  Proof.
    unfold follow_step, sites. rewrite in_app_iff, in_if, productive_spec, in_flat_map. split.
    - intros [[? [|[]]]|([[A B'] L] & site & (z' & [= -> ->] & H)%in_map_iff)]; auto. right.
      apply in_flat_map in site as ([A' γ] & rule & [whole%productive_spec site]%in_if).
      apply in_flat_map in site as ([|[|B'] β] & [α ->]%in_suffixes & site); try easy.
      destruct site as [[= -> -> <-]|[]].
      apply in_concatenate in H as (x & y & ?%first_of_spec & ? & ?). exists A, α, β, x, y. auto.
    - intros [[]|(A & α & β & x & y & rule & whole & ?%first_of_spec & ? & ?)]; [simpl; auto|].
      right. exists (A, B, first_of k (first_sets g k) β).
      split; [|apply in_map, in_concatenate; eauto].
      apply in_flat_map. eexists. split; [exact rule|]. apply in_if.
      split; [now apply productive_spec|]. apply in_flat_map. exists (N B :: β).
      rewrite in_suffixes. simpl. eauto.
  Qed.

  Lemma follow_monotone : monotone follow_step.
  Proof.
    intros t t' sub [B z]. rewrite !in_follow_step.
    intros [|(A & α & β & x & y & ?)]; auto. right. exists A, α, β, x, y. intuition.
  Qed.

  Lemma follow_step_sound : preserves follow_step (fun fact => ends_with (fst fact) (snd fact)).
  Proof.
    intros t known [B z] [[? [= <- <-]]|H]%in_follow_step.
    - exists []. rewrite firstn_nil. auto using after_start.
    - destruct H as (A & α & β & x & y & ? & ? & (v & ? & ->) & (w & ? & E)%known & ->).
      simpl in *. subst y. exists (v ++ w). eauto using after_rule, cut_cut.
  Qed.

  Lemma after_numbers A w : after A w -> In A (numbers g) /\ incl w (numbers g).
  Proof.
    induction 1 as [|A α B β v w _ [_ ?] [_ rule]%rule_numbers%incl_cons_inv];
      [split; [now left|easy]|].
    rewrite map_app in rule. apply incl_app_inv in rule as [_ [? ?]%incl_cons_inv].
    eauto using incl_app, yields_numbers.
  Qed.

  Lemma follow_bounded : bounded follow_step.
  Proof.
    eexists _, (list_prod (numbers g) (short_words k (numbers g))).
    split; [apply follow_step_sound|]. intros [A x] (w & [? ?]%after_numbers & E).
    simpl in E. subst x. apply in_prod; auto using in_short_words.
  Qed.

  Definition follow_sets := kleene word_eq follow_step follow_bounded.

  Lemma follow_sets_spec A x : In x (row follow_sets A) <-> follow g k A x.
  Proof.
    rewrite <- ends_with_follow.
    split; [apply (kleene_induction _ _ _ _ follow_step_sound (A, x))|].
    intros (w & H & ->).
    pose proof (fun B z => kleene_closed word_eq _ follow_bounded (B, z)) as shut.
    induction H as [|A α B β v w].
    - rewrite firstn_nil. apply shut, in_follow_step. auto.
    - apply (shut B (firstn k (v ++ w))), in_follow_step.
      right. exists A, α, β, (firstn k v), (firstn k w). rewrite cut_cut. unfold begins. eauto 10.
  Qed.
End Follow.

(** * The three sets, by nonterminal *)

Definition is_nullable g := let t := nullable_set g in fun A => vanishes t (N A).
Definition first_set g k := row (first_sets g k).
Definition follow_set g k := row (follow_sets g k).

(** The iterations take no fuel, so that they are defined at all says that they end. *)
Lemma iterations_end_at_least_fixed_points g k :
  least_fixed_point (nullable_step g) (nullable_set g) /\
  least_fixed_point (first_step g k) (first_sets g k) /\
  least_fixed_point (follow_step g k) (follow_sets g k).
Proof.
  split; [|split]; apply kleene_least;
    [apply nullable_monotone|apply first_monotone|apply follow_monotone].
Qed.
