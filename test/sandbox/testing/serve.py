"""Stands in for the grading half of the runner: each request is code, and the reply is its `result`.

The code runs in the runner's own process, so it has all the power that a submission could ever seize.
"""

import json
import sys


def serve():
    for line in sys.stdin:
        names = {}
        try:
            exec(json.loads(line), names)
        except Exception as error:
            names["result"] = type(error).__name__
        print(json.dumps(names.get("result")), flush=True)
