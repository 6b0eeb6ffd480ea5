(* The request loop around the functions of proofs/. docs/protocol-proved.md has the requests. *)

open Yojson.Basic.Util
module P = Proved

let ok = ("status", `String "ok")
let each f items = `List (List.map f items)
let ints = each (fun n -> `Int n)

let hello kind =
  let claims =
    match kind with
    | "parser" -> [ ("class", `String "general"); ("trees", `String "none") ]
    | "regex" -> [ ("search", `String "longest") ]
    | _ -> []
  in
  [ ("name", `String "proved"); ("version", `String Version.coq); ("kind", `String kind);
    ("path", `String Sys.executable_name); ("proved", `Bool true) ]
  @ claims

(* What the latest "grammar", "regex" and "scanner" were about. *)
let grammar = ref None
let regex = ref None
let scanner = ref None
let latest what = function Some it -> it | None -> Decode.refuse "no %s has been sent" what

let sets (names : Decode.names) g k =
  let nonterminals = List.mapi (fun a name -> (a, name)) (Array.to_list names.nonterminals) in
  let by_name table =
    let words a = each (each (fun t -> `String names.terminals.(t))) (P.row table a) in
    `Assoc (List.map (fun (a, name) -> (name, words a)) nonterminals)
  in
  let empties = P.nullable_set g in
  let nullable = List.filter (fun (a, _) -> P.row empties a <> []) nonterminals in
  [ ("nullable", each (fun (_, name) -> `String name) nullable);
    ("first", by_name (P.first_sets g k)); ("follow", by_name (P.follow_sets g k)) ]

let load_grammar request =
  let json = member "grammar" request in
  let names = Decode.names json in
  let g = Decode.grammar names json in
  grammar := Some (names, g);
  let k = Option.value (Decode.optional "k" Decode.number request) ~default:1 in
  ok :: (if member "sets" request = `Bool false then [] else sets names g k)

let results key answer request =
  let result input = `Assoc (try answer input with Stack_overflow -> [ ("limit", `Bool true) ]) in
  [ ("results", each result (to_list (member key request))) ]

let parse (names, g) =
  let recognize = P.recognizer g in
  fun word -> [ ("accept", `Bool (recognize (Decode.word names word))) ]

let match_text r json =
  let text = Decode.text json in
  let span = match P.search r text with Some (i, j) -> ints [ i; j ] | None -> `Null in
  [ ("full", `Bool (P.full_match r text)); ("search", span) ]

let scan rules json =
  let text = Decode.text json in
  let tokens, stop = P.scan rules text in
  ("tokens", each (fun ((rule, i), j) -> ints [ rule; i; j ]) tokens)
  :: (if stop < List.length text then [ ("error_at", `Int stop) ] else [])

let valid verdict = [ ("valid", `Bool verdict) ]

(* Several trees are valid if every pair of them passes the ambiguity checker. *)
let check_trees (names, g) claim =
  let word = Decode.word names (member "word" claim) in
  let rec all_distinct = function
    | [] -> true
    | t :: rest -> List.for_all (P.check_ambiguity g word t) rest && all_distinct rest
  in
  match Decode.list (Decode.tree names) (member "trees" claim) with
  | [] -> valid false
  | [ t ] -> valid (P.check_tree g word t)
  | trees -> valid (all_distinct trees)

(* The verdict is that of check_table. Its parts are asked again only to say where it failed. *)
let check_table (names, g) request =
  let table = Decode.table names (member "table" request) in
  if P.check_table g table then valid true
  else
    let into = P.incoming table in
    let fails check = List.find_opt (Fun.negate check) in
    valid false
    @
    match
      ( fails (P.check_reduction g into (P.outgoing table)) table.reductions,
        fails (P.check_accept g into) table.accepts )
    with
    | Some ((q, rule), _), _ -> [ ("state", `Int q); ("rule", `Int rule) ]
    | None, Some (q, _) -> [ ("state", `Int q) ]
    | None, None -> []

let check_equivalent request =
  let d = Decode.dfa (member "dfa" request) and e = Decode.dfa (member "other" request) in
  valid (P.check_equivalent d e (Decode.list (Decode.related d e) (member "relation" request)))

let check_minimal request =
  let texts key = Decode.list Decode.text (member key request) in
  valid (P.check_minimal (Decode.dfa (member "dfa" request)) (texts "access") (texts "tests"))

let answer kind request =
  match to_string (member "op" request) with
  | "hello" -> hello kind
  | "grammar" ->
      grammar := None;
      load_grammar request
  | "regex" ->
      regex := None;
      regex := Some (Decode.regex (member "tree" request));
      [ ok ]
  | "scanner" ->
      scanner := None;
      scanner := Some (Decode.list Decode.scanner_rule (member "rules" (member "scanner" request)));
      [ ok ]
  | "parse" -> results "words" (parse (latest "grammar" !grammar)) request
  | "match" -> results "texts" (match_text (latest "regex" !regex)) request
  | "scan" -> results "texts" (scan (latest "scanner" !scanner)) request
  | "check-trees" -> results "claims" (check_trees (latest "grammar" !grammar)) request
  | "check-table" -> check_table (latest "grammar" !grammar) request
  | "check-equivalent" -> check_equivalent request
  | "check-minimal" -> check_minimal request
  | op -> Decode.refuse "there is no request %s" op

let reply kind line =
  let failure status message = [ ("status", `String status); ("message", `String message) ] in
  try answer kind (Yojson.Basic.from_string line) with
  | Decode.Bad_request cause | Yojson.Json_error cause -> failure "refused" cause
  | Type_error (cause, _) | Undefined (cause, _) -> failure "refused" cause
  | Stack_overflow -> failure "limit" "the stack is full"

let rec serve kind =
  match read_line () with
  | exception End_of_file -> ()
  | line ->
      print_endline (Yojson.Basic.to_string (`Assoc (reply kind line)));
      serve kind

let () =
  match Sys.argv with
  | [| _ |] -> serve "parser"
  | [| _; ("parser" | "regex" | "scanner" as kind) |] -> serve kind
  | _ ->
      prerr_endline "usage: parsecheck-proved [parser | regex | scanner]";
      exit 2
