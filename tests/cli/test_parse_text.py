"""parse --text and --lexer."""

import json

import pytest
from harness import parsecheck, run

SUMS = "E -> E + a | E ++ | a\n"
YACC = """%token NUM NAME LE "<=" TEXT
%%
s: NUM '+' NUM | NAME "<=" NAME '\\n' | '(' TEXT ')';
"""
FLEX = r"""%x QUOTED
%{
#define EMIT(token) do { count++; \
  return token; } while (0)
%}
%%
[0-9]+     { yylval = atoi(yytext); return (NUM); }
[a-z]+     return yy::parser::make_NAME(yytext, loc);
"<="       EMIT(LE);
\n         return '\n';
\"         yy_push_state(QUOTED);
<QUOTED>\" { yy_pop_state(); return token::TEXT; }
<QUOTED>.  ;
" "        /* return NUM; */
"@"        return AT;
.          return yytext[0];
"""


def place(answer):
    return answer["error_at"], answer["line"], answer["column"]


def test_terminals_are_their_own_text(save):
    answer = run("parse", save(SUMS, "g.bnf"), "--text", save("a++ +\r\n\ta", "text"), status=0)
    assert answer["trees"] == [[0, [1, [2, "a"], "++"], "+", "a"]]


def test_errors_have_a_line_and_a_column(save):
    grammar = save("S -> é S | a\n", "g.bnf")
    text = save("é\né a a", "text")
    assert place(run("parse", grammar, "--text", text, status=1)) == (3, 2, 5)
    assert "text:2:5: unexpected a" in parsecheck("parse", grammar, "--text", text).stdout
    assert place(run("parse", grammar, "--text", save("é\n\n", "text"), status=1)) == (1, 1, 2)


def test_the_first_error_counts_whether_of_lexer_or_parser(save):
    grammar = save(SUMS, "g.bnf")
    answer = run("parse", grammar, "--text", save("a ?", "text"), status=1)
    assert place(answer) == (1, 1, 3)
    assert answer["expected"] == ["+", "++"]
    assert answer["lexer_error"] == "no lexer rule matches here"
    answer = run("parse", grammar, "--text", save("a a ?", "text"), status=1)
    assert place(answer) == (1, 1, 3)
    assert "lexer_error" not in answer


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_byte_order_mark_is_no_text(save, encoding):
    text = save("", "text")
    text.write_text("a + a", encoding=encoding)
    run("parse", save(SUMS, "g.bnf"), "--text", text, status=0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 + 23", "accepted"),
        ("a <= b\n", "accepted"),
        ('("1 +")', "accepted"),
        ("1 + a", "text:1:5: unexpected NAME"),
        ("1 @", "text:1:3: the lexer gives AT, which the grammar does not have"),
        ("1 ?", "text:1:3: the lexer gives this character"),
    ],
)
def test_a_flex_file_gives_the_tokens(save, text, cause):
    files = [save(YACC, "g.y"), "--lexer", save(FLEX, "g.l"), "--text", save(text, "text")]
    done = parsecheck("parse", *files)
    assert cause in done.stdout
    assert done.stderr == ""


def test_an_action_that_is_not_understood_is_named(save):
    flex = """%%
"/*"   comment();
[0-9]+ return classify();
"+"    { if (odd) return NAME; return '+'; }
"-"    return table[n];
%%
void comment(void) { while (input() != '/'); }
int classify(void) { if (known) return NAME; return NUM; }
"""
    text = save("1/*a*/+/**/2", "text")
    done = parsecheck("parse", save(YACC, "g.y"), "--lexer", save(flex, "g.l"), "--text", text)
    assert done.returncode == 3
    assert "As modelled, the text is accepted." in done.stderr
    for line in range(2, 6):
        assert f"g.l:{line}: the action of" in done.stderr


def lexed(save, flex, text, encoding="utf-8"):
    """The tokens of a text, as far as they are modelled, and the warnings."""
    grammar = "%token A B OPEN CLOSE %% s: | s t; t: A | B | OPEN | CLOSE | '(' | ')' | '[' | ']';"
    scanner = save("", "g.l")
    scanner.write_text(flex, encoding=encoding)
    files = [save(grammar, "g.y"), "--lexer", scanner, "--text", save(text, "text")]
    done = parsecheck("parse", *files, "--json")
    answer, tokens = json.loads(done.stdout), []
    answer = answer.get("as_modelled", answer)
    if not answer["accept"]:
        return f"error at {answer['column']}", done.stderr
    tree = answer["trees"][0]
    while len(tree) > 1:
        tokens.insert(0, tree[2][1])
        tree = tree[1]
    return " ".join(tokens), done.stderr


