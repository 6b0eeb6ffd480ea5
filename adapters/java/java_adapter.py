"""java.util.regex. $JAVA chooses the program of a JDK."""

import json
import os
from functools import partial
from pathlib import Path

from adapter.building import build, locked, place_for_compiled
from adapter.programs import find_program
from adapter.regex import Test, serve, supports
from adapter.regex_driver import Driver
from adapter.shell import chosen, here_document

SOURCE = Path(__file__).with_name("RegexDriver.java")
JVM_FLAGS = ["-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"]


def reproducer(java: str, test: Test) -> str:
    compiled = f"java.util.regex.Pattern.compile({json.dumps(test.pattern)})"
    start, end = f"match.start({test.group})", f"match.end({test.group})"
    found = f"match.find({test.start})" + f" && {start} != -1" * bool(test.group)
    body = [f"var match = {compiled}.matcher({json.dumps(test.text)});"]
    body += test.searching([], "assert {} : match;", found, start, end)
    lines = ["class Main {", "  public static void main(String[] arguments) {"]
    lines += [*(f"    {line}" for line in body), "  }", "}"]
    command = f"{test.limit}{chosen('JAVA', java)} -ea Main.java\n"
    return here_document("cat >Main.java", lines) + command


def main() -> None:
    java = find_program("java", "default-jdk-headless")
    classes = place_for_compiled(SOURCE, [os.path.realpath(java), os.path.getmtime(java)])
    with locked(classes):
        if not classes.exists():
            unfinished = classes.with_suffix(".part")
            javac = ["-m", "jdk.compiler/com.sun.tools.javac.Main"]
            build([java, *JVM_FLAGS, *javac, "-d", str(unfinished), str(SOURCE)])
            unfinished.replace(classes)
    engine = Driver([java, *JVM_FLAGS, "-cp", str(classes), SOURCE.stem], "utf-16-le")
    hello = {"name": "Java", "version": engine.version, "path": java, "dialect": "java"}
    serve(hello | {"supports": supports()}, engine, partial(reproducer, java))


if __name__ == "__main__":
    main()
