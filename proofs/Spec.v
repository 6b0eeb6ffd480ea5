(** The specification. The theorems of Theorems.v mean what this page says, and nothing in it
    depends on the rest of the folder. Symbols, bytes, states and rules are numbers. *)

From Coq Require Export Arith Bool List.
Export ListNotations.

Definition word := list nat.

Definition contains ranges b := existsb (fun '(low, high) => (low <=? b) && (b <=? high)) ranges.

(** * Regexes *)

Inductive regex :=
| Bytes (ranges : list (nat * nat))
| Empty
| Start
| End
| Alt (r s : regex)
| Seq (r s : regex)
| Star (r : regex).

(** [matches text r i j]: [r] matches the bytes of [text] from [i] up to, but without, [j]. *)
Inductive matches (text : word) : regex -> nat -> nat -> Prop :=
| match_bytes ranges low high b i :
    nth_error text i = Some b -> In (low, high) ranges -> low <= b <= high ->
    matches text (Bytes ranges) i (S i)
| match_empty i : matches text Empty i i
| match_start : matches text Start 0 0
| match_end : matches text End (length text) (length text)
| match_left r s i j : matches text r i j -> matches text (Alt r s) i j
| match_right r s i j : matches text s i j -> matches text (Alt r s) i j
| match_seq r s i j k : matches text r i j -> matches text s j k -> matches text (Seq r s) i k
| match_none r i : matches text (Star r) i i
| match_more r i j k :
    matches text r i j -> matches text (Star r) j k -> matches text (Star r) i k.

(** r{min,max}, or r{min,} without a [max]. *)
Definition counted (r : regex) (min : nat) (max : option nat) : regex :=
  Nat.iter min (Seq r)
    match max with
    | Some max => Nat.iter (max - min) (fun more => Alt Empty (Seq r more)) Empty
    | None => Star r
    end.

Definition in_language r text := matches text r 0 (length text).

Definition occurs r text i j := i <= length text /\ matches text r i j.

Definition leftmost_longest r text i j :=
  occurs r text i j /\ forall i' j', occurs r text i' j' -> i < i' \/ i = i' /\ j' <= j.

(** * Scanners *)

(** A rule without trailing context has [trailing = Empty]. *)
Record scanner_rule := {
  pattern : regex; trailing : regex; line_start : bool;
  conditions : list nat; switch_to : option nat }.

(** Rule [n] offers the token from [i] to [j], and its trailing context reaches to [k]. *)
Inductive candidate rules text (condition i : nat) : nat * nat * nat -> Prop :=
| offer rule n j k :
    nth_error rules n = Some rule -> In condition (conditions rule) ->
    (line_start rule = true -> i = 0 \/ nth_error text (i - 1) = Some 10) ->
    i < j -> matches text (pattern rule) i j -> matches text (trailing rule) j k ->
    candidate rules text condition i (n, j, k).

(** The longest match wins, then the first rule, then the longest token. *)
Definition preferred '(n, j, k) '(n', j', k') :=
  k > k' \/ k = k' /\ (n < n' \/ n = n' /\ j >= j').

Definition condition_after rules n condition :=
  match option_map switch_to (nth_error rules n) with Some (Some next) => next | _ => condition end.

(** From [i] on, the text splits into these tokens (rule, start, end), and the scan then stops. *)
Inductive scans rules text (condition i : nat) : list (nat * nat * nat) -> nat -> Prop :=
| scan_stop : (forall c, ~ candidate rules text condition i c) -> scans rules text condition i [] i
| scan_token n j k tokens stop :
    candidate rules text condition i (n, j, k) ->
    (forall c, candidate rules text condition i c -> preferred (n, j, k) c) ->
    scans rules text (condition_after rules n condition) j tokens stop ->
    scans rules text condition i ((n, i, j) :: tokens) stop.

(** * Automata *)

(** State 0 is the start, and the states from [size] on are dead. A label is a scanner's rule. *)
Record dfa := { size : nat; next : nat -> nat -> nat; label : nat -> option nat }.

Definition move d q b := if q <? size d then next d q b else q.
Definition output d q := if q <? size d then label d q else None.
Definition answer d (w : word) := output d (fold_left (move d) w 0).

Definition equivalent d e := forall w, Forall (fun b => b < 256) w -> answer d w = answer e w.
Definition minimal d := forall e, equivalent d e -> size d <= size e.

Definition recognizes d r :=
  forall w, Forall (fun b => b < 256) w -> answer d w <> None <-> in_language r w.

(** * Prefixes of a language L *)

Definition is_prefix (L : word -> Prop) u := exists v, L (u ++ v).

Definition longest_prefix L w n :=
  n <= length w /\ is_prefix L (firstn n w) /\
  forall m, m <= length w -> is_prefix L (firstn m w) -> m <= n.

(** A lookahead is a token, or [None] for the end of the input. *)
Definition may_follow L u (lookahead : option nat) :=
  match lookahead with Some a => is_prefix L (u ++ [a]) | None => L u end.

(** The error position of [w] and what is expected there. The empty language has neither. *)
Definition diagnosis L w (result : option (nat * list (option nat))) :=
  match result with
  | Some (n, expected) =>
      longest_prefix L w n /\ forall x, In x expected <-> may_follow L (firstn n w) x
  | None => forall v, ~ L v
  end.

(** * Grammars *)

Inductive symbol := T (a : nat) | N (A : nat).
Record grammar := { start : nat; rules : list (nat * list symbol) }.

(** α ⇒* β. *)
Inductive derives g (α : list symbol) : list symbol -> Prop :=
| derives_refl : derives g α α
| derives_step β A γ δ :
    derives g α (β ++ N A :: δ) -> In (A, γ) (rules g) -> derives g α (β ++ γ ++ δ).

Definition sentence g w := derives g [N (start g)] (map T w).

Definition nullable g A := derives g [N A] [].

(** x ∈ First_k(A). A word shorter than [k] means that the input ends there. *)
Definition first g k A x := exists w, derives g [N A] (map T w) /\ x = firstn k w.

(** x ∈ Follow_k(A). Only derivations of sentences count, as in the reduced grammar. *)
Definition follow g k A x := exists u v w,
  derives g [N (start g)] (map T u ++ N A :: map T w) /\ derives g [N A] (map T v) /\
  x = firstn k w.

(** A node names its rule by number, so duplicate rules give distinct trees. *)
Inductive tree := Leaf (a : nat) | Node (rule : nat) (children : list tree).

Inductive tree_of g : symbol -> tree -> Prop :=
| tree_leaf a : tree_of g (T a) (Leaf a)
| tree_node n A γ children :
    nth_error (rules g) n = Some (A, γ) -> Forall2 (tree_of g) γ children ->
    tree_of g (N A) (Node n children).

Fixpoint leaves t : word :=
  match t with Leaf a => [a] | Node _ children => flat_map leaves children end.

Definition parse_tree g w t := tree_of g (N (start g)) t /\ leaves t = w.

Definition ambiguous g w := exists t t', parse_tree g w t /\ parse_tree g w t' /\ t <> t'.

(** * LR tables *)

(** A table may have conflicts. *)
Record lr_table := {
  shifts : list (nat * symbol * nat);                (* from, symbol, to; gotos too *)
  reductions : list (nat * nat * list (option nat)); (* state, rule, lookaheads *)
  accepts : list (nat * option nat) }.               (* state, lookahead *)

Definition top (stack : list (nat * tree)) := match stack with (q, _) :: _ => q | [] => 0 end.

(** Some run from this stack and input returns the tree. Like a generated parser it trusts its
    table: it looks neither at what it pops, nor at what is left when it accepts. *)
Inductive lr_returns g table : list (nat * tree) -> word -> tree -> Prop :=
| lr_shift stack a q w t :
    In (top stack, T a, q) (shifts table) ->
    lr_returns g table ((q, Leaf a) :: stack) w t ->
    lr_returns g table stack (a :: w) t
| lr_reduce popped stack n lookaheads A γ q w t :
    In (top (popped ++ stack), n, lookaheads) (reductions table) -> In (hd_error w) lookaheads ->
    nth_error (rules g) n = Some (A, γ) -> length popped = length γ ->
    In (top stack, N A, q) (shifts table) ->
    lr_returns g table ((q, Node n (rev (map snd popped))) :: stack) w t ->
    lr_returns g table (popped ++ stack) w t
| lr_accept q t stack w :
    In (q, hd_error w) (accepts table) -> lr_returns g table ((q, t) :: stack) w t.

(** * Grammars with operators *)

Module Ebnf.
  (** [Range] is any one token from [low] to [high]. A repeat without a [max] has no bound. *)
  Inductive body :=
  | Range (low high : nat)
  | Call (A : nat)
  | Skip
  | Or (e f : body)
  | Then (e f : body)
  | Repeat (e : body) (min : nat) (max : option nat).

  Inductive generates (rules : list (nat * body)) : body -> word -> Prop :=
  | by_range low high a : low <= a <= high -> generates rules (Range low high) [a]
  | by_call A e w : In (A, e) rules -> generates rules e w -> generates rules (Call A) w
  | by_skip : generates rules Skip []
  | by_left e f w : generates rules e w -> generates rules (Or e f) w
  | by_right e f w : generates rules f w -> generates rules (Or e f) w
  | by_then e f u v :
      generates rules e u -> generates rules f v -> generates rules (Then e f) (u ++ v)
  | by_no_round e max : generates rules (Repeat e 0 max) []
  | by_last_round e min max u v :
      max <> Some 0 -> generates rules (Repeat e (min - 1) (option_map (fun n => n - 1) max)) u ->
      generates rules e v -> generates rules (Repeat e min max) (u ++ v).
End Ebnf.

(** * Parsing expression grammars *)

Module Peg.
  Inductive expression :=
  | Letter (ranges : list (nat * nat)) (negated : bool)
  | Call (A : nat)
  | Skip
  | Or (e f : expression)
  | Then (e f : expression)
  | Loop (e : expression)
  | Not (e : expression).

  (** Ford's relation: on the text [w], an expression leaves [Some rest], or fails with [None].
      Where it would go on for ever, as by left recursion, it gives neither. *)
  Inductive gives (rules : list expression) : expression -> word -> option word -> Prop :=
  | letter ranges negated a w :
      gives rules (Letter ranges negated) (a :: w)
            (if xorb negated (contains ranges a) then Some w else None)
  | no_letter ranges negated : gives rules (Letter ranges negated) [] None
  | call A e w r : nth_error rules A = Some e -> gives rules e w r -> gives rules (Call A) w r
  | skip w : gives rules Skip w (Some w)
  | or_first e f w v : gives rules e w (Some v) -> gives rules (Or e f) w (Some v)
  | or_second e f w r : gives rules e w None -> gives rules f w r -> gives rules (Or e f) w r
  | then_fails e f w : gives rules e w None -> gives rules (Then e f) w None
  | then_goes_on e f w v r :
      gives rules e w (Some v) -> gives rules f v r -> gives rules (Then e f) w r
  | loop_ends e w : gives rules e w None -> gives rules (Loop e) w (Some w)
  | loop_goes_on e w v r :
      gives rules e w (Some v) -> gives rules (Loop e) v r -> gives rules (Loop e) w r
  | not_fails e w v : gives rules e w (Some v) -> gives rules (Not e) w None
  | not_holds e w : gives rules e w None -> gives rules (Not e) w (Some w).

  (** e{min,max}, or e{min,} without a [max]. *)
  Definition repeated e min (max : option nat) :=
    Nat.iter min (Then e)
      match max with
      | Some max => Nat.iter (max - min) (fun more => Or (Then e more) Skip) Skip
      | None => Loop e
      end.
End Peg.

(** * Patterns of backtracking engines

    A pattern may match in many ways. Each way is named by the choices that it makes, and the match
    is the way whose choices come first. Classes and flags are already worked out as ranges. *)

Module Dialect.
  Definition letters := list (nat * nat).

  (** Where an anchor holds, besides at its own end of the text. *)
  Inductive reach := Nowhere | FinalLineEnd | EveryLine | EveryLineButAtTheEnd.

  Inductive atom :=
  | Letter (among : letters)
  | Skip
  | Anchor (is_start : bool) (also : reach) (line_ends : letters)
  | Boundary (word_letters : letters) (negated : bool)
  | Backreference (group : nat) (caseless : bool).

  (** (?!p) is [Not (Ahead p)], and a possessive repeat is an atomic one. *)
  Inductive pattern :=
  | Atom (a : atom)
  | Or (p q : pattern)
  | Then (p q : pattern)
  | Repeat (p : pattern) (greedy : bool) (min : nat) (max : option nat)
  | Group (n : nat) (p : pattern)
  | Atomic (p : pattern)
  | Ahead (p : pattern)
  | Behind (p : pattern)
  | Not (p : pattern).

  (** What dialects differ on, and the text. ECMAScript has [Ecmascript], [Backward], and [true]
      twice. A caseless backreference compares the [folded] text. *)
  Inductive loop_style := Ecmascript | Perl | Pcre | Python | Java | Re2.
  Inductive behind_style := Backward | LongestFirst | ShortestFirst.
  Record setting := {
    loops : loop_style; lookbehind : behind_style; resets_groups : bool; unset_matches : bool;
    text : word; folded : word }.

  (** A place in the text, and the spans that groups have captured, the latest first. *)
  Record state := { place : nat; captures : list (nat * (nat * nat)) }.

  Definition captured s n := option_map snd (find (fun c => fst c =? n) (captures s)).
  Definition moved s i := {| place := i; captures := captures s |}.
  Definition capture n s t :=
    let span := if place s <=? place t then (place s, place t) else (place t, place s) in
    {| place := place t; captures := (n, span) :: captures t |}.

  Fixpoint has_group p n :=
    match p with
    | Atom _ => false
    | Or p q | Then p q => has_group p n || has_group q n
    | Group m p => (m =? n) || has_group p n
    | Repeat p _ _ _ | Atomic p | Ahead p | Behind p | Not p => has_group p n
    end.

  (** ** Sets of ways: the choices made, and the state reached. [false] is the preferred choice. *)

  Definition ways := list bool -> state -> Prop.

  Inductive before : list bool -> list bool -> Prop :=
  | before_here c d : before (false :: c) (true :: d)
  | before_later b c d : before c d -> before (b :: c) (b :: d).

  Definition first_way (P : ways) s :=
    exists c, P c s /\ forall d t, P d t -> before c d \/ d = c /\ t = s.
  Definition no_way (P : ways) := forall c s, ~ P c s.

  Definition never : ways := fun _ _ => False.
  Definition only s : ways := fun c t => c = [] /\ t = s.
  Definition only_first P : ways := fun c t => c = [] /\ first_way P t.
  Definition either (P Q : ways) : ways :=
    fun c t => match c with false :: c => P c t | true :: c => Q c t | [] => False end.
  Definition and_then (P : ways) (Q : state -> ways) : ways :=
    fun c t => exists c1 s c2, c = c1 ++ c2 /\ P c1 s /\ Q s c2 t.

  Inductive sequel := GoOn | Leave | Fail.

  Section Meaning.
    Context (x : setting).

    Definition letter_after among i :=
      match nth_error (text x) i with Some a => contains among a | None => false end.
    Definition letter_before among i := (0 <? i) && letter_after among (i - 1).

    Definition anchor_holds (is_start : bool) also ends i :=
      (i =? if is_start then 0 else length (text x)) ||
      match also with
      | Nowhere => false
      | FinalLineEnd => letter_after ends i && (S i =? length (text x))
      | EveryLine => if is_start then letter_before ends i else letter_after ends i
      | EveryLineButAtTheEnd => letter_before ends i && (i <? length (text x))
      end.

    (** The place after the [n] letters that lie ahead, or behind, if they pass the [test], which
        is given the place of the first. *)
    Definition over (forward : bool) i n (test : nat -> bool) :=
      if forward then if (i + n <=? length (text x)) && test i then Some (i + n) else None
      else if (n <=? i) && test (i - n) then Some (i - n) else None.

    Definition atom_end a forward s :=
      let here_if (holds : bool) := if holds then Some (place s) else None in
      match a with
      | Letter among => over forward (place s) 1 (letter_after among)
      | Skip => Some (place s)
      | Anchor is_start also ends => here_if (anchor_holds is_start also ends (place s))
      | Boundary among negated =>
          here_if (xorb negated
                        (xorb (letter_before among (place s)) (letter_after among (place s))))
      | Backreference n caseless =>
          match captured s n with
          | None => here_if (unset_matches x)
          | Some (i, j) =>
              let slice k := firstn (j - i) (skipn k (if caseless then folded x else text x)) in
              over forward (place s) (j - i)
                   (fun k => if list_eq_dec Nat.eq_dec (slice i) (slice k) then true else false)
          end
      end.

    (** What follows a round of a repeat, counted from 1, that led from [s] to [t]. *)
    Definition after_round min (max : option nat) round s t :=
      let may_end_a_loop := match max with None => min <=? round | Some _ => false end in
      if negb (place t =? place s) then GoOn else
      match loops x with
      | Ecmascript => if min <? round then Fail else GoOn
      | Perl => if min <=? round then Leave else GoOn
      | Pcre => if may_end_a_loop then Leave else GoOn
      | Python => if min <? round then Leave else GoOn
      | Java => Leave
      | Re2 => if may_end_a_loop then if Nat.max min 1 <? round then Fail else Leave else GoOn
      end.

    Definition below (max : option nat) n := match max with Some max => n <? max | None => true end.

    (** The ways of a repeat after some rounds. A greedy one prefers another round to stopping. *)
    Inductive rounds (body : state -> ways) greedy min max : nat -> state -> ways :=
    | stop n s : min <= n -> rounds body greedy min max n s [greedy] s
    | last_round n s c t :
        below max n = true -> body s c t -> after_round min max (S n) s t = Leave ->
        rounds body greedy min max n s (negb greedy :: c) t
    | more_rounds n s c t d u :
        below max n = true -> body s c t -> after_round min max (S n) s t = GoOn ->
        rounds body greedy min max (S n) t d u ->
        rounds body greedy min max n s (negb greedy :: c ++ d) u.

    Definition round_start p s :=
      let kept c := negb (resets_groups x && has_group p (fst c)) in
      {| place := place s; captures := filter kept (captures s) |}.

    (** A lookbehind matches backward, or else forward from each of these places in turn. *)
    Definition starts_behind s :=
      match lookbehind x with
      | Backward => None
      | LongestFirst => Some (seq 0 (S (place s)))
      | ShortestFirst => Some (rev (seq 0 (S (place s))))
      end.

    Fixpoint ways_of p (forward : bool) s : ways :=
      let look P := and_then (only_first P) (fun t => only (moved t (place s))) in
      match p with
      | Atom a => match atom_end a forward s with Some i => only (moved s i) | None => never end
      | Or p q => either (ways_of p forward s) (ways_of q forward s)
      | Then p q =>
          if forward then and_then (ways_of p forward s) (ways_of q forward)
          else and_then (ways_of q forward s) (ways_of p forward)
      | Repeat p greedy min max =>
          rounds (fun t => ways_of p forward (round_start p t)) greedy min max 0 s
      | Group n p => and_then (ways_of p forward s) (fun t => only (capture n s t))
      | Atomic p => only_first (ways_of p forward s)
      | Ahead p => look (ways_of p true s)
      | Behind p =>
          let from i := and_then (ways_of p true (moved s i))
                                 (fun t => if place t =? place s then only t else never) in
          look match starts_behind s with
               | None => ways_of p false s
               | Some places => fold_right (fun i => either (from i)) never places
               end
      | Not p => fun c t => no_way (ways_of p forward s) /\ only s c t
      end.

    Definition ways_at p i := ways_of p true {| place := i; captures := [] |}.

    (** What a search from a place finds: where the match starts, and the state at its end. *)
    Definition first_match p from (result : option (nat * state)) :=
      match result with
      | Some (i, s) => from <= i <= length (text x) /\ first_way (ways_at p i) s /\
                       forall j, from <= j < i -> no_way (ways_at p j)
      | None => forall j, from <= j <= length (text x) -> no_way (ways_at p j)
      end.

    Definition matches_to_end p from := exists c s, ways_at p from c s /\ place s = length (text x).
  End Meaning.
End Dialect.
