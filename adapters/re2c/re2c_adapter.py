"""Drives re2c and runs its scanners: re2c_adapter.py NAME. RE2C chooses the build."""

from adapter.loop import Request
from adapter.native import c_string
from adapter.programs import chosen_mode
from adapter.regex_syntax import Node, Perl
from adapter.scanners import (
    MAIN,
    PROLOGUE,
    Generator,
    Rule,
    Scanner,
    Token,
    serve_scanners,
    token_checks,
)

COMMON = ["--tags", "--empty-class", "match-none"]
MODES = {
    "re2c": COMMON,
    "re2c-nested-ifs": [*COMMON, "--nested-ifs"],
    "re2c-bitmaps": [*COMMON, "--bit-vectors"],
    "re2c-computed-gotos": [*COMMON, "--computed-gotos"],
}
# These options rule out re2c:eof, so NUL ends the text and no set may hold it.
SENTINEL_OPTIONS = {"--bit-vectors", "--computed-gotos"}

SCAN = """static void scan(void) {
  const unsigned char *YYCURSOR = text, *YYLIMIT = text + length, *YYMARKER, *start;
  int condition = 0;
  /*!stags:re2c format = 'const unsigned char *@@;'; */
#define TOKEN(rule) if (!token(rule, start - text, YYCURSOR - text)) return
  /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    re2c:eof = %d;
  */
  while ((start = YYCURSOR) < YYLIMIT) {
"""


class Re2cSyntax(Perl):
    """Bytes stand in quotes or brackets. Punctuation is in hex, since */ would end the block."""

    def _text(self, node: Node) -> str:
        return super()._text(node) or '""'

    def _set(self, ranges: list[list[int]]) -> str:
        is_letter = len(ranges) == 1 and ranges[0][0] == ranges[0][1]
        return f'"{super()._set(ranges)}"' if is_letter else super()._set(ranges)

    def _letter(self, letter: str) -> str:
        return letter if letter.isascii() and letter.isalnum() else f"\\x{ord(letter):02x}"


def without_nul(tree: Node) -> Node:
    if tree["kind"] == "bytes":
        return tree | {"ranges": [[max(low, 1), high] for low, high in tree["ranges"] if high]}
    return tree | {"parts": list(map(without_nul, tree["parts"]))}


def rule_source(rule: Rule, action: str, sentinel: bool) -> str:
    def written(tree: Node) -> str:
        return Re2cSyntax().write(without_nul(tree) if sentinel else tree).decode("ascii")

    trailing = f" / {written(rule.trailing)}" if rule.trailing else ""
    switch = "" if rule.switch_to is None else f"condition = {rule.switch_to}; "
    return f"    {written(rule.tree)}{trailing} {{ {switch}{action} }}"


class Re2c(Generator):
    program = "re2c"
    source_name = "scanner.re"

    @property
    def _sentinel(self) -> bool:
        return not SENTINEL_OPTIONS.isdisjoint(self.options)

    def _blocks(self, request: Request, action: str, at_end: str) -> list[str]:
        """A block for each condition. Newer releases want $ before any rule that can be empty."""
        scanner = Scanner.of(request)
        lines = []
        for condition in range(scanner.conditions):
            guard = f"if (condition == {condition}) " if scanner.conditions > 1 else ""
            lines.append(f"  {guard}{{ /*!re2c" + ("" if self._sentinel else f" $ {{ {at_end} }}"))
            for number, rule in enumerate(scanner.rules):
                if condition in rule.conditions:
                    lines.append(rule_source(rule, action.format(number), self._sentinel))
            lines.append(f"    * {{ {action.format(-1)} }} */ }}")
        return lines

    def source(self, request: Request) -> str:
        blocks = "\n".join(self._blocks(request, "TOKEN({}); continue;", "return;"))
        return PROLOGUE + SCAN % (-1 if self._sentinel else 0) + blocks + "\n  }\n}\n" + MAIN

    def test_source(self, request: Request, text: bytes, tokens: list[Token] | None) -> list[str]:
        pointers = f"*YYCURSOR = text, *YYLIMIT = text + {len(text)}, *YYMARKER, *start"
        state = " int condition;" if Scanner.of(request).conditions > 1 else ""
        eof = "" if self._sentinel else " re2c:eof = 0;"
        return [
            "#include <assert.h>",
            f"unsigned char text[] = {c_string(text)}, {pointers};{state}",
            f'/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0;{eof} */',
            "int lex(void) { /*!stags:re2c format = 'unsigned char *@@;'; */",
            "  if ((start = YYCURSOR) == YYLIMIT) return -1;",
            *self._blocks(request, "return {};", "return -1;"),
            "}\nint main(void) {",
            *token_checks(tokens, "lex()", "YYCURSOR - start"),
            "}",
        ]


if __name__ == "__main__":
    takes_nul = SENTINEL_OPTIONS.isdisjoint(MODES[chosen_mode(MODES)])
    serve_scanners(Re2c, MODES, ["line-starts"] if takes_nul else ["line-starts", "nul"])
