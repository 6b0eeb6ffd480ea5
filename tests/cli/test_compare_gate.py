"""`compare` as the gate of a pull request: directions, texts, trees and yacc's choices."""

import pytest
from harness import parsecheck, run


@pytest.fixture
def g4(save):
    """Two ANTLR grammars with these rules."""
    return lambda old, new: (
        save(f"grammar Old;\n{old}", "Old.g4"),
        save(f"grammar New;\n{new}", "New.g4"),
    )


def test_a_difference_has_a_word_for_each_direction(save):
    old, new = save("S -> a | b S", "old.bnf"), save("S -> a | c c S", "new.bnf")
    answer = run("compare", old, new, status=1)
    assert (answer["removed"], answer["added"]) == (["b", "a"], ["c", "c", "a"])
    assert run("compare", old, new, "--only", "added", status=1)["word"] == ["c", "c", "a"]


@pytest.mark.parametrize(
    ("suffix", "old", "new"),
    [
        ("bnf", "S -> ( S ) | x", "S -> ( S ) | [ S ] | x"),
        ("ebnf", "s ::= '(' s (',' s)* ')' | X", "s ::= L* '(' s ((',' | ';') s)* ','? ')' | X"),
        ("bnf", "%left +\nE -> E + E | n", "%left +\n%left *\nE -> E + E | E * E | n"),
        ("bnf", "%nonassoc <\nE -> E < E | n", "E -> E < E | n"),
    ],
)
def test_a_grammar_that_only_grew_is_proved_to_take_all_that_it_took(save, suffix, old, new):
    paths = save(old, f"old.{suffix}"), save(new, f"new.{suffix}")
    assert run("compare", *paths, "--only", "removed", status=0)["verdict"] == "included"
    answer = run("compare", *paths, status=1)
    assert answer["removed"] is None and answer["added"] == answer["word"]
    assert run("compare", *reversed(paths), "--only", "removed", status=1)["added"] is None


def test_a_change_of_the_lexer_shows_in_texts(g4):
    paths = g4("s: N EOF; N: [0-7]+;", "s: N EOF; N: [1-7];")
    tokens = run("compare", *paths, status=0)
    assert (tokens["verdict"], tokens["lexers"]) == ("equal", "different")
    assert "--text" in parsecheck("compare", *paths).stdout
    assert run("compare", *paths, "--text", status=1)["text"] == "0"
    assert run("compare", *paths, "--text", "--only", "added", status=0)["verdict"] == "included"


def test_a_new_keyword_takes_a_name_away_where_it_is_not_allowed_as_one(g4):
    rest = "ID: [a-z]+; WS: ' ' -> skip;"
    paths = g4(
        f"s: 'from' name name? EOF; name: ID; {rest}",
        f"s: 'from' (name | 'full') name? EOF; name: ID; {rest}",
    )
    assert run("compare", *paths, "--only", "removed", status=0)["verdict"] == "included"
    found = run("compare", *paths, "--text", "--only", "removed", status=1)
    assert found["text"].startswith("from ") and found["text"].endswith(" full")


def test_skipped_text_counts(g4):
    rules = "s: 'a' 'b' EOF; WS: ' ' -> skip;"
    answer = run("compare", *g4(rules, rules + " C: '/*' .*? '*/' -> skip;"), "--text", status=1)
    assert "/**/" in answer["text"] and answer["accepted_by"] == 1


def test_lexers_are_equal_in_spite_of_order_fragments_and_names(g4):
    paths = g4(
        "s: NUM '+' NUM EOF; NUM: [0-9]+; C: '#' .*? '#' -> skip; WS: [ \\t] -> skip;",
        "s: NUM '+' NUM EOF; WS: (' ' | '\\t') -> skip; NUM: D D*; C: '#' .*? '#' -> skip;"
        "fragment D: [0-9];",
    )
    answer = run("compare", *paths, "--text", status=0)
    assert (answer["verdict"], answer["lexers"]) == ("equal", "equal")
    renamed = g4("s: A+ EOF; A: [a-c];", "s: LETTER+ EOF; LETTER: [a-c];")
    assert run("compare", *renamed, "--text", status=0)["verdict"] == "equal"


