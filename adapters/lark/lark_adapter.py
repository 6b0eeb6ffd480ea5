"""Drives Lark: lark_adapter.py MODE. Put your own checkout on PYTHONPATH to test it."""

import logging
import string
from collections.abc import Callable
from contextlib import suppress
from itertools import chain, islice, product
from pathlib import Path
from typing import TYPE_CHECKING, Any

from adapter.grammar import Body, Grammar, Operator, Rule, Symbol, nodes_of
from adapter.operators import SUFFIXES, WITHOUT_COUNTS, infix, suffixed
from adapter.programs import chosen_mode, find_package
from adapter.protocol import (
    Accepted,
    Conflict,
    Crash,
    Limit,
    Parser,
    Refused,
    Rejected,
    Result,
    serve,
)
from adapter.reproducer import Test
from adapter.shell import python_script
from adapter.trees import Tree, TreeStore

if TYPE_CHECKING:
    import lark
else:
    lark = find_package("lark", "python3-lark")
PACKAGE = Path(lark.__file__).absolute().parent

OPTIONS: dict[str, dict[str, Any]] = {
    "lalr": {"parser": "lalr", "lexer": "basic"},
    "earley": {"parser": "earley", "lexer": "basic", "ambiguity": "explicit"},
    "earley-dynamic": {"parser": "earley", "lexer": "dynamic", "ambiguity": "explicit"},
    "earley-dynamic-complete": {
        "parser": "earley",
        "lexer": "dynamic_complete",
        "ambiguity": "explicit",
    },
    "cyk": {"parser": "cyk", "lexer": "basic"},
}
OPERATORS = [*WITHOUT_COUNTS, "counts"]
CLAIMS: dict[str, dict[str, Any]] = {
    "lalr": {"class": "lalr", "trees": "one", "errors": True, "operators": OPERATORS},
    "earley": {"class": "general", "trees": "all", "errors": True, "operators": OPERATORS},
    "cyk": {"class": "general", "trees": "one", "unsupported": ["duplicate-rules", "empty-rules"]},
}
# With the basic lexer, an error at a terminal that no rule uses is the lexer's, which lists all.
LISTS_EXPECTED = "earley-dynamic"
LONGEST_CYK_WORD = 24  # it always takes cubic time

TREES = """\
def trees(node):
    if isinstance(node, str): return [" ".join(node)]
    if node.data == "_ambig": return sum(map(trees, node.children), [])
    return [f"{node.data}({' '.join(row)})" for row in product(*map(trees, node.children))]"""


def spell(tokens: list[int]) -> str:
    """Each terminal is one letter, so an offset in the text is a position in the word."""
    plain = string.ascii_lowercase
    return "".join(plain[token] if token < len(plain) else chr(0x20000 + token) for token in tokens)


def repeated(part: str, repeat: Operator) -> str:
    """Lark has no count without an upper bound."""
    if (repeat.min, repeat.max) in SUFFIXES:
        return suffixed(part, repeat)
    if repeat.max is None:
        return f"{part}~{repeat.min} {part}*"
    return f"{part}~{repeat.min}" + (f"..{repeat.max}" if repeat.max > repeat.min else "")


def needs_a_token(body: Body) -> bool:
    if isinstance(body, Symbol):
        return True
    if body.kind == "choice":
        return all(map(needs_a_token, body.parts))
    return (body.kind == "sequence" or body.min > 0) and any(map(needs_a_token, body.parts))


def is_one_token(rule: Rule, grammar: Grammar, mode: str) -> bool:
    """dynamic_complete promises to try every way to split the text into terminals.

    To test that, a body of terminals becomes one terminal of Lark's, which may not be empty. So
    that its regular expression cannot take exponential time, it has at most one long repeat.
    """
    if OPTIONS[mode]["lexer"] != "dynamic_complete" or not grammar.has_operators:
        return False
    operators = [node for node in nodes_of(rule.body) if isinstance(node, Operator)]
    long_repeats = [node for node in operators if node.kind == "repeat" and node.max != 1]
    return (
        all(symbol.is_terminal for symbol in rule.rhs)
        and all(operator.parts for operator in operators)
        and len(long_repeats) <= 1
        and needs_a_token(rule.body)
    )


