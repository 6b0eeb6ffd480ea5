"""The parts of scripts/mutate that need no compiler."""

import signal
import sys
import time

import pytest

from harness import ROOT, run

sys.path.append(str(ROOT / "scripts" / "mutation"))

from confine import ADDRESS_SPACE, confined  # noqa: E402
from hunt import CASES, GROUPS, OTHER_FILES, groups_for  # noqa: E402
from mutants import Mutant, mutants_of, variants  # noqa: E402
from mutate import report  # noqa: E402
from workshop import Campaign  # noqa: E402


@pytest.mark.parametrize(
    "line, expected",
    [
        (
            "  return a < b && !c;",
            ["  return a <= b && !c;", "  return a < b || !c;", "  return a < b && c;"],
        ),
        ("  int last = size - 1;", ["  int last = size + 1;", "  int last = size - 0;"]),
        ("  if (done) break;", ["  if (done) continue;", ";"]),
        ("  seen.insert(state);", [";"]),
        ("  std::vector<std::uint32_t> states(count);", []),
        ('  throw Error("a < 2");  // true if b > 0', []),
        ("  budget.spend(size + 1);", []),
    ],
)
def test_variants_of_a_line(line, expected):
    assert list(variants(line, in_header=False)) == expected


def test_the_seed_fixes_the_order_and_a_key_outlasts_other_edits(save, tmp_path):
    def keys(seed):
        return [mutant.key for mutant in mutants_of(tmp_path, "a.cpp", seed)]

    text = "  a = b + 1;\n" * 3
    save(text, "a.cpp")
    first = keys(1)
    assert len(set(first)) == 9
    assert keys(2) != first and sorted(keys(2)) == sorted(first)
    assert len({each.applied_to(text) for each in mutants_of(tmp_path, "a.cpp", 1)} - {text}) == 9
    save("// A new line.\n" + text, "a.cpp")
    assert keys(1) == first


def test_every_folder_of_the_engine_has_its_checks():
    assert set(GROUPS) == {each.name for each in (ROOT / "optimized").iterdir() if each.is_dir()}
    listed = [*GROUPS.values(), *OTHER_FILES.values()]
    assert {group for groups in listed for group in groups} == set(CASES)


def test_the_files_and_checks_that_are_named_exist():
    for file, groups in OTHER_FILES.items():
        assert mutants_of(ROOT, file, 1) and groups_for(file) == groups
    names = {check["name"] for check in run("list", "checks", status=0)["checks"]}
    assert {group for group in CASES if "*" not in group} <= names


def test_an_unexplained_survivor_and_a_broken_run_are_misses():
    mutant = Mutant("optimized/a.cpp", 1, "  ++a;", ";", 0)
    verdicts = ["fail", "fail", "pass", "undecided"]
    assert report([(mutant, Campaign(verdict, 1.0)) for verdict in verdicts]) == 0.5


def test_a_confined_program_has_a_hard_memory_cap(tmp_path):
    assert int(confined(["bash", "-c", "ulimit -Hv"], tmp_path, 60).stdout) << 10 == ADDRESS_SPACE


def test_a_confined_program_is_ended_with_its_children(processes):
    script = "trap '' TERM; sleep 60 & : > $!; : > $$; wait"
    assert confined(["bash", "-c", script], processes.folder, 1).returncode == -signal.SIGKILL
    assert len(processes.started()) == 2
    for _ in range(100):
        if processes.alive():
            time.sleep(0.1)
    assert not processes.alive()
