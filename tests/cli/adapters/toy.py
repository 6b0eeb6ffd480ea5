"""A small parser generator behind the adapter protocol, sharing no code with what it tests.

It is correct and sends only the protocol's required keys, unless flags say otherwise.
"""

import argparse
import json
import sys
import threading

from toy_faults import FAULTS
from toy_tool import PARSERS, Tool


def make_tool(arguments):
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("--class", dest="method", choices=PARSERS, default="lalr")
    flags.add_argument("--k", type=int, default=1)
    flags.add_argument("--trees", choices=["none", "one", "all"])
    flags.add_argument("--errors", action="store_true", help="send error_at")
    flags.add_argument("--expected", action="store_true", help="send expected")
    flags.add_argument("--sets", action="store_true", help="send first and follow")
    flags.add_argument("--reductions", action="store_true", help="send them instead of trees")
    flags.add_argument("--hello", type=json.loads, default={}, help="other keys for hello")
    flags.add_argument("--unsupported", action="append")
    flags.add_argument("--fault", choices=FAULTS, action="append", default=[])
    options = flags.parse_args(arguments)
    return type("Toy", (*(FAULTS[name].tool for name in options.fault), Tool), {})(options)


def answer(tool, request):
    return {"hello": tool.hello, "grammar": tool.load, "parse": tool.parse}[request["op"]](request)


def serve(tool):
    for line in sys.stdin:
        print(json.dumps(answer(tool, json.loads(line))), flush=True)


if __name__ == "__main__":
    # Deep trees need a deep stack, and only a new thread can ask for one.
    sys.setrecursionlimit(200_000)
    threading.stack_size(128 << 20)
    threading.Thread(target=serve, args=[make_tool(sys.argv[1:])]).start()
