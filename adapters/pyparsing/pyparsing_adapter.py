"""Drives pyparsing: pyparsing_adapter.py MODE. Put your own checkout on PYTHONPATH to test it."""

from functools import partial

from adapter.peg import Node, Notation, Rules, bracketed, serve_library
from adapter.programs import chosen_mode, find_package

SWITCHES = {
    "plain": "",
    "packrat": "pp.ParserElement.enable_packrat()",
    "left-recursion": "pp.ParserElement.enable_left_recursion()",
}


class PyparsingNotation(Notation):
    sequence, choice = " + ", " | "
    ahead, not_ahead = "pp.FollowedBy({})", "~{}"
    repeats = ("pp.Opt({})", "pp.ZeroOrMore({})", "pp.OneOrMore({})")

    def text(self, text: str) -> str:
        return f"pp.Literal({text!a})" if text else "pp.Empty()"

    def set(self, node: Node) -> str:
        return f"pp.Regex(r'{bracketed(node)}')"

    def counted(self, part: str, least: int, most: int | None) -> str:
        if most == 0:  # the manual does not say what that means
            return self.text("")
        return f"{part}[{least}, {'...' if most is None else most}]"


def program(mode: str, rules: Rules) -> list[str]:
    write = PyparsingNotation().write
    return [
        "import pyparsing as pp",
        'pp.ParserElement.set_default_whitespace_chars("")',
        SWITCHES[mode],
        "; ".join(f'{name} = pp.Forward().set_name("{name}")' for name in rules),
        *(f"{name} <<= {write(body)}" for name, body in rules.items()),
        "top = pp.Located(S).parse_with_tabs()",
        "def end(text):",
        "    try: return top.parse_string(text).locn_end",
        "    except pp.ParseException: return None",
    ]


if __name__ == "__main__":
    mode = chosen_mode(SWITCHES)
    package = find_package("pyparsing", "python3-pyparsing")
    supports = ["counts", "unicode"] + ["left-recursion"] * (mode == "left-recursion")
    hello = {"name": f"pyparsing, {mode}", "version": package.__version__, "supports": supports}
    serve_library(hello, package, partial(program, mode))
