"""Specifications are read as they are published, and `parse --text` is a strict oracle for them."""

import itertools
from pathlib import Path

import pytest

from harness import parsecheck, run

ACCEPTED, REJECTED, REFUSED, UNDECIDED = 0, 1, 2, 3


def saved(name, text):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return name


def parsed(grammar, text, *flags):
    return parsecheck("parse", grammar, "--text", saved("text", text), *flags)


def expect(grammar, *flags, accepted=(), rejected=(), undecided=()):
    for status, texts in ((ACCEPTED, accepted), (REJECTED, rejected), (UNDECIDED, undecided)):
        for text in texts:
            done = parsed(grammar, text, *flags)
            assert done.returncode == status, (text, done.stdout, done.stderr)


@pytest.mark.parametrize(
    ("rules", "accepted", "rejected"),
    [
        ('s = "aB-"', ["ab-", "AB-", "Ab-"], ["ab", "ab-\n", " ab-"]),
        ('s = %s"aB" / %I"c" / ""', ["aB", "C", ""], ["ab", "AB"]),
        ("s = %d97.98 / %b1100011 / %X64-66", ["ab", "c", "d", "f"], ["a", "AB", "g"]),
        ('s = t\nT = "a"\nt =/ "b" ; a "comment"\n  / "c"', ["a", "b", "c"], ["ab"]),
        ('s = 2"a" 1*2"b" *1"c" 2*"d"', ["aabdd", "aabbcddd"], ["abdd", "aabbbdd", "aabd"]),
        ('s = "x" 0<words> ["y" / "z"]', ["x", "xz"], ["xyz", "xa"]),
        ("s = HEXDIG char CRLF LWSP\nchar = %x2B", ["f+\r\n", "0+\r\n \r\n\t"], ["fa\r\n"]),
        ('s = HEXDIG digit\ndigit = "x"', ["1x"], ["xx", "11"]),
        ('s = DIGIT\nDIGIT =/ "x"', ["1", "x"], ["y"]),
        ("s = 3*20%x61", ["a" * 3, "a" * 11, "a" * 20], ["aa", "a" * 21]),
        ("s = %x80-10FFFF", ["\x80", "\ud7ff", "\U0010ffff"], ["\x7f", b"\xed\xa0\x80", b"\x80"]),
    ],
)
def test_abnf(rules, accepted, rejected):
    expect(saved("g.abnf", rules), accepted=accepted, rejected=rejected)


def test_counts_add_no_ambiguity_and_hide_none():
    assert run("ambiguity", saved("g.abnf", "s = 2*30DIGIT"), status=0)["verdict"] == "unambiguous"
    assert run("ambiguity", saved("g.abnf", "s = 1*DIGIT 1*DIGIT"), status=1)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("", "1:1: expected a rule"),
        ('s = "a" | "b"', "1:9: unexpected |; ABNF writes /"),
        ('s = "a"* "b"', "1:8: a repeat stands directly before its element"),
        ('s = 3*2"a"', "1:5: the least count is greater"),
        ("s = %x7A-61", "1:5: this range runs backwards"),
        ("s = %x110000", "1:7: the last character is %x10FFFF"),
        ("s = %b12", "1:8: expected a digit in base 2"),
        ('s = ("a"\nt = "b"', "1:5: this ( is never closed"),
        ('s = "a" /\nt = "b"', "1:10: expected an element"),
        ('s = "a"\nS = "b"', "2:1: S has another rule on line 1"),
        ("s = 1#t", "HTTP's lists are not ABNF"),
        ("s = " + "(" * 999, "groups nest deeper than the limit of 50"),
        ('s = 999999999"a"', "passes the limit of 500,000 symbols"),
        ('s = *999999999("a")', "passes the limit of 500,000 symbols"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_abnf_is_refused_with_a_place_and_a_cause(rules, message):
    done = parsecheck("analyze", saved("g.abnf", rules))
    assert done.returncode == REFUSED
    assert message in done.stderr


RFC = """\
Network Working Group                                          A. Writer
Request for Comments: 9999                                     July 2031

1.  Lists

   An item is a number or a word

      item = 1*DIGIT
   where it is understood that
   size = the number of items, at most.

      list = "(" item



Writer                       Standards Track                    [Page 1]
\f
RFC 9999                          Lists                        July 2031


             *( "," item ) ")"

         Words like these are prose

   item =/ 1*ALPHA

Appendix A.  Collected rules

   item = 1*DIGIT
"""


@pytest.mark.parametrize("name", ["rfc9999.txt", "rfc9999", "rfc.abnf", "rfc.bnf"])
def test_the_text_of_an_rfc(name):
    expect(saved(name, RFC), accepted=["(1,ab,22)"], rejected=["(1", "1", "(1,a1)"])
    warnings = parsed(name, "(1)").stderr
    assert ":12:14: the start is list" in warnings
    assert "not read as a rule for size" in warnings
    assert "the start is" not in parsed(name, "1", "--start", "item").stderr


def test_two_different_rules_in_an_rfc_are_not_chosen_between():
    expect(saved("rfc.txt", RFC + '   item="x"\n'), accepted=["(1)"])
    expect(saved("rfc.txt", RFC + "   item = DIGIT\n"), accepted=["(a)"], undecided=["(12)"])


def test_the_text_is_utf8_byte_for_byte():
    grammar = saved("g.abnf", "s = DQUOTE *(%x23-FEFE / %x10000-10FFFF) DQUOTE")
    broken = [b'"\xff"', b'"\xc0\xaf"', b'"\xe2\x82"', '""'.encode("utf-16"), '\ufeff""', '""\n']
    expect(grammar, accepted=['"ÿ😀"'], rejected=broken)
    assert "not UTF-8" in parsed(grammar, broken[0]).stdout
    assert "final line end" in parsed(grammar, '""\n').stdout


CLASSIC = """\
<whole number> ::= <a digit> <more digits>
<more digits> ::= "" | <a digit><more digits>
<a digit> ::= "0" | "1" | "2" | "3" | "4" |
              "5" | "6" | "7" | "8" | "9"
"""


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.bnf", CLASSIC),
        ("g.md", f"# Numbers\n\n```\nx = 1\n```\n\nThe rules:\n```\n{CLASSIC}```\n"),
        ("g.md", "```abnf\nn = 1*d\n```\nand\n```abnf\nd = DIGIT\n```\n"),
        ("g.html", '<pre class="ebnf">n = <a>d</a> { d } .\nd = &quot;0&quot; … `9` .</pre>'),
        ("g.bnf", "[1] n ::= [0-9]+"),
        ("g.bnf", "n = 1*DIGIT"),
        ("g.txt", "n = 1*%x30-39 ; Digits."),
        ("g.ebnf", "n = d, {d}; d = “0” … ‘9’;"),
    ],
)
def test_other_ways_to_publish(name, text):
    expect(saved(name, text), accepted=["7", "120"], rejected=["", "1 2", "12\n"])


