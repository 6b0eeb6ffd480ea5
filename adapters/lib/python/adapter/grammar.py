"""A grammar whose symbols are numbered, and named so that any tool's source can hold them."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

PLAIN_NAME = re.compile(r"(?=.{1,32}$)[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")
SHORT_NAME = re.compile(r"[A-Za-z][0-9]*")  # no tool has such a keyword

# For a reproducer: from a short name, and whether it is a terminal's, to the name in the source.
Naming = Callable[[str, bool], str]


def as_given(name: str, is_terminal: bool) -> str:
    return name


def by_case(name: str, is_terminal: bool) -> str:
    return name.upper() if is_terminal else name.lower()


@dataclass(frozen=True)
class Symbol:
    is_terminal: bool
    number: int
    name: str
    letter: str  # spells a terminal, for a tool that reads text

    def __str__(self) -> str:
        return self.name


def _symbols(names: Iterable[str], is_terminal: bool, naming: Naming | None) -> list[Symbol]:
    """The terminal a is T_A, and the nonterminal S is n_s. An unusual name becomes its number.

    Many tools tell terminals from nonterminals by case, and the prefixes avoid their keywords.
    """
    symbols: dict[str, Symbol] = {}
    for number, given in enumerate(names):
        stem = given if PLAIN_NAME.fullmatch(given) else str(number)
        name = f"T_{stem.upper()}" if is_terminal else f"n_{stem.lower()}"
        is_short = SHORT_NAME.fullmatch(given)
        if naming and is_short:
            name = naming(given, is_terminal)
        while name in symbols:
            name += f"_{number}"
        letter = given if is_short and len(given) == 1 else chr(0x4E00 + number)
        symbols[name] = Symbol(is_terminal, number, name, letter)
    return list(symbols.values())


@dataclass(frozen=True)
class Operator:
    kind: str  # sequence, choice or repeat
    parts: list["Symbol | Operator"]
    min: int = 0
    max: int | None = None


Body = Symbol | Operator


def _body(source: dict[str, Any], symbols: dict[str, Symbol]) -> Body:
    if source["kind"] == "symbol":
        return symbols[source["name"]]
    parts = [_body(part, symbols) for part in source["parts"]]
    return Operator(source["kind"], parts, source.get("min", 0), source.get("max"))


def nodes_of(body: Body) -> list[Body]:
    parts = body.parts if isinstance(body, Operator) else []
    return [body, *(node for part in parts for node in nodes_of(part))]


@dataclass(frozen=True)
class Rule:
    number: int
    lhs: Symbol
    body: Body  # of a plain rule: a sequence of symbols
    prec: Symbol | None

    @cached_property
    def rhs(self) -> list[Symbol]:
        """The symbols of the body, in order."""
        return [node for node in nodes_of(self.body) if isinstance(node, Symbol)]


@dataclass(frozen=True)
class PrecedenceLevel:
    assoc: str
    terminals: list[Symbol]


class Grammar:
    """A nonterminal without rules, which tools refuse, becomes a terminal that no word holds."""

    def __init__(self, source: dict[str, Any], naming: Naming | None = None) -> None:
        levels = source.get("precedence", [])
        defined = dict.fromkeys(rule["lhs"] for rule in source["rules"])
        self.terminal_names: list[str] = source["terminals"] + [
            name for name in source["nonterminals"] if name not in defined
        ]
        self.terminals = _symbols(self.terminal_names, True, naming)
        self.nonterminal_names: list[str] = list(defined)
        self.nonterminals = _symbols(defined, False, naming)
        # From a terminal's name in the tool's source to its name in the request.
        self.given_terminals = dict(zip(map(str, self.terminals), self.terminal_names))
        self._token_numbers = {name: number for number, name in enumerate(source["terminals"])}

        symbols = dict(zip(self.terminal_names, self.terminals))
        symbols |= dict(zip(self.nonterminal_names, self.nonterminals))
        self.start = symbols[source["start"]]
        self.has_operators = any("body" in rule for rule in source["rules"])
        self.rules = [
            Rule(
                number,
                symbols[rule["lhs"]],
                _body(rule["body"], symbols)
                if self.has_operators
                else Operator("sequence", [symbols[name] for name in rule["rhs"]]),
                symbols[rule["prec"]] if rule.get("prec") else None,
            )
            for number, rule in enumerate(source["rules"])
        ]
        self.precedence = [
            PrecedenceLevel(level["assoc"], [symbols[name] for name in level["terminals"]])
            for level in levels
        ]

    def alternatives(self, body: Callable[[Rule], str]) -> dict[Symbol, list[str]]:
        """The written rules of each nonterminal."""
        bodies: dict[Symbol, list[str]] = {symbol: [] for symbol in self.nonterminals}
        for rule in self.rules:
            bodies[rule.lhs].append(body(rule))
        return bodies

    def tokens(self, word: list[str]) -> list[int]:
        """The terminals' numbers; a name that the grammar lacks gets the one after the last."""
        return [self._token_numbers.get(name, len(self.terminals)) for name in word]

    def token_names(self, tokens: list[int]) -> list[str]:
        """The names in the tool's source. The number after the last terminal is OTHER."""
        names = [*map(str, self.terminals), "OTHER"]
        return [names[token] for token in tokens]
