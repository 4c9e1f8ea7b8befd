"""Usage: batch.py solve|read SOLVER ANSWERS.json, with model paths on standard input.

A solver is a module named with_SOLVER that has the function asked for. The
answers go to a file because solvers print to standard output unasked.
"""

import importlib
import json
import sys
from pathlib import Path


def main() -> None:
    action, solver, answers = sys.argv[1:]
    work = getattr(importlib.import_module(f"with_{solver}"), action)
    results = [work(path) for path in sys.stdin.read().splitlines()]
    Path(answers).write_text(json.dumps(results, default=vars))


if __name__ == "__main__":
    main()
