"""What the readers model as the real tools do, what they name, and what they leave undecided."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from harness import PATIENCE, PROGRAM, ROOT, parsecheck, run

# Merging gives the state after `y x` the lookahead x, on which %left then reduces too early.
MERGED = "%left 'x'\n%%\ns: 'x' t 'x' | 'y' t 'y';\nt: 'x' | 'x' 'x';\n"
MYSTERIOUS = "%%\ns: 'a' p 'c' | 'a' q 'd' | 'b' p 'd' | 'b' q 'c';\np: 'e';\nq: 'e';\n"


@pytest.mark.parametrize("engine", ["optimized", "reference"])
@pytest.mark.parametrize("kind", ["ielr", "canonical-lr", '"ielr"'])
def test_lr_type_decides_what_precedence_means(save, kind, engine):
    plain, typed = save(MERGED, "plain.y"), save(f"%define lr.type {kind}\n{MERGED}", "typed.y")
    run("parse", plain, *"yxxy", "--engine", engine, status=1)
    answer = run("parse", typed, *"yxxy", "--engine", engine, status=0)
    assert answer["trees"] == [[1, "y", [3, "x", "x"], "y"]]
    run("parse", typed, *"xxxx", "--engine", engine, status=1)
    assert run("compare", plain, typed, "--engine", engine, status=1)["word"] == list("yxxy")


def test_lr_type_decides_which_conflicts_there_are(save):
    typed = save("%define lr.type ielr\n" + MYSTERIOUS, "g.y")
    automata = run("analyze", typed, "--conflicts", status=0)["automata"]
    assert (automata["lalr"]["reduce_reduce"], automata["ielr"]["reduce_reduce"]) == (2, 0)
    assert automata["ielr"]["states"] == automata["lalr"]["states"] + 1
    assert run("ambiguity", typed, status=0)["because"] == "the grammar is IELR(1)"
    assert run("analyze", typed, "--only", "classes", status=0)["classes"]["lalr"] is False


def test_an_ambiguity_that_only_the_split_table_keeps(save):
    rules = MERGED.replace("'x' 'x';", "'x' 'x' | 'x' 'x';")
    run("ambiguity", save(rules, "g.y"), status=0)
    typed = save("%define lr.type ielr\n" + rules, "g.y")
    assert run("ambiguity", typed, status=1)["word"] == list("yxxy")


def test_an_unknown_lr_type_is_refused(save):
    done = parsecheck("analyze", save("%define lr.type glr\n" + MERGED, "g.y"))
    assert (done.returncode, "g.y:1:17: lr.type is lalr" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("rules", "accepted", "rejected"),
    [
        ("s: A EOF; A: 'a'; Z: 'z' -> type(EOF);", ["aza", "az?"], ["za"]),
        ("s: A B EOF; A: 'a'; B: 'a' EOF;", ["aa"], ["a", "aaa"]),
        ("s: C A? EOF; C: '#' .*? ('\\n' | EOF); A: 'a';", ["#b", "#\na"], ["#\nb"]),
        ("s: E EOF; E: '\\uD83D\\uDE00';", ["\U0001f600"], []),
        ("s: A EOF; A: 'a'; Q: 'q' -> more;", ["aq", "qa"], ["q"]),
        ("s: A E EOF; A: 'a'; Q: 'q' -> more; E: EOF;", ["aq"], ["a"]),
    ],
)
def test_antlr_at_the_end_of_the_text(save, rules, accepted, rejected):
    grammar = save("grammar T;\n" + rules)
    for status, texts in enumerate([accepted, rejected]):
        for text in texts:
            run("parse", grammar, "--text", save(text, "text"), status=status)


@pytest.mark.parametrize(
    "rule",
    [
        "B: 'b' {odd()}?;",
        "B: 'b' {skip();};",
        "B: F; fragment F: {odd()}? 'b';",
        "B: 'c'; M: 'b' -> more, channel(HIDDEN);",
    ],
)
def test_antlr_code_matters_only_to_a_text_that_meets_it(save, rule):
    grammar = save(f"grammar T;\ns: A B? EOF;\nA: 'a';\n{rule}")
    for text, status in [("a", 0), ("aa", 1), ("aab", 1), ("ab", 3), ("b", 3)]:
        run("parse", grammar, "--text", save(text, "text"), status=status)


def test_lexers_that_differ_only_at_the_end_are_not_equal(save):
    old = save("grammar T; s: A EOF; A: 'a';", "old.g4")
    new = save("grammar T; s: A EOF; A: 'a'; B: 'a' EOF;", "new.g4")
    assert run("compare", old, new, "--text", status=1)["text"] == "a"


def scanned(save, scanner, text, status, *more):
    grammar = save("%token NUM BIG\n%%\ns: NUM | s ',' NUM;\n", "g.y")
    lexer = save(scanner + "\n0  return NUM;\n,  return ',';\n", "g.l")
    text = save(text, "text")
    return run("parse", grammar, "--lexer", lexer, "--text", text, *more, status=status)


@pytest.mark.parametrize(
    "rule",
    [
        "1+  { if (yyleng < 9) return NUM; return BIG; }",
        "1+  { int token = pick; return token; }",
        "1+  { yyless(1); return NUM; }",
        "1+  { if (odd) yyterminate(); }",
        "1+  { OUTER(); return NUM; }",
        "1+/(1,|,)  return NUM;",
    ],
)
def test_a_guess_about_flex_matters_only_to_a_text_that_meets_it(save, rule):
    scanner = "%{\n#define INNER unput(c)\n#define OUTER() INNER\n%}\n%%\n" + rule
    scanned(save, scanner, "0,0", 0)
    scanned(save, scanner, "00,1,0", 1)
    answer = scanned(save, scanner, "1,0", 3)
    assert answer["accept"] is None
    assert "g.l:6: " in answer["undecided"]["accept"]
    scanned(save, scanner, "1,0", int(not answer["as_modelled"]["accept"]), "--as-modelled")


@pytest.mark.parametrize(
    ("scanner", "text", "status"),
    [
        ("%%\n!  return 0;", "0!?", 0),
        ("%%\n!  yyterminate();", "0,!0", 1),
        ("%%\n<<EOF>>  return parser::make_END(here);", "0", 0),
        ("%x X\n%%\n!  BEGIN X;\n<X><<EOF>>  return BIG;", "0", 0),
        ("%x X\n%%\n!  BEGIN X;\n<X><<EOF>>  return BIG;", "0!", 3),
        ("%%\n  if (first) return BIG;\n! ;", "0", 3),
        ("%option lex-compat\n%%", "0", 3),
        ("%x X\n%{\nvoid tie_in(void) { BEGIN X; }\n%}\n%%", "0", 0),
        ("%x X\n%{\nvoid tie_in(void) { BEGIN X; }\n%}\n%%", "00", 3),
    ],
)
def test_flex_code_around_the_rules(save, scanner, text, status):
    scanned(save, scanner, text, status)


@pytest.mark.parametrize(
    ("rules", "is_dangerous"),
    [("zx*/xy* ;", True), ("zx*/y+ ;", False), ("zx*/x ;", False), ("q |\nzx*/x ;", True)],
)
def test_dangerous_trailing_context(save, rules, is_dangerous):
    answer = run("scan", save(f"%%\n{rules}\n", "g.l"), "--input", os.devnull, status=0)
    assert ("dangerous trailing context" in str(answer.get("warnings"))) == is_dangerous


@pytest.mark.parametrize(
    "line",
    [
        "analyze g.y",
        "analyze g.y --conflicts --lexer g.l",
        "analyze g.y --table lalr",
        "analyze g.y --dot",
        "parse g.y a",
        "parse g.y --lexer g.l --text text",
        "ambiguity g.y",
        "compare g.y g.y",
        "suite g.y",
        "suite g.y --run false --jobs 1",
        "transform g.y --to reduced",
        "scan g.l --input text",
        "scan g.l --dot",
        "regex é* --match é",
    ],
)
def test_json_has_every_warning(save, line):
    save("%%\ns: 'a' %dprec 1 { if (bad) YYERROR; };\n", "g.y")
    save("%%\na  { yymore(); return 'a'; }\n", "g.l")
    save("a", "text")
    done = parsecheck(*line.split(), "--json")
    warnings = json.loads(done.stdout)["warnings"]
    assert len(warnings) == done.stderr.count("warning: ") > 0
    assert all(f"warning: {warning}\n" in done.stderr for warning in warnings)


def test_an_action_that_steers_bison_is_named(save):
    grammar = save("%%\ns: 'a' { /* YYABORT */ YYERROR; } | error { yyclearin; };\n", "g.y")
    (warning,) = run("parse", grammar, "a", status=0)["warnings"]
    assert "g.y:2:24: YYERROR is not run" in warning


def against(tool, grammars, program=PROGRAM):
    command = [sys.executable, ROOT / "bench/readers.py", tool, "--grammars", str(grammars)]
    env = os.environ | {"PARSECHECK": str(program)}
    done = subprocess.run(command, env=env, capture_output=True, timeout=PATIENCE, check=False)
    assert done.stderr == b""
    return json.loads(done.stdout.splitlines()[-1]), done.stdout.decode()


@pytest.mark.parametrize("tool", ["bison", "flex", "lark"])
def test_random_grammars_are_read_as_the_real_tool_reads_them(tool):
    if tool == "lark":
        pytest.importorskip("lark")
    elif not (shutil.which(tool) and shutil.which("tcc")):
        pytest.skip(f"needs {tool} and tcc")
    tally, output = against(tool, 12)
    assert tally["disagreements"] == 0, output
    assert tally["agreements"] >= 40


def test_the_comparison_with_a_real_tool_can_fail(save):
    pytest.importorskip("lark")
    liar = save("#!/bin/sh\necho '{\"accept\":true}'\n", "liar")
    liar.chmod(0o755)
    assert against("lark", 2, liar)[0]["disagreements"] > 0
