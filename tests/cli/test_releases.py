"""TOOL@VERSION through scripts/run, in a checkout whose tools, build and registries are fakes."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness import ADAPTERS, PATIENCE, PROGRAM, ROOT, parsecheck, run

# Both installers. A release is a file of flags for the toy tool, and only 2.0.1 has a fault.
INSTALLER = """
import json, pathlib, re, sys
words = sys.argv[1:]
known = pathlib.Path("registry").read_text().split()
[asked] = [match[1] for word in words if (match := re.fullmatch(r"toy(?:@|=*)(.*)", word))]
exact = any("==" in word for word in words)
fits = [v for v in known if asked in ("", "latest", v) or not exact and v.startswith(asked + ".")]
if not fits:
    sys.exit(1)
if "view" in words:
    print(json.dumps(fits[::-1], indent=2))
elif "--dry-run" in words:
    files = [f"toy-{fits[-1]}-h0_1.conda", "toy-extra-7-0.conda"]
    print(json.dumps([{"fn": file} for file in files], indent=2))
else:
    folder = pathlib.Path(words[words.index("--prefix") + 1])
    folder.mkdir()
    if pathlib.Path("disk-is-full").exists():
        sys.exit(1)
    (folder / "flags").write_text("--fault drops-empty-nodes" if fits == ["2.0.1"] else "")
"""
ADAPTER = 'exec "$0" "$1" --hello "{\\"version\\":\\"${V:-bare}\\"}" $(cat "${FLAGS:-/dev/null}")'
SHORT = ["--cases", "30", "--seed", "1", "--jobs", "1"]


@pytest.fixture(autouse=True)
def checkout(in_empty_folder, monkeypatch):
    shutil.copytree(ROOT / "scripts", "scripts")
    Path("scripts/lib/build.sh").write_text("build_packages=()\nbuild() { :; }\n")
    for folder in ("build", "adapters", "bin"):
        Path(folder).mkdir()
    Path("build/parsecheck").symlink_to(PROGRAM)
    for installer in (Path("bin/micromamba"), Path("bin/npm")):
        installer.write_text(f"#!{sys.executable}{INSTALLER}")
        installer.chmod(0o755)
    Path("registry").write_text("1.9.0 1.10.0 2.0.1")

    tool = {"summary": "", "command": ["sh", "-c", ADAPTER, sys.executable, f"{ADAPTERS}/toy.py"]}
    tools = [{"name": f"toy-{name}", **tool, "source": name} for name in ("conda", "npm")]
    tools.append({"name": "toy-alone", **tool})
    env = {"V": "{version}", "FLAGS": "{release}/flags"}
    sources = [f'"{name}":{json.dumps({name: ["toy"], "env": env})}' for name in ("conda", "npm")]
    lines = ",\n".join(map(json.dumps, tools)), ",\n".join(sources)
    Path("adapters/tools.json").write_text('{{"tools":[\n{}\n],"sources":{{\n{}\n}}}}'.format(*lines))
    monkeypatch.setenv("PATH", f"{Path.cwd()}/bin:{os.environ['PATH']}")
    monkeypatch.setenv("PARSECHECK_ADAPTERS", f"{Path.cwd()}/adapters")
    monkeypatch.setenv("PARSECHECK_CACHE", f"{Path.cwd()}/the cache's folder")


def script(*arguments, status):
    done = subprocess.run(
        ["scripts/run", *arguments], capture_output=True, text=True, timeout=PATIENCE, check=False
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done


def version_of(name, status=0):
    script("validate", name, *SHORT, "--log", "log", status=status)
    hellos = [line for line in Path("log").read_text().splitlines() if '"version"' in line]
    return json.loads(hellos[-1][2:])["version"]


@pytest.mark.parametrize("name", ["toy-conda", "toy-npm"])
def test_releases_stand_side_by_side_and_beside_the_bare_name(name):
    assert version_of(f"{name}@latest", status=1) == "2.0.1"
    assert version_of(f"{name}@1") == "1.10.0"
    assert version_of(name) == "bare"
    Path("registry").write_text("")  # what is installed needs no registry, but `latest` does
    assert version_of(f"{name}@2.0.1", status=1) == "2.0.1"
    script("validate", f"{name}@latest", *SHORT, status=2)
    Path("registry").write_text("2.0.1 3.0.0")
    assert version_of(f"{name}@latest") == "3.0.0"


def test_a_release_is_installed_for_an_option_too():
    done = script("validate", "toy-conda@2.0.1", *SHORT, "--json", status=1)
    file = json.loads(done.stdout)["findings"][0]["file"]
    script("replay", file, "--tool=toy-conda@1.9.0", status=0)
    script("replay", file, "--tool", "toy-npm@2.0.1", status=1)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("toy-conda@1.8", "no release 1.8 of toy on conda-forge"),
        ("toy-npm@1.8", "no release 1.8 of toy on npm"),
        ("toy-alone@1.9.0", "no releases of toy-alone"),
        ("toy-npm@", "expected `latest` or a version"),
        ("toy-npm@1/../..", "expected `latest` or a version"),
        ("toy-nmp@1.9.0", "no tool is called 'toy-nmp'"),
    ],
)
def test_a_name_that_means_no_release_is_refused(name, message):
    assert message in script("validate", name, *SHORT, status=2).stderr


def test_a_release_that_is_not_wholly_installed_is_never_replaced_by_another_copy():
    Path("disk-is-full").touch()
    script("validate", "toy-conda@1.9.0", *SHORT, status=2)
    done = parsecheck("validate", "toy-conda@1.9.0", *SHORT)
    assert done.returncode == 2
    assert "toy-conda@1.9.0 is not installed" in done.stderr
    Path("disk-is-full").unlink()
    assert version_of("toy-conda@1.9.0") == "1.9.0"
    run("validate", "toy-conda@1.9.0", *SHORT, status=0)


def test_each_shipped_source_is_used_and_each_used_one_is_there():
    catalogue = json.loads((ROOT / "adapters/tools.json").read_text(encoding="utf-8"))
    used = {tool["source"] for tool in catalogue["tools"] if "source" in tool}
    assert used == set(catalogue["sources"])