HOLES = r"""%s ROUND SQUARE HOLE
%x STRING
%%
[(\[]         return descend(yytext[0]);
[)\]]         return ascend(*yytext, YY_START);
\"            yy_push_state(STRING);
<STRING>\"    yy_pop_state();
<STRING>"$("  return descend(OPEN);
<STRING>.     return B;
a             return A;
%%
int descend(int mark) {
  int next = 0;
  switch (mark) {
    default: next = ROUND; break;
    case OPEN: next = HOLE; break;
    case '[': next = SQUARE;
  }
  log_depth();
  yy_push_state(next);
  return mark;
}
int ascend(char mark, int state) {
  if (state == INITIAL || (mark == ']' && state != SQUARE)) return 0;
  else { yy_pop_state(); }
  return state == HOLE ? CLOSE : mark;
}
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_code_that_only_the_character_and_the_state_decide_is_followed(save, encoding):
    assert lexed(save, HOLES, '["a$((a)"a")a"]a', encoding) == ("[ B OPEN ( A ) B CLOSE B ] A", "")
    # The parser takes a returned 0 for the end of its input.
    assert lexed(save, HOLES, "(a]a", encoding) == ("( A", "")


@pytest.mark.parametrize("token", ["0", "yytext[0]"])
def test_an_action_that_ends_the_text_still_pops_its_state(save, token):
    flex = f"%%\na return A;\n. {{ yy_pop_state(); return {token}; }}\n"
    assert lexed(save, flex, "a\0")[0] == "error at 2"


def test_begin_and_the_stack_of_states_act_in_their_order(save):
    flex = """%x ONE TWO
%%
x       { yy_push_state(ONE); BEGIN(TWO); }
<TWO>y  { yy_pop_state(); return A; }
<TWO>z  { yy_pop_state(); BEGIN(ONE); return A; }
a       return A;
<ONE>a  return B;
"""
    assert lexed(save, flex, "xya") == ("A A", "")
    assert lexed(save, flex, "xza") == ("A B", "")


@pytest.mark.parametrize(
    "change", ["if (odd) next = HOLE;", "adjust(&next);", "next += 1;", "while (odd) next = HOLE;"]
)
def test_code_that_depends_on_more_is_not_followed(save, change):
    _, warnings = lexed(save, HOLES.replace("log_depth();", change), "a")
    assert "g.l:20: yy_push_state outside the actions is not followed" in warnings


@pytest.mark.parametrize(
    "closing", ["if (--depth == 0) BEGIN(INITIAL);", "if (depth <= 1) BEGIN 0; else (s->depth)--;"]
)
def test_a_counter_of_nested_pairs(save, closing):
    flex = rf"""%x C
%%
\(     depth = 1; BEGIN(C);
<C>\(  depth++;
<C>\)  {closing}
<C>.   ;
a      return A;
"""
    tokens, warnings = lexed(save, flex, "a(a(a)a)a()a")
    assert tokens == "A A A"
    assert "g.l:5: the action of <C>\\) is not understood; depth is taken to count" in warnings


@pytest.mark.parametrize(("test", "expected"), [("", "A B A"), (r"|| last == '\\'", "A B")])
def test_an_action_that_reads_to_the_end_of_the_line(save, test, expected):
    flex = rf"""%%
#   while ((c = input()) != '\n' {test}) last = c;
#b  return B;
a   return A;
\n  ;
"""
    tokens, warnings = lexed(save, flex, "a#a\n#b#a\\\na\n#")
    assert tokens == expected
    assert "it is taken to skip the rest of the line" in warnings


def test_actions_that_read_the_rest_of_a_comment_or_string(save):
    flex = r"""OPENER ("/*")
%%
{OPENER}  while (input() != '/');
"/*+"a    return A;
['"]      { while ((c = yyinput()) != *yytext) if (c == '\\') yyinput(); return B; }
"""
    assert lexed(save, flex, r"""/*+a/* " */"'\"/*"'"'/**/""")[0] == "A B B"
    assert lexed(save, flex, "''/* a")[0] == "error at 3"
    assert lexed(save, flex, '""\'a')[0] == "error at 3"


def test_a_function_that_makes_a_token_of_each_character(save):
    flex = """%{
yy::parser::symbol_type token_of(char c, yy::location at) {
  switch (c) {
    case 0: return yy::parser::make_YYEOF(at);
    case 'a': return yy::parser::make_A(at);
    default: return c == '<' ? yy::token::OPEN : yy::parser::make_B(c, at);
  }
}
%}
%%
.  return token_of(*YYText(), here);
"""
    assert lexed(save, flex, "ab<c") == ("A B OPEN B", "")


def test_a_mark_in_code_is_not_the_terminal_of_that_name(save):
    assert lexed(save, "%%\nx  CHECK(seen[0]);\na  return A;", "xa") == ("A", "")


def test_an_antlr_lexer_serves_any_grammar(save):
    lexer = save("lexer grammar L; NUM: [0-9]+; PLUS: '+';", "L.g4")
    run("parse", save(YACC, "g.y"), "--lexer", lexer, "--text", save("1+2", "text"), status=0)


def test_bad_usage(save):
    grammar, flex = save(SUMS, "g.bnf"), save(FLEX, "g.l")
    for arguments, message in [
        ([flex], "this is a flex file"),
        ([grammar, "a", "--text", flex], "only one of them"),
        ([grammar, "--lexer", flex], "goes with --text"),
    ]:
        done = parsecheck("parse", *arguments)
        assert done.returncode == 2
        assert message in done.stderr
