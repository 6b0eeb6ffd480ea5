"""An adapter names the build that it tests, and blames no tool for the machine around it."""

import json
import os
import resource
import shutil
import subprocess
from pathlib import Path

import lark
import ply
import pytest

from harness import PATIENCE, ROOT, parsecheck, run
from test_other_adapters import converse, load
from test_reproducers import LIST, repeated
from test_shipped_tools import TOOLS

HELLO = {"op": "hello", "protocol": 1}
# For one mode of each adapter, a part of the path.
PATHS = {name: name.split("-")[0] for name in "bison-lalr byacc lemon menhir antlr-ll".split()}
PATHS |= {name: name.split("-")[0] for name in "lark-lalr ply-lalr jison-lr lezer nearley".split()}
PATHS |= {name: name for name in "tree-sitter flex re2c ragel re2 pcre2 chevrotain".split()}
PATHS |= {"glibc": "libc.so", "std-regex": "/regex", "python-re": "python", "javascript": "node"}


@pytest.mark.parametrize("name", PATHS)
def test_hello_has_the_path_of_the_tool(name):
    [hello] = converse(name, HELLO)
    assert PATHS[name] in hello["path"]
    assert os.path.isabs(hello["path"])
    assert os.path.exists(hello["path"])
    assert "shims" not in hello["path"]


@pytest.mark.parametrize(
    ("name", "variable", "value"),
    [
        ("lark-lalr", "PYTHONPATH", "no-such-folder"),
        ("ply-lalr", "PYTHONPATH", ".:no-such-folder"),
        ("lark-lalr", "PYTHONPATH", str(Path(lark.__file__).parent)),
        ("nearley", "NODE_PATH", "no-such-folder"),
        ("pcre2", "PCRE2_FLAGS", "-L no-such-folder -lpcre2-8"),
        ("std-regex", "STD_REGEX_FLAGS", "-Ino-such-folder"),
    ],
)
def test_a_mistyped_path_does_not_test_the_copy_of_the_system(name, variable, value):
    done = parsecheck("validate", name, "--cases", 1, env={variable: value})
    assert done.returncode == 2
    assert f"{variable} names" in done.stderr


def test_a_checkout_of_ply_with_its_newer_interface_is_judged(monkeypatch):
    """It is under src/, has its version elsewhere, and knows neither methods nor saved tables."""
    package = Path("checkout/src/ply").absolute()
    shutil.copytree(Path(ply.__file__).parent, package)
    (package / "__init__.py").write_text("__version__ = 'newer'\n")
    (package / "yacc.py").rename(package / "older.py")
    (package / "yacc.py").write_text(
        "from ply import older\n"
        "from ply.older import PlyLogger, YaccError\n"
        "def yacc(*, debug=False, module, debuglog, errorlog):\n"
        "    logs = {'debuglog': debuglog, 'errorlog': errorlog}\n"
        "    return older.yacc(debug=debug, module=module, write_tables=False, **logs)\n"
    )
    monkeypatch.setenv("PYTHONPATH", "checkout")
    [hello] = converse("ply-lalr", HELLO)
    assert (hello["version"], hello["path"]) == ("newer", str(package))
    run("validate", "ply-lalr", "--cases", 12, "--seed", 1, "--jobs", 1, status=0)
    assert "builds no SLR tables" in parsecheck("validate", "ply-slr", "--cases", 1).stderr


def test_re2c_gets_the_end_of_the_input_as_its_first_rule():
    """Release 4.4 refuses it after a rule that matches the empty text."""
    wrapper = Path("strict-re2c").absolute()
    wrapper.write_text(
        f"""#!/bin/sh
grep -s -m 1 -E 'TOKEN.0.|[$] [{{]' scanner.re | grep -q TOKEN && exit 1
exec {shutil.which("re2c")} "$@"
"""
    )
    wrapper.chmod(0o755)
    done = parsecheck("validate", "re2c", "--cases", 6, "--seed", 1, env={"RE2C": str(wrapper)})
    assert done.returncode == 0, done.stdout + done.stderr


SCANNER = {
    "op": "scanner",
    "scanner": {"conditions": 1, "rules": [{"tree": repeated("a"), "conditions": [0]}]},
}


@pytest.mark.parametrize("size", [100, 6000])
@pytest.mark.parametrize("name", ["bison-lalr", "byacc", "lemon", "flex"])
def test_a_limit_on_the_size_of_files_is_named(name, size):
    [command] = [tool["command"] for tool in TOOLS if tool["name"] == name]
    command = [part.replace("{adapters}", str(ROOT / "adapters")) for part in command]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes) as adapter:
        print(json.dumps(HELLO), file=adapter.stdin, flush=True)
        adapter.stdout.readline()
        resource.prlimit(adapter.pid, resource.RLIMIT_FSIZE, (size, size))
        request = SCANNER if name == "flex" else load(LIST)
        reply = json.loads(adapter.communicate(json.dumps(request) + "\n", PATIENCE)[0])
    assert reply == {"status": "crash", "message": "File too large"}
