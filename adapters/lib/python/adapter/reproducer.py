"""What the reproducer of a parser generator has to assert, under the names that people use."""

from collections.abc import Callable
from typing import Any

from adapter.grammar import Grammar, Naming, Symbol
from adapter.loop import Request
from adapter.shell import time_limit


class Test:
    """`status` is None if any verdict will do, and `word` if the finding is about the grammar."""

    def __init__(self, request: Request, naming: Naming) -> None:
        right = request.get("right", {})
        self.kind: str = request["kind"]
        self.limit = time_limit(request)
        self.grammar = Grammar(request["case"]["grammar"], naming)
        self.status: str | None = right.get("status")
        self.accept: bool | None = right.get("accept")
        self.error_at: int | None = right.get("error_at")
        self._trees: list[Any] = right.get("trees", [])
        self.terminals = dict(zip(self.grammar.terminal_names, self.grammar.terminals))
        # None among them is the end of the input.
        self.expected: list[Symbol | None] | None = None
        if "expected" in right:
            self.expected = list(map(self.terminals.get, right["expected"]))
        self.word: list[Symbol] | None = None
        if self.accept is not None:
            self.word = [
                self.grammar.terminals[token]
                for token in self.grammar.tokens(request["case"]["word"])
            ]

    @property
    def text(self) -> str:
        return "".join(symbol.letter for symbol in self.word or [])

    @property
    def is_about_conflicts(self) -> bool:
        return self.kind.endswith("-conflict")

    @property
    def tree_count(self) -> int:
        """0 if the finding is not about trees."""
        return len(self._trees)

    def trees(
        self, node: Callable[[Symbol, list[str]], str], leaf: Callable[[Symbol], str] = str
    ) -> list[str]:
        """Every right tree, in the tool's notation."""

        def write(tree: Any) -> str:
            if isinstance(tree, str):
                return leaf(self.terminals[tree])
            return node(self.grammar.rules[tree[0]].lhs, list(map(write, tree[1:])))

        return list(map(write, self._trees))

    def generating(self, command: str, conflict: str, conflict_is_error: bool = False) -> str:
        """A line that runs a generator, which prints the words `conflict` if it sees one."""
        command = self.limit + command
        if self.status == "conflict":
            return f"{command} 2>&1 | grep '{conflict}'\n"
        if conflict_is_error:
            return f"{command} || {'exit' if self.status else '[ $? = 1 ] || exit'}\n"
        if self.kind == "spurious-conflict":
            return f"{command} >log 2>&1 && ! grep '{conflict}' log\n"
        return f"{command} || exit\n"
