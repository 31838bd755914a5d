"""Asks CPython's own doctest for its verdicts."""

import doctest
import json


class Shut(Exception):
    class Tight(Exception):
        pass


def option_flags(case):
    return sum(doctest.OPTIONFLAGS_BY_NAME[name] for name in case["flags"])


def output_matches(case):
    return doctest.OutputChecker().check_output(case["expected"], case["actual"], option_flags(case))


def exception_matches(case):
    example = doctest.Example(case["source"], "Traceback (most recent call last):\n", case["expected"])
    test = doctest.DocTest([example], globals(), "case", None, 0, None)
    runner = doctest.DocTestRunner(verbose=False, optionflags=option_flags(case))
    return runner.run(test, out=lambda text: None).failed == 0


def ask(question, cases):
    print(json.dumps([question(case) for case in json.loads(cases)]))
