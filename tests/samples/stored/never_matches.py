"""A regex adapter whose engine matches nothing, and which offers a reproducer for that."""

import json
import sys

HELLO = {"name": "never", "version": "1", "kind": "regex", "search": "none", "reproduces": True}
REPLIES = {
    "hello": HELLO,
    "regex": {"status": "ok"},
    "reproduce": {"script": "echo 'full: no'\n", "shows": "full: no"},
}

for line in sys.stdin:
    request = json.loads(line)
    results = [{"full": False} for _ in request.get("texts", [])]
    print(json.dumps(REPLIES.get(request["op"], {"results": results})), flush=True)
