"""The campaigns that one mutant has to survive."""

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
    "parse/provers": 1000,
    "parse/suite": 2000,
    "lr/conflict-kinds": 1000,
    "lr/long-conflicts": 2000,
    "transform/*": 800,
    "ebnf/*": 1000,
    "regular/*": 500,
    "scanner/*": 250,
    "scanner/modes": 1000,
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
    "lr": ["lr/*", "parse/*"],
    "parse": ["parse/*", "lr/*"],
    "ambiguity": [
        "parse/ambiguity",
        "lr/conflict-kinds",
        "parse/long-ambiguity",
        "lr/long-conflicts",
    ],
    "transform": ["transform/*"],
    "ebnf": ["ebnf/*"],
    "equivalence": ["parse/compare", "parse/provers"],
    "dialect": ["regular/*"],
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
}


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
        campaign = workshop.campaign(group, cases, effort.seed, limit)
        seconds += campaign.seconds
        if campaign.verdict != "pass":
            break
    return Campaign(campaign.verdict, round(seconds, 2), campaign.finding)


def hunt_in_header(workshop: Workshop, mutant: Mutant, effort: Effort) -> Campaign | None:
    """First rebuilds only one file that the header changes, which catches most mutants."""
    # Not for a constant: files that disagree about it could fail where the full mutant passes.
    stands_alone = "constexpr" not in mutant.old
    changed: list[str] = []
    for file in workshop.users(mutant.file):
        if not workshop.compile(file):
            return None
        if not workshop.has_changed(file):
            continue
        changed.append(file)
        if stands_alone and len(changed) == 1:
            workshop.link(changed)
            if (first := campaigns(workshop, groups_for(file)[:1], effort)).verdict == "fail":
                return first
    if not changed:
        return None
    workshop.link(changed)
    return campaigns(workshop, groups_for(mutant.file), effort)


def hunt(workshop: Workshop, mutant: Mutant, effort: Effort) -> Campaign | None:
    """None if it does not compile, or is in a header and changes no object file."""
    with workshop.holding(mutant):
        if mutant.file.endswith(".hpp"):
            return hunt_in_header(workshop, mutant, effort)
        if not workshop.compile(mutant.file, "-Og"):
            return None
    workshop.link([mutant.file])
    return campaigns(workshop, groups_for(mutant.file), effort)
