"""The adapter protocol for tools that take parsing expression grammars."""

import re
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from adapter.loop import Limit, Refused, Reply, Request, serve_requests
from adapter.shell import asserting, python_script, time_limit

Node = dict[str, Any]
Rules = dict[str, Node]  # the start rule is the first, and is called S
End = int | None
Match = Callable[[str], End]  # may raise Limit
# Makes a script from the rules, the text if there is one, the allowed ends and the time limit.
# If no end is listed, any will do.
Reproducer = Callable[[Rules, str | None, list[End], str], str]

# Up to these sizes, a stack overflow in Python means endless recursion, so it is not a limit.
FEW_NODES, SHORT_TEXT = 32, 8


def nodes(node: Node) -> list[Node]:
    return [node, *(inner for part in node.get("parts", []) for inner in nodes(part))]


def rules_of(grammar: dict[str, Any]) -> Rules:
    """Renames the rules, so that no name is a keyword of the tool."""
    listed = sorted(grammar["rules"], key=lambda rule: bool(rule["lhs"] != grammar["start"]))
    names = {rule["lhs"]: "SABCDEFGH"[n : n + 1] or f"N{n}" for n, rule in enumerate(listed)}
    for rule in listed:
        for node in nodes(rule["body"]):
            if node["kind"] == "symbol":
                node["name"] = names[node["name"]]
    return {names[rule["lhs"]]: rule["body"] for rule in listed}


def python_escaped(text: str) -> str:
    """For a string or a pattern of Python. Letters and digits stay, and all else is a number."""

    def number(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\x{code:02x}" if code < 256 else f"\\U{code:08x}"

    return re.sub("[^a-zA-Z0-9]", number, text)


def bracketed(node: Node, escaped: Callable[[str], str] = python_escaped) -> str:
    ranges = ("-".join(escaped(chr(end)) for end in sorted(set(it))) for it in node["ranges"])
    return f"[{'^' * node.get('negated', False)}{''.join(ranges)}]"


class Notation:
    """Writes an expression as Ford does. A tool's notation overrides what it writes otherwise."""

    sequence, choice = " ", " / "
    ahead, not_ahead = "&{}", "!{}"
    repeats = ("{}?", "{}*", "{}+")

    def text(self, text: str) -> str:
        return f"'{python_escaped(text)}'"

    def set(self, node: Node) -> str:
        return bracketed(node)

    def call(self, name: str) -> str:
        return name

    def counted(self, part: str, least: int, most: int | None) -> str:
        return f"{part}{{{least},{'' if most is None else most}}}"

    def write(self, node: Node) -> str:
        kind, parts = node["kind"], node.get("parts")
        if kind == "symbol":
            return self.call(node["name"])
        if kind == "set":
            return self.set(node)
        if not parts:
            return self.text(node.get("text", ""))
        if kind in ("sequence", "choice"):
            written = (self._enclosed(part, len(part.get("parts", [])) > 1) for part in parts)
            return (self.sequence if kind == "sequence" else self.choice).join(written)
        part = self._enclosed(parts[0], bool(parts[0].get("parts")))
        if kind != "repeat":
            return (self.ahead if kind == "and" else self.not_ahead).format(part)
        counts = (node["min"], node["max"])
        shape = dict(zip([(0, 1), (0, None), (1, None)], self.repeats)).get(counts)
        return shape.format(part) if shape else self.counted(part, *counts)

    def _enclosed(self, node: Node, is_needed: bool) -> str:
        return f"({self.write(node)})" if is_needed else self.write(node)


class _Session:
    def __init__(self, build: Callable[[Rules], Match]) -> None:
        self._build = build
        self._match: Match | None = None
        self._is_small = False

    def peg(self, request: Request) -> Reply:
        self._match = None
        rules = rules_of(request["grammar"])
        self._is_small = sum(len(nodes(body)) for body in rules.values()) <= FEW_NODES
        try:
            self._match = self._build(rules)
        except RecursionError as error:
            if self._is_small:
                raise
            raise Limit(str(error)) from error
        return {"status": "ok"}

    def match(self, request: Request) -> Reply:
        return {"results": [self._result(text) for text in request["texts"]]}

    def _result(self, text: str) -> dict[str, Any]:
        if not self._match:
            raise Refused("unexpected match request")
        try:
            return {"end": self._match(text)}
        except RecursionError:
            if self._is_small and len(text) <= SHORT_TEXT:
                raise
            return {"limit": True}
        except Limit:
            return {"limit": True}


def serve(hello: dict[str, Any], build: Callable[[Rules], Match], reproducer: Reproducer) -> None:
    """Answers requests until standard input ends. `build` may raise a Verdict."""
    try:  # a release whose interface the adapter does not fit must not be accused of crashing
        build({"S": {"kind": "text", "text": "a"}})("a")
    except Exception as error:
        sys.exit(f"even the simplest parser fails, so the adapter may not fit the tool: {error}")

    def reproduce(request: Request) -> Reply:
        rules, text = rules_of(request["grammar"]), request["case"].get("text")
        ends = [request["right"]["end"]] if "end" in request["right"] else []
        return asserting(reproducer(rules, text, ends, time_limit(request)))

    session = _Session(build)
    serve_requests(
        {
            "hello": lambda _: {"kind": "peg", "reproduces": True} | hello,
            "peg": session.peg,
            "match": session.match,
            "reproduce": reproduce,
        }
    )


def serve_library(
    hello: dict[str, Any], package: ModuleType, program: Callable[[Rules], list[str]]
) -> None:
    """For a tool in Python. The lines of `program` define end(text), here and in a reproducer."""
    folder = Path(package.__file__ or "").absolute().parent

    def build(rules: Rules) -> Match:
        names: dict[str, Match] = {}
        try:
            code = compile("\n".join(program(rules)), "the grammar", "exec")
        except SyntaxError as error:  # Python allows only so many nested parentheses
            raise Limit(error.msg) from error
        exec(code, names)
        return names["end"]

    def reproducer(rules: Rules, text: str | None, ends: list[End], limit: str) -> str:
        lines = program(rules)
        if text is not None:
            lines.append(f"got = end({text!a})")
        return python_script(lines + [f"assert got == {end}, got" for end in ends], limit, folder)

    serve(hello | {"path": str(folder)}, build, reproducer)


def version_of(package: ModuleType) -> str:
    """For a package that does not tell its version. A checkout may have none."""
    beside = Path(package.__file__ or "").parents[1].glob(f"{package.__name__}-*-info")
    return next((path.stem.split("-")[1] for path in beside), "unknown")
