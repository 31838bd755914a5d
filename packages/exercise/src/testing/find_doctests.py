"""Reads a JSON list of module sources, and prints what CPython's doctest finds in each."""

import doctest
import json
import sys
import types
import warnings

warnings.simplefilter("ignore")
NAMES = {flag: name for name, flag in doctest.OPTIONFLAGS_BY_NAME.items() if flag & doctest.COMPARISON_FLAGS}


def describe(example):
    return {
        "source": example.source,
        "expected": example.want,
        "expectedException": example.exc_msg,
        "flags": sorted(NAMES[flag] for flag, on in example.options.items() if on and flag in NAMES),
    }


def find(source):
    module = sys.modules["task"] = types.ModuleType("task")
    exec(compile(source, "task.py", "exec"), module.__dict__)
    try:
        tests = doctest.DocTestFinder().find(module)
    except ValueError:
        return None
    return [
        {"name": test.name[len("task.") :], "examples": [describe(example) for example in test.examples]}
        for test in tests
        if test.examples
    ]


json.dump([find(source) for source in json.load(sys.stdin.buffer)], sys.stdout)
