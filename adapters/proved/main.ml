(* The request loop around the functions of proofs/. docs/contributing/protocol-proved.md has the requests. *)

open Yojson.Basic.Util
module P = Proved

let ok = ("status", `String "ok")
let each f items = `List (List.map f items)
let ints = each (fun n -> `Int n)
let strings = each (fun text -> `String text)

let parser_claims =
  [ ("kind", `String "parser"); ("class", `String "general"); ("trees", `String "none");
    ("errors", `Bool true) ]

let dialect_claims dialect more =
  let features =
    [ "groups"; "lazy"; "possessive"; "atomic"; "lookahead"; "variable-lookbehind"; "multiline";
      "word-boundaries"; "caseless"; "modifiers"; "classes"; "backreferences"; "offsets" ]
  in
  [ ("kind", `String "regex"); ("search", `String "first"); ("dialect", `String dialect);
    ("supports", strings (features @ more)) ]

(* What the program claims under each of its arguments, as one or more replies to "hello". *)
let roles =
  [ ("parser", [ parser_claims ]);
    ("regex", [ [ ("kind", `String "regex"); ("search", `String "longest") ] ]);
    ("scanner", [ [ ("kind", `String "scanner") ] ]);
    ("ebnf",
      [ ("operators", strings [ "optional"; "star"; "plus"; "counts"; "groups" ]) :: parser_claims ]);
    ("peg", [ [ ("kind", `String "peg"); ("supports", strings [ "counts"; "unicode" ]) ] ]);
    ("decoder", [ [ ("kind", `String "decoder") ] ]);
    ( "dialect",
      List.concat_map
        (fun dialect ->
          [ dialect_claims dialect []; dialect_claims dialect [ "unicode"; "properties" ] ])
        [ "ecmascript"; "pcre"; "perl"; "python"; "python-regex"; "java"; "icu"; "oniguruma";
          "boost"; "re2" ] ) ]

