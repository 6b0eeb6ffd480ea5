"""What `cmake --install` and CPack make of the build folder, and projects that use the library."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from harness import PATIENCE, PROGRAM, ROOT, commands, parsecheck

BUILD = PROGRAM.resolve().parent
NOBODY = 65534


def needs(*programs):
    missing = [name for name in programs if not shutil.which(name)]
    return pytest.mark.skipif(bool(missing), reason=f"{missing} must be installed")


def output_of(*words, **more):
    done = subprocess.run(
        words, capture_output=True, encoding="utf-8", timeout=PATIENCE, check=False, **more
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix():
    """Installed in one place and moved to another, which anyone may read."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        output_of("cmake", "--install", BUILD, "--prefix", f"{folder}/first")
        yield Path(folder, "first").rename(Path(folder, "moved prefix"))


def test_the_moved_program_tests_a_tool(prefix):
    line = [prefix / "bin/parsecheck", "validate", "lark-lalr", "--cases", "5", "--seed", "1"]
    assert json.loads(output_of(*line, "--json", "--log", "log"))["cases"] == 5
    assert (prefix / "bin/parsecheck").resolve().is_relative_to(prefix)
    assert "MIT" in (prefix / "share/doc/parsecheck/copyright").read_text()


def test_the_helpers_that_were_built_are_installed(prefix):
    for helper in ("fuzz/parsecheck-fuzz", "proved/parsecheck-proved"):
        is_built = (ROOT / "build" / helper).exists()
        assert os.access(prefix / "libexec/parsecheck" / helper, os.X_OK) == is_built


def test_the_installed_catalogue_says_where_a_script_is(prefix):
    def tools(folder):
        return json.loads((folder / "adapters/tools.json").read_text(encoding="utf-8"))["tools"]

    for ours, installed in zip(tools(ROOT), tools(prefix / "libexec/parsecheck"), strict=True):
        if "script" in ours:
            assert f"the source of parsecheck, run its {ours.pop('script')}," in installed["script"]
        assert ours.items() <= installed.items()


def test_no_installed_text_names_the_checkout_or_the_first_prefix(prefix):
    places = [f"-e{ROOT}/{folder}" for folder in ("adapters", "include", "build/lib")]
    line = ["grep", "-rIlF", *places, f"-e{prefix.parent}/first", prefix]
    assert subprocess.run(line, capture_output=True, check=False).stdout == b""


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can become another user")
def test_a_user_without_a_home_can_use_an_adapter_that_compiles(prefix):
    out = prefix.parent / "out"
    out.mkdir()
    os.chown(out, NOBODY, NOBODY)
    line = [prefix / "bin/parsecheck", "shrink", "glibc", "--pattern", "a", "a", "--json"]
    variables = {"PATH": "/usr/bin:/bin", "HOME": "/nonexistent"}
    answer = output_of(*line, user=NOBODY, group=NOBODY, extra_groups=[], cwd=out, env=variables)
    assert json.loads(answer)["verdict"] == "pass"


def options_in(text):
    return set(re.findall(r"--[a-z][a-z-]*", text))


@needs("groff")
def test_the_man_page_has_every_command_and_option(prefix):
    line = ["groff", "-k", "-man", "-ww", "-Tutf8", "-P-cbou", "-rLL=500n"]
    done = subprocess.run(
        [*line, prefix / "share/man/man1/parsecheck.1"], capture_output=True, text=True, check=True
    )
    assert done.stderr == ""
    sections = {part.split()[0]: part for part in re.split(r"\n   (?=\w)", done.stdout)}
    for name in commands():
        usage = parsecheck(name, "--help").stdout
        assert options_in(usage) - {"--help", "--json"} <= options_in(sections[name])
        example = usage.strip().splitlines()[-1].strip()
        assert example.replace(str(PROGRAM), "parsecheck") in sections[name]


BASH = """source "$1/bash-completion/completions/parsecheck"
read -ra COMP_WORDS <<<"${2/=/ = }"
COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
[[ $2 != *' ' ]] || ((++COMP_CWORD))
_parsecheck
printf '%s\n' "${COMPREPLY[@]}"
"""
FISH = """source $argv[1]/fish/vendor_completions.d/parsecheck.fish
complete -C $argv[2] | cut -f1 | cut -d= -f2
"""
# zsh completes only in its line editor, so this types into one and notes what is offered.
ZSH = r"""zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "fpath=(${(q)1}/zsh/site-functions \$fpath); autoload -U compinit; compinit -u -D"
zpty -w shell 'compadd() { local -a m; builtin compadd -O m "$@"; print -l -- $m >>offered
  builtin compadd "$@" }; comppostfuncs=(exit)'
zpty -w -n shell "$2"$'\t'
while zpty -r shell line; do :; done
cat offered
"""


