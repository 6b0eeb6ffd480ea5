"""Parse trees as the protocol writes them. Nothing here recurses, since trees can be deep."""

import json
from collections.abc import Iterable

# A terminal's name, or the number of a node in a TreeStore.
Tree = str | int


class TreeStore:
    """Keeps each distinct node once, so that two trees are equal when their numbers are."""

    def __init__(self) -> None:
        self._numbers: dict[tuple[int, tuple[Tree, ...]], int] = {}
        self._nodes: list[tuple[int, tuple[Tree, ...]]] = []

    def node(self, rule: int, children: Iterable[Tree]) -> Tree:
        key = (rule, tuple(children))
        number = self._numbers.setdefault(key, len(self._nodes))
        if number == len(self._nodes):
            self._nodes.append(key)
        return number

    def to_json(self, tree: Tree) -> str:
        pieces: list[str] = []
        pending: list[Tree | None] = [tree]  # None closes a node
        while pending:
            item = pending.pop()
            if item is None:
                pieces.append("]")
            elif isinstance(item, str):
                pieces.append("," + json.dumps(item))
            else:
                rule, children = self._nodes[item]
                pieces.append(f",[{rule}")
                pending.append(None)
                pending.extend(reversed(children))
        return "".join(pieces).removeprefix(",")
