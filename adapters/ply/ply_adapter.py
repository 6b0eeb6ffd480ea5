"""Drives PLY: ply_adapter.py lalr|slr. Put your own checkout on PYTHONPATH to test it."""

import importlib
import inspect
import io
import re
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from adapter.grammar import Grammar, Rule, as_given
from adapter.programs import chosen_mode, find_package
from adapter.protocol import Accepted, Conflict, Limit, Parser, Refused, Rejected, Result, serve
from adapter.reproducer import Test
from adapter.shell import python_script
from adapter.trees import TreeStore

ply = find_package("ply", "python3-ply")
yacc: Any = importlib.import_module("ply.yacc")
PACKAGE = Path(yacc.__file__).absolute().parent
# After release 3.11, PLY builds only LALR tables, and no longer saves them.
HAS_METHODS = "method" in inspect.signature(yacc.yacc).parameters

CONFLICT = re.compile(r"^WARNING: ((?:shift|reduce)/reduce conflict .*)", re.MULTILINE)
SHIFTED_TOKEN = re.compile(r"shift/reduce conflict for (\w+)")


class Stop(Exception):
    """Raised at the first syntax error, with its token, so that PLY does not recover."""


def stop(token: object) -> None:
    raise Stop(token)


def rule_source(rule: Rule) -> str:
    prec = [f"%prec {rule.prec}"] if rule.prec else []
    return " ".join([f"{rule.lhs} :", *map(str, rule.rhs), *prec])


def declarations(grammar: Grammar) -> dict[str, Any]:
    return {
        "tokens": list(map(str, grammar.terminals)) or ["UNUSED"],  # PLY wants at least one
        "precedence": [(level.assoc, *map(str, level.terminals)) for level in grammar.precedence],
        "start": str(grammar.start),
    }


class PlyParser(Parser):
    def __init__(self, grammar: Grammar, method: str) -> None:
        self._grammar = grammar
        self._method = method
        self._store = TreeStore()
        ranked = {terminal for level in grammar.precedence for terminal in level.terminals}
        if any(rule.prec and rule.prec not in ranked for rule in grammar.rules):
            raise Limit("in PLY, %prec must name a terminal that has a precedence")
        self._parser, conflicts = self._generate(with_precedence=True)
        if conflicts:
            raise Conflict("\n".join(conflicts))
        if ranked:
            _, resolved = self._generate(with_precedence=False)
            if set(SHIFTED_TOKEN.findall("\n".join(resolved))) - set(map(str, ranked)):
                raise Limit("PLY ranks an undeclared token lowest, where yacc reports a conflict")

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        kinds = [*map(str, self._grammar.terminals), "UNDECLARED"]
        names = [*self._grammar.terminal_names, ""]
        stream = (
            SimpleNamespace(type=kinds[token], value=names[token], lexpos=position)
            for position, token in enumerate(tokens)
        )
        self._store = TreeStore()
        try:
            tree = self._parser.parse(lexer=SimpleNamespace(token=lambda: next(stream, None)))
        except Stop as error:
            return Rejected(error.args[0].lexpos if error.args[0] else len(tokens))
        return Accepted(self._store, [tree])

    def extras(self) -> dict[str, Any]:
        """The sets of PLY's Grammar class, on which only its SLR tables depend."""
        if self._method != "SLR":
            return {}
        grammar = self._grammar
        sets = yacc.Grammar(list(map(str, grammar.terminals)))
        for rule in grammar.rules:
            sets.add_production(str(rule.lhs), list(map(str, rule.rhs)))
        sets.set_start(str(grammar.start))
        words: dict[str, list[str]] = {"<empty>": [], "$end": []}
        words |= {str(t): [name] for t, name in zip(grammar.terminals, grammar.terminal_names)}
        found = {"first": sets.compute_first(), "follow": sets.compute_follow(str(grammar.start))}
        return {
            key: {
                name: [words[member] for member in members[str(symbol)]]
                for symbol, name in zip(grammar.nonterminals, grammar.nonterminal_names)
            }
            for key, members in found.items()
        }

    def _generate(self, with_precedence: bool) -> tuple[Any, list[str]]:
        """A parser and its conflicts. PLY orders the rules by the names of their functions."""
        module = SimpleNamespace(__file__=__file__, p_error=stop, **declarations(self._grammar))
        if not with_precedence:
            module.precedence = []
        for rule in self._grammar.rules:
            action = self._action(rule if with_precedence else replace(rule, prec=None))
            setattr(module, f"p_{rule.number:06}", action)
        log, errors = io.StringIO(), io.StringIO()
        try:
            parser = yacc.yacc(
                module=module,
                **({"method": self._method, "write_tables": False} if HAS_METHODS else {}),
                debug=True,
                debuglog=WarningLog(log),
                errorlog=yacc.PlyLogger(errors),
            )
        except yacc.YaccError as error:
            if type(error) is not yacc.YaccError:  # a subclass is a failure inside PLY
                raise
            raise Refused(errors.getvalue().strip()) from error
        return parser, CONFLICT.findall(log.getvalue())

    def _action(self, rule: Rule) -> Callable[[Any], None]:
        def action(p: Any) -> None:
            p[0] = self._store.node(rule.number, p[1:])

        action.__doc__ = rule_source(rule)
        return action


