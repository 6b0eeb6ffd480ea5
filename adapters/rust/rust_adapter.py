"""Rust's regex crate, on bytes. $RUST_REGEX chooses the crate's folder, and $CARGO the program."""

import json
import os
import re
import shlex
import sys
from functools import partial
from pathlib import Path

from adapter.building import build, locked, place_for_compiled
from adapter.programs import find_program
from adapter.regex import BACKTRACKING, Answer, Test, is_at_least, serve, supports
from adapter.regex_driver import Driver, quoted
from adapter.shell import chosen, here_document

SOURCE = Path(__file__).with_name("driver.rs")
DEBIAN = Path("/usr/share/cargo/registry")


class Rust(Driver):
    """The crate may leave out last groups that can never match, as in (a){0}. They are unset."""

    def compile(self, pattern: str, flags: str) -> None:
        super().compile(pattern, flags)
        self._count = 2 + 2 * re.findall(r"\\.|\(\??", pattern).count("(")

    def search(self, questions: list[tuple[str, int]]) -> list[Answer | None]:
        return [
            (each[0] + (-1,) * (self._count - len(each[0])), None) if each and each[0] else each
            for each in super().search(questions)
        ]


def manifest(crate: Path) -> list[str]:
    return [
        'package = { name = "main", version = "0.0.0", edition = "2021" }',
        'bin = [{ name = "main", path = "main.rs" }]',
        f"dependencies.regex.path = {json.dumps(str(crate), ensure_ascii=False)}",
        "[workspace]",
    ]


def options(crate: Path) -> list[str]:
    """Debian's crate gets Debian's dependencies, and any other gets them as cargo usually does."""
    settings = ['source.crates-io.replace-with="debian"', f'source.debian.directory="{DEBIAN}"']
    is_debian = crate.parent == DEBIAN
    return ["-q", *(word for each in settings if is_debian for word in ("--config", each))]


def reproducer(cargo: str, crate: Path, test: Test) -> str:
    pattern, text = quoted(test.pattern, r"\u{{{:x}}}"), quoted(test.text, r"\x{:02x}")
    body = [f"let re = regex::bytes::RegexBuilder::new({pattern}).unicode(false).build().unwrap();"]
    search = [
        "let mut groups = re.capture_locations();",
        f"let found = re.captures_read_at(&mut groups, b{text}, {test.start});",
        f"let span = found.and(groups.get({test.group}));",
    ]
    check, span = 'assert!({}, "got {{span:?}}");', "span.unwrap()"
    body += test.searching(search, check, "span.is_some()", f"{span}.0", f"{span}.1")
    lines = ["fn main() {", *(f"    {line}" for line in body), "}"]
    target = '"${CARGO_TARGET_DIR:-.}"'
    command = f"{chosen('CARGO', cargo)} build {shlex.join(options(crate))} --target-dir {target}"
    files = here_document("cat >Cargo.toml", manifest(crate)) + here_document("cat >main.rs", lines)
    return f"{files}{command} || exit 125; {test.limit}{target}/debug/main\n"


def main() -> None:
    given = os.environ.get("RUST_REGEX")
    crates = [Path(given).absolute()] if given else sorted(DEBIAN.glob("regex-[0-9]*"))
    if not crates or not (crates[-1] / "Cargo.toml").exists():
        advice = "install Debian's librust-regex+default-dev, or set RUST_REGEX to its folder"
        sys.exit(f"{given or 'the regex crate'} is missing: {advice}")
    crate, cargo = crates[-1], find_program("cargo", "cargo")
    project = place_for_compiled(SOURCE, [crate, cargo, manifest(crate)])
    with locked(project):  # cargo itself knows whether the crate has changed
        if not (project / "Cargo.toml").exists():
            project.mkdir(exist_ok=True)
            (project / "main.rs").write_bytes(SOURCE.read_bytes())
            (project / "Cargo.toml").write_text("\n".join(manifest(crate)), encoding="utf-8")
        where = ["--manifest-path", f"{project}/Cargo.toml", "--target-dir", str(project)]
        build([cargo, "build", *options(crate), *where])
    [version] = re.findall('name = "regex"\nversion = "(.*)"', (project / "Cargo.lock").read_text())
    engine = Rust([f"{project}/debug/main", version], "latin-1")
    hello = {"name": "Rust regex", "version": engine.version, "path": str(crate), "dialect": "re2"}
    claims = {"supports": supports(BACKTRACKING, unicode=False), "backtracks": False}
    if not is_at_least(version, "1.8"):  # it refuses them on purpose
        claims["unsupported"] = ["empty-sets"]
    serve(hello | claims, engine, partial(reproducer, cargo, crate))


if __name__ == "__main__":
    main()
