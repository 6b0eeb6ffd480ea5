"""Drives ANTLR 4's interpreter: antlr_adapter.py ll|ll-exact|sll. ANTLR_JAR chooses the build."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from adapter.cache import folder_for_compiled
from adapter.grammar import Grammar
from adapter.operators import WITHOUT_COUNTS, infix
from adapter.programs import chosen_mode, describe_exit, find_program, run, scratch_folder
from adapter.protocol import (
    Crash,
    Limit,
    Parser,
    Refused,
    Rejected,
    Result,
    check_installation,
    serve,
)
from adapter.reproducer import Test
from adapter.shell import chosen, compiling, here_document
from adapter.tree_text import TreeReader

# SLL may reject a sentence, and its documentation then says to try again with LL.
MODES = {"ll": ["LL"], "ll-exact": ["LL_EXACT_AMBIG_DETECTION"], "sll": ["SLL", "LL"]}
DRIVER = Path(__file__).with_name("Driver.java")
DEBIAN_JARS = ["antlr4", "antlr4-runtime", "antlr3-runtime", "stringtemplate4", "treelayout"]
JVM_FLAGS = ["-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"]
VERDICTS = {"refused": Refused, "crash": Crash, "limit": Limit}


def rule_lines(grammar: Grammar) -> list[str]:
    """Without EOF, ANTLR would accept any word that starts with a sentence."""
    bodies = grammar.alternatives(infix)
    rules = [f"{lhs} : {' | '.join(body)} ;" for lhs, body in bodies.items()]
    return [f"top : {grammar.start} EOF ;", *rules]


def grammar_source(grammar: Grammar) -> str:
    tokens = ", ".join([*map(str, grammar.terminals), "OTHER"])
    return "\n".join(["parser grammar G;", f"tokens {{ {tokens} }}", *rule_lines(grammar)])


def find_classpath() -> str:
    debian = ":".join(f"/usr/share/java/{name}.jar" for name in DEBIAN_JARS)
    jars = (os.environ.get("ANTLR_JAR") or debian).split(":")
    for jar in jars:
        if not os.path.exists(jar):
            sys.exit(f"{jar} is missing: install Debian's antlr4, or set ANTLR_JAR")
    return ":".join(map(os.path.abspath, jars))


def compiled_driver(classpath: str, scratch: Path) -> Path:
    """The folder with the driver's classes, which are kept for the next start."""
    javac = find_program("javac", "default-jdk-headless")
    stamps = [(os.path.realpath(p), os.path.getmtime(p)) for p in [javac, *classpath.split(":")]]
    key = hashlib.sha256(DRIVER.read_bytes() + repr(stamps).encode()).hexdigest()[:16]
    kept = folder_for_compiled("antlr") / key
    if (kept / "Driver.class").is_file():
        return kept
    flags = ["-proc:none", *(f"-J{flag}" for flag in JVM_FLAGS)]
    done = run([javac, *flags, "-cp", classpath, "-d", ".", str(DRIVER.resolve())], scratch)
    if done.returncode != 0:
        sys.exit(f"{classpath} does not hold the ANTLR 4 tool: {done.stderr.splitlines()[0]}")
    with suppress(OSError):
        kept.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=kept) as draft:  # another job may be reading
            for name in ("Driver$1.class", "Driver.class"):
                os.replace(shutil.copy(scratch / name, draft), kept / name)
    return scratch


class Jvm:
    def __init__(self, classpath: str, modes: list[str]) -> None:
        java = find_program("java", "default-jdk-headless")
        self._process = subprocess.Popen(
            [java, *JVM_FLAGS, "-cp", classpath, "Driver", *modes],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            errors="replace",
        )
        verdict, said = self._read()
        if verdict != "ready":
            sys.exit(f"{java} cannot run ANTLR: {verdict} {said}")
        self.version, _, self.path = said.partition(" ")

    def ask(self, request: str) -> tuple[str, str]:
        assert self._process.stdin
        print(request.replace("\n", " "), file=self._process.stdin, flush=True)
        verdict, rest = self._read()
        if verdict in VERDICTS:
            raise VERDICTS[verdict](rest)
        return verdict, rest

    def _read(self) -> tuple[str, str]:
        assert self._process.stdout
        verdict, _, rest = self._process.stdout.readline().strip().partition(" ")
        if not verdict:
            sys.exit(f"java {describe_exit(self._process.wait())}")
        return verdict, rest


