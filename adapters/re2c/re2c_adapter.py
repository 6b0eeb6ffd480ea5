"""Drives re2c and runs its scanners: re2c_adapter.py NAME. RE2C chooses the build."""

from adapter.loop import Request
from adapter.programs import chosen_mode
from adapter.regex_syntax import Node, Perl
from adapter.scanners import MAIN, PROLOGUE, Generator, Rule, Scanner, serve_scanners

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


def rule_source(number: int, rule: Rule, sentinel: bool) -> str:
    def written(tree: Node) -> str:
        return Re2cSyntax().write(without_nul(tree) if sentinel else tree).decode("ascii")

    trailing = f" / {written(rule.trailing)}" if rule.trailing else ""
    switch = "" if rule.switch_to is None else f" condition = {rule.switch_to};"
    return f"      {written(rule.tree)}{trailing} {{ TOKEN({number});{switch} continue; }}\n"


class Re2c(Generator):
    program = "re2c"
    source_name = "scanner.re"

    def source(self, request: Request) -> str:
        """A block for each condition."""
        scanner = Scanner.of(request)
        sentinel = not SENTINEL_OPTIONS.isdisjoint(self.options)
        source = PROLOGUE + SCAN % (-1 if sentinel else 0)
        for condition in range(scanner.conditions):
            source += f"    if (condition == {condition}) {{ /*!re2c\n"
            for number, rule in enumerate(scanner.rules):
                if condition in rule.conditions:
                    source += rule_source(number, rule, sentinel)
            source += "" if sentinel else "      $ { return; }\n"
            source += "      * { TOKEN(-1); }\n    */ }\n"
        return source + "  }\n}\n" + MAIN


if __name__ == "__main__":
    takes_nul = SENTINEL_OPTIONS.isdisjoint(MODES[chosen_mode(MODES)])
    serve_scanners(Re2c, MODES, ["line-starts"] if takes_nul else ["line-starts", "nul"])
