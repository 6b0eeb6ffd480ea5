"""Runs a campaign against each of many mutants of our engine, and lists those that survive."""

import argparse
import json
import statistics
import sys
import tomllib
from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from branches import measure_branches
from duel import duel
from hunt import CASES, READERS, Effort, campaigns, engine_files, hunt, reader_files, tests_of
from mutants import Mutant, mutants_of
from workshop import Campaign, Workshop

ROOT = Path(__file__).resolve().parents[2]
GOAL = 0.97
FEW_USERS = 10  # A header that more files than this include gets only one mutant.
SURVIVORS = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text("utf-8"))["survivor"]
HARMLESS = ("equivalent", "speed", "choice")

Results = dict[str, Campaign | None]  # by a mutant's key; None if it could not be built


def expect_clean(workshop: Workshop, effort: Effort, in_readers: bool) -> None:
    """A finding that is there without any mutant would count as catching them all."""
    if in_readers:
        workshop.build.make("parsecheck_tests")
        results = [tests_of(workshop, folder, []) for folder in READERS]
    else:
        workshop.build.link("parsecheck", [])
        results = [campaigns(workshop, list(CASES), effort)]
    for campaign in results:
        if campaign.verdict != "pass":
            reason = campaign.finding or "a campaign was undecided or ran out of time"
            print(f"the code does not pass unchanged: {reason}", file=sys.stderr)
            sys.exit(2)


def tried(
    workshop: Workshop, results: Results, log: Path, effort: Effort, in_readers: bool
) -> Iterator[tuple[Mutant, Campaign]]:
    """Tries one mutant that builds from each file in turn, reusing the results in the log."""
    files = reader_files(workshop) if in_readers else engine_files(workshop)
    turns = deque(iter(mutants_of(workshop.folder, file, effort.seed)) for file in files)
    while turns:
        candidates = turns.popleft()
        for mutant in candidates:
            if mutant.key not in results:
                found = results[mutant.key] = hunt(workshop, mutant, effort, in_readers)
                with log.open("a", encoding="utf-8") as lines:
                    print(json.dumps([mutant.key, found and asdict(found)]), file=lines)
            if campaign := results[mutant.key]:
                yield mutant, campaign
                if len(workshop.users(mutant.file)) <= FEW_USERS:
                    turns.append(candidates)
                break


def read_log(log: Path) -> Results:
    lines = log.read_text(encoding="utf-8").splitlines() if log.exists() else []
    entries = (json.loads(line) for line in lines if line.endswith("]"))
    return {key: fields and Campaign(**fields) for key, fields in entries}


def explanation_of(key: str) -> dict[str, str] | None:
    file, _, old, new = key.split("\t")
    same = (it for it in SURVIVORS if (it["file"], it["old"], it["new"]) == (file, old, new))
    return next(same, None)


def is_settled(key: str, campaign: Campaign | None) -> bool:
    return not campaign or campaign.verdict == "fail" or explanation_of(key) is not None


def label_of(mutant: Mutant, campaign: Campaign) -> str:
    if campaign.verdict == "fail":
        return "caught"
    entry = explanation_of(mutant.key)
    return entry["label"] if entry and campaign.verdict == "pass" else "missed"


def report(outcomes: list[tuple[Mutant, Campaign]]) -> float:
    """Prints the survivors and the figures, and returns the score."""
    times = [campaign.seconds for _, campaign in outcomes if campaign.verdict == "fail"]
    labels: Counter[str] = Counter()
    for mutant, campaign in outcomes:
        if (label := label_of(mutant, campaign)) == "caught":
            continue
        labels[label] += 1
        entry = explanation_of(mutant.key) if label != "missed" else None
        why = entry["why"] if entry else f"not explained; the verdict was {campaign.verdict}"
        print(f"{mutant.diff()}\n  {label}: {why}\n")
    # A mutant that shows only on large inputs still changes behaviour, so it counts as a miss.
    changing = len(outcomes) - sum(labels[label] for label in HARMLESS)
    score = len(times) / changing if changing else 0.0
    files = len({mutant.file for mutant, _ in outcomes})
    survivors = "".join(f", {count} {label}" for label, count in sorted(labels.items()))
    print(f"{len(outcomes)} mutants in {files} files: {len(times)} caught{survivors}")
    print(f"score: {len(times)} of the {changing} that change behaviour ({score:.1%})")
    if times:
        print(f"median time to a catch: {statistics.median(times):.2f} s of processor time")
    return score


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("--mutants", type=int, default=150, metavar="N", help="default: 150")
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    parser.add_argument("--scale", type=int, default=1, metavar="N", help="N times cases and time")
    parser.add_argument("--again", action="store_true", help="try unexplained survivors again")
    parser.add_argument("--fresh", action="store_true", help="forget every logged result")
    parser.add_argument(
        "--readers", action="store_true", help="change the readers of files instead"
    )
    parser.add_argument(
        "--duel", type=int, metavar="SECONDS", help="give each search this long for each miss"
    )
    parser.add_argument("--coverage", action="store_true", help="measure branch coverage instead")
    parser.add_argument("--log", type=Path, metavar="FILE", help="default: under build/mutate")
    options = parser.parse_args()
    if min(options.mutants, options.scale) < 1 or options.seed < 0:
        parser.error("--mutants and --scale start at 1, and --seed at 0")
    if options.readers and (options.duel or options.coverage):
        parser.error("--readers goes with neither --duel nor --coverage")
    effort = Effort(options.seed, options.scale)
    folder = ROOT / "build" / "mutate"
    workshop = Workshop(ROOT, folder / "tree")
    if options.coverage:
        measure_branches(workshop, effort)
        return 0

    log = options.log or folder / f"{'readers' if options.readers else 'seed'}-{options.seed}.jsonl"
    if options.fresh:
        log.unlink(missing_ok=True)
    results = read_log(log)
    if options.again:
        results = {key: it for key, it in results.items() if is_settled(key, it)}
    expect_clean(workshop, effort, options.readers)

    outcomes = []
    for mutant, campaign in tried(workshop, results, log, effort, options.readers):
        outcomes.append((mutant, campaign))
        place, said = f"{mutant.file}:{mutant.line}", campaign.finding or "survived"
        print(f"{len(outcomes):3} {place}: {said} ({campaign.seconds} s)", file=sys.stderr)
        if len(outcomes) == options.mutants:
            break
    if options.duel:
        misses = [
            mutant
            for mutant, campaign in outcomes
            if label_of(mutant, campaign) not in ("caught", *HARMLESS)
        ]
        duel(workshop, misses, options.seed + 1, options.duel)
        return 0
    return 0 if report(outcomes) >= GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
