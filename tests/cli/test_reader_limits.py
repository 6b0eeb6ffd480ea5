"""Small files that would grow past a limit of docs/limits.md are refused by its name."""

from pathlib import Path

import pytest

from harness import parsecheck

STEPS = "writing its rules out passes the limit of 100,000,000 steps"
TOKENS = "more than the limit of 2,000,000 tokens"
NAME = "this name is longer than the limit of 1,000 bytes"


def each(template, count):
    return "".join(template.replace("@", str(number)) for number in range(count))


KEYS = each('"@":0,', 20_000) + '"last":0'
GRAMMARS = {
    "tokens.y": (f"%% s: {'|' * 2_000_000}", TOKENS),
    "tokens.ebnf": (f"s = {',' * 2_000_000}", TOKENS),
    "tokens.g4": (f"grammar g; A: [{'a' * 2_000_000}];", TOKENS),
    "name.y": (f"%% {'s' * 1001}: ;", NAME),
    "name.ebnf": (f"{'s ' * 600} = ;", NAME),
    "name.g4": (f"grammar g; {'s' * 1001}: ;", NAME),
    "keys.json": (f"[{f'{{{KEYS}}},' * 20}0]", "too many objects with thousands of keys"),
    "modes.g4": ("lexer grammar g; " + each("mode M@;", 1000), "limit of 1,000 modes"),
    "dots.g4": (f"grammar g; s: '{'a' * 100_000}' {'. ' * 5000};", STEPS),
    "ends.g4": (f"grammar g; s: {'t ' * 6000}; t: EOF | ;", STEPS),
    "operators.g4": (f"grammar g; e: {each('e I@ e | P@ e | ', 3000)} A;", STEPS),
}
CONDITIONS = f"%x{each(' C@', 999)}\n%%\n"
LEXERS = {
    "size": (f"%%\na ;{' ' * (16 << 20)}", "larger than the limit of 16 MiB"),
    "definitions": (f"D (?#{'-' * 100_000})a\n%%\n{'{D}' * 200} ;", "limit of 16,777,216 bytes"),
    "conditions": (CONDITIONS + "<*>a ;\n" * 2001, "2,000,000 rule-condition pairs"),
    "shared action": ("%%\n" + "a |\n" * 2000 + f"a /*{' ' * 100_000}*/ ;", STEPS),
}


@pytest.mark.parametrize("name", GRAMMARS)
def test_a_grammar_past_a_limit_is_refused(name):
    text, message = GRAMMARS[name]
    Path(name).write_text(text)
    done = parsecheck("parse", name)
    assert done.returncode == 2
    assert message in done.stderr


@pytest.mark.parametrize("name", LEXERS)
def test_a_lexer_past_a_limit_is_refused(name):
    text, message = LEXERS[name]
    Path("g.l").write_text(text)
    Path("g.bnf").write_text("S -> a")
    done = parsecheck("parse", "g.bnf", "--lexer", "g.l", "--text", "-")
    assert done.returncode == 2
    assert message in done.stderr


def test_terminals_too_long_for_a_lexer_are_refused():
    Path("g.bnf").write_text("S -> " + "a" * 2_000_001)
    done = parsecheck("parse", "g.bnf", "--text", "-")
    assert done.returncode == 2
    assert "the limit is 2,000,000 bytes" in done.stderr


def test_a_flood_of_warnings_is_cut_short():
    Path("g.l").write_text("%%\n" + "a REJECT;\n" * 2000)
    warnings = parsecheck("scan", "g.l", "--input", "-").stderr.splitlines()
    assert len(warnings) == 1001
    assert "no more warnings" in warnings[-1]


def test_a_long_list_of_useless_rules_is_cut_short():
    Path("g.bnf").write_text("S -> a\n" + each("A@ -> a\n", 1500))
    assert parsecheck("analyze", "g.bnf", "--conflicts").stdout.endswith("--json has 500 more.\n")


@pytest.mark.parametrize(
    "rules",
    [
        f"e: e '+' e | {each('T@? ', 20_000)};",
        f"s: {each('r@ ', 20_000)} EOF; {each('r@: A | ;', 20_000)}",
    ],
    ids=["options", "parts that may be empty"],
)
def test_a_long_rule_is_read_within_the_limit(rules):
    Path("g.g4").write_text("grammar g; " + rules)
    assert parsecheck("analyze", "g.g4", "--only", "rules").returncode == 0
