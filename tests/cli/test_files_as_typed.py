"""A file as people save and type it gives the same answer as a clean one, in every reader."""

import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, command_line, parsecheck

RULES = "s -> a s | ε\n"
GRAMMARS = {
    "bnf": "s -> a s\n  | ε\n",
    "json": '{"start": "s", "terminals": ["a"], "nonterminals": ["s"],\n'
    ' "rules": [{"lhs": "s", "rhs": ["a", "s"]}, {"lhs": "s", "rhs": []}]}\n',
    "y": "%%\ns : 'a' s { $$ = $2->next; }\n  | %empty ;\n",
    "g4": "grammar g;\ns : 'a' s\n  | ;\n",
    "lark": '%ignore "!"\ns: "a" s\n  |\n',
    "abnf": "s = [%x61\n  s]\n",
    "w3c.ebnf": "s ::= ('a'\n  s)?\n",
    "iso.ebnf": 's = ["a",\n  s];\n',
}
FORMS = {
    "clean": str.encode,
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig") + b"\x1a",
    "two marks": lambda text: ("\ufeff" + text).encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-32": lambda text: text.encode("utf-32"),
    "tabs": lambda text: text.replace(" ", "\t").rstrip().encode(),
    "no-break": lambda text: text.replace(" ", "\u00a0").encode(),
    "hash": lambda text: f"\n# 100%% = a -> b\n\n{text}".encode(),
    "slashes": lambda text: f"//t -> b\n{text}// The end\n".encode(),
    "block": lambda text: f"/* A title\n * = 'b */\n{text}".encode(),
}


def piped(data, *arguments):
    line = command_line(*arguments)
    return subprocess.run(line, input=data, capture_output=True, timeout=PATIENCE, check=False)


def reduced(suffix, text):
    Path(f"g.{suffix}").write_bytes(text if isinstance(text, bytes) else text.encode())
    return parsecheck("transform", f"g.{suffix}", "--to", "reduced")


@pytest.mark.parametrize("suffix", GRAMMARS)
def test_every_grammar_in_every_form(suffix):
    path = Path(f"my grammar.{suffix.upper()}")
    for name, form in FORMS.items():
        path.write_bytes(form(GRAMMARS[suffix]))
        for source in (path, "-"):
            done = piped(path.read_bytes(), "transform", source, "--to", "reduced")
            assert (done.stdout.decode(), done.stderr) == (RULES, b""), (name, source)


def test_a_scanner_in_every_form():
    Path("text").write_text("aab")
    for name, form in FORMS.items():
        done = piped(form("%%\na+ ;\nb ;\n"), "scan", "-", "--input", "text", "--count")
        assert (done.returncode, done.stdout) == (0, b"2\n"), name


@pytest.mark.parametrize(
    ("suffix", "text"),
    [
        ("bnf", "s\u00a0-> a s |".encode("latin-1")),
        ("bnf", "s -> \u2018a\u2019 s |".encode("cp1252")),
        ("bnf", "(* (* A title *) *)\ns -> a s\u2028|"),
        ("ebnf", "s->'a' s | \u03f5"),
        ("ebnf", "s → 'a' s | ε"),
    ],
)
def test_other_spellings(suffix, text):
    done = reduced(suffix, text)
    assert (done.stdout, done.stderr) == (RULES, "")


@pytest.mark.parametrize("rule", ["E ::= E + T | ( E ) | [ a - b ]", "E ::= i++ | E * E | a[i]"])
def test_bnf_on_standard_input_is_not_taken_for_ebnf(rule):
    done = piped(rule.encode(), "transform", "-", "--to", "reduced")
    assert done.stdout.decode() == rule.replace("::=", "->") + "\n"


@pytest.mark.parametrize(
    ("suffix", "text", "message"),
    [
        ("bnf", "<s> ::= <t><t>\n<t> ::= a", "1:9: <t><t> is read as one terminal"),
        ("bnf", "<s> ::= a <tail>", "1:11: <tail> has no rule"),
        ("bnf", "S -> a \u2223 b", "the bar between alternatives is |"),
        ("bnf", "S -> a // the end", "a comment needs a line of its own"),
        ("bnf", "S -> ( a | b )*", "EBNF goes in a file named .ebnf"),
        ("bnf", "S -> a\n/* S -> b", "2:1: this comment is never closed"),
        ("ebnf", "S ::= aSb | 'c'", "1:7: aSb is read as one terminal"),
        (
            "ebnf",
            "Expr ::= 'a' EXPR?",
            "EXPR differs from the nonterminal Expr only in letter case",
        ),
        ("ebnf", "S ::= 'a' | EPSILON", "the empty word is ε"),
        ("y", "%token a b\n%%\nS: aSb;", "has no rules. Separate symbols with spaces."),
        ("y", "%%\ns: epsilon;", "The empty word is %empty."),
        ("y", "%%\ns: ε;", "the empty word is %empty"),
        ("y", "%%\ns->'a';", "a yacc rule has : here, not ->"),
        ("g4", "grammar g; s: epsilon;", "The empty word is an empty alternative."),
        ("g4", "grammar g; expr: 'a' Expr?;", "gives this token. Did you mean 'expr'?"),
    ],
)
def test_an_unclear_meaning_is_named(suffix, text, message):
    assert message in reduced(suffix, text).stderr


def test_an_imported_grammar_may_have_an_upper_case_suffix():
    Path("base.G4").write_text("grammar base; t: 'a';")
    assert reduced("g4", "grammar g; import base; s: t;").stdout == "s -> t\nt -> a\n"


def test_standard_input_serves_one_file():
    done = piped(b"%%\na ;", "scan", "-", "--input", "-")
    assert done.returncode == 2
    assert b"standard input" in done.stderr


def test_a_file_of_tokens_may_have_a_title():
    Path("g.bnf").write_text("S -> a b")
    done = piped(b"# Two tokens\n\na a", "parse", "g.bnf", "--input", "-")
    assert b"<stdin>:3:3: unexpected a after 1 token" in done.stdout
    Path("g.bnf").write_text("S -> # a")
    assert piped(b"# a\n", "parse", "g.bnf", "--input", "-").returncode == 0


def test_a_pattern_file_drops_blank_lines_and_warns_of_other_blanks():
    done = piped(b"\n \nab\n \n", "regex", "--file", "-", "--equal", "ab")
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"are part of it" in piped(b"ab \n", "regex", "--file", "-").stderr


def test_an_antlr_lexer_may_be_standard_input():
    Path("g.bnf").write_text("S -> WORD")
    Path("text").write_text("abc")
    lexer = b"lexer grammar L; WORD: [a-z]+;"
    assert piped(lexer, "parse", "g.bnf", "--lexer", "-", "--text", "text").returncode == 0
