"""Prints llguidance's mask for JSON: llguidance_mask.py VOCABULARY.tiktoken PREFIX.

The grammar has whole strings and numbers as lexemes, which is the form that llguidance is made for.
Without arguments, it only checks that llguidance is there.
"""

import base64
import importlib
import json
import sys
from pathlib import Path

from adapter.decoder import run_where_installed

run_where_installed("llguidance")
llguidance = importlib.import_module("llguidance")

GRAMMAR = r"""%llguidance {"no_forcing": true}
start: WS? value
value: (object | array | STRING | NUMBER | "true" | "false" | "null") WS?
object: "{" WS? (member ("," WS? member)*)? "}"
member: STRING WS? ":" WS? value
array: "[" WS? (value ("," WS? value)*)? "]"
STRING: /"([^"\\\x00-\x1F]|\\(["\\\/bfnrt]|u[0-9a-fA-F]{4}))*"/
NUMBER: /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?/
WS: /[ \t\n\r]+/
"""


class Tokenizer:
    def __init__(self, file: Path) -> None:
        tokens = [base64.b64decode(word) for word in file.read_bytes().split()[::2]]
        self.tokens = [*tokens, b"</s>"]
        self.eos_token_id, self.bos_token_id = len(tokens), None
        self.special_token_ids = [len(tokens)]
        self._singles = {token[0]: i for i, token in enumerate(tokens) if len(token) == 1}

    def __call__(self, text: bytes) -> list[int]:
        return [self._singles[byte] for byte in text]


def main(file: str, prefix: str) -> None:
    tokenizer = Tokenizer(Path(file))
    wrapped = llguidance.LLTokenizer(llguidance.TokenizerWrapper(tokenizer))
    matcher = llguidance.LLMatcher(wrapped, GRAMMAR)
    matcher.consume_tokens(tokenizer(prefix.encode()))
    *allowed, end = matcher.compute_logit_bias()[: len(tokenizer.tokens)]
    print(json.dumps({"allowed": [i for i, bias in enumerate(allowed) if bias], "end": bool(end)}))


if __name__ == "__main__" and len(sys.argv) > 1:
    main(*sys.argv[1:])
