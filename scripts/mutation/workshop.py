"""A copy of the tree with a release build of its own, in which files are compiled again."""

import json
import re
import resource
import shlex
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from confine import confined
from mutants import Mutant

COMPILE_SECONDS = 90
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
        self.build = folder / "build"
        self.program = self.build / "changed" / "parsecheck"
        copy_tree(root, folder)
        configure = ["cmake", "--preset", "release", "-DPARSECHECK_UNITY=OFF"]
        subprocess.run(configure, cwd=folder, stdout=subprocess.DEVNULL, check=True)
        self.ninja("-j1", "parsecheck")
        self.program.parent.mkdir(exist_ok=True)
        last_step = self.ninja("-t", "commands", "parsecheck").splitlines()[-1]
        self.link_command = shlex.split(last_step.split("&&")[1])
        self.commands = {
            str(Path(entry["file"]).relative_to(folder)): shlex.split(entry["command"])
            for entry in json.loads((self.build / "compile_commands.json").read_bytes())
        }

    def ninja(self, *arguments: str) -> str:
        done = subprocess.run(["ninja", *arguments], cwd=self.build, stdout=subprocess.PIPE)
        if done.returncode != 0:
            raise SystemExit(done.stdout.decode())
        return done.stdout.decode()

    def sources(self, layer: str, suffix: str) -> list[str]:
        found = (self.folder / layer).rglob("*" + suffix)
        return sorted(str(file.relative_to(self.folder)) for file in found)

    def users(self, header: str) -> list[str]:
        """The .cpp files that see the header, those of optimized/ and the nearest first."""
        texts = {
            file: (self.folder / file).read_text(encoding="utf-8")
            for layer in ("optimized", "oracle", "fuzz", "cli")
            for file in self.sources(layer, "pp")
        }
        reached = [header]
        for included in reached:
            reached += [
                file for file in texts if f'"{included}"' in texts[file] and file not in reached
            ]
        compiled = (file for file in reached if file in self.commands)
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

    def built_object(self, file: str) -> str:
        return self.commands[file][self.commands[file].index("-o") + 1]

    def changed_object(self, file: str) -> Path:
        return self.program.with_name(re.sub("[/.]", "-", file) + ".o")

    def compile(self, file: str, *flags: str) -> bool:
        command = [*self.commands[file], "-w", *flags]
        command[command.index("-o") + 1] = str(self.changed_object(file))
        return confined(command, self.build, COMPILE_SECONDS).returncode == 0

    def has_changed(self, file: str) -> bool:
        built = self.build / self.built_object(file)
        return self.changed_object(file).read_bytes() != built.read_bytes()

    def link(self, files: list[str], *linker: str) -> None:
        """The changed objects are linked before the libraries, so they replace the originals."""
        replaced = {self.built_object(file) for file in files if file in self.commands}
        usual, *rest = (word for word in self.link_command if word not in replaced)
        rest[rest.index("-o") + 1] = str(self.program)
        quick = ["-fuse-ld=gold"] if shutil.which("ld.gold") else []
        objects = (str(self.changed_object(file)) for file in files)
        subprocess.run([*(linker or [usual]), *quick, *objects, *rest], cwd=self.build, check=True)

    def campaign(self, checks: str, cases: int, seed: int, limit: int) -> Campaign:
        out = self.program.with_name("out")
        shutil.rmtree(out, ignore_errors=True)
        command = [str(self.program), "campaign", "--json", f"--time={limit}s"]
        command += [f"--check={checks}", f"--cases={cases}", f"--seed={seed}", f"--out={out}"]
        start = processor_seconds()
        output = confined([*command, "--max-findings=1"], self.build, limit + GRACE_SECONDS).stdout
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