class WarningLog(yacc.PlyLogger):  # type: ignore[misc]
    def info(self, *_: object) -> None:
        """Drops the listing of the states."""


def reproducer(test: Test, method: str) -> str:
    """One function holds all rules, since PLY would sort several."""
    declared = [f"{key} = {value!r}" for key, value in declarations(test.grammar).items() if value]
    rules = "\n       ".join(map(rule_source, test.grammar.rules))
    trees = test.trees(lambda s, parts: f"[{', '.join([repr(s.name), *parts])}]", "'{}'".format)
    lines = ["from ply import yacc", "; ".join(declared), "def p_rules(p):", f'    """{rules}"""']
    lines.append("    p[0] = [p.slice[0].type, *p[1:]]" if trees else "")
    lines.append("def p_error(token): raise ValueError(token.lexpos if token else 'end')")
    settings = ['method="SLR"'] * (method == "SLR") + [f"debug={test.is_about_conflicts}"]
    lines.append(f"parser = yacc.yacc({', '.join(settings)})")
    if test.is_about_conflicts:
        relation = "not in" if test.status == "ok" else "in"
        lines.append(f'assert "conflict" {relation} open("parser.out").read()')
    if test.word is not None:
        lines[0] += "; from types import SimpleNamespace as Object"
        word = f"enumerate({list(map(str, test.word))})"
        lines.append(f"word = (Object(type=name, value=name, lexpos=i) for i, name in {word})")
        parse = "parser.parse(lexer=Object(token=lambda: next(word, None)))"
        if trees or not test.accept:
            lines[0] += "; from unittest import TestCase"
        if not test.accept:
            place = "end" if test.error_at == len(test.word) else test.error_at
            raises = "(ValueError)" if place is None else f'Regex(ValueError, "^{place}$")'
            parse = f"with TestCase().assertRaises{raises}:\n    {parse}"
        lines.append(f"TestCase().assertIn({parse}, [{', '.join(trees)}])" if trees else parse)
    # PLY would take its saved table from an earlier run.
    return "rm -f parsetab.py\n" + python_script(lines, test.limit, PACKAGE)


def main() -> None:
    mode = chosen_mode(["lalr", "slr"])
    if mode == "slr" and not HAS_METHODS:
        sys.exit(f"the PLY in {PACKAGE} builds no SLR tables: test it as ply-lalr")
    hello = {
        "name": f"ply-{mode}",
        "version": getattr(yacc, "__version__", None) or ply.__version__,
        "path": str(PACKAGE),
        "class": mode,
        "trees": "one",
        "errors": True,
        "precedence": True,
        "unsupported": ["useless-symbols", "duplicate-rules"],
    }
    serve(
        hello,
        lambda grammar: PlyParser(grammar, mode.upper()),
        lambda test: reproducer(test, mode.upper()),
        naming=as_given,
    )


if __name__ == "__main__":
    main()