def test_classic_bnf_of_tokens_still_skips_white_space():
    expect(saved("g.bnf", '<two words> ::= "a" <two words> | "b"'), accepted=["a a b\n"])


@pytest.mark.parametrize("rules", ['s ::= "a" " " | "a" "b"', 's -> "a" " " | "a" "b"'])
def test_bnf_without_angle_brackets_is_not_taken_for_classic(rules):
    expect(saved("g.bnf", rules), accepted=["a\nb\n"])


def test_the_last_character_can_be_named():
    expect(saved("g.ebnf", "s ::= [#x10FFFE-#x10FFFF] #xE9"), accepted=["\U0010ffffé"])
    assert parsed(saved("g.ebnf", "s ::= #x110000"), "a").returncode == REFUSED


def test_an_answer_that_depends_on_prose_is_undecided():
    grammar = saved("g.abnf", 's = "(" (DIGIT / host) ")" / "[" port "]"\nhost = <see RFC 1>')
    expect(grammar, accepted=["(1)"], rejected=["(1", b"(\xff)"], undecided=["(é)", "()", "[]"])
    reason = run("parse", grammar, "--text", saved("text", "(a)"), status=3)["undecided"]["accept"]
    assert "host (line 2)" in reason
    assert "port" not in reason
    expect(grammar, "--define", "host=\\p{L}", accepted=["(é)"], rejected=["()"], undecided=["[]"])
    assert run("ambiguity", grammar, status=3)["verdict"] == "undecided"
    assert run("compare", grammar, grammar, status=0)
    assert run("compare", grammar, saved("h.abnf", 's = "(a)"'), status=3)


def test_a_comment_as_a_body_is_prose_unless_it_says_empty():
    rules = 'clause = "use" name ";" .\nname = /* {} */ .'
    expect(saved("g.ebnf", rules.format("any letters")), undecided=["use;"], rejected=["use"])
    expect(saved("g.ebnf", rules.format("empty")), accepted=["use;"])
    expect(saved("g.ebnf", "s ::= 'a' t\nt ::=\n\n/* The rest */\nu ::= 'b'"), accepted=["a"])


def test_exceptions_nest():
    grammar = saved("g.ebnf", "s ::= (([a-z]+ - 'if') - 'do') - (t - 'ab')\nt ::= 'a' t | 'b'")
    expect(grammar, accepted=["d", "dot", "ab"], rejected=["do", "if", "b", "aab"])


def test_an_exception_that_is_ignored_leaves_its_texts_undecided():
    grammar = saved("g.ebnf", "s ::= ([ab]+ - t) | 'c'\nt ::= 'a' t? 'b'")
    expect(grammar, accepted=["c"], rejected=["ac"], undecided=["ab"])
    expect(saved("g.ebnf", "s ::= [a-z]+ - t\nt ::= /* a keyword */"), undecided=["if"])


