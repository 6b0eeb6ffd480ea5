"""An adapter that claims "text" and gives fixed answers: canned_text.py HELLO RESULT...

Version n of a document gets result n. So a fresh parse of any text gets the first.
"""

import json
import sys

claims, *results = map(json.loads, sys.argv[1:])
hello = {"name": "canned", "version": "1", "kind": "parser", "class": "lalr", "trees": "one"}
for request in map(json.loads, sys.stdin):
    lengths = [len(document["edits"]) + 1 for document in request.get("documents", [])]
    replies = {
        "hello": hello | {"text": True} | claims,
        "text": {"status": "ok"},
        "read": {"results": [results[:length] for length in lengths]},
    }
    print(json.dumps(replies[request["op"]]), flush=True)
