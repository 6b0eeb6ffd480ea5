import json
import shutil
import subprocess
from pathlib import Path

import pytest

LOOP = Path(__file__).resolve().parents[2] / "adapters/lib/javascript/loop.js"
ECHO = "require(process.argv[1]).serveRequests({ echo: ({ text }) => ({ text }) })"


@pytest.mark.skipif(not shutil.which("node"), reason="node is not installed")
def test_only_a_line_feed_ends_a_request():
    texts = ["a\u2028b", "\u2029\u0085", "\u20ac" * 100_000]
    requests = [json.dumps({"op": "echo", "text": text}, ensure_ascii=False) for text in texts]
    done = subprocess.run(
        ["node", "-e", ECHO, str(LOOP)],
        input="\n".join(requests),
        capture_output=True,
        encoding="utf-8",
        timeout=60,
        check=True,
    )
    assert [json.loads(line)["text"] for line in done.stdout.split("\n")[:-1]] == texts
