"""Drives ANTLR 4's interpreter: antlr_adapter.py ll|ll-exact|sll. ANTLR_JAR chooses the build."""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from adapter.cache import folder_for_compiled
from adapter.grammar import Grammar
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
from adapter.shell import here_document
from adapter.tree_text import TreeReader

# SLL may reject a sentence, and its documentation then says to try again with LL.
MODES = {"ll": ["LL"], "ll-exact": ["LL_EXACT_AMBIG_DETECTION"], "sll": ["SLL", "LL"]}
DRIVER = Path(__file__).with_name("Driver.java")
DEBIAN_JARS = ["antlr4", "antlr4-runtime", "antlr3-runtime", "stringtemplate4", "treelayout"]
JVM_FLAGS = ["-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"]
VERDICTS = {"refused": Refused, "crash": Crash, "limit": Limit}

MAIN = """import java.util.*;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.ParseTree;

class Main {
  static String show(ParseTree tree) {
    if (!(tree instanceof RuleContext)) return tree.getText();
    String rule = G.ruleNames[((RuleContext) tree).getRuleIndex()];
    StringJoiner text = new StringJoiner(" ", rule + "(", ")");
    for (int i = 0; i < tree.getChildCount(); i++) text.add(show(tree.getChild(i)));
    return text.toString();
  }

  public static void main(String[] word) throws Exception {
    List<Token> tokens = new ArrayList<>();
    for (String name : word) tokens.add(new CommonToken(G.class.getField(name).getInt(null), name));
    for (String mode : System.getProperty("modes").split(",")) {
      G parser = new G(new CommonTokenStream(new ListTokenSource(tokens)));
      parser.getInterpreter().setPredictionMode(PredictionMode.valueOf(mode));
      ParseTree top = parser.top();
      if (parser.getNumberOfSyntaxErrors() > 0) continue;
      System.out.println("accept\\n" + show(top.getChild(0)));
      return;
    }
    System.out.println("reject");
  }
}
"""


def grammar_source(grammar: Grammar) -> str:
    """Without EOF, ANTLR would accept any word that starts with a sentence."""
    tokens = ", ".join([*map(str, grammar.terminals), "OTHER"])
    lines = ["parser grammar G;", f"tokens {{ {tokens} }}", f"top : {grammar.start} EOF ;"]
    bodies: dict[str, list[str]] = {str(symbol): [] for symbol in grammar.nonterminals}
    for rule in grammar.rules:
        bodies[str(rule.lhs)].append(" ".join(map(str, rule.rhs)))
    return "\n".join(lines + [f"{lhs} : {' | '.join(body)} ;" for lhs, body in bodies.items()])


def spell(grammar: Grammar, tokens: list[int]) -> str:
    names = [*map(str, grammar.terminals), "OTHER"]
    return " ".join(names[token] for token in tokens)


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
        verdict, self.version = self._read()
        if verdict != "ready":
            sys.exit(f"{java} cannot run ANTLR: {verdict} {self.version}")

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
        verdict, tree = self._jvm.ask(f"word {spell(self._grammar, tokens)}")
        return self._trees.read(tree) if verdict == "accept" else Rejected()


def reproducer(grammar: Grammar, tokens: list[int] | None, classpath: str, modes: list[str]) -> str:
    """The script runs a generated parser, which shows that not only the interpreter is wrong."""
    script = here_document("cat >G.g4", grammar_source(grammar))
    script += f"""jars={shlex.quote(classpath)}
export CLASSPATH="${{ANTLR_JAR:-$jars}}:."
echo building
java org.antlr.v4.Tool -no-listener G.g4 || {{ echo refused; exit 1; }}
echo built
"""
    if tokens is None:
        return script
    script += here_document("cat >Main.java", MAIN)
    word = spell(grammar, tokens)
    return f"{script}javac G.java Main.java && java -Dmodes={','.join(modes)} Main {word}\n"


def main() -> None:
    mode = chosen_mode(MODES)
    modes = MODES[mode]
    classpath = find_classpath()
    with scratch_folder() as folder:
        jvm = Jvm(f"{classpath}:{compiled_driver(classpath, folder)}", modes)
        # This also loads ANTLR's classes. Loading them during a case would look like a hang.
        check_installation(lambda grammar: AntlrParser(grammar, jvm), [0, 0], ["S a", "a"])
        # No mode promises where it reports an error.
        hello = {
            "name": f"antlr-{mode}",
            "version": jvm.version,
            "class": "general",
            "trees": "one",
            "unsupported": ["cycles", "indirect-left-recursion", "hidden-left-recursion"],
        }
        serve(
            hello,
            lambda grammar: AntlrParser(grammar, jvm),
            lambda grammar, tokens: reproducer(grammar, tokens, classpath, modes),
        )


if __name__ == "__main__":
    main()