@pytest.mark.parametrize(
    "shell",
    [
        ["bash", "-c", BASH, "bash"],
        pytest.param(["zsh", "-fc", ZSH, "zsh"], marks=needs("zsh")),
        pytest.param(["fish", "--no-config", "-c", FISH], marks=needs("fish")),
    ],
    ids=["bash", "zsh", "fish"],
)
def test_a_shell_completes_commands_options_and_values(prefix, shell):
    def offered(line):
        Path("offered").write_text("")
        return set(output_of(*shell, prefix / "share", f"parsecheck {line}").split())

    assert offered("") == set(commands())
    assert offered("validate --ti") == {"--time", "--timeout"}
    assert offered("validate ply") == {"ply-lalr", "ply-slr"}
    assert offered("transform g.bnf --to no-e") == {"no-empty-rules"}
    assert offered("campaign --search=ex") == {"exhaustive"}


@needs("dpkg-shlibdeps", "file")
def test_the_debian_package_names_what_it_needs():
    output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    [package] = Path().glob("parsecheck_*.deb")
    depends = re.findall(r"(?:^|, )([a-z+]+)", output_of("dpkg-deb", "-f", package, "Depends"))
    assert {"python", "libfmt", "libgmp", "libicu", "libstdc++"} <= set(depends)
    assert "bison" in output_of("dpkg-deb", "-f", package, "Suggests")
    contents = output_of("dpkg-deb", "-c", package)
    assert "./usr/bin/parsecheck -> ../libexec/parsecheck/parsecheck" in contents
    assert "./usr/share/zsh/vendor-completions/_parsecheck" in contents
    assert "__pycache__" not in contents


# It sets no build type, and has targets of its own under the names of our dependencies.
PROJECT = """cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES CXX)
foreach(name fmt::fmt GTest::gtest)
  string(MAKE_C_IDENTIFIER ${name} own)
  add_library(${own} INTERFACE)
  add_library(${name} ALIAS ${own})
endforeach()
"""
MAIN = """#include <parsecheck/oracle.hpp>
using namespace parsecheck::api;
struct Never : RegexEngine {
  Claims claims() const override { return {}; }
  Status compile(const std::string&, const Regex&) override { return Status::ok; }
  Match match(std::string_view) override { return {}; }
} never;
int main() { return Oracle(never).search().verdict == Verdict::fail ? 0 : 1; }
"""


def configure(lines, *options):
    Path("CMakeLists.txt").write_text(PROJECT + lines)
    Path("main.cpp").write_text(MAIN)
    output_of("cmake", "-GNinja", "-S.", "-Bbuild", *options)


def test_another_project_finds_the_moved_library(prefix):
    lines = """find_package(parsecheck 0.1 CONFIG REQUIRED)
add_executable(user main.cpp)
target_link_libraries(user PRIVATE parsecheck::oracle)
"""
    Path("root").mkdir()
    Path("root/lib").symlink_to(prefix / "lib")  # as Debian's /lib leads to /usr/lib
    configure(lines, f"-DCMAKE_PREFIX_PATH={Path.cwd()}/root")
    output_of("ninja", "-Cbuild")
    output_of("build/user")


def test_a_project_that_fetches_the_library_gets_it_optimized_and_fit_for_a_shared_one():
    lines = f"""include(FetchContent)
FetchContent_Declare(parsecheck SOURCE_DIR [[{ROOT}]])
FetchContent_MakeAvailable(parsecheck)
add_library(user SHARED main.cpp)
target_link_libraries(user PRIVATE parsecheck::oracle)
"""
    configure(lines, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
    entries = json.loads(Path("build/compile_commands.json").read_text())
    [own] = [entry["command"] for entry in entries if entry["file"].endswith("/main.cpp")]
    ours = [entry["command"] for entry in entries if entry["command"] != own]
    assert " -O" not in own
    assert all(" -fPIC " in command and " -O1 " in command for command in ours)
    assert not any("parsecheck.dir" in command for command in ours)
    output_of("cmake", "--install", "build", "--prefix", "installed")
    assert not Path("installed").exists()
