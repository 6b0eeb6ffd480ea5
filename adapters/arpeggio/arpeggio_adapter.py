"""Drives Arpeggio's PEG notation: arpeggio_adapter.py MODE. PYTHONPATH may name a checkout."""

from functools import partial

from adapter.peg import Node, Notation, Rules, bracketed, serve_library
from adapter.programs import chosen_mode, find_package


class ArpeggioNotation(Notation):
    def set(self, node: Node) -> str:
        return f"r'{bracketed(node)}'"


def program(memoizes: bool, rules: Rules) -> list[str]:
    write = ArpeggioNotation().write
    return [
        "from arpeggio import NoMatch, peg",
        'parser = peg.ParserPEG(r"""',
        *(f"{name} <- {write(body)};" for name, body in rules.items()),
        f'""", "S", skipws=False, memoization={memoizes})',
        "def end(text):",
        "    try: parser.parse(text)",
        "    except NoMatch: return None",
        "    return parser.position",
    ]


if __name__ == "__main__":
    mode = chosen_mode(["plain", "memoization"])
    package = find_package("arpeggio", "python3-arpeggio")
    hello = {"name": f"Arpeggio, {mode}", "version": package.__version__, "supports": ["unicode"]}
    serve_library(hello, package, partial(program, mode == "memoization"))
