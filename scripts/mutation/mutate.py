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
from hunt import CASES, OTHER_FILES, Effort, campaigns, hunt
from mutants import Mutant, mutants_of
from workshop import Campaign, Workshop

ROOT = Path(__file__).resolve().parents[2]
GOAL = 0.95
FEW_USERS = 10  # A header that more files than this include gets only one mutant.
SURVIVORS = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text("utf-8"))["survivor"]
HARMLESS = ("equivalent", "speed", "choice")

Results = dict[str, Campaign | None]  # by a mutant's key; None if it could not be built


def expect_clean(workshop: Workshop, effort: Effort) -> None:
    """A finding that is there without any mutant would count as catching them all."""
    workshop.link([])
    if (campaign := campaigns(workshop, list(CASES), effort)).verdict != "pass":
        reason = campaign.finding or "a campaign was undecided or ran out of time"
        print(f"the engine does not pass unchanged: {reason}", file=sys.stderr)
        sys.exit(2)


def tried(
    workshop: Workshop, results: Results, log: Path, effort: Effort
) -> Iterator[tuple[Mutant, Campaign]]:
    """Tries one mutant that builds from each file in turn, reusing the results in the log."""
    files = [*workshop.sources("optimized", "pp"), *OTHER_FILES]
    turns = deque(iter(mutants_of(workshop.folder, file, effort.seed)) for file in files)
    while turns:
        candidates = turns.popleft()
        for mutant in candidates:
            if mutant.key not in results:
                found = results[mutant.key] = hunt(workshop, mutant, effort)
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


def report(outcomes: list[tuple[Mutant, Campaign]]) -> float:
    """Prints the survivors and the figures, and returns the score."""
    times = [campaign.seconds for _, campaign in outcomes if campaign.verdict == "fail"]
    labels: Counter[str] = Counter()
    for mutant, campaign in outcomes:
        if campaign.verdict == "fail":
            continue
        entry = explanation_of(mutant.key)
        if entry is None or campaign.verdict != "pass":
            entry = {"label": "missed", "why": f"not explained; the verdict was {campaign.verdict}"}
        labels[entry["label"]] += 1
        print(f"{mutant.diff()}\n  {entry['label']}: {entry['why']}\n")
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
    parser.add_argument("--coverage", action="store_true", help="measure branch coverage instead")
    parser.add_argument("--log", type=Path, metavar="FILE", help="default: under build/mutate")
    options = parser.parse_args()
    if min(options.mutants, options.scale) < 1 or options.seed < 0:
        parser.error("--mutants and --scale start at 1, and --seed at 0")
    effort = Effort(options.seed, options.scale)
    folder = ROOT / "build" / "mutate"
    workshop = Workshop(ROOT, folder / "tree")
    if options.coverage:
        measure_branches(workshop, effort)
        return 0

    log = options.log or folder / f"seed-{options.seed}.jsonl"
    if options.fresh:
        log.unlink(missing_ok=True)
    results = read_log(log)
    if options.again:
        results = {key: it for key, it in results.items() if is_settled(key, it)}
    expect_clean(workshop, effort)

    outcomes = []
    for mutant, campaign in tried(workshop, results, log, effort):
        outcomes.append((mutant, campaign))
        place, said = f"{mutant.file}:{mutant.line}", campaign.finding or "survived"
        print(f"{len(outcomes):3} {place}: {said} ({campaign.seconds} s)", file=sys.stderr)
        if len(outcomes) == options.mutants:
            break
    return 0 if report(outcomes) >= GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