def rule_lines(grammar: Grammar, mode: str, leaf: Callable[[Symbol], str]) -> list[str]:
    tokens = {rule.number: rule for rule in grammar.rules if is_one_token(rule, grammar, mode)}
    bodies = grammar.alternatives(
        lambda rule: f"BODY_{rule.number}" if rule.number in tokens else infix(rule, leaf, repeated)
    )
    lines = [f"{lhs}: {' | '.join(each)}".strip() for lhs, each in bodies.items()]
    return lines + [f"BODY_{n}: {infix(rule, leaf, repeated)}" for n, rule in tokens.items()]


def grammar_source(grammar: Grammar, mode: str) -> str:
    """An alias, r0, r1..., names the rule of a plain alternative in Lark's trees."""
    if grammar.has_operators:
        lines = rule_lines(grammar, mode, str)
    else:
        rules = grammar.alternatives(lambda rule: f"{infix(rule)} -> r{rule.number}")
        lines = [f"{lhs}: " + "\n  | ".join(bodies) for lhs, bodies in rules.items()]
    lines += [f'{symbol}: "{spell([symbol.number])}"' for symbol in grammar.terminals]
    return "\n".join(lines) + "\n"


def load(source: str, start: str, **options: Any) -> lark.Lark:
    try:
        return lark.Lark(source, start=start, **options)
    except lark.GrammarError as error:
        verdict = Conflict if str(error).startswith("Reduce/Reduce collision") else Refused
        raise verdict(str(error)) from error


