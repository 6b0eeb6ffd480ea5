"""The adapters of regex engines with a dialect: their answers, and their reproducers."""

import json
import subprocess

import pytest

from harness import PATIENCE, ROOT
from test_other_adapters import converse
from test_reproducers import check
from test_shipped_tools import TOOLS

ON_BYTES = "pcre2 pcre2-jit re2 python-re python-regex javascript perl oniguruma rust".split()
ON_BYTES += "std-regex std-regex-extended libcxx libcxx-extended boost glibc tre".split()
ON_CHARACTERS = [tool["name"] for tool in TOOLS if tool["name"].endswith("-unicode")]
ON_CHARACTERS += "re2js java go icu icu-utf16".split()


def hello_of(name):
    """Skips the test if the tool is heavy, and so may not be installed."""
    [tool] = [tool for tool in TOOLS if tool["name"] == name]
    command = [part.replace("{adapters}", str(ROOT / "adapters")) for part in tool["command"]]
    done = subprocess.run(
        command, input='{"op":"hello"}\n', capture_output=True, text=True, timeout=PATIENCE
    )
    if done.returncode != 0 and tool.get("heavy"):
        pytest.skip(f"{name} is not installed: {done.stderr.strip()}")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def compiling(pattern, flags=""):
    return {"op": "regex", "pattern": pattern, "flags": flags}


@pytest.mark.parametrize("name", ON_BYTES + ON_CHARACTERS)
def test_groups_and_starts_count_characters(name):
    features = hello_of(name)["supports"]
    assert ("unicode" in features) == (name in ON_CHARACTERS)
    wide, flags = ("\U00010428", "u" * ("javascript" in name)) if "unicode" in features else "é "
    start = 3 * ("offsets" in features)
    texts = {"op": "match", "texts": [f"{wide}aa{wide}ab", "", f"a{wide}{wide}ab"]}
    refusal, _, reply = converse(
        name, compiling("("), compiling("(a+)(b)?", flags.strip()), texts | {"from": [0, 0, start]}
    )
    assert refusal["status"] == "refused"
    assert [[result["search"], *result.get("groups", [])] for result in reply["results"]] == [
        [[1, 3], [1, 3], None],
        [None],
        [[3, 5], [3, 4], [4, 5]] if start else [[0, 1], [0, 1], None],
    ]


def test_a_match_inside_a_character_ends_outside_the_text():
    """Without the flag u, the dot takes half of a surrogate pair."""
    texts = {"op": "match", "texts": ["\U00010428"]}
    [result] = converse("javascript-unicode", compiling("."), texts)[1]["results"]
    assert result["search"] == [0, 2]


# One of each reproducer, but for those that take seconds to compile.
@pytest.mark.parametrize(
    "name",
    """pcre2-unicode python-regex-unicode javascript-unicode re2js perl-unicode oniguruma-unicode
    icu icu-utf16 tre go""".split(),
)
def test_a_group_is_asserted(name):
    wide = "\U00010428" if "unicode" in hello_of(name)["supports"] else "é"
    request = compiling(f'(a+)(b)?["@]?{wide}', "u" * ("javascript" in name))
    request |= {"op": "reproduce", "kind": "wrong-match", "case": {"text": f"{wide}aa{wide}"}}

    def right(*groups):
        return request | {"right": {"spans": [[1, 4]], "groups": groups}}

    check(
        name,
        (right([1, 3], None), True),
        (right([1, 2], None), False),
        (right(None, None), False),
        (right([1, 3], [3, 3]), False),
    )
