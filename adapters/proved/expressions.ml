(* From expressions in JSON to the bodies and patterns of proofs/Spec.v. Nothing here is proved. *)

open Yojson.Basic.Util
open Decode

let kind json = to_string (member "kind" json)
let parts read json = list read (member "parts" json)
let part read json = read (index 0 (member "parts" json))
let is key json = member key json = `Bool true
let ranges json = list range (member "ranges" json)
let counts json = (number (member "min" json), optional "max" number json)

(* The rules of a grammar of expressions are numbered by their places. *)
let rule_number grammar =
  let numbers = Hashtbl.create 16 in
  let add n rule =
    let name = to_string (member "lhs" rule) in
    if Hashtbl.mem numbers name then refuse "%s has two rules" name;
    Hashtbl.add numbers name n
  in
  List.iteri add (to_list (member "rules" grammar));
  fun json ->
    match Hashtbl.find_opt numbers (to_string json) with
    | Some n -> n
    | None -> refuse "the grammar has no rule %s" (to_string json)

(* Grammars with operators *)

let any_of = joined (fun e f -> P.Ebnf.Or (e, f)) (P.Ebnf.Range (1, 0))
let all_of = joined (fun e f -> P.Ebnf.Then (e, f)) P.Ebnf.Skip

let rec body leaf json =
  match kind json with
  | "sequence" -> all_of (parts (body leaf) json)
  | "choice" -> any_of (parts (body leaf) json)
  | "repeat" ->
      let min, max = counts json in
      P.Ebnf.Repeat (part (body leaf) json, min, max)
  | _ -> leaf json

let expanded rule_number leaf json =
  let rule json = (rule_number (member "lhs" json), body leaf (member "body" json)) in
  P.expand (list rule (member "rules" json)) (P.Ebnf.Call (rule_number (member "start" json)))

let ebnf names =
  expanded (nonterminal names) (fun json ->
      if kind json <> "symbol" then refuse "no body is of the kind %s" (kind json);
      match symbol names (to_string (member "name" json)) with
      | P.T a -> P.Ebnf.Range (a, a)
      | P.N a -> P.Ebnf.Call a)

(* The numbers from [low] to [high] as a byte that is added to [lead], and [more] bytes
   of six bits. *)
let rec utf8 lead more low high =
  let size = 1 lsl (6 * more) in
  let first = low / size and last = high / size in
  let piece first last low high =
    P.Ebnf.Then (P.Ebnf.Range (lead + first, lead + last), utf8 0x80 (more - 1) low high)
  in
  if more = 0 then P.Ebnf.Range (lead + low, lead + high)
  else if first = last || (low mod size = 0 && high mod size = size - 1) then
    piece first last (low mod size) (high mod size)
  else
    any_of
      [ piece first first (low mod size) (size - 1); piece (first + 1) (last - 1) 0 (size - 1);
        piece last last 0 (high mod size) ]

(* The characters whose UTF-8 has one form. The gap is that of the surrogates. *)
let utf8_blocks =
  [ (0, 0x7f, utf8 0 0); (0x80, 0x7ff, utf8 0xc0 1); (0x800, 0xd7ff, utf8 0xe0 2);
    (0xe000, 0xffff, utf8 0xe0 2); (0x10000, 0x10ffff, utf8 0xf0 3) ]

let rec gaps from = function
  | [] -> [ (from, max_int) ]
  | (low, high) :: rest -> (from, low - 1) :: gaps (max from (high + 1)) rest

let set_as_bytes json =
  let inside (low, high) (first, last, encode) =
    if max low first <= min high last then Some (encode (max low first) (min high last)) else None
  in
  let members =
    if is "negated" json then gaps 0 (List.sort compare (ranges json)) else ranges json in
  any_of (List.concat_map (fun range -> List.filter_map (inside range) utf8_blocks) members)

(* A decoder's grammar, whose tokens are bytes. *)
let over_bytes grammar =
  let rule_number = rule_number grammar in
  let leaf json =
    match kind json with
    | "symbol" -> P.Ebnf.Call (rule_number (member "name" json))
    | "text" -> all_of (List.map (fun b -> P.Ebnf.Range (b, b)) (utf8_bytes (member "text" json)))
    | "set" -> set_as_bytes json
    | kind -> refuse "no body is of the kind %s" kind
  in
  expanded rule_number leaf grammar

(* Parsing expression grammars: the bodies, and the call of the start rule. *)
let peg grammar =
  let open P.Peg in
  let rule_number = rule_number grammar in
  let all_of = joined (fun e f -> Then (e, f)) Skip in
  let rec expression json =
    match kind json with
    | "symbol" -> Call (rule_number (member "name" json))
    | "text" ->
      all_of (List.map (fun c -> Letter ([ (c, c) ], false)) (characters (member "text" json)))
    | "set" -> Letter (ranges json, is "negated" json)
    | "sequence" -> all_of (parts expression json)
    | "choice" -> joined (fun e f -> Or (e, f)) (Not Skip) (parts expression json)
    | "repeat" ->
        let min, max = counts json in
        repeated (part expression json) min max
    | "and" -> Not (Not (part expression json))
    | "not" -> Not (part expression json)
    | kind -> refuse "no parsing expression is of the kind %s" kind
  in
  ( list (fun rule -> expression (member "body" rule)) (member "rules" grammar),
    Call (rule_number (member "start" grammar)) )

(* Patterns of backtracking engines *)

let named key json choices =
  match List.assoc_opt (to_string (member key json)) choices with
  | Some choice -> choice
  | None -> refuse "expected one of %s for %s" (String.concat ", " (List.map fst choices)) key

let rec pattern json =
  let open P.Dialect in
  let negated = is "negated" json in
  let anchor is_start =
    let reach =
      named "reach" json
        [ ("nowhere", Nowhere); ("final-line-end", FinalLineEnd); ("every-line", EveryLine);
          ("every-line-but-at-the-end", EveryLineButAtTheEnd) ]
    in
    Atom (Anchor (is_start, reach, ranges json))
  in
  match kind json with
  | "set" -> Atom (Letter (ranges json))
  | "start" -> anchor true
  | "end" -> anchor false
  | "word-boundary" -> Atom (Boundary (ranges json, negated))
  | "backreference" -> Atom (Backreference (number (member "group" json), is "caseless" json))
  | "sequence" -> joined (fun p q -> Then (p, q)) (Atom Skip) (parts pattern json)
  | "choice" -> joined (fun p q -> Or (p, q)) (Atom (Letter [])) (parts pattern json)
  | "repeat" ->
      let min, max = counts json in
      let repeat = Repeat (part pattern json, not (is "lazy" json), min, max) in
      if is "possessive" json then Atomic repeat else repeat
  | "group" -> Group (number (member "group" json), part pattern json)
  | "atomic" -> Atomic (part pattern json)
  | "and" -> Ahead (part pattern json)
  | "not" -> Not (Ahead (part pattern json))
  | "behind" -> if negated then Not (Behind (part pattern json)) else Behind (part pattern json)
  | kind -> refuse "no pattern is of the kind %s" kind

let setting request problem =
  let open P.Dialect in
  { loops =
      named "loops" request
        [ ("ecmascript", Ecmascript); ("perl", Perl); ("pcre", Pcre); ("python", Python);
          ("java", Java); ("re2", Re2) ];
    lookbehind =
      named "lookbehind" request
        [ ("backward", Backward); ("longest-first", LongestFirst);
          ("shortest-first", ShortestFirst) ];
    resets_groups = is "resets_groups" request;
    unset_matches = is "unset_matches" request;
    text = characters (member "text" problem);
    folded = characters (member "folded" problem) }