class ShiftReduceWatch(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if record.getMessage().startswith("Shift/Reduce conflict"):
            raise Conflict(record.getMessage())


def watch_for_conflicts() -> None:
    lark.logger.handlers = [ShiftReduceWatch()]
    lark.logger.setLevel(logging.WARNING)


class LarkParser(Parser):
    def __init__(self, grammar: Grammar, mode: str) -> None:
        source = grammar_source(grammar, mode)
        if mode == "lalr":
            # Lark mentions shift/reduce conflicts only in the log of its debug mode.
            load(source, str(grammar.start), **OPTIONS[mode], debug=True)
        self._lark = load(source, str(grammar.start), **OPTIONS[mode])
        self._is_cyk = mode == "cyk"
        self._lists_expected = mode == LISTS_EXPECTED
        self._terminals = grammar.given_terminals
        self._names = {spell([n]): name for n, name in enumerate(grammar.terminal_names)}
        self._rules = {
            str(rule.lhs) if grammar.has_operators else f"r{rule.number}": rule.number
            for rule in grammar.rules
        }

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        if self._is_cyk and len(tokens) > LONGEST_CYK_WORD:
            raise Limit("the word is too long")
        try:
            root = self._lark.parse(spell(tokens))
        except lark.UnexpectedInput as error:
            at_end = isinstance(error, lark.UnexpectedEOF) or (
                isinstance(error, lark.UnexpectedToken) and error.token.type == "$END"
            )
            error_at = len(tokens) if at_end else error.pos_in_stream or 0
            return Rejected(error_at, self._expected(error, tokens[:error_at]))
        except lark.ParseError:
            if not self._is_cyk:
                raise
            return Rejected()
        store = TreeStore()
        return Accepted(store, self._expand(root, store, max_trees))

    def _expected(self, error: Any, prefix: list[int]) -> list[str] | None:
        """Lark does not say whether the text could have ended, so it is asked."""
        if not self._lists_expected:
            return None
        if isinstance(error, lark.UnexpectedEOF):
            return [self._terminals[name] for name in error.expected]
        names = [self._terminals[name] for name in error.allowed]
        with suppress(lark.UnexpectedInput):
            self._lark.parse(spell(prefix))
            names.append("")
        return names

    def _expand(self, root: object, store: TreeStore, max_trees: int) -> list[Tree]:
        """Up to max_trees trees of a result, whose _ambig nodes list alternatives."""
        trees: dict[int, list[Tree]] = {}  # by id(), since Lark shares subtrees
        pending = [root]
        while pending:
            node = pending.pop()
            if id(node) in trees:
                continue
            if isinstance(node, lark.Token):
                trees[id(node)] = [self._names[node[0]]]
            elif not isinstance(node, lark.Tree):
                raise Crash(f"Lark returned {node!r} in place of a tree")
            elif waiting := [child for child in node.children if id(child) not in trees]:
                pending += [node, *waiting]
            else:
                choices: list[list[Tree]] = []
                for child in node.children:
                    if isinstance(child, lark.Token):  # it may be a whole body
                        choices += [[self._names[letter]] for letter in child]
                    else:
                        choices.append(trees[id(child)])
                trees[id(node)] = self._combine(node.data, choices, store, max_trees)
        return trees[id(root)]

    def _combine(
        self, label: str, choices: list[list[Tree]], store: TreeStore, max_trees: int
    ) -> list[Tree]:
        if label == "_ambig":
            return list(islice(chain(*choices), max_trees))
        if label not in self._rules:
            raise Crash(f"Lark returned a node named {label}, which is no rule of the grammar")
        return [store.node(self._rules[label], row) for row in islice(product(*choices), max_trees)]


def word_checks(test: Test, lists_all: bool) -> list[str]:
    parse = f'parser.parse("{test.text}")'
    if trees := test.trees(lambda s, children: f"{s}({' '.join(children)})", lambda s: s.letter):
        found = "sorted(found)" if test.kind == "repeated-tree" else "sorted(set(found))"
        check = f"{found} == {sorted(trees)}" if lists_all else f"found[0] in {trees}"
        return [TREES, f"found = trees({parse})", f"assert {check}, found"]
    if test.accept:
        fails = 'raise AssertionError("a sentence is rejected") from error'
        return [f"try: {parse}", f"except lark.LarkError as error: {fails}"]
    lines = ["with TestCase().assertRaises(lark.LarkError) as caught:", f"    {parse}"]
    at_end = 'getattr(caught.exception, "token", None) == ""'
    if test.error_at == len(test.text):
        lines.append(f"assert {at_end}, caught.exception")
    elif test.error_at is not None:
        place = f"caught.exception.pos_in_stream == {test.error_at}"
        lines.append(f"assert {place} and not {at_end}, caught.exception")
    if test.expected is not None:
        letters = sorted(symbol.letter for symbol in test.expected if symbol)
        lines += [
            "said = vars(caught.exception)",
            'names = said.get("allowed", said.get("expected"))',
            "letters = {parser.get_terminal(name).pattern.value for name in names}",
            f"assert sorted(letters) == {letters}, letters",
        ]
    return lines


def quoted(symbol: Symbol) -> str:
    return f'"{symbol.letter}"' if symbol.is_terminal else str(symbol)


def reproducer(test: Test, mode: str) -> str:
    options = {"start": str(test.grammar.start)} | OPTIONS[mode]
    settings = ", ".join(f'{key}="{value}"' for key, value in options.items())
    body = ['grammar = """', *rule_lines(test.grammar, mode, quoted), '"""']
    if test.word is not None:
        body.append(f"parser = lark.Lark(grammar, {settings}, keep_all_tokens=True)")
        body += word_checks(test, "ambiguity" in options)
    elif test.status == "ok" and not test.is_about_conflicts:
        body.append(f"lark.Lark(grammar, {settings})")
    else:  # a reduce/reduce conflict is an exception, and a shift/reduce conflict is logged
        guard = {
            "ok": 'TestCase().assertNoLogs("lark", "WARNING")',
            "conflict": 'suppress(lark.GrammarError), TestCase().assertLogs("lark", "WARNING")',
            None: "suppress(lark.GrammarError)",
        }[test.status]
        body += [f"with {guard}:", f"    lark.Lark(grammar, {settings}, debug=True)"]
    homes = {"suppress": "contextlib", "TestCase": "unittest", "product": "itertools"}
    imports = [f"from {home} import {n}" for n, home in homes.items() if f"{n}(" in "".join(body)]
    return python_script(["import lark", *imports, *body], test.limit, PACKAGE)


def main() -> None:
    mode = chosen_mode(OPTIONS)
    watch_for_conflicts()
    hello: dict[str, Any] = {"name": f"lark-{mode}", "version": lark.__version__}
    hello["path"] = str(PACKAGE)
    hello |= {"unsupported": ["duplicate-rules"]} | CLAIMS[OPTIONS[mode]["parser"]]
    if OPTIONS[mode]["lexer"] == "dynamic_complete":
        hello["errors"] = False  # an error inside a long terminal is reported at its start
    if mode == LISTS_EXPECTED:
        hello["expected"] = True
    serve(
        hello,
        lambda grammar: LarkParser(grammar, mode),
        lambda test: reproducer(test, mode),
    )


if __name__ == "__main__":
    main()
