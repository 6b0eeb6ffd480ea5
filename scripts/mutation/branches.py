"""The branches of reference/ and optimized/ that a campaign takes, as Clang counts them."""

import json
import os
import subprocess

from hunt import CASES, Effort, campaigns
from workshop import Workshop

ENGINES = ("reference", "optimized")
# The counters live in a mapped file, so those of forked workers count too.
COMPILER = ["clang++-19", "-fprofile-instr-generate"]
FLAGS = ["-std=c++20", "-w", "-I.", "-fcoverage-mapping", "-mllvm", "-runtime-counter-relocation"]


def instrument(workshop: Workshop) -> None:
    def run(*arguments: str) -> None:
        subprocess.run([*COMPILER, *FLAGS, *arguments], cwd=workshop.folder, check=True)

    build = workshop.build
    command = build.commands[workshop.sources("reference", ".cpp")[0]]
    header = next(word for word in command if word.endswith("cmake_pch.hxx"))
    precompiled = str(workshop.program.with_name("standard.pch"))
    run("-fpch-instantiate-templates", "-x", "c++-header", header, "-o", precompiled)
    batches = [unit for unit in build.batches if any(name in unit.stem for name in ENGINES)]
    for unit in batches:
        run(
            "-include-pch", precompiled, "-c", str(unit), "-o", str(build.changed_object(unit.stem))
        )
    build.link("parsecheck", [unit.stem for unit in batches], *COMPILER)


def measure_branches(workshop: Workshop, effort: Effort) -> None:
    instrument(workshop)
    # A program empties its file of counters when it starts, so each campaign has its own.
    counters = [workshop.program.with_name(f"{number}.profraw") for number in range(len(CASES))]
    for group, file in zip(CASES, counters):
        file.unlink(missing_ok=True)
        os.environ["LLVM_PROFILE_FILE"] = f"{file}%c"
        campaign = campaigns(workshop, [group], effort)
        print(f"{group}: {campaign.verdict} {campaign.finding}".rstrip(), flush=True)

    profile = workshop.program.with_name("counters.profdata")
    listing = workshop.program.with_name("branches.txt")
    subprocess.run(["llvm-profdata-19", "merge", *counters, "-o", profile], check=True)

    def llvm_cov(verb: str, *arguments: str) -> bytes:
        command = ["llvm-cov-19", verb, str(workshop.program), f"-instr-profile={profile}"]
        return subprocess.check_output([*command, *arguments], cwd=workshop.folder)

    for engine in ENGINES:
        totals = json.loads(llvm_cov("export", "-summary-only", engine))["data"][0]["totals"]
        for name in ("lines", "branches"):
            line = "{}/: {covered} of {count} {} ({percent:.1f}%)"
            print(line.format(engine, name, **totals[name]))
    listing.write_bytes(llvm_cov("show", "-show-branches=count", *ENGINES))
    print(f"The counts for each line are in {listing}")
