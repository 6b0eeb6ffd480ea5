"""The campaigns and tests that one mutant has to survive."""

from dataclasses import dataclass

from mutants import Mutant
from workshop import Campaign, Workshop

# Cases in a short campaign: about a second for each group of checks.
CASES = {
    "sets/*": 5000,
    "ll/*": 3000,
    "lr/*": 1000,
    "parse/*": 500,
    "parse/ambiguity": 1000,
    "parse/compare": 1000,
    "parse/long-ambiguity": 2000,
    "parse/provers": 3000,
    "parse/large-counts": 1000,
    "parse/suite": 2000,
    "lr/split": 10000,
    "lr/conflict-kinds": 1000,
    "lr/long-conflicts": 2000,
    "transform/*": 800,
    "ebnf/*": 1000,
    "regular/*": 500,
    "regular/dialect-*": 2000,
    "scanner/*": 250,
    "scanner/modes": 1000,
    "scanner/compare": 1000,
    "scanner/flex-actions": 1000,
    "decoder/*": 1000,
    "attribute/*": 2500,
    "translate/*": 5000,
    "peg/*": 3000,
}
SECONDS = 60  # at most, since a mutant can make every case slow
# For each folder of optimized/, the groups of checks that run its code, with its own group first.
# A file outside these folders is tried with every group.
GROUPS = {
    "sets": ["sets/*", "ll/*", "lr/*"],
    "ll": ["ll/*"],
    "lr": ["lr/*", "lr/split", "parse/*"],
    "parse": ["parse/*", "parse/large-counts", "lr/*"],
    "ambiguity": [
        "parse/ambiguity",
        "lr/conflict-kinds",
        "parse/long-ambiguity",
        "lr/long-conflicts",
    ],
    "transform": ["transform/*"],
    "ebnf": ["ebnf/*"],
    "equivalence": ["parse/provers", "parse/compare", "scanner/compare"],
    "dialect": ["regular/dialect-*"],
    "regex": ["regular/*", "scanner/*"],
    "scanner": ["scanner/*", "scanner/modes"],
    "decoder": ["decoder/*"],
    "attribute": ["attribute/*"],
    "translate": ["translate/*"],
    "peg": ["peg/*"],
}
# The files outside optimized/ on which a verdict rests, each with the checks that run it.
OTHER_FILES = {
    "formats/scanner/flex/effect.cpp": ["scanner/flex-actions"],
    "fuzz/recognizer/cover.cpp": ["parse/suite"],
    "fuzz/recognizer/near_misses.cpp": ["parse/suite"],
    "oracle/dialect/screen.cpp": ["regular/dialect-*"],
}
# No reference reads a user's file, so tests judge the readers: for each folder of formats/, the
# suites of GoogleTest and the files of tests/cli.
READERS = {
    "bnf": ("Bnf.*", ["specifications"]),
    "yacc": ("Yacc.*", ["own_grammar", "faithful_readers"]),
    "ebnf": ("Ebnf.*:EbnfRules.*", ["specifications", "antlr_grammars", "lark_grammars"]),
    "abnf": ("FuzzTargets.Spec*", ["specifications"]),
    "antlr": ("FuzzTargets.Antlr*", ["antlr_grammars", "ambiguity_gate", "faithful_readers"]),
    "lark": ("FuzzTargets.Lark*", ["lark_grammars"]),
    "gbnf": ("Masks.*", ["decoders"]),
    "regex": ("Pattern.*:*RegexSamples*:Flex.*:LexerActions.*", ["regex", "antlr_grammars"]),
    "dialect": ("Dialect*", ["dialects"]),
    "scanner/flex": ("Flex.*:LexerActions.*", ["scan", "faithful_readers"]),
}
TESTS_OF_ALL_READERS = ["parse_text", "files_as_typed", "reader_limits"]


@dataclass(frozen=True)
class Effort:
    seed: int
    scale: int  # multiplies the cases and the time of a short campaign


def groups_for(file: str) -> list[str]:
    if file in OTHER_FILES:
        return OTHER_FILES[file]
    return GROUPS.get(file.split("/")[1], list(CASES))


def campaigns(workshop: Workshop, groups: list[str], effort: Effort) -> Campaign:
    """Runs a campaign for each group in turn, and stops at the first that does not pass."""
    seconds = 0.0
    for group in groups:
        cases, limit = CASES[group] * effort.scale, SECONDS * effort.scale
        campaign = workshop.campaign(group, effort.seed, limit, cases)
        seconds += campaign.seconds
        if campaign.verdict != "pass":
            break
    return Campaign(campaign.verdict, round(seconds, 2), campaign.finding)


def engine_files(workshop: Workshop) -> list[str]:
    return [*workshop.sources("optimized", "pp"), *OTHER_FILES]


def reader_files(workshop: Workshop) -> list[str]:
    files = (file for folder in READERS for file in workshop.sources(f"formats/{folder}", ".cpp"))
    return [file for file in files if not file.endswith(("/case.cpp", "writer.cpp"))]


def tests_of(workshop: Workshop, folder: str, changed: list[str]) -> Campaign:
    for target in ("parsecheck", "parsecheck_tests"):
        workshop.build.link(target, changed)
    suites, files = READERS[folder]
    return workshop.tests(f"{suites}:GrammarFile.*", files + TESTS_OF_ALL_READERS)


def hunt(workshop: Workshop, mutant: Mutant, effort: Effort, in_reader: bool) -> Campaign | None:
    """None if it does not compile."""
    users = workshop.users(mutant.file)
    groups = [] if in_reader else groups_for(mutant.file)
    with workshop.holding(mutant):
        for count, file in enumerate(users, 1):
            if not workshop.build.compile(file, "-Og"):
                return None
            # A few of a header's users catch most of its mutants. That is not tried for a
            # constant: files that disagree about it could fail where the full mutant passes.
            if count < len(users) and count.bit_count() == 1 and "constexpr" not in mutant.old:
                workshop.build.link("parsecheck", users[:count])
                if (early := campaigns(workshop, groups[:1], effort)).verdict == "fail":
                    return early
    if in_reader:
        return tests_of(workshop, next(it for it in READERS if f"/{it}/" in mutant.file), users)
    workshop.build.link("parsecheck", users)
    return campaigns(workshop, groups, effort)
