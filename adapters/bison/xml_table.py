"""Bison's --xml report as the protocol's table."""

from collections import defaultdict
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from adapter.grammar import Grammar


def _reductions(report: ElementTree.Element, grammar: Grammar) -> dict[str, str]:
    """Bison moves useless rules to the end, so we identify a rule by its symbols."""
    numbers = defaultdict(list)
    for rule in grammar.rules:
        numbers[str(rule.lhs), *map(str, rule.rhs)].append(rule.number)
    actions = {"accept": "accept"}
    for element in report.findall("grammar/rules/rule")[1:]:
        symbols = [element.findtext("lhs", ""), *(s.text or "" for s in element.iter("symbol"))]
        actions[element.attrib["number"]] = f"r{numbers[tuple(symbols)].pop(0)}"
    return actions


def read_table(path: Path, grammar: Grammar) -> list[dict[str, Any]]:
    report = ElementTree.parse(path).getroot()
    reductions = _reductions(report, grammar)
    names = {"$end": ""} | grammar.given_terminals
    names |= dict(zip(map(str, grammar.nonterminals), grammar.nonterminal_names))
    table = []
    for state in report.iterfind("automaton/state/actions"):
        on = {
            move.attrib["symbol"]: "s" + move.attrib["state"] for move in state.iter("transition")
        }
        for move in state.iter("reduction"):
            if move.attrib["enabled"] == "true":
                on[move.attrib["symbol"]] = reductions[move.attrib["rule"]]
        on |= {error.attrib["symbol"]: "error" for error in state.iter("error")}
        default = on.pop("$default", "error")
        table.append({"on": {names[name]: on[name] for name in on}, "default": default})
    return table
