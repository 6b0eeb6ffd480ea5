"""Drives Lemon. LEMON chooses the build, which looks for lempar.c beside itself."""

import re
from itertools import groupby

from adapter import c_parser
from adapter.grammar import Grammar, Rule
from adapter.programs import find_program, run, scratch_folder
from adapter.protocol import Conflict, Parser, Refused, check_installation, serve
from adapter.reproducer import Test
from adapter.shell import chosen, here_document

CONFLICTS = re.compile(r"\d+ parsing conflicts")
# Precedence can leave a rule unused. Lemon calls that an error, but writes the parser.
UNUSED_RULE = "This rule can not be reduced."

# Lemon's parser is handed its tokens, and may go on after an error. This gives it yacc's interface.
YYPARSE = """
static int yylval, yychar;

int yyparse(void) {
  void* parser = ParseAlloc(malloc);
  status = -1;
  do {
    yychar = yylex();
    Parse(parser, yychar ? yychar : END, yylval);
  } while (yychar && status < 0);
  if (status < 0) Parse(parser, 0, yylval);
  ParseFree(parser, free);
  if (status > 0) yyerror("syntax error");
  return status;
}
"""


def rule_source(rule: Rule, values: dict[int, str], action: str) -> str:
    """`values` names the values of some children, by their place."""
    body = "".join(f" {s}({values[i]})" if i in values else f" {s}" for i, s in enumerate(rule.rhs))
    prec = f" [{rule.prec}]" if rule.prec else ""
    return f"{rule.lhs}{'(V0)' if action else ''} ::={body}.{prec} {action}".strip()


def declarations(grammar: Grammar) -> list[str]:
    """The start symbol may be on no right side, and without END a prefix would be accepted."""
    lines = [" ".join(["%token END", *map(str, grammar.terminals)]) + "."]
    for level in grammar.precedence:
        lines.append(" ".join([f"%{level.assoc}", *map(str, level.terminals)]) + ".")
    return [*lines, f"input ::= {grammar.start} END."]


def lemon_source(grammar: Grammar) -> str:
    lines = [
        f"%include {{\n#include <stdlib.h>\n{c_parser.DECLARATIONS}\nstatic int status;\n}}",
        "%token_type {int}",
        "%default_type {int}",
        "%stack_size 0",  # it grows as needed
        "%syntax_error { if (status < 0) status = 1; }",
        "%parse_accept { if (status < 0) status = 0; }",
        *declarations(grammar),
    ]
    for rule in grammar.rules:
        values = {place: f"V{place + 1}" for place in range(len(rule.rhs))}
        action = c_parser.logging_action(rule, "V0", list(values.values()))
        lines.append(rule_source(rule, values, action))
    lines.append(f"%code {{{YYPARSE}\n{c_parser.epilogue(grammar)}}}")
    return "\n".join(lines) + "\n"


def reproducer(test: Test, lemon: str) -> str:
    def written(rule: Rule) -> str:
        if not test.tree_count:
            return rule_source(rule, {}, "")
        values = {i: f"V{i + 1}" for i, symbol in enumerate(rule.rhs) if not symbol.is_terminal}
        return rule_source(rule, values, c_parser.tree_action(rule, "V0", list(values.values())))

    runs = groupby(test.grammar.rules, lambda rule: rule.lhs)
    lines = declarations(test.grammar) + ["  ".join(map(written, rules)) for _, rules in runs]
    if test.word is not None:
        word = [*map(str, test.word), "END", "0"]
        place = "" if test.error_at is None else f" assert(fetched - 1 == {test.error_at});"
        lines = [
            "%include { #include <stdlib.h>",
            f"  int fetched, errors;{' char *tree;' if test.tree_count else ''} }}",
            f"%stack_size 0 %syntax_error {{ errors++;{place} }}",
            *lines,
            "%code { int main(void) {",
            f"  int word[] = {{{', '.join(word)}}};",
            "  void *parser = ParseAlloc(malloc);",
            f"  while (fetched < {len(word)} && !errors) Parse(parser, word[fetched++], 0);",
            f"  assert({'!' if test.accept else ''}errors);"
            + (f" {c_parser.tree_check(test)}" if test.tree_count else ""),
            "} }",
        ]
    command = f"{chosen('LEMON', lemon)} parser.y"
    if test.grammar.precedence and test.status == "ok":  # see UNUSED_RULE
        generate = f"{test.limit}{command} >log 2>&1; cat log\n"
        generate += "[ -s parser.c ] && ! grep -q 'parsing conflicts' log || exit\n"
    else:
        generate = test.generating(command, "parsing conflicts", conflict_is_error=True)
    return here_document("cat >parser.y", lines) + generate + c_parser.run_parser(test)


def main() -> None:
    lemon = find_program("lemon", "lemon")
    with scratch_folder() as folder:

        def build(grammar: Grammar) -> Parser:
            (folder / "parser.y").write_text(lemon_source(grammar), encoding="utf-8")
            done = run([lemon, "-q", "parser.y"], folder)
            said = (done.stdout + done.stderr).strip()
            if conflicts := CONFLICTS.findall(said):
                raise Conflict(conflicts[0])
            errors = [line for line in said.splitlines() if line]
            excused = grammar.precedence and errors and all(UNUSED_RULE in e for e in errors)
            if done.returncode != 0 and not excused:
                raise Refused(said)
            return c_parser.CompiledParser(grammar, folder)

        check_installation(build)
        version = run([lemon, "-x"], folder).stdout.strip().rpartition(" ")[2]
        claims = {"class": "lalr", "trees": "one", "errors": True, "precedence": True}
        hello = {"name": "lemon", "version": version, "unsupported": ["useless-symbols"]}
        serve(hello | claims | {"path": lemon}, build, lambda test: reproducer(test, lemon))


if __name__ == "__main__":
    main()
