(** The checkers of complete and of deterministic LR tables, after Jourdan, Pottier and Leroy,
    "Validating LR(1) Parsers". The certificate has only the items with the dot at the start: a
    state, a nonterminal that it predicts, and the lookaheads. Following the shifts gives
    the rest. *)

From Parsecheck Require Export LR Sets.

(** Two lists in the same order are compared in one pass. *)
Fixpoint subsequence xs ys {struct ys} :=
  match xs, ys with
  | [], _ => true
  | _, [] => false
  | x :: rest, y :: ys => subsequence (if option_eq x y then rest else xs) ys
  end.

Definition included xs ys := subsequence xs ys || forallb (fun x => member option_eq x ys) xs.

Lemma included_sound xs ys : included xs ys = true -> incl xs ys.
Proof.
  intros [H|H]%orb_prop.
  - revert xs H. induction ys as [|y ys IH]; intros [|x xs]; try easy. simpl. intros H%IH.
    destruct (option_eq x y) as [->|]; auto with datatypes.
  - rewrite forallb_forall in H. now intros x ?%H%member_spec.
Qed.

(** Reductions and predictions have one form: a state, a number and lookaheads. *)
Definition entries := list (nat * nat * list (option nat)).
Definition by_state (l : entries) := table_of (map (fun '(q, n, L) => (q, (n, L))) l).
Definition covers t q n L := existsb (fun '(m, M) => (n =? m) && included L M) (row t q).
Definition listed (l : entries) q n x := exists M, In (q, n, M) l /\ In x M.

Lemma covers_sound l q n L x : covers (by_state l) q n L = true -> In x L -> listed l q n x.
Proof.
  intros ([m M] & H & [->%Nat.eqb_eq ?%included_sound]%andb_prop)%existsb_exists ?.
  unfold by_state in H. rewrite in_table_of in H.
  apply in_map_iff in H as ([[] ?] & [= -> -> ->] & ?). exists M. auto.
Qed.

Definition targets table := table_of (map (fun '(p, X, q) => (p, (X, q))) (shifts table)).

(** Each symbol of a right side, with First₁ of what comes after it. *)
Fixpoint with_firsts firsts γ :=
  match γ with [] => [] | X :: β => (X, first_of 1 firsts β) :: with_firsts firsts β end.

Definition lookaheads_of (F : list word) (L : list (option nat)) :=
  flat_map (fun x => match x with [] => L | a :: _ => [Some a] end) F.

(** From state [p] the table shifts the symbols, predicts each nonterminal on the way, and comes
    to a [good] state. *)
Fixpoint walk_on out predicted (good : nat -> bool) L steps p :=
  match steps with
  | [] => good p
  | (X, F) :: steps =>
      match X with N A => covers predicted p A (lookaheads_of F L) | T _ => true end &&
      existsb (fun '(Y, q) => same symbol_eq X Y && walk_on out predicted good L steps q)
        (row out p)
  end.

(** A rule that derives no word is in no tree, so the table need not know it. *)
Definition usable_rules g firsts :=
  table_of (flat_map (fun '(n, (A, γ)) =>
    if nonempty (first_of 1 firsts γ) then [(A, (n, with_firsts firsts γ))] else [])
      (numbered 0 (rules g))).

Definition check_complete g table (predictions : entries) :=
  let firsts := first_sets g 1 in
  let usable := usable_rules g firsts in
  let reduced := by_state (reductions table) in
  let walk := walk_on (targets table) (by_state predictions) in
  let accepting q := existsb (fun '(p, x) => (p =? q) && same option_eq x None) (accepts table) in
  negb (nonempty (first_of 1 firsts [N (start g)])) ||
  walk accepting [None] (with_firsts firsts [N (start g)]) 0 &&
  forallb (fun '(p, A, L) =>
    forallb (fun '(n, steps) => walk (fun q => covers reduced q n L) L steps p) (row usable A))
    predictions.

Section Completeness.
  Context (g : grammar) (table : lr_table) (predictions : entries).
  Let firsts := first_sets g 1.
  Let walk := walk_on (targets table) (by_state predictions).

  Lemma forest_yields γ trees : Forall2 (tree_of g) γ trees -> yields g γ (flat_map leaves trees).
  Proof. induction 1; simpl; auto. apply (yields_app g [_]); auto using tree_yields. Qed.

  (** Where the tree's symbol is expected, the machine can read the leaves and push the tree. *)
  Definition is_built t := forall X stack q w result,
    tree_of g X t -> In (top stack, X, q) (shifts table) ->
    (forall A, X = N A -> listed predictions (top stack) A (hd_error w)) ->
    lr_returns g table ((q, t) :: stack) w result ->
    lr_returns g table stack (leaves t ++ w) result.

  Lemma forest_is_built good L w result γ trees :
    Forall2 (tree_of g) γ trees -> Forall is_built trees -> In (hd_error w) L ->
    forall stack, walk good L (with_firsts firsts γ) (top stack) = true ->
    (forall pushed, rev (map snd pushed) = trees -> good (top (pushed ++ stack)) = true ->
                    lr_returns g table (pushed ++ stack) w result) ->
    lr_returns g table stack (flat_map leaves trees ++ w) result.
  Proof.
    induction 1 as [|X t γ trees root others IH]; intros built next stack walks finish.
    - now apply (finish []).
    - inversion_clear built as [|? ? head tail]. apply andb_prop in walks as [predicts shift].
      apply existsb_exists in shift as ([Y q] & edge & [<-%same_spec on]%andb_prop).
      unfold targets in edge. rewrite in_table_of in edge.
      apply in_map_iff in edge as ([[? ?] ?] & [= -> -> ->] & edge).
      simpl. rewrite <- app_assoc. apply (head X stack q); auto.
      + intros A ->. apply (covers_sound _ _ _ _ _ predicts), in_flat_map.
        exists (firstn 1 (flat_map leaves trees)).
        split; [now apply first_of_complete, forest_yields|].
        destruct (flat_map leaves trees); simpl; auto.
      + apply IH; auto. intros pushed <-. specialize (finish (pushed ++ [(q, t)])).
        rewrite <- app_assoc, map_app, rev_app_distr in finish. now apply finish.
  Qed.

  Lemma check_complete_sound w t :
    check_complete g table predictions = true -> parse_tree g w t -> lr_returns g table [] w t.
  Proof.
    intros [empty%negb_true_iff|[begins all]%andb_prop]%orb_prop [root <-].
    { rewrite (proj2 (productive_spec g 1 _)) in empty; [easy|]. eexists. eauto using tree_yields. }
    assert (built : forall t, is_built t).
    { clear t root. induction t as [a|n children IH] using tree_induction;
        intros X stack q w result root edge predicted run;
        inversion root as [|? A γ ? rule below]; subst; [now apply lr_shift with q|].
      destruct (predicted A eq_refl) as (L & entry & next).
      rewrite forallb_forall in all. apply all in entry. rewrite forallb_forall in entry.
      apply (forest_is_built (fun q => covers (by_state (reductions table)) q n L) L w result γ);
        auto.
      - apply (entry (n, _)), in_table_of, in_flat_map. exists (n, (A, γ)).
        rewrite in_numbered, in_if, productive_spec. unfold productive. simpl.
        eauto 6 using forest_yields.
      - intros pushed <- reduces. destruct (covers_sound _ _ _ _ _ reduces next) as (M & ? & ?).
        apply lr_reduce with n M A γ q; auto.
        rewrite <- (map_length snd), <- rev_length. clear -below. induction below; simpl; auto. }
    replace (leaves t) with (flat_map leaves [t] ++ []) by (simpl; now rewrite !app_nil_r).
    eapply (forest_is_built _ [None] [] t [N (start g)]); [auto..|now left|exact begins|].
    intros pushed E ([q x] & ? & [->%Nat.eqb_eq ->%same_spec]%andb_prop)%existsb_exists.
    apply (f_equal (@rev _)) in E. rewrite rev_involutive in E.
    destruct pushed as [|[] []]; inv E. now apply lr_accept.
  Qed.
End Completeness.

(** * No conflict *)

Inductive choice := Go (q : nat) | Reduce (n : nat) | Accept.

Definition choice_eq : decidable_equality choice.
Proof. intros x y. decide equality; apply Nat.eq_dec. Defined.

Definition cue_eq : decidable_equality (option symbol).
Proof. intros x y. decide equality; apply symbol_eq. Defined.

Definition choices table :=
  map (fun '(p, X, q) => (p, (Some X, Go q))) (shifts table) ++
  flat_map (fun '(q, n, L) => map (fun x => (q, (option_map T x, Reduce n))) L)
    (reductions table) ++
  map (fun '(q, x) => (q, (option_map T x, Accept))) (accepts table).

Definition check_deterministic table :=
  let all := choices table in
  let t := table_of all in
  forallb (fun '(q, (X, c)) =>
    forallb (fun '(Y, d) => negb (same cue_eq X Y) || same choice_eq c d) (row t q)) all.

Section Determinism.
  Context (g : grammar) (table : lr_table) (checked : check_deterministic table = true).

  Definition offers q X c := In (q, (X, c)) (choices table).

  Lemma one_choice {q X c d} : offers q X c -> offers q X d -> c = d.
  Proof.
    unfold check_deterministic in checked. rewrite forallb_forall in checked.
    intros H%checked other%(proj2 (in_table_of _ _ _)). rewrite forallb_forall in H.
    apply H in other.
    rewrite (proj2 (same_spec cue_eq X X)) in other by auto. now apply same_spec in other.
  Qed.

  Lemma offers_go {p X q} : In (p, X, q) (shifts table) -> offers p (Some X) (Go q).
  Proof. intros H. apply in_or_app. left. apply in_map_iff. now exists (p, X, q). Qed.

  Lemma offers_reduce {q n L x} :
    In (q, n, L) (reductions table) -> In x L -> offers q (option_map T x) (Reduce n).
  Proof.
    intros. unfold offers, choices. rewrite !in_app_iff, in_flat_map. right. left.
    exists (q, n, L). rewrite in_map_iff. eauto.
  Qed.

  Lemma offers_accept {q x} : In (q, x) (accepts table) -> offers q (option_map T x) Accept.
  Proof. intros H. do 2 (apply in_or_app; right). apply in_map_iff. now exists (q, x). Qed.

  (** The first step of a run, under the choice that it takes. *)
  Definition proceeds stack w t c :=
    match c with
    | Go q => exists a v, w = a :: v /\ lr_returns g table ((q, Leaf a) :: stack) v t
    | Reduce n => exists popped rest A γ q,
        stack = popped ++ rest /\ nth_error (rules g) n = Some (A, γ) /\ length popped = length γ /\
        offers (top rest) (Some (N A)) (Go q) /\
        lr_returns g table ((q, Node n (rev (map snd popped))) :: rest) w t
    | Accept => option_map snd (hd_error stack) = Some t
    end.

  Lemma run_takes {stack w t} : lr_returns g table stack w t ->
    forall c, offers (top stack) (option_map T (hd_error w)) c -> proceeds stack w t c.
  Proof.
    destruct 1 as [? ? ? ? ? edge|? ? ? ? ? ? ? ? ? entry next|? ? ? ? entry]; intros c offered.
    - rewrite (one_choice offered (offers_go edge)). simpl. eauto.
    - rewrite (one_choice offered (offers_reduce entry next)). simpl. eauto 12 using offers_go.
    - now rewrite (one_choice offered (offers_accept entry)).
  Qed.

  Lemma one_result stack w t t' :
    lr_returns g table stack w t -> lr_returns g table stack w t' -> t = t'.
  Proof.
    induction 1 as [? ? ? ? ? edge _ IH|? ? ? ? ? ? ? ? ? entry next rule count goto _ IH
                   |? ? ? ? entry]; intros other.
    - destruct (run_takes other _ (offers_go edge)) as (? & ? & [= <- <-] & ?). auto.
    - destruct (run_takes other _ (offers_reduce entry next))
        as (? & ? & ? & ? & ? & E & rule' & ? & goto' & ?).
      rewrite rule in rule'. inv rule'. apply app_same_length in E as [<- <-]; [|congruence].
      injection (one_choice goto' (offers_go goto)) as ->. auto.
    - now injection (run_takes other _ (offers_accept entry)).
  Qed.
End Determinism.
