"""Writes rules with EBNF operators in the notation that most tools share."""

from collections.abc import Callable

from adapter.grammar import Body, Operator, Rule, Symbol

# The operators of a tool that has no counts, for its hello.
WITHOUT_COUNTS = ["optional", "star", "plus", "groups"]
SUFFIXES: dict[tuple[int, int | None], str] = {(0, 1): "?", (0, None): "*", (1, None): "+"}


def suffixed(part: str, repeat: Operator) -> str:
    return part + SUFFIXES[repeat.min, repeat.max]


def infix(
    rule: Rule,
    leaf: Callable[[Symbol], str] = str,
    repeated: Callable[[str, Operator], str] = suffixed,
) -> str:
    """The right side, as in `a (b | c)* | d`. It may be a plain one."""

    def atom(body: Body) -> str:
        return leaf(body) if isinstance(body, Symbol) else f"({whole(body)})"

    def whole(body: Body) -> str:
        if isinstance(body, Symbol):
            return leaf(body)
        if body.kind == "repeat":
            return repeated(atom(body.parts[0]), body)
        if body.kind == "choice":
            return " | ".join(map(whole, body.parts))
        is_list = [isinstance(part, Operator) and part.kind != "repeat" for part in body.parts]
        return " ".join((atom if group else whole)(p) for p, group in zip(body.parts, is_list))

    return whole(rule.body)
