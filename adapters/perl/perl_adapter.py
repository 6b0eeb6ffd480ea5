"""Perl's regular expressions: perl_adapter.py bytes|unicode. $PERL chooses the interpreter."""

from functools import partial
from pathlib import Path

from adapter.programs import chosen_mode, find_program
from adapter.regex import Test, is_at_least, serve, supports
from adapter.regex_driver import Driver, quoted
from adapter.shell import chosen, here_document


def reproducer(perl: str, is_unicode: bool, test: Test) -> str:
    pattern, text = (quoted(each, r"\x{{{:x}}}", "$@") for each in (test.pattern, test.text))
    lines = [
        f"my ($pattern, $text) = ({pattern}, {text});",
        "utf8::upgrade($_) for $pattern, $text;" * is_unicode,
        f"my $re = qr/$pattern/{'u' * is_unicode};",
    ]
    start, end = f"$-[{test.group}]", f"$+[{test.group}]"
    search = [
        f"pos($text) = {test.start};" if test.start else "",
        f"my @span = $text =~ /$re/g && defined {start} ? ({start}, {end}) : ();",
    ]
    lines += test.searching(search, '{} or die "got (@span)";', "@span", "$span[0]", "$span[1]")
    return here_document(f"{test.limit}{chosen('PERL', perl)} -", lines)


def main(mode: str) -> None:
    perl, is_unicode = find_program("perl", "perl"), mode == "unicode"
    driver = str(Path(__file__).with_name("driver.pl"))
    engine = Driver([perl, driver, mode], "utf-32-le" if is_unicode else "latin-1")
    # Until then, perlre calls it experimental.
    is_variable = is_at_least(engine.version, "5.38")
    features = supports(variable_lookbehind=is_variable, unicode=is_unicode)
    hello = {"name": "Perl", "version": engine.version, "path": perl, "dialect": "perl"}
    serve(hello | {"supports": features}, engine, partial(reproducer, perl, is_unicode))


if __name__ == "__main__":
    main(chosen_mode(["bytes", "unicode"]))
