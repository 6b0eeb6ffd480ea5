"""Drives Parsimonious. Put your own checkout on PYTHONPATH to test it."""

from adapter.peg import Node, Notation, Rules, bracketed, serve_library, version_of
from adapter.programs import find_package


class ParsimoniousNotation(Notation):
    def set(self, node: Node) -> str:
        return f"~r'{bracketed(node)}'"


def program(rules: Rules) -> list[str]:
    write = ParsimoniousNotation().write
    return [
        "from parsimonious import Grammar, ParseError",
        'grammar = Grammar(r"""',
        *(f"{name} = {write(body)}" for name, body in rules.items()),
        '""")',
        "def end(text):",
        "    try: return grammar.match(text).end",
        "    except ParseError: return None",
    ]


if __name__ == "__main__":
    package = find_package("parsimonious", "python3-parsimonious")
    hello = {"name": "Parsimonious", "version": version_of(package)}
    serve_library(hello | {"supports": ["counts", "unicode", "nullable-repeats"]}, package, program)
