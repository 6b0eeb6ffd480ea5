"""A grammar whose symbols are numbered, and named so that any tool's source can hold them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

PLAIN_NAME = re.compile(r"(?=.{1,32}$)[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")


@dataclass(frozen=True)
class Symbol:
    is_terminal: bool
    number: int
    name: str

    def __str__(self) -> str:
        return self.name


def _symbols(names: Iterable[str], is_terminal: bool) -> list[Symbol]:
    """The terminal a is T_A, and the nonterminal S is n_s. An unusual name becomes its number.

    Many tools tell terminals from nonterminals by case, and the prefixes avoid their keywords.
    """
    symbols: dict[str, Symbol] = {}
    for number, given in enumerate(names):
        stem = given if PLAIN_NAME.fullmatch(given) else str(number)
        name = f"T_{stem.upper()}" if is_terminal else f"n_{stem.lower()}"
        while name in symbols:
            name += f"_{number}"
        symbols[name] = Symbol(is_terminal, number, name)
    return list(symbols.values())


@dataclass(frozen=True)
class Rule:
    number: int
    lhs: Symbol
    rhs: list[Symbol]
    prec: Symbol | None


@dataclass(frozen=True)
class PrecedenceLevel:
    assoc: str
    terminals: list[Symbol]


class Grammar:
    """A nonterminal without rules, which tools refuse, becomes a terminal that no word holds."""

    def __init__(self, source: dict[str, Any]) -> None:
        levels = source.get("precedence", [])
        defined = dict.fromkeys(rule["lhs"] for rule in source["rules"])
        self.terminal_names: list[str] = source["terminals"] + [
            name for name in source["nonterminals"] if name not in defined
        ]
        self.terminals = _symbols(self.terminal_names, is_terminal=True)
        self.nonterminal_names: list[str] = list(defined)
        self.nonterminals = _symbols(defined, is_terminal=False)
        self._token_numbers = {name: number for number, name in enumerate(source["terminals"])}

        symbols = dict(zip(self.terminal_names, self.terminals))
        symbols |= dict(zip(self.nonterminal_names, self.nonterminals))
        self.start = symbols[source["start"]]
        self.rules = [
            Rule(
                number,
                symbols[rule["lhs"]],
                [symbols[name] for name in rule["rhs"]],
                symbols[rule["prec"]] if rule.get("prec") else None,
            )
            for number, rule in enumerate(source["rules"])
        ]
        self.precedence = [
            PrecedenceLevel(level["assoc"], [symbols[name] for name in level["terminals"]])
            for level in levels
        ]

    def tokens(self, word: list[str]) -> list[int]:
        """The terminals' numbers; a name that the grammar lacks gets the one after the last."""
        return [self._token_numbers.get(name, len(self.terminals)) for name in word]