let hello role =
  let all = if role = "parser" then List.concat_map snd roles else List.assoc role roles in
  [ ("name", `String "proved"); ("version", `String Version.coq);
    ("path", `String Sys.executable_name); ("proved", `Bool true);
    ("roles", each (fun claims -> `Assoc claims) all) ]
  @ List.hd all

(* What the latest requests were about. A regex and a PEG each replace the matcher. *)
let grammar = ref None
let matcher = ref None
let scanner = ref None
let decoder = ref None
let latest what = function Some it -> it | None -> Decode.refuse "no %s has been sent" what

let load place read =
  place := None;
  place := Some (read ());
  [ ok ]

let spelled (names : Decode.names) = each (fun a -> `String names.terminals.(a))

let symbol_name (names : Decode.names) = function
  | None -> `String ""
  | Some (P.T a) -> `String names.terminals.(a)
  | Some (P.N a) -> `String names.nonterminals.(a)

let sets (names : Decode.names) g k =
  let nonterminals = List.mapi (fun a name -> (a, name)) (Array.to_list names.nonterminals) in
  let by_name set =
    `Assoc (List.map (fun (a, name) -> (name, each (spelled names) (set a))) nonterminals)
  in
  let is_nullable = P.is_nullable g in
  [ ("nullable", strings (List.map snd (List.filter (fun (a, _) -> is_nullable a) nonterminals)));
    ("first", by_name (P.first_set g k)); ("follow", by_name (P.follow_set g k)) ]

(* With operators, the rules and nonterminals are those of the expansion, which no request means. *)
let is_plain = ref true

let plain_grammar () =
  if not !is_plain then Decode.refuse "the latest grammar has operators";
  latest "grammar" !grammar

let load_grammar request =
  let json = member "grammar" request in
  let names = Decode.names json in
  is_plain := List.for_all (fun rule -> member "body" rule = `Null) (to_list (member "rules" json));
  let g = if !is_plain then Decode.grammar names json else Expressions.ebnf names json in
  grammar := Some (names, g);
  let k = Option.value (Decode.optional "k" Decode.number request) ~default:1 in
  ok :: (if member "sets" request = `Bool false || not !is_plain then [] else sets names g k)

let past_a_limit = [ ("limit", `Bool true) ]

let results key answer request =
  let result input = `Assoc (try answer input with Stack_overflow -> past_a_limit) in
  [ ("results", each result (to_list (member key request))) ]

let parse (names, g) =
  let recognize = P.recognizer g and diagnose = lazy (P.diagnose g) in
  let error (at, expected) =
    let name lookahead = symbol_name names (Certificates.on_token lookahead) in
    [ ("error_at", `Int at); ("expected", each name expected) ]
  in
  fun json ->
    let word = Decode.word names json in
    if recognize word then [ ("accept", `Bool true) ]
    else ("accept", `Bool false) :: Option.fold (Lazy.force diagnose word) ~none:[] ~some:error

let masks request =
  let g = Expressions.over_bytes (member "grammar" request) in
  let tokens = Array.of_list (Decode.list Decode.text (member "vocabulary" request)) in
  let allows = P.allows g and recognize = P.recognizer g in
  let token json =
    let n = Decode.number json in
    if n < Array.length tokens then tokens.(n) else Decode.refuse "there is no token %d" n
  in
  let rec refused_at i text = function
    | token :: rest when allows text token -> refused_at (i + 1) (text @ token) rest
    | _ -> i
  in
  fun json ->
    let prefix = Decode.list token json in
    let text = List.concat prefix in
    let may_follow = allows text in
    let allowed = List.filter (fun n -> may_follow tokens.(n)) in
    if may_follow [] then
      [ ("allowed", ints (allowed (List.init (Array.length tokens) Fun.id)));
        ("end", `Bool (recognize text)) ]
    else [ ("refused_at", `Int (refused_at 0 [] prefix)) ]

let peg_depth = 100_000

let match_peg (bodies, start) json =
  let text = Decode.characters json in
  match P.interpret bodies peg_depth start text with
  | Some (Some rest) -> [ ("end", `Int (List.length text - List.length rest)) ]
  | Some None -> [ ("end", `Null) ]
  | None -> past_a_limit

let span = function Some (i, j) -> ints [ i; j ] | None -> `Null

let backtrack request problem =
  let setting = Expressions.setting request problem in
  let pattern = Expressions.pattern (member "tree" problem) in
  let from = Decode.number (member "from" problem) in
  let groups = List.init (Decode.number (member "groups" problem)) succ in
  ("full", `Bool (P.backtrack_to_end setting pattern from))
  ::
  (match P.backtrack setting pattern from with
  | None -> [ ("search", `Null) ]
  | Some (start, s) ->
      [ ("search", ints [ start; s.place ]);
        ("groups", each (fun n -> span (P.Dialect.captured s n)) groups) ])

let match_text r json =
  let text = Decode.text json in
  [ ("full", `Bool (P.full_match r text)); ("search", span (P.search r text)) ]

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

let check_complete (names, g) request =
  let table = Decode.table names (member "table" request) in
  let choices = Certificates.choices_of table in
  let items, gaps = Certificates.items g choices in
  let place ({ state; on; move; _ } : Certificates.gap) =
    [ ("state", `Int state); ("on", symbol_name names on) ]
    @ match move with
      | Some (P.Reduce n) -> [ ("rule", `Int n) ]
      | Some P.Accept -> [ ("accept", `Bool true) ]
      | _ -> []
  in
  if P.check_complete g table items then
    valid true @ [ ("deterministic", `Bool (P.check_deterministic table)) ]
  else
    valid false
    @
    match (Certificates.losing_gap g choices gaps, gaps) with
    | Some gap, _ -> ("word", spelled names (gap.sentence.before [])) :: place gap
    | None, gap :: _ -> place gap
    | None, [] -> []

let check_language request =
  let r = Decode.regex (member "tree" request) and d = Decode.dfa (member "dfa" request) in
  let most = Option.value (Decode.optional "max_pairs" Decode.number request) ~default:max_int in
  match Certificates.relation r d most with
  | Related pairs -> valid (P.check_language r d pairs)
  | Differs_on text -> valid false @ [ ("bytes", ints text) ]
  | Too_many_pairs -> past_a_limit

let check_equivalent request =
  let d = Decode.dfa (member "dfa" request) and e = Decode.dfa (member "other" request) in
  valid (P.check_equivalent d e (Decode.list (Decode.related d e) (member "relation" request)))

let check_minimal request =
  let texts key = Decode.list Decode.text (member key request) in
  valid (P.check_minimal (Decode.dfa (member "dfa" request)) (texts "access") (texts "tests"))

let answer role request =
  let field key = member key request in
  match to_string (field "op") with
  | "hello" -> hello role
  | "grammar" ->
      grammar := None;
      load_grammar request
  | "regex" -> load matcher (fun () -> match_text (Decode.regex (field "tree")))
  | "peg" -> load matcher (fun () -> match_peg (Expressions.peg (field "grammar")))
  | "decoder" -> load decoder (fun () -> masks request)
  | "scanner" ->
      load scanner (fun () -> Decode.list Decode.scanner_rule (member "rules" (field "scanner")))
  | "parse" -> results "words" (parse (latest "grammar" !grammar)) request
  | "match" -> results "texts" (latest "regex or PEG" !matcher) request
  | "masks" -> results "prefixes" (latest "decoder" !decoder) request
  | "backtrack" -> results "problems" (backtrack request) request
  | "scan" -> results "texts" (scan (latest "scanner" !scanner)) request
  | "check-trees" -> results "claims" (check_trees (plain_grammar ())) request
  | "check-table" -> check_table (plain_grammar ()) request
  | "check-complete" -> check_complete (plain_grammar ()) request
  | "check-language" -> check_language request
  | "check-equivalent" -> check_equivalent request
  | "check-minimal" -> check_minimal request
  | op -> Decode.refuse "there is no request %s" op

let reply role line =
  let failure status message = [ ("status", `String status); ("message", `String message) ] in
  try answer role (Yojson.Basic.from_string line) with
  | Decode.Bad_request cause | Yojson.Json_error cause -> failure "refused" cause
  | Type_error (cause, _) | Undefined (cause, _) -> failure "refused" cause
  | Stack_overflow -> failure "limit" "the stack is full"

let rec serve role =
  match read_line () with
  | exception End_of_file -> ()
  | line ->
      print_endline (Yojson.Basic.to_string (`Assoc (reply role line)));
      serve role

let () =
  match Sys.argv with
  | [| _ |] -> serve "parser"
  | [| _; role |] when List.mem_assoc role roles -> serve role
  | _ ->
      Printf.eprintf "usage: parsecheck-proved [%s]\n" (String.concat " | " (List.map fst roles));
      exit 2
