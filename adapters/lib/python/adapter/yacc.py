"""A grammar in the syntax that Bison and Berkeley yacc share."""

from collections.abc import Callable, Sequence
from itertools import groupby

from adapter import c_parser
from adapter.grammar import Grammar, Rule, Symbol
from adapter.reproducer import Test
from adapter.shell import here_document

MERGE = "%code {{ static YYSTYPE merge(YYSTYPE one, YYSTYPE other) {{ {} }} }}"
CUSTOM_ERRORS = "%define parse.error custom"


def _written(symbol: Symbol) -> str:
    return f"'{symbol}'" if symbol.is_terminal and len(symbol.name) == 1 else symbol.name


def _grammar_lines(grammar: Grammar, action: Callable[[Rule], str], merges: bool) -> list[str]:
    def body(rule: Rule) -> str:
        prec = f"%prec {_written(rule.prec)}" if rule.prec else ""
        parts = [*map(_written, rule.rhs), "%merge <merge>" * merges, prec, action(rule)]
        return " ".join(filter(None, parts))

    lines = [" ".join(["%token", *map(_written, grammar.terminals)])] if grammar.terminals else []
    for level in grammar.precedence:
        lines.append(" ".join([f"%{level.assoc}", *map(_written, level.terminals)]))
    if grammar.start != grammar.rules[0].lhs:
        lines.append(f"%start {grammar.start}")
    runs = groupby(grammar.rules, lambda rule: rule.lhs)
    return [*lines, "%%", *(f"{lhs}: {' | '.join(map(body, rules))};" for lhs, rules in runs)]


def yacc_source(
    grammar: Grammar, directives: Sequence[str] = (), has_code: bool = True, merges: bool = False
) -> str:
    def action(rule: Rule) -> str:
        children = [f"${i + 1}" for i in range(len(rule.rhs))]
        return c_parser.logging_action(rule, "$$", children) if has_code else ""

    lines = [*directives, *_grammar_lines(grammar, action, merges)]
    if merges:
        log = f"note({c_parser.MERGE}); note(one); note(other); return reductions++;"
        lines.insert(0, MERGE.format(log))
    if has_code:
        lines = ["%{", c_parser.DECLARATIONS, "%}", *lines, "%%", c_parser.epilogue(grammar)]
    return "\n".join(lines) + "\n"


def _expected_check(test: Test) -> str:
    """Bison lists each expected token once."""
    codes = [_written(symbol) if symbol else "0" for symbol in test.expected or []]
    is_right = " || ".join(f"k[i] == YYTRANSLATE({code})" for code in codes)
    return (
        "static int yyreport_syntax_error(const yypcontext_t *at) { yysymbol_kind_t k[YYNTOKENS];\n"
        f"  assert(yypcontext_expected_tokens(at, k, YYNTOKENS) == {len(codes)});\n"
        f"  for (int i = 0; i < {len(codes)}; ++i) assert({is_right}); return 0; }}"
    )


def yacc_reproducer(
    test: Test, program: str, directives: Sequence[str] = (), merges: bool = False
) -> str:
    """With merges, the value of a node is how many trees it has, unless there is just one."""
    counts = merges and test.tree_count > 1
    builds_tree = test.tree_count and not counts

    def action(rule: Rule) -> str:
        children = [f"${i + 1}" for i, symbol in enumerate(rule.rhs) if not symbol.is_terminal]
        if counts:
            return f"{{ $$ = trees = {' * '.join(children) or 1}; }}"
        return c_parser.tree_action(rule, "$$", children) if builds_tree else ""

    lines = [*directives, *_grammar_lines(test.grammar, action, merges)]
    if merges:
        merged = "trees = one + other" if counts else 'tree = "several"' if builds_tree else "one"
        lines.insert(0, MERGE.format(f"return {merged};"))
    ending = c_parser.run_parser(test)
    if ending:
        values = " int trees;" if counts else " char *tree;" if builds_tree else ""
        head = f"%{{ int yylex(void); void yyerror(const char *);{values} %}}"
        lines.insert(
            0, head.replace(" %}", "\n#define YYSTYPE char *\n%}") if builds_tree else head
        )
    if test.word is not None:
        place = f" assert(fetched - (yychar >= 0) == {test.error_at}); "
        check = f"assert(trees == {test.tree_count});" if counts else c_parser.tree_check(test)
        lines += [
            "%%",
            "#include <assert.h>",
            f"int word[] = {{{', '.join([*map(_written, test.word), '0'])}}}, fetched;",
            "int yylex(void) { return word[fetched++]; }",
            f"void yyerror(const char *message) {{{'' if test.error_at is None else place}}}",
            _expected_check(test) if CUSTOM_ERRORS in directives else "",
            f"int main(void) {{ assert(yyparse() == {int(not test.accept)}); "
            + (f"{check} }}" if test.tree_count else "}"),
        ]
    generate = test.generating(f"{program} -o parser.c parser.y", "reduce conflict")
    return here_document("cat >parser.y", lines) + generate + ending
