(* Finds the certificates that check_language and check_complete need, so that any DFA or table can
   be checked as it is. A fault here cannot make them accept a wrong one. *)

module P = Proved

(* DFAs *)

module Pairs = Set.Make (struct
  type t = int * P.marking

  let compare = compare
end)

type relation = Related of (int * P.marking) list | Differs_on of int list | Too_many_pairs

(* The pairs of a state and a marking that some text leads to, breadth first. *)
let relation r d most =
  let bytes = P.telling_bytes r d 255 in
  let pending = Queue.create () and seen = ref Pairs.empty and count = ref 0 in
  let reach pair reversed_text =
    if not (Pairs.mem pair !seen) then (
      seen := Pairs.add pair !seen;
      incr count;
      Queue.add (pair, reversed_text) pending)
  in
  let rec explore () =
    match Queue.take_opt pending with
    | None -> Related (Pairs.elements !seen)
    | Some ((q, x), text) when Option.is_some (P.output d q) <> P.is_match r x ->
        Differs_on (List.rev text)
    | Some _ when !count > most -> Too_many_pairs
    | Some ((q, x), text) ->
        List.iter (fun b -> reach (P.move d q b, P.after_byte r x b) (b :: text)) (bytes q);
        explore ()
  in
  reach (0, P.unread) [];
  explore ()

(* Sample words *)

(* A shortest word may be exponentially long, so a word is spelled out only when it is needed. *)
type sample = { length : int; before : int list -> int list }

let longest_sample = 10_000
let nothing = { length = 0; before = Fun.id }

let ( ++ ) u v =
  if u.length = 0 then v
  else if v.length = 0 then u
  else
    { length = min (u.length + v.length) (longest_sample + 1);
      before = (fun rest -> u.before (v.before rest)) }

(* Short words by their first tokens. None is for the empty word. *)
module By_first = Map.Make (struct
  type t = int option

  let compare = Option.compare Int.compare
end)

let shorter u v = if v.length < u.length then v else u
let merged = By_first.union (fun _ u v -> Some (shorter u v))

let shortest samples =
  By_first.fold (fun _ u -> function None -> Some u | Some v -> Some (shorter v u)) samples None

let followed_by head tail =
  match shortest tail with
  | None -> By_first.empty
  | Some rest ->
      let longer = By_first.map (fun u -> u ++ rest) (By_first.remove None head) in
      if By_first.mem None head then merged longer tail else longer

(* The samples of any list of symbols. *)
let sampler (g : P.grammar) =
  let known = Hashtbl.create 64 in
  let of_symbol = function
    | P.T a -> By_first.singleton (Some a) { length = 1; before = List.cons a }
    | P.N a -> Option.value (Hashtbl.find_opt known a) ~default:By_first.empty
  in
  let of_symbols symbols =
    List.fold_right (fun x -> followed_by (of_symbol x)) symbols (By_first.singleton None nothing)
  in
  let improve changed (a, symbols) =
    let old = of_symbol (P.N a) in
    let better = merged old (of_symbols symbols) in
    Hashtbl.replace known a better;
    changed || not (By_first.equal ( == ) old better)
  in
  while List.fold_left improve false (List.rev g.rules) do () done;
  of_symbols

(* LR tables *)

(* What a table may do in a state, on a symbol or at the end of the input. *)
let choices_of table =
  let all = Hashtbl.create 1024 in
  List.iter (fun (q, (on, choice)) -> Hashtbl.add all (q, on) choice) (P.choices table);
  fun q on -> Hashtbl.find_all all (q, on)

let on_token = Option.map (fun a -> P.T a)
let targets = List.filter_map (function P.Go q -> Some q | _ -> None)

(* A tree of the sentence needs a move that the table lacks. *)
type gap = { state : int; on : P.symbol option; move : P.choice option; sentence : sample }

let most_gaps = 10_000

(* The least set of items that the table has to serve, and where it does not. Each item is found
   with the words before and after its nonterminal in some sentence. *)
