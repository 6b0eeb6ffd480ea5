"""Reading .lark files. The right values are those of Lark 1.1.5."""

import pytest
from harness import parsecheck, run

JSON = r"""
?start: value
?value: "{" [list{pair, ","}] "}" -> object
      // a comment between two alternatives
      | "[" [list{value, ","}] "]"
      | STRING | SIGNED_NUMBER | "null"i
pair: STRING ":" value
list{item, mark}: item (mark item)*
%import common.ESCAPED_STRING -> STRING
%import common (SIGNED_NUMBER, WS, C_COMMENT)
%ignore WS
%ignore C_COMMENT
"""
DOUBLINGS = "".join(f"A{i}: A{i + 1} A{i + 1}\n" for i in range(40))
ACCEPTED, REJECTED, UNDECIDED = 0, 1, 3


def parse(save, grammar, text, status):
    return run("parse", save(grammar, "g.lark"), "--text", save(text, "text"), status=status)


@pytest.mark.parametrize(
    ("grammar", "text", "status"),
    [
        (JSON, r'{"a\"": [-1.5e3, NULL, {}] /* é */, "\\": []}', ACCEPTED),
        (JSON, "[1 /* */ */]", REJECTED),
        ('start: "a"~2..3 "b"~2', "aaabb", ACCEPTED),
        ('start: "a"~2..3 "b"~2', "aaaabb", REJECTED),
        # Python takes the first alternative, and Lark sorts only its own.
        ("start: /a|ab/", "ab", REJECTED),
        ('start: A\nA: "a" | "ab"', "ab", ACCEPTED),
        ('start: A\nA: /a|b/ "c"', "a", ACCEPTED),
        ('start: A "b"\nA: /a(?!b)/', "ab", REJECTED),
        ("start: / a # one\n b{,2} /xi", "ABb", ACCEPTED),
        (r'start: "\x41" "\\" "\"" /\d{/', 'A\\"1{', ACCEPTED),
        ('start: "if" NAME\nNAME: /[a-z]+/\n%ignore " "', "if iffy", ACCEPTED),
        ('start: "if" NAME\nNAME: /[a-z]+/\n%ignore " "', "if", REJECTED),
        ('start: "if" NAME\nNAME: /[a-z]+/\n%ignore " "', "if if", UNDECIDED),
        ('start: "if" NAME\nNAME: /[a-z]+/\n%ignore " "', "ifx", UNDECIDED),
        ('start: A B\nA.2: "a"\nB: /[ab]+/', "ab", ACCEPTED),
        ('start: A\nA: "a"\nUNUSED.2: /a/', "a", ACCEPTED),
        ('start: INT\n%import common (INT, DIGIT)\n%extend DIGIT: "x"', "1x", ACCEPTED),
        ('start: "a"\n%override start: "b"', "a", REJECTED),
        ('start: "a" INDENT?\n%declare INDENT', "a", UNDECIDED),
        ("start: /(?P<x>a)(?P=x)/", "aa", UNDECIDED),
    ],
)
def test_texts(save, grammar, text, status):
    parse(save, grammar, text, status)


def test_an_error_has_its_place(save):
    answer = parse(save, JSON, '["é",\n ]', REJECTED)
    assert (answer["error_at"], answer["line"], answer["column"]) == (3, 2, 2)


def test_ambiguity(save):
    two_ways = save('start: one | many\none: "k"\nmany: "k"+\n', "g.lark")
    assert run("ambiguity", two_ways, status=1)["word"] == ["k"]
    # Lark keeps one of two equal rules.
    run("ambiguity", save('start: "a"? | "b"? | "b"\n', "g.lark"), status=0)


def test_a_literal_is_the_terminal_that_has_its_text(save):
    grammar = save('other: "start"\nstart: "+" PLUS other\nPLUS: "+"\n', "g.lark")
    answer = run("parse", grammar, "+", "PLUS", '"start"', status=0)
    assert answer["trees"] == [[0, "PLUS", "PLUS", [1, '"start"']]]


def test_a_file_beside_it_keeps_its_names_and_what_it_ignores(save):
    save('pair: part part\npart: "a"\n%ignore " "\n', "base.lark")
    grammar = 'start: two part\npart: "b"\n%import .base.pair -> two\n%extend two: "c"\n'
    for text, status in zip(["aab", "cb", "bbb", "a ab"], [ACCEPTED] * 2 + [REJECTED] * 2):
        parse(save, grammar, text, status)


def test_a_suite_has_texts(save):
    suite = run("suite", save(JSON, "g.lark"), "--out", "out", status=0)
    assert suite["coverage"]["covered_rules"] == suite["coverage"]["rules"]


@pytest.mark.parametrize(
    ("grammar", "message"),
    [
        ("start: vlaue\nvalue:", "g.lark:1:8: vlaue has no definition. Did you mean 'value'?"),
        ('start: A\nA: "a" A', "g.lark:2:1: a terminal cannot have itself inside it"),
        ("start: A\nA: start", "g.lark:2:4: a terminal cannot have a rule inside it"),
        ("start: /a*/", "g.lark:1:8: this terminal can match the empty text"),
        ('start: a b: "x"', "g.lark:1:10: a rule starts on a line of its own"),
        ("start:\nstart:", "g.lark:2:1: start is defined already"),
        ("%import python.NAME", "there is no file python.lark beside this one"),
        ("%import common.NAME", "common does not define NAME"),
        ("%import .g.start", "imports run in a circle"),
        ('start: t{"a"}\nt{x}: t{t{x}}', "it may use itself without end"),
        ("start: t\nt{x}: x", "t is a template, and needs its arguments"),
        ("start: " + "(" * 51, "the limit of 50 open groups"),
        ('start: ("a"~1000)~1000', "passes the limit of 500,000 symbols"),
        (f"start: A0\nA40: /a/\n{DOUBLINGS}", "this terminal passes the limit of 2,000,000 bytes"),
    ],
)
def test_bad_files(save, grammar, message):
    done = parsecheck("analyze", save(grammar, "g.lark"))
    assert done.returncode == 2
    assert message in done.stderr


def test_compare_decides_only_what_holds_for_larks_lexers(save):
    def compare(old, new, status):
        return run("compare", save(old, "a.lark"), save(new, "b.lark"), "--text", status=status)

    assert compare("start: N\nN: /[0-9]/", "start: N\nN: /[1-9]/", 1)["text"] == "0"
    compare("start: N+\nN: /[0-9]/", "start: N start?\nN: /[0-9]/", 0)
    # The longest match cannot tell these apart, and Python can.
    assert compare("start: N\nN: /a|ab/", "start: N\nN: /ab|a/", 3)["lexers"] == "undecided"
