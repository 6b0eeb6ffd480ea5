"""Writes docs/tools/defects.md from corpus/defects.toml and the findings in corpus/tools."""

import json
import sys
import tomllib
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "tools" / "defects.md"

INTRODUCTION = """\
# Defects found

Each row is one cause, with the findings in `corpus/tools/` that show it. To see whether a release
has it, replay a finding. The exit status is 1 while the defect is there:

<!-- not run: it needs the network -->

    scripts/run replay corpus/tools/lark-lalr-shared-lookahead.json --tool lark-lalr@latest

In an input, a `;` separates rules, and a regex is searched for in its text. The grouping into
causes is model-labelled, from the findings and in part from the tools' sources. Reports were looked
for in GitHub's issues and pull requests only. So "no report found" says little about a tool that
has its tracker elsewhere, such as Bison, Berkeley yacc, Lemon, glibc, libstdc++, ICU or V8.

`python3 scripts/defect_table.py` makes this page from `corpus/defects.toml`."""

GROUPS = {
    "In current releases": "Each was replayed in the newest release on conda-forge or npm. A tool's"
    " makers may have a later one.",
    "In Debian 12's releases": "parsecheck installs no other release of these tools, so a later one"
    " may be right.",
    "Fixed": "Debian 12 still has these, and a replay in the newest release does not show them."
    " *Fixed in* names the first release with the makers' fix.",
    "Not counted": "parsecheck reports these, but they break no promise of the tool.",
}
CURRENT, DEBIAN, FIXED, EXCUSED = GROUPS


@dataclass
class Cause:
    findings: list[str]
    tool: str
    version: str
    input: str
    wrong: str
    fixed: str = ""
    gone: str = ""
    reports: Sequence[str] = ()
    note: str = ""
    excused: str = ""


def read_groups(corpus: Path) -> dict[str, list[Cause]]:
    """The causes under each heading. Every finding must belong to exactly one cause."""
    entries = tomllib.loads((corpus / "defects.toml").read_text(encoding="utf-8"))["cause"]
    causes = [Cause(**entry) for entry in entries]
    named = Counter(name for cause in causes for name in cause.findings)
    saved = {path.stem: path for path in (corpus / "tools").glob("*.json")}
    for name in sorted({*named, *saved}):
        if name not in saved:
            raise ValueError(f"defects.toml names {name}, which is not in corpus/tools")
        if named[name] != 1:
            raise ValueError(f"{name} belongs to {named[name]} causes in defects.toml, not to one")

    tools = json.loads((ROOT / "adapters" / "tools.json").read_bytes())["tools"]
    with_releases = {tool["name"] for tool in tools if "source" in tool}
    groups: dict[str, list[Cause]] = {title: [] for title in GROUPS}
    for cause in causes:
        if cause.excused:
            title = EXCUSED
        elif cause.fixed or cause.gone:
            title = FIXED
        elif json.loads(saved[cause.findings[0]].read_bytes())["tool"] in with_releases:
            title = CURRENT
        else:
            title = DEBIAN
        groups[title].append(cause)
    return groups


def version_of(cause: Cause) -> str:
    if cause.fixed:
        return f"fixed in {cause.fixed}"
    return f"gone in {cause.gone}" if cause.gone else cause.version


def reports_of(cause: Cause) -> str:
    links = [
        f"[{report.partition('/')[2]}](https://github.com/{report.replace('#', '/issues/')})"
        for report in cause.reports
    ]
    return ", ".join(filter(None, [*links, cause.note])) or "no report found"


def row(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def cells_of(cause: Cause) -> dict[str, str]:
    links = (f"[{n}](../../corpus/tools/{name}.json)" for n, name in enumerate(cause.findings, 1))
    cells = {"Tool": cause.tool, "Version": version_of(cause), "Input": cause.input}
    if cause.excused:
        cells |= {"What happens": cause.wrong, "Why it is not counted": cause.excused}
    else:
        cells |= {"What goes wrong": cause.wrong, "Report": reports_of(cause)}
    return cells | {"Findings": ", ".join(links)}


def page_of(groups: dict[str, list[Cause]]) -> str:
    parts = [INTRODUCTION]
    for title, causes in groups.items():
        if rows := [cells_of(cause) for cause in causes]:
            lines = [row(rows[0]), "|---" * len(rows[0]) + "|", *(row(r.values()) for r in rows)]
            parts += [f"## {title}", GROUPS[title], "\n".join(lines)]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    try:
        found = read_groups(ROOT / "corpus")
    except (TypeError, ValueError) as error:
        sys.exit(f"defect_table.py: {error}")
    PAGE.write_text(page_of(found), encoding="utf-8")
    print(f"wrote {PAGE}; the README's count must be {len(found[CURRENT])}")