let items (g : P.grammar) choices =
  let samples = sampler g in
  let rec steps = function
    | [] -> []
    | x :: rest -> (x, Option.get (shortest (samples [ x ])), samples rest) :: steps rest
  in
  let rules = Hashtbl.create 64 in
  let is_usable symbols = not (By_first.is_empty (samples symbols)) in
  List.iteri
    (fun n (a, symbols) ->
      if is_usable symbols then Hashtbl.add rules a (P.Reduce n, steps symbols))
    g.rules;
  let found = Hashtbl.create 1024 and pending = Queue.create () and gaps = Queue.create () in
  let predict q a left lookahead right =
    let known = Option.value (Hashtbl.find_opt found (q, a)) ~default:By_first.empty in
    if not (By_first.mem lookahead known) then (
      Hashtbl.replace found (q, a) (By_first.add lookahead () known);
      Queue.add (q, a, lookahead, left, right, By_first.is_empty known) pending)
  in
  let lacks gap = if Queue.length gaps < most_gaps then Queue.add gap gaps in
  (* What does not depend on the lookahead is done only for the first one. *)
  let rec walk ~is_first lookahead right finish state left = function
    | [] ->
        let on = on_token lookahead in
        if not (List.mem finish (choices state on)) then
          lacks { state; on; move = Some finish; sentence = left ++ right }
    | (x, word, after) :: rest -> (
        (match x with
        | P.T _ -> ()
        | P.N a ->
            if By_first.mem None after then predict state a left lookahead right;
            if is_first then
              By_first.iter
                (fun first v -> predict state a left first (v ++ right))
                (By_first.remove None after));
        match targets (choices state (Some x)) with
        | next :: _ -> walk ~is_first lookahead right finish next (left ++ word) rest
        | [] ->
            let sentence = left ++ word ++ Option.get (shortest after) ++ right in
            if is_first then lacks { state; on = Some x; move = None; sentence })
  in
  if is_usable [ P.N g.start ] then
    walk ~is_first:true None nothing P.Accept 0 nothing (steps [ P.N g.start ]);
  while not (Queue.is_empty pending) do
    let q, a, lookahead, left, right, is_first = Queue.take pending in
    List.iter
      (fun (finish, steps) -> walk ~is_first lookahead right finish q left steps)
      (Hashtbl.find_all rules a)
  done;
  let item key lookaheads all = (key, List.map fst (By_first.bindings lookaheads)) :: all in
  (Hashtbl.fold item found [], List.of_seq (Queue.to_seq gaps))

(* True if every run on the word gets stuck or comes round in a circle, within some steps. *)
let surely_rejects rules choices word =
  let seen = Hashtbl.create 64 and most = 1000 + (100 * List.length word) in
  let top = function q :: _ -> q | [] -> 0 in
  let rec popped symbols stack =
    match (symbols, stack) with
    | [], _ -> Some stack
    | _ :: symbols, _ :: stack -> popped symbols stack
    | _, [] -> None
  in
  let rec fails read stack rest =
    let all_fail on below goes_on =
      List.for_all (fun q -> goes_on (q :: below)) (targets (choices (top below) on))
    in
    let move_fails = function
      | P.Accept -> stack = []
      | P.Go q -> fails (read + 1) (q :: stack) (List.tl rest)
      | P.Reduce n when n >= Array.length rules -> true
      | P.Reduce n -> (
          let a, symbols = rules.(n) in
          match popped symbols stack with
          | Some below -> all_fail (Some (P.N a)) below (fun stack -> fails read stack rest)
          | None -> true)
    in
    let key = (read, List.length stack, stack) in
    Hashtbl.mem seen key
    || Hashtbl.length seen < most
       && (Hashtbl.add seen key ();
           List.for_all move_fails (choices (top stack) (on_token (List.nth_opt rest 0))))
  in
  fails 0 [] word

(* A gap need not lose its sentence, which may have another tree. This finds one that does. *)
let losing_gap (g : P.grammar) choices gaps =
  let rules = Array.of_list g.rules in
  let loses { sentence; _ } =
    sentence.length <= longest_sample && surely_rejects rules choices (sentence.before [])
  in
  List.find_opt loses
    (List.stable_sort (fun a b -> compare a.sentence.length b.sentence.length) gaps)
