"""JavaScript's RegExp, or the package re2js: javascript_adapter.py plain|unicode|re2js.

$NODE chooses Node.js, and $RE2JS the folder of the package.
"""

import json
import os
import sys
from functools import partial
from pathlib import Path

from adapter.cache import cache_folder
from adapter.loop import Refused
from adapter.programs import chosen_mode, find_program
from adapter.regex import BACKTRACKING, Test, serve, supports
from adapter.regex_driver import Driver
from adapter.shell import chosen, here_document

DRIVER = str(Path(__file__).with_name("driver.js"))
ASSERT = 'const assert = require("assert");'


def regexp_reproducer(node: str, test: Test) -> str:
    lines = [ASSERT, f'const pattern = new RegExp({json.dumps(test.pattern)}, "{test.flags}dg");']
    search = [
        f"pattern.lastIndex = {test.start};" if test.start else "",
        f"const span = pattern.exec({json.dumps(test.text)})?.indices[{test.group}];",
    ]
    lines += test.searching(search, "assert({}, `got ${{span}}`);", "span", "span[0]", "span[1]")
    return here_document(f"{test.limit}{chosen('NODE', node)} -", lines)


def re2js_reproducer(node: str, folder: str, test: Test) -> str:
    compiled = f"require(process.argv[2]).RE2JS.compile({json.dumps(test.pattern)})"
    lines = [ASSERT, f"const match = {compiled}.matcher({json.dumps(test.text)});"]
    start, end = f"match.start({test.group})", f"match.end({test.group})"
    found = f"match.find({test.start})" + f" && {start} != -1" * bool(test.group)
    lines += test.searching([], "assert({});", found, start, end)
    return here_document(f"{test.limit}{chosen('NODE', node)} - {chosen('RE2JS', folder)}", lines)


def serve_re2js(node: str) -> None:
    places = [*os.environ.get("NODE_PATH", "").split(":"), f"{cache_folder()}/npm/node_modules"]
    places.append(f"{Path(node).parents[1]}/lib/node_modules")
    given = os.environ.get("RE2JS")
    folders = [given] if given else [f"{place}/re2js" for place in places if place]
    found = [os.path.abspath(each) for each in folders if Path(each, "package.json").exists()]
    if not found:
        sys.exit(f"{given or 're2js'} is missing: install npm's re2js, or set RE2JS to its folder")
    engine = Driver([node, DRIVER, found[0]], "utf-16-le")
    hello = {"name": "re2js", "version": engine.version, "path": found[0], "dialect": "re2"}
    claims = {"supports": supports(BACKTRACKING), "backtracks": False, "max_count": 1000}
    serve(hello | claims, engine, partial(re2js_reproducer, node, found[0]))


def serve_regexp(node: str, is_unicode: bool) -> None:
    engine = Driver([node, DRIVER], "utf-16-le")
    try:
        engine.compile("(?i:a)", "")
        has_modifiers = True
    except Refused:
        has_modifiers = False
    hello = {"name": "Node.js", "version": engine.version, "path": node, "dialect": "ecmascript"}
    features = supports("possessive atomic", modifiers=has_modifiers, unicode=is_unicode)
    serve(hello | {"supports": features}, engine, partial(regexp_reproducer, node))


def main(mode: str) -> None:
    node = find_program("node", "nodejs")
    if mode == "re2js":
        serve_re2js(node)
    else:
        serve_regexp(node, mode == "unicode")


if __name__ == "__main__":
    main(chosen_mode(["plain", "unicode", "re2js"]))
