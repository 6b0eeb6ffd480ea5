"""The requests for a parser generator that claims "text": real tokens, and documents."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from adapter.grammar import Grammar, Naming
from adapter.loop import Reply, Request, serve_requests
from adapter.shell import asserting

Node = tuple[str, int, int | None, int | None]  # name, depth, start, end; an error has no name
Result = dict[str, Any]


@dataclass(frozen=True)
class Spelling:
    start: str
    tail: str = ""
    end: str = ""

    def regex(self, escaped: Callable[[str], str]) -> str:
        if self.end:
            return f"{escaped(self.start)}[^{escaped(self.end)}]*{escaped(self.end)}"
        return escaped(self.start) + (self.tail and f"[{escaped(self.tail)}]*")


@dataclass(frozen=True)
class Edit:
    start: int
    end: int
    insert: str


class Document:
    def __init__(self, source: dict[str, Any]) -> None:
        self.edits = [Edit(it["from"], it["to"], it["insert"]) for it in source["edits"]]
        self.versions: list[str] = [source["text"]]
        for edit in self.edits:
            text = self.versions[-1]
            self.versions.append(text[: edit.start] + edit.insert + text[edit.end :])


class Language:
    """`tokens` is by the names in the tool's source, and `given_names` leads back from those."""

    def __init__(self, source: dict[str, Any], naming: Naming) -> None:
        self.grammar = grammar = Grammar(source["grammar"], naming)
        symbols = map(str, grammar.terminals + grammar.nonterminals)
        self.given_names = dict(zip(symbols, grammar.terminal_names + grammar.nonterminal_names))
        self.tokens = {
            str(symbol): Spelling(**source["tokens"][given])
            for symbol, given in zip(grammar.terminals, grammar.terminal_names)
        }
        self.skipped = [Spelling(**spelling) for spelling in source["skipped"]]

    def result(self, accept: bool, nodes: list[Node]) -> Result:
        named = [(self.given_names.get(name, name), *rest) for name, *rest in nodes]
        return {"accept": accept, "nodes": named}


Reader = Callable[[list[Document]], list[list[Result]]]
# From the language, the request and its one document if there is one, to a script.
Reproducer = Callable[[Language, Request, Document | None], str | None]


def serve_text(
    hello: dict[str, Any],
    build: Callable[[Language], Reader],
    naming: Naming,
    reproducer: Reproducer | None = None,
) -> None:
    """Answers requests until standard input ends. `build` may raise a Verdict."""
    rule = {"lhs": "S", "body": {"kind": "symbol", "name": "a"}}
    grammar = {"start": "S", "terminals": ["a"], "nonterminals": ["S"], "rules": [rule]}
    simplest = {"grammar": grammar, "tokens": {"a": {"start": "a"}}, "skipped": []}
    # A broken installation ends the adapter here, and is not reported as a defect of the tool.
    read = build(Language(simplest, naming))
    read([Document({"text": "a", "edits": []})])

    def load(request: Request) -> Reply:
        nonlocal read
        read = build(Language(request, naming))
        return {"status": "ok"}

    def reproduce(request: Request) -> Reply:
        case = request["case"]
        document = next(map(Document, case["documents"]), None)
        return asserting(reproducer and reproducer(Language(case, naming), request, document))

    claims = {"kind": "parser", "text": True, "words": False, "reproduces": bool(reproducer)}
    serve_requests(
        {
            "hello": lambda _: claims | hello,
            "text": load,
            "read": lambda request: {"results": read(list(map(Document, request["documents"])))},
            "reproduce": reproduce,
        }
    )
