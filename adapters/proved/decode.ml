(* From the JSON of the adapter protocol to the values of proofs/Spec.v. Nothing here is proved. *)

open Yojson.Basic.Util
module P = Proved

exception Bad_request of string

let refuse format = Printf.ksprintf (fun cause -> raise (Bad_request cause)) format
let list = convert_each
let optional key read json = to_option read (member key json)

(* The extracted code takes an int for a natural number. *)
let number json = if to_int json < 0 then refuse "a number is negative" else to_int json

let utf8_bytes json = List.of_seq (Seq.map Char.code (String.to_seq (to_string json)))

let characters json =
  let lead_bits b = if b < 0x80 then 127 else if b < 0xe0 then 31 else if b < 0xf0 then 15 else 7 in
  let add earlier b =
    match earlier with
    | code :: rest when b land 0xc0 = 0x80 -> ((code * 64) + (b land 63)) :: rest
    | _ -> (b land lead_bits b) :: earlier
  in
  List.rev (List.fold_left add [] (utf8_bytes json))

(* Each byte is sent as the character with the same number, from U+0000 to U+00FF. *)
let text json =
  let codes = characters json in
  if List.exists (fun code -> code > 255) codes then refuse "a text has a character above U+00FF";
  codes

let rec joined join none = function
  | [] -> none
  | [ part ] -> part
  | part :: rest -> join part (joined join none rest)

let range json =
  match list number json with [ low; high ] -> (low, high) | _ -> refuse "expected [first, last]"

let rec regex json =
  let parts () = list regex (member "parts" json) in
  match to_string (member "kind" json) with
  | "bytes" -> P.Bytes (list range (member "ranges" json))
  | "start" -> P.Start
  | "end" -> P.End
  | "sequence" -> joined (fun r s -> P.Seq (r, s)) P.Empty (parts ())
  | "choice" -> joined (fun r s -> P.Alt (r, s)) (P.Bytes []) (parts ())
  | "repeat" ->
      P.counted (regex (index 0 (member "parts" json))) (number (member "min" json))
        (optional "max" number json)
  | kind -> refuse "no regex is of the kind %s" kind

let scanner_rule json =
  let pattern json = regex (member "tree" json) in
  { P.pattern = pattern json;
    trailing = Option.value (optional "trailing" pattern json) ~default:P.Empty;
    line_start = member "line_start" json = `Bool true;
    conditions = list number (member "conditions" json);
    switch_to = optional "switch_to" number json }

(* A missing edge leads to the state [size], which is dead. *)
let dfa json =
  let states = Array.of_list (to_list (member "states" json)) in
  let size = Array.length states in
  let targets state =
    let row = Array.make 256 size in
    let add edge =
      match list number edge with
      | [ low; high; target ] when low <= high && high < 256 && target < size ->
          for b = low to high do
            if row.(b) <> size then refuse "two edges of a state share a byte";
            row.(b) <- target
          done
      | _ -> refuse "expected [first byte, last byte, target]"
    in
    Option.iter (List.iter add) (optional "edges" to_list state);
    row
  in
  let rows = Array.map targets states and labels = Array.map (optional "accept" number) states in
  { P.size; next = (fun q b -> rows.(q).(b)); label = (fun q -> labels.(q)) }

(* In a pair, null is the dead state. *)
let related (d : P.dfa) (e : P.dfa) json =
  match list (to_option number) json with
  | [ p; q ] -> (Option.value p ~default:d.size, Option.value q ~default:e.size)
  | _ -> refuse "expected a pair of states"

(* Terminals and nonterminals are numbered by their places in the two lists. *)
type names = {
  terminals : string array;
  nonterminals : string array;
  symbols : (string, P.symbol) Hashtbl.t;
}

let names json =
  let symbols = Hashtbl.create 16 in
  let declare key make =
    let listed = Array.of_list (list to_string (member key json)) in
    let add n name =
      if Hashtbl.mem symbols name then refuse "%s is declared twice" name;
      Hashtbl.add symbols name (make n)
    in
    Array.iteri add listed;
    listed
  in
  let terminals = declare "terminals" (fun a -> P.T a) in
  { terminals; nonterminals = declare "nonterminals" (fun a -> P.N a); symbols }

let symbol names name =
  match Hashtbl.find_opt names.symbols name with
  | Some symbol -> symbol
  | None -> refuse "the grammar has no symbol %s" name

let terminal names json =
  match symbol names (to_string json) with P.T a -> a | P.N _ -> refuse "expected a terminal"

let nonterminal names json =
  match symbol names (to_string json) with P.N a -> a | P.T _ -> refuse "expected a nonterminal"

let word names = list (terminal names)

let grammar names json =
  let rule json =
    ( nonterminal names (member "lhs" json),
      List.map (symbol names) (list to_string (member "rhs" json)) )
  in
  { P.start = nonterminal names (member "start" json); rules = list rule (member "rules" json) }

let rec tree names = function
  | `List (rule :: children) -> P.Node (number rule, List.map (tree names) children)
  | leaf -> P.Leaf (terminal names leaf)

type action = Shift of int | Reduce of int | Accept | Error

let action json =
  let numbered make digits =
    match int_of_string_opt digits with
    | Some n when String.for_all (fun c -> '0' <= c && c <= '9') digits -> make n
    | _ -> refuse "expected sSTATE, rRULE, accept or error"
  in
  match to_string json with
  | "accept" -> Accept
  | "error" -> Error
  | text -> (
      match String.to_seq text () with
      | Seq.Cons ('s', digits) -> numbered (fun q -> Shift q) (String.of_seq digits)
      | Seq.Cons ('r', digits) -> numbered (fun n -> Reduce n) (String.of_seq digits)
      | _ -> refuse "expected sSTATE, rRULE, accept or error")

(* The entries of a state by symbol, with its default written out. None is the end of the input. *)
let entries names state =
  let listed = to_assoc (member "on" state) in
  let defaults =
    match member "default" state with
    | `Null -> []
    | default ->
        let unlisted name = if List.mem_assoc name listed then None else Some (name, default) in
        List.filter_map unlisted ("" :: Array.to_list names.terminals)
  in
  let entry (name, json) =
    let on = if name = "" then None else Some (symbol names name) in
    List.map (fun json -> (on, action json)) (match json with `List all -> all | one -> [ one ])
  in
  List.concat_map entry (listed @ defaults)

let table names json =
  let states = to_list json in
  let count = List.length states in
  let shifts = ref [] and reductions = ref [] and accepts = ref [] in
  let add_state q state =
    let lookahead = function
      | None -> None
      | Some (P.T a) -> Some a
      | Some (P.N _) -> refuse "state %d has more than a goto on a nonterminal" q
    in
    let by_rule = Hashtbl.create 4 in
    let add = function
      | _, Shift target when target >= count -> refuse "there is no state %d" target
      | Some on, Shift target -> shifts := ((q, on), target) :: !shifts
      | None, Shift _ -> refuse "state %d shifts the end of the input" q
      | on, Reduce n ->
          let others = Option.value (Hashtbl.find_opt by_rule n) ~default:[] in
          Hashtbl.replace by_rule n (lookahead on :: others)
      | on, Accept -> accepts := (q, lookahead on) :: !accepts
      | _, Error -> ()
    in
    List.iter add (entries names state);
    (* The checkers compare sorted lookaheads faster. *)
    Hashtbl.iter (fun n all -> reductions := ((q, n), List.sort compare all) :: !reductions) by_rule
  in
  List.iteri add_state states;
  { P.shifts = !shifts; reductions = List.rev !reductions; accepts = List.rev !accepts }
