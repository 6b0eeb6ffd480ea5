"""Parsers of the grammar in test_suite_campaign.py. Each but `right` drifts in one way."""

import re
import sys
from collections.abc import Callable

RULES = {
    "ws": "[ \t]*",
    "number": "-?[0-9]{1,3}",
    "string": '"[ !#-~\x80-\U0010ffff]*"',
    "hex": "0[xX][0-9a-fA-F]+",
    "date": "@[0-9]{2}",
    "separator": ",",
    "end": "",
}


def parser(deepest: int = 1000, **changes: str) -> Callable[[str], None]:
    rules = RULES | changes
    atom = re.compile("{hex}|{number}|{string}|{date}".format(**rules))
    ws, separator = re.compile(rules["ws"]), re.compile(rules["separator"])

    def skip(pattern: re.Pattern[str], text: str, at: int) -> int:
        if found := pattern.match(text, at):
            return found.end()
        raise ValueError(f"unexpected text at {at}")

    def value(text: str, at: int, depth: int) -> int:
        if not text.startswith("[", at) or depth == deepest:
            return skip(atom, text, at)
        at += 1
        while not text.startswith("]", at):
            at = value(text, skip(ws, text, at), depth + 1)
            if not text.startswith("]", at):
                at = skip(separator, text, at)
                if text.startswith("]", at) and "trailing" not in changes:
                    raise ValueError("a trailing comma")
        return at + 1

    def parse(text: str) -> None:
        if not re.fullmatch(rules["end"], text[value(text, 0, 0) :]):
            raise ValueError("text after the value")

    return parse


right = parser()
past_range = parser(string=RULES["string"].replace(" ", "\x1f "))
short_range = parser(string=RULES["string"].replace("\U0010ffff", "\uffff"))
past_count = parser(number="-?[0-9]{1,4}")
any_digit = parser(date=r"@\d{2}")
form_feed = parser(ws="[ \t\f]*")
one_case = parser(hex="0x[0-9a-fA-F]+")
plus = parser(number="[-+]?[0-9]{1,3}")
final_newline = parser(end="\n?")
trailing_comma = parser(trailing="")
shallow = parser(deepest=40)
months = parser(date="@(0[1-9]|1[0-2])")
lax_months = parser(date="@(0[1-9]|1[0-2]| 1)")
plus_and_count = parser(number="[-+]?[0-9]{1,4}")
plus_and_form_feed = parser(number="[-+]?[0-9]{1,3}", ws="[ \t\f]*")

if __name__ == "__main__":
    globals()[sys.argv[1]](sys.stdin.buffer.read().decode())
