"""The mask of JSON's grammar over a real vocabulary, beside llguidance."""

import json
import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from rows import Job, Row, Skip, ours, real_file

ROOT = Path(__file__).resolve().parents[2]
PEER = [str(ROOT / "adapters/lib/python/run"), str(ROOT / "bench/peers/llguidance_mask.py")]


def json_mask(real: Path | None, prefix: str, folder: Path) -> list[Job]:
    vocabulary = str(real_file(real, "o200k_base.tiktoken"))
    shutil.copy(ROOT / "tests/samples/manual/decoders/json.gbnf", folder)
    if subprocess.run(PEER, capture_output=True, check=False).returncode != 0:
        raise Skip("llguidance is not installed")
    return [
        ours(["next", "json.gbnf", "--vocabulary", vocabulary, "--prefix", prefix], json.loads),
        Job("llguidance", [*PEER, vocabulary, prefix], json.loads, "0.2×, 500 MB"),
    ]


def rows(real: Path | None) -> Iterator[Row]:
    yield Row("next/json-string", partial(json_mask, real, '{"name": "Ada'))
    yield Row("next/json-value", partial(json_mask, real, '{"list": [1, '))
