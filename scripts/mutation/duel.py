"""The guided search against the random one, on mutants that a short random campaign has missed."""

from relinking import Build
from hunt import groups_for
from mutants import Mutant
from workshop import Campaign, Workshop


def first_catch(
    workshop: Workshop, groups: list[str], seed: int, seconds: int, is_guided: bool
) -> Campaign:
    """The groups share the time."""
    spent = 0.0
    for group in groups:
        campaign = workshop.campaign(group, seed, max(1, seconds // len(groups)), 0, is_guided)
        spent += campaign.seconds
        if campaign.verdict == "fail":
            break
    return Campaign(campaign.verdict, round(spent, 1), campaign.finding)


def duel(workshop: Workshop, mutants: list[Mutant], seed: int, seconds: int) -> None:
    sanitized = Build(workshop.folder, "fuzz")
    sanitized.make("parsecheck-fuzz")
    caught = {"random": 0, "guided": 0}
    for mutant in mutants:
        users = workshop.users(mutant.file)
        for build, target in [(workshop.build, "parsecheck"), (sanitized, "parsecheck-fuzz")]:
            with workshop.holding(mutant):
                if not all(map(build.compile, users)):
                    raise SystemExit(f"this does not compile:\n{mutant.diff()}")
            build.link(target, users)
        print(mutant.diff())
        for search in caught:
            found = first_catch(
                workshop, groups_for(mutant.file), seed, seconds, search == "guided"
            )
            caught[search] += found.verdict == "fail"
            print(f"  {search}: {found.finding or 'survived'} ({found.seconds} s)", flush=True)
    print(f"of {len(mutants)}: " + ", ".join(f"{it} caught {caught[it]}" for it in caught))