class AntlrParser(Parser):
    def __init__(self, grammar: Grammar, jvm: Jvm) -> None:
        self._grammar = grammar
        self._jvm = jvm
        self._trees = TreeReader(grammar)
        jvm.ask(f"grammar {grammar_source(grammar)}")

    def parse(self, tokens: list[int], max_trees: int) -> Result:
        verdict, tree = self._jvm.ask("word " + " ".join(self._grammar.token_names(tokens)))
        return self._trees.read(tree) if verdict == "accept" else Rejected()


def reproducer(test: Test, classpath: str, modes: list[str]) -> str:
    """The script runs a generated parser, which shows that not only the interpreter is wrong."""
    lexer = "".join(f"{token} : '{token}' ; " for token in test.grammar.terminals)
    lines = ["grammar Test;", *rule_lines(test.grammar), f"{lexer}SPACE : ' ' -> skip ;"]
    script = here_document("cat >Test.g4", lines)
    script += f"export CLASSPATH={chosen('ANTLR_JAR', classpath)}:.\n"
    script += f"{test.limit}java org.antlr.v4.Tool Test.g4 || exit\n"
    if test.word is None:
        return script
    first, *fallback = (f"parser.getInterpreter().setPredictionMode({mode});" for mode in modes)
    parse = "tree = parser.top().getChild(0).toStringTree(parser);"
    errors = "parser.getNumberOfSyntaxErrors()"
    trees = test.trees(lambda s, children: f"({s} {' '.join(children)})" if children else str(s))
    among = " || ".join(f'tree.equals("{tree}")' for tree in trees)
    check = f"{errors} {'==' if test.accept else '>'} 0{among and f' && ({among})'}"
    text = " ".join(map(str, test.word))
    lines = [
        "import org.antlr.v4.runtime.*; import static org.antlr.v4.runtime.atn.PredictionMode.*;",
        "class Main { public static void main(String[] args) {",
        f'  Lexer lexer = new TestLexer(CharStreams.fromString("{text}"));',
        "  TestParser parser = new TestParser(new CommonTokenStream(lexer));",
        f"  {first} String {parse}",
        *(f"  if ({errors} > 0) {{ parser.reset(); {mode} {parse} }}" for mode in fallback),
        f"  assert {check} : tree; }} }}",
    ]
    script += here_document("cat >Main.java", lines)
    return f"{script}{compiling('javac *.java', test.kind)}{test.limit}java -ea Main\n"


def greeting(mode: str, jvm: Jvm) -> dict[str, object]:
    """No mode promises where it reports an error."""
    return {
        "name": f"antlr-{mode}",
        "version": jvm.version,
        "path": jvm.path,
        "class": "general",
        "trees": "one",
        "operators": WITHOUT_COUNTS,
        "unsupported": ["cycles", "indirect-left-recursion", "hidden-left-recursion"],
    }


def main() -> None:
    mode = chosen_mode(MODES)
    modes = MODES[mode]
    classpath = find_classpath()
    with scratch_folder() as folder:
        jvm = Jvm(f"{classpath}:{compiled_driver(classpath, folder)}", modes)
        # This also loads ANTLR's classes. Loading them during a case would look like a hang.
        check_installation(lambda grammar: AntlrParser(grammar, jvm), [0, 0], ["S a", "a"])
        serve(
            greeting(mode, jvm),
            lambda grammar: AntlrParser(grammar, jvm),
            lambda test: reproducer(test, classpath, modes),
        )


if __name__ == "__main__":
    main()