def test_each_yacc_grammar_may_have_its_own_scanner(save):
    grammar = save("%token N\n%%\ns: N;", "g.y")
    old, new = (save(f"%%\n{n}  return N;\n", f"{i}.l") for i, n in enumerate(["[0-9]", "[0-8]"]))
    flags = ["--text", "--lexer", old, "--lexer", new]
    assert run("compare", grammar, grammar, *flags, status=1)["text"] == "9"


def test_another_order_of_operators_changes_trees_and_no_word(g4):
    paths = g4("s: e EOF; e: e '&' e | e '|' e | 'x';", "s: e EOF; e: e '|' e | e '&' e | 'x';")
    assert run("compare", *paths, status=0) | {"because": ""} == {
        "verdict": "equal",
        "because": "",
        "lexers": "equal",
    }
    answer = run("compare", *paths, "--trees", status=1)
    assert sorted(answer["word"]) == ["&", "x", "x", "x", "|"]
    assert len(answer["trees"]) == 2 and answer["removed"] is None
    assert "old tree  s(e(" in parsecheck("compare", *paths, "--trees").stdout


def test_trees_are_those_of_the_rules_as_written(g4, save):
    paths = g4("s: item+ EOF; item: 'a' | 'b';", "s: thing thing* EOF; thing: 'b' | 'a';")
    assert run("compare", *paths, "--trees", status=0)["verdict"] == "equal"
    left, right = save("L -> L x | x", "left.bnf"), save("L -> x L | x", "right.bnf")
    assert run("compare", left, right, "--trees", status=1)["word"] == ["x", "x"]


SHIFTS = "%token N DASH\n{}%%\nspan: pair | pair DASH DASH;\npair: N {} | N DASH N;\n"


def test_declaring_the_shift_that_yacc_makes_anyway_changes_nothing(save):
    default = save(SHIFTS.format("", ""), "default.y")
    declared = save(SHIFTS.format("%precedence LOW\n%precedence DASH\n", "%prec LOW"), "declared.y")
    assert run("compare", default, declared, "--conflicts", "yacc", status=0)["verdict"] == "equal"
    assert run("compare", default, declared, status=1)["same_for_yacc"]
    assert "yacc would not make" in parsecheck("compare", default, declared).stdout


@pytest.mark.parametrize("engine", ["reference", "optimized"])
def test_parse_and_suite_make_the_choices_of_yacc(save, engine):
    grammar = save(SHIFTS.format("", ""), "default.y")
    word, flags = ["N", "DASH", "DASH"], ["--conflicts", "yacc", "--engine", engine]
    assert run("parse", grammar, *word, status=0)["accept"]
    assert run("parse", grammar, *word, *flags, "--trace", status=1)["error_at"] == 2
    sentences = [each["word"] for each in run("suite", grammar, *flags, status=0)["sentences"]]
    assert ["N", "DASH", "N", "DASH", "DASH"] in sentences and word not in sentences


GUARDED = "s: 'a' ({ok()}? 'b' | 'c') EOF;"


def test_a_predicate_casts_doubt_only_on_what_passes_through_it(g4):
    assert run("compare", *g4(GUARDED, GUARDED), status=0)["verdict"] == "equal"
    assert run("compare", *g4(GUARDED, "s: 'z' EOF;"), "--only", "removed", status=1)["word"] == [
        "a",
        "c",
    ]
    changed = g4(GUARDED, GUARDED.replace("ok", "other"))
    assert run("compare", *changed, status=3)["as_modelled"]["verdict"] == "equal"
    assert run("compare", *changed, "--as-modelled", status=0)["verdict"] == "equal"


def test_a_word_that_needs_a_predicate_is_undecided(save):
    grammar = save("grammar T;\n" + GUARDED)
    assert run("parse", grammar, "a", "c", status=0)["accept"]
    assert "predicate" in run("parse", grammar, "a", "b", status=3)["undecided"]["accept"]
    assert run("parse", grammar, "a", "b", "--as-modelled", status=0)["accept"]
