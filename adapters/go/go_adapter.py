"""Go's regexp. $GO chooses the program, and with it the standard library."""

import os
from functools import partial
from pathlib import Path

from adapter.building import build, locked, place_for_compiled
from adapter.programs import find_program
from adapter.regex import BACKTRACKING, Test, serve, supports
from adapter.regex_driver import Driver, quoted
from adapter.shell import chosen, here_document

SOURCE = Path(__file__).with_name("driver.go")


def reproducer(go: str, test: Test) -> str:
    pattern, text = (quoted(each, r"\U{:08x}") for each in (test.pattern, test.text))
    start, end = f"span[{2 * test.group}]", f"span[{2 * test.group + 1}]"
    found = "span != nil" + f" && {start} != -1" * bool(test.group)
    search = f"span := regexp.MustCompile({pattern}).FindStringSubmatchIndex({text})"
    body = test.searching([search], 'if !({}) {{ panic("wrong match") }}', found, start, end)
    lines = ["package main", 'import "regexp"', "func main() {"]
    lines += [*(f"\t{line}" for line in body or [f"regexp.MustCompile({pattern})"]), "}"]
    commands = f"{chosen('GO', go)} build main.go || exit 125; {test.limit}./main\n"
    return here_document("cat >main.go", lines) + commands


def main() -> None:
    go = find_program("go", "golang-go")
    program = place_for_compiled(SOURCE, os.path.realpath(go))
    os.environ.setdefault("GOCACHE", str(program.with_name("go-cache")))
    with locked(program):  # Go itself knows whether its library has changed
        build([go, "build", "-o", str(program), str(SOURCE)])
    engine = Driver([str(program)], "utf-8")
    hello = {"name": "Go regexp", "version": engine.version, "path": go, "dialect": "re2"}
    features = supports(BACKTRACKING, offsets=False)
    claims = {"supports": features, "backtracks": False, "max_count": 1000}
    serve(hello | claims, engine, partial(reproducer, go))


if __name__ == "__main__":
    main()
