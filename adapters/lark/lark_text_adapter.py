"""Drives Lark on real text, with propagate_positions: lark_text_adapter.py lalr|earley."""

import re
from typing import TYPE_CHECKING, Any

from adapter.grammar import by_case
from adapter.loop import Request
from adapter.programs import chosen_mode, find_package
from adapter.shell import python_script, time_limit
from adapter.text import Document, Language, Reader, Result, Spelling, serve_text
from lark_adapter import OPERATORS, PACKAGE, load, rule_lines, watch_for_conflicts

if TYPE_CHECKING:
    import lark
else:
    lark = find_package("lark", "python3-lark")

# Each parser has its default lexer, which asks the parser what may come.
CLASSES = {"lalr": "lalr", "earley": "general"}
LONGEST_EARLEY_TEXT = 400  # it takes quadratic time or more on a right-recursive list

# This runs here and in a reproducer. Lark gives no place to a node without tokens.
NODES = """\
def nodes(tree):
    found, pending = [], [(tree, 0)]
    while pending:
        node, depth = pending.pop()
        name, place = (node.type, node) if isinstance(node, str) else (node.data, node.meta)
        span = [getattr(place, key, None) for key in ("start_pos", "end_pos")]
        found.append([str(name), depth, *span])
        pending += [(child, depth + 1) for child in reversed(getattr(node, "children", []))]
    return found"""


def pattern(spelling: Spelling) -> str:
    def escaped(text: str) -> str:
        return re.escape(text).replace("\\\n", "\\n").replace("/", "\\/")

    if spelling.tail or spelling.end or not spelling.start.isalnum():
        return f"/{spelling.regex(escaped)}/"
    return f'"{spelling.start}"'


def source(language: Language) -> str:
    lines = rule_lines(language.grammar, "lalr", str)
    lines += [f"{name}: {pattern(spelling)}" for name, spelling in language.tokens.items()]
    lines += [f"%ignore {pattern(spelling)}" for spelling in language.skipped]
    return "\n".join(lines) + "\n"


def build(language: Language, mode: str) -> Reader:
    start = str(language.grammar.start)
    if mode == "lalr":
        load(source(language), start, parser=mode, debug=True)  # only this logs conflicts
    parser = load(source(language), start, parser=mode, propagate_positions=True)
    defined: dict[str, Any] = {}
    exec(NODES, defined)

    def read(text: str) -> Result:
        if mode == "earley" and len(text) > LONGEST_EARLEY_TEXT:
            return {"limit": True}
        try:
            return language.result(True, defined["nodes"](parser.parse(text)))
        except lark.UnexpectedInput:
            return {"accept": False}

    return lambda documents: [[read(document.versions[0])] for document in documents]


def reproducer(language: Language, request: Request, document: Document | None, mode: str) -> str:
    options = f'start="{language.grammar.start}", parser="{mode}", propagate_positions=True'
    lines = ["import lark", f"parser = lark.Lark({source(language)!r}, {options})"]
    right = request["right"]
    if document and right["accept"]:
        names = {given: name for name, given in language.given_names.items()}
        nodes = [[names[name], *rest] for name, *rest in right["nodes"]]
        lines += [
            NODES,
            f"got, right = nodes(parser.parse({document.versions[0]!r})), {nodes}",
            "assert len(got) == len(right), got",
            "for pair in zip(got, right): assert all(b in (a, None) for a, b in zip(*pair)), pair",
        ]
    elif document:
        lines += [
            f"try: parser.parse({document.versions[0]!r})",
            "except lark.UnexpectedInput: pass",
            'else: raise AssertionError("a non-sentence is accepted")',
        ]
    return python_script(lines, time_limit(request), PACKAGE)


def main() -> None:
    mode = chosen_mode(CLASSES)
    watch_for_conflicts()
    hello = {
        "name": f"lark-{mode}-text",
        "version": lark.__version__,
        "path": str(PACKAGE),
        "class": CLASSES[mode],
        "trees": "one",
        "operators": OPERATORS,
        "unsupported": ["duplicate-rules"],
    }
    serve_text(
        hello,
        lambda language: build(language, mode),
        by_case,
        lambda language, request, document: reproducer(language, request, document, mode),
    )


if __name__ == "__main__":
    main()
