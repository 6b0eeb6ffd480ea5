"""A build in which single files are compiled again, and linked in place of the originals.

The files were compiled in batches. So that a changed file can replace its part of a batch, every
call to a function of another file is left to the linker, which takes the first definition.
"""

import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from confine import confined

COMPILE_SECONDS = 90
REPLACEABLE = "-DCMAKE_CXX_FLAGS=-fPIC -fsemantic-interposition"


class Build:
    def __init__(self, tree: Path, preset: str, *options: str) -> None:
        self.folder = tree / "build" / preset
        self.changed = tree / "build" / "changed"
        self.changed.mkdir(parents=True, exist_ok=True)
        configure = ["cmake", "--preset", preset, "-B", str(self.folder), REPLACEABLE, *options]
        subprocess.run(configure, cwd=tree, stdout=subprocess.DEVNULL, check=True)
        self.link_commands: dict[str, list[str]] = {}
        self.commands: dict[str, list[str]] = {}
        self.batches: list[Path] = []
        for entry in json.loads((self.folder / "compile_commands.json").read_bytes()):
            unit, command = Path(entry["file"]), shlex.split(entry["command"])
            files = [str(unit.relative_to(tree))]
            if unit.parent.name == "batches":
                self.batches.append(unit)
                files = re.findall(r'#include "(.*)"', unit.read_text(encoding="utf-8"))
            for file in files:
                self.commands[file] = [*command[: command.index("-o")], "-c", str(tree / file)]

    def ninja(self, *arguments: str) -> str:
        done = subprocess.run(["ninja", *arguments], cwd=self.folder, stdout=subprocess.PIPE)
        if done.returncode != 0:
            raise SystemExit(done.stdout.decode())
        return done.stdout.decode()

    def make(self, target: str) -> None:
        self.ninja(target)
        last_step = self.ninja("-t", "commands", target).splitlines()[-1]
        self.link_commands[target] = shlex.split(last_step.split("&&")[1])

    def changed_object(self, file: str) -> Path:
        return self.folder / (re.sub("[/.]", "-", file) + ".o")

    def compile(self, file: str, *flags: str) -> bool:
        command = [*self.commands[file], "-w", *flags, "-o", str(self.changed_object(file))]
        return confined(command, self.folder, COMPILE_SECONDS).returncode == 0

    def link(self, target: str, files: list[str], *linker: str) -> None:
        """The program goes into the folder `changed`."""
        usual, *rest = self.link_commands[target]
        rest[rest.index("-o") + 1] = str(self.changed / target)
        quick = [f"-fuse-ld={name}" for name in ("gold", "mold") if shutil.which(f"ld.{name}")]
        objects = [str(self.changed_object(file)) for file in files]
        command = [*(linker or [usual]), *quick[-1:], "-Wl,--allow-multiple-definition", *objects]
        subprocess.run([*command, *rest], cwd=self.folder, check=True)
