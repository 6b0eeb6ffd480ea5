"""docs/tools/defects.md and the README say what corpus/ holds."""

import json
import re
import shutil
import sys
from pathlib import Path

import pytest

from harness import ROOT

sys.path.append(str(ROOT / "scripts"))

from defect_table import CURRENT, PAGE, page_of, read_groups  # noqa: E402

README = (ROOT / "README.md").read_text(encoding="utf-8")
CYK = "lark-cyk-unit-cycle"


def edited_corpus(old, new):
    corpus = shutil.copytree(ROOT / "corpus", Path("corpus"))
    data = corpus / "defects.toml"
    data.write_text(data.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    return corpus


def test_the_page_is_the_one_that_the_corpus_gives():
    made = page_of(read_groups(ROOT / "corpus"))
    assert PAGE.read_text(encoding="utf-8") == made, "run python3 scripts/defect_table.py"


def test_the_readme_counts_the_defects_of_current_releases():
    assert f"[{len(read_groups(ROOT / 'corpus')[CURRENT])} defects in current releases]" in README


def test_the_readme_starts_with_a_defect_of_a_current_release():
    kind, tool = re.search(r"(?m)^    ([a-z-]+) in (\S+) \d", README).groups()
    assert re.search(r"scripts/run validate (\S+)", README)[1] == tool
    findings = [
        json.loads((ROOT / "corpus" / "tools" / f"{name}.json").read_bytes())
        for cause in read_groups(ROOT / "corpus")[CURRENT]
        for name in cause.findings
    ]
    assert (kind, tool) in [(finding["kind"], finding["tool"]) for finding in findings]


@pytest.mark.parametrize(
    ("line", "shown"),
    [('fixed = "9"', "fixed in 9"), ('gone = "9"', "gone in 9"), ('excused = "Why."', "| Why. |")],
)
def test_a_fixed_or_excused_defect_is_not_counted(line, shown):
    groups = read_groups(edited_corpus(f'["{CYK}"]', f'["{CYK}"]\n{line}'))
    assert len(groups[CURRENT]) == len(read_groups(ROOT / "corpus")[CURRENT]) - 1
    assert shown in page_of(groups)


@pytest.mark.parametrize(
    ("names", "error"),
    [
        ("", f"{CYK} belongs to 0 causes"),
        (f'"{CYK}", "lemon-nonassoc-chain"', "lemon-nonassoc-chain belongs to 2 causes"),
        (f'"{CYK}", "lost"', "lost, which is not in corpus/tools"),
    ],
)
def test_each_finding_has_exactly_one_cause(names, error):
    with pytest.raises(ValueError, match=error):
        read_groups(edited_corpus(f'"{CYK}"', names))