QUERY = """\
query ::= 'SELECT' Var+ 'WHERE' '{' Name? '}'
%s
Var   ::= '?' Name
Name  ::= [a-z]+ - 'no'
Space ::= [ ] | '#' [^#xA]* #xA
"""


def test_two_levels():
    grammar = saved("g.ebnf", QUERY % "")
    assert "--token-rules" in parsed(grammar, "").stderr
    texts = {
        "accepted": ["SELECT ?a ?nob WHERE { }", "SELECT?a WHERE{x}\n"],
        "rejected": ["SELECT ? a WHERE {}", "SELECT ?a WHERE {x y}", "SELECT ?a WHERE {no}"],
    }
    expect(grammar, "--token-rules", "Var,Name", **texts)
    expect(saved("h.ebnf", QUERY % "@terminals"), **texts)
    flags = ["--token-rules", "[VN]*", "--skip", "Space"]
    expect(grammar, *flags, accepted=["SELECT #c\n?a WHERE{}"], rejected=["SELECT\t?a WHERE{}"])
    assert "Did you mean 'Var'?" in parsed(grammar, "", "--token-rules", "Vars").stderr


def test_rules_that_cannot_be_tokens():
    grammar = saved("g.ebnf", "s ::= A B C\nA ::= 'a'*\nB ::= '(' B? ')'\nC ::= /* words */")
    assert "matches the empty text" in parsed(grammar, "", "--token-rules", "A").stderr
    assert "B is recursive" in parsed(grammar, "", "--token-rules", "B").stderr
    expect(grammar, "--token-rules", "C", undecided=["()x"])
    expect(grammar, "--token-rules", "C", "--define", "C='x'+", accepted=["a ( ) xx"])


def test_a_set_is_one_symbol():
    letters = list(itertools.combinations("abcdefghij", 2))
    rules = "".join(f"s ::= [^{a}{b}] [^{b}] '{a}' [a-z]?\n" for a, b in letters)
    grammar = saved("g.ebnf", rules)
    assert run("analyze", grammar, "--only", "rules", status=0)["rules"] < 1_000
    expect(grammar, accepted=["é\0a", "cabz"], rejected=["aja!", "jji", "iji"])


def test_compare_is_about_texts_however_the_files_cut_them():
    one = saved("one.ebnf", "s ::= 'if' | [#x100-#x200]")
    other = saved("other.abnf", 's = %s"if" / %x100-17F / %x180-200')
    assert run("compare", one, other, status=0)["verdict"] == "equal"
    fewer = saved("fewer.abnf", 's = %s"if" / %x100-1FF')
    assert run("compare", one, fewer, status=1)["word"] == ["\u0200"]


@pytest.mark.parametrize(
    ("tool", "name", "text"),
    [
        ("nearley", "g.ne", 'main -> pad pad "x"\npad -> " " | null\n'),
        ("pest", "g.pest", 'list = { "a" ~ list? }\n'),
        ("pest", "g.pest", 'SPACE = _{ " " }\nword = @{ ASCII_ALPHA+ }\n'),
        ("Lemon", "g.y", "%token_prefix T_\ne ::= e PLUS|MINUS e.\n"),
        ("Menhir", "g.mly", "%token <int> N\n%start s\n%%\ns: n = N { n }\n"),
        ("peggy", "g.pegjs", 'start = "a" rest:start { return rest; } / "b"\n'),
        ("Ohm", "g.ohm", 'List {\n  Items = "a"*\n}\n'),
        ("tree-sitter", "grammar.js", "module.exports = grammar({name: 'g', rules: {}});\n"),
        ("tree-sitter", "grammar.json", '{"rules": {"s": {"type": "STRING", "value": "a"}}}'),
        ("Lemon", "g.y", "list ::= list A. { count(); }\nlist ::= .\n"),
        ("Menhir", "g.mly", "%token A\n%start <unit> s\n%%\ns: A { () }\n"),
        ("LALRPOP", "g.lalrpop", 'grammar;\npub S: () = "a" => ();\n'),
    ],
)
def test_another_tools_format_is_refused_by_name(tool, name, text):
    for path in (name, "unknown.txt"):
        done = parsecheck("ambiguity", saved(path, text))
        assert done.returncode == REFUSED
        assert f"a grammar for {tool}," in done.stderr


def test_under_an_unknown_suffix_unknown_syntax_is_no_terminal():
    rules = "s -> item:? x\nitem -> a"
    assert "1:6: item:? is not BNF" in parsecheck("analyze", saved("g.txt", rules)).stderr
    assert parsecheck("analyze", saved("g.bnf", rules)).returncode == 0
