"""Drives ANTLR 4's interpreters on real text, with its lexer and its default error recovery."""

import json
import re

from adapter.grammar import by_case
from adapter.programs import scratch_folder
from adapter.protocol import Limit
from adapter.text import Language, Reader, Result, Spelling, serve_text
from antlr_adapter import Jvm, compiled_driver, find_classpath, greeting, rule_lines


def pattern(spelling: Spelling) -> str:
    def escaped(text: str) -> str:
        return re.sub("[^a-zA-Z0-9]", lambda other: f"\\u{{{ord(other[0]):06x}}}", text)

    start, tail, end = map(escaped, (spelling.start, spelling.tail, spelling.end))
    return f"'{start}'" + (f" ~[{end}]* '{end}'" if end else tail and f" [{tail}]*")


def source(language: Language) -> str:
    """The last rule hands a stray character to the parser. The lexer would drop it."""
    lines = ["grammar G;", *rule_lines(language.grammar)]
    lines += [f"{name} : {pattern(spelling)} ;" for name, spelling in language.tokens.items()]
    lines += [f"SKIP{n} : {pattern(it)} -> skip ;" for n, it in enumerate(language.skipped)]
    return "\n".join([*lines, "OTHER : . ;"])


def build(language: Language, jvm: Jvm) -> Reader:
    jvm.ask(f"grammar {source(language)}")
    language.given_names["OTHER"] = ""  # it is an error wherever recovery puts it

    def read(text: str) -> Result:
        try:
            verdict, nodes = jvm.ask(f"text {text.encode().hex()}")
        except Limit:
            return {"limit": True}
        return language.result(verdict == "accept", json.loads(nodes))

    return lambda documents: [[read(document.versions[0])] for document in documents]


def main() -> None:
    classpath = find_classpath()
    with scratch_folder() as folder:
        jvm = Jvm(f"{classpath}:{compiled_driver(classpath, folder)}", ["LL"])
        hello = greeting("text", jvm) | {"recovery": True}
        serve_text(hello, lambda language: build(language, jvm), by_case)


if __name__ == "__main__":
    main()
