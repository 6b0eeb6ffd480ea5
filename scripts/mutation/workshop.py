"""A copy of the tree with a build of its own, in which mutants are made and put to the test."""

import json
import resource
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from relinking import Build
from confine import confined
from mutants import Mutant

TEST_SECONDS = 200
GRACE_SECONDS = 30  # for a campaign to end once its time is up


@dataclass(frozen=True)
class Campaign:
    verdict: str  # pass, fail or undecided
    seconds: float  # of processor time, shrinking included
    finding: str = ""


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def copy_tree(root: Path, folder: Path) -> None:
    """The files keep their times, so a build that is already in the folder stays valid."""
    for old in folder.glob("*"):
        if old.is_dir() and old.name != "build":
            shutil.rmtree(old)
    left_out = shutil.ignore_patterns("build", "build-*", ".*", "node_modules")
    shutil.copytree(root, folder, ignore=left_out, dirs_exist_ok=True)


class Workshop:
    def __init__(self, root: Path, folder: Path) -> None:
        self.folder = folder
        copy_tree(root, folder)
        self.build = Build(folder, "release", "-DPARSECHECK_TESTS=ON")
        self.build.make("parsecheck")
        self.program = self.build.changed / "parsecheck"
        if not (adapters := self.program.with_name("adapters")).exists():
            adapters.symlink_to(folder / "adapters")

    def sources(self, layer: str, suffix: str) -> list[str]:
        found = (self.folder / layer).rglob("*" + suffix)
        return sorted(str(file.relative_to(self.folder)) for file in found)

    def users(self, header: str) -> list[str]:
        """The .cpp files that see the header, those of optimized/ and the nearest first."""
        texts = {
            file: (self.folder / file).read_text(encoding="utf-8")
            for layer in ("optimized", "oracle", "fuzz")
            for file in self.sources(layer, "pp")
        }
        reached = [header]
        for included in reached:
            reached += [
                file for file in texts if f'"{included}"' in texts[file] and file not in reached
            ]
        compiled = (file for file in reached if file in self.build.commands)
        return sorted(compiled, key=lambda file: not file.startswith("optimized/"))

    @contextmanager
    def holding(self, mutant: Mutant) -> Iterator[None]:
        path = self.folder / mutant.file
        original = path.read_text(encoding="utf-8")
        path.write_text(mutant.applied_to(original), encoding="utf-8")
        try:
            yield
        finally:
            path.write_text(original, encoding="utf-8")

    def campaign(
        self, checks: str, seed: int, limit: int, cases: int = 0, is_guided: bool = False
    ) -> Campaign:
        """It takes `limit` seconds, unless it has a number of cases."""
        out = self.program.with_name("out")
        shutil.rmtree(out, ignore_errors=True)
        command = [str(self.program), "campaign", "--json", f"--time={limit}s", "--max-findings=1"]
        command += [f"--check={checks}", f"--seed={seed}", f"--out={out}"]
        command += [f"--cases={cases}"] * bool(cases) + ["--search=guided"] * is_guided
        start = processor_seconds()
        # AddressSanitizer needs terabytes of address space, and libFuzzer has a cap of its own.
        output = confined(command, self.folder, limit + GRACE_SECONDS, not is_guided).stdout
        seconds = round(processor_seconds() - start, 2)
        # A run that breaks down has reported nothing, so it has caught nothing.
        try:
            result = json.loads(output)
        except ValueError:
            return Campaign("undecided", seconds)
        if "verdict" not in result or (result["verdict"] == "pass" and result["cases"] < cases):
            return Campaign("undecided", seconds)
        findings = [f"{each['kind']} in {each['check']}" for each in result["findings"]]
        return Campaign(result["verdict"], seconds, "".join(findings[:1]))

    def tests(self, suites: str, files: list[str]) -> Campaign:
        """Runs these suites of GoogleTest, and then these files of tests/cli."""
        gtest = [str(self.program.with_name("parsecheck_tests")), f"--gtest_filter={suites}"]
        pytest = ["env", f"PARSECHECK={self.program}", sys.executable, "-m", "pytest", "-x"]
        # These drive outside tools, which the cap on memory may keep from starting.
        pytest += ["-k", "not xgrammar and not llguidance"]
        pytest += [f"tests/cli/test_{file}.py" for file in files]
        start = processor_seconds()
        for name, command in [("GoogleTest", gtest), ("pytest", pytest)]:
            if confined(command, self.folder, TEST_SECONDS).returncode != 0:
                return Campaign("fail", round(processor_seconds() - start, 2), f"a test of {name}")
        return Campaign("pass", round(processor_seconds() - start, 2))
