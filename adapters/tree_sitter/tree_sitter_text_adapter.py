"""Drives tree-sitter as an editor does: on real text, with error recovery and with edits."""

import re
import shlex
from itertools import accumulate

from adapter.grammar import as_given
from adapter.loop import Request
from adapter.programs import scratch_folder
from adapter.shell import chosen, compiling, here_document, time_limit
from adapter.text import Document, Language, Node, Reader, Result, Spelling, serve_text
from tree_sitter_adapter import (
    COMPILE,
    GENERATE,
    PARSE,
    PROJECT,
    Setup,
    generate,
    grammar_json,
    greeting,
    parsed,
    rule_json,
    set_up,
)

WITH_RANGES = [argument for argument in PARSE if argument != "--no-ranges"]
LONGEST_ARGUMENTS = 30_000  # characters; Linux limits the bytes of a command line
NODE = re.compile(r"^( *)\((MISSING )?(\S+) \[(\d+), (\d+)\] - \[(\d+), (\d+)\]", re.MULTILINE)


def token_json(spelling: Spelling) -> object:
    def escaped(text: str) -> str:
        return re.sub("[^a-zA-Z0-9]", lambda other: f"\\u{{{ord(other[0]):x}}}", text)

    if spelling.tail or spelling.end:
        return {"type": "PATTERN", "value": spelling.regex(escaped)}
    return {"type": "STRING", "value": spelling.start}


def source(language: Language) -> str:
    """The first rule is the start. A comment is a node, as it is in real grammars."""
    grammar = language.grammar
    ordered = sorted(grammar.rules, key=lambda rule: rule.lhs != grammar.start)
    rules = {str(rule.lhs): rule_json(rule.body) for rule in ordered}
    rules |= {name: token_json(spelling) for name, spelling in language.tokens.items()}
    extras = []
    for number, spelling in enumerate(language.skipped):
        extras.append(token_json(spelling))
        if spelling.end:
            rules[f"comment{number}"] = extras.pop()
            extras.append({"type": "SYMBOL", "name": f"comment{number}"})
    return grammar_json(rules, extras)


def edit_arguments(document: Document, count: int) -> list[str]:
    """The CLI parses again after each edit, and prints the last tree. It counts bytes."""
    arguments = []
    for text, edit in zip(document.versions, document.edits[:count]):
        start, length = (
            len(it.encode()) for it in (text[: edit.start], text[edit.start : edit.end])
        )
        arguments.append(f"{start} {length} {edit.insert}")
    return ["--edits", *arguments] if arguments else []


def nodes_in(tree: str, text: str) -> list[Node]:
    """The CLI prints rows and columns, so a mistake in either shows as a wrong offset."""
    encoded = text.encode()
    rows = [0, *accumulate(len(line) + 1 for line in encoded.split(b"\n"))]
    characters = [0, *accumulate(int(byte & 0xC0 != 0x80) for byte in encoded)]

    def offset(row: str, column: str) -> int:
        if int(row) + 1 >= len(rows) or rows[int(row)] + int(column) >= rows[int(row) + 1]:
            return -1
        return characters[rows[int(row)] + int(column)]

    return [
        (
            "" if missing or name == "ERROR" else name,
            len(indent) // 2,
            offset(*at[:2]),
            offset(*at[2:]),
        )
        for indent, missing, name, *at in NODE.findall(tree)
        if not name.startswith("comment")
    ]


class Parser:
    """Shrinking asks about one grammar many times, so the last one is kept."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._built = ""

    def build(self, language: Language) -> Reader:
        if source(language) != self._built:
            self._built = ""
            generate(source(language), self._setup)
            self._built = source(language)
        return lambda documents: self._read(language, documents)

    def _read(self, language: Language, documents: list[Document]) -> list[list[Result]]:
        files = [f"word{number}" for number in range(len(documents))]
        results = []
        for name, document in zip(files, documents):
            (self._setup.folder / name).write_bytes(document.versions[0].encode())
        for name, document, first in zip(files, documents, self._parse(files, [])):
            answers = [first]
            for count in range(1, len(document.versions)):
                arguments = edit_arguments(document, count)
                fits = sum(map(len, arguments)) < LONGEST_ARGUMENTS
                answers += self._parse([name], arguments) if fits else [("", "")]
            results.append(
                [
                    language.result(not error, nodes_in(tree, text)) if tree else {"limit": True}
                    for (tree, error), text in zip(answers, document.versions)
                ]
            )
        return results

    def _parse(self, files: list[str], edits: list[str]) -> list[tuple[str, str]]:
        return parsed([*WITH_RANGES, *files, *edits], len(files), self._setup)


def reproducer(language: Language, request: Request, document: Document | None, cli: str) -> str:
    """It asserts whether there is an error, or that a reparse of a sentence is a fresh parse."""
    kind, accept = request["kind"], request["right"].get("accept")
    if kind in ("wrong-tree", "wrong-span", "wrong-recovery"):
        return ""
    script = here_document("cat >grammar.json", source(language))
    script += f"echo '{PROJECT}' >tree-sitter.json\ncli={chosen('TREE_SITTER', cli)}\n"
    script += f'{time_limit(request)}"$cli" {" ".join(GENERATE)} || exit\n'
    if not document:
        return script
    script += compiling(f"cc {' '.join(COMPILE)}", kind)
    script += f"printf %s {shlex.quote(document.versions[0])} >word\n"
    parse = f'{time_limit(request)}"$cli" {" ".join(WITH_RANGES)}'
    edited = f"{parse} word {shlex.join(edit_arguments(document, len(document.edits)))}"
    if kind == "wrong-reparse" and accept:
        script += f"printf %s {shlex.quote(document.versions[-1])} >fresh; {parse} fresh >right\n"
        return f"{script}{edited} | diff right -\n"
    return f"{script}{edited}{'' if accept else ' | grep ^word'}\n"


def main() -> None:
    with scratch_folder() as folder:
        setup = set_up(folder)
        serve_text(
            greeting(setup) | {"name": "tree-sitter-text", "recovery": True, "edits": True},
            Parser(setup).build,
            as_given,
            lambda language, request, document: reproducer(language, request, document, setup.cli),
        )


if __name__ == "__main__":
    main()
