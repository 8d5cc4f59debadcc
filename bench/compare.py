"""Times Warren and Z3 on the same problems, checks their answers, and prints a table. `bench/run` starts it."""

import argparse
import json
import resource
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

import z3

import with_z3
from problem import BOT, IS_MONOTONE, TOP, Problem, State, leq


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("binaries", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--runs", type=int, default=5, help="how many runs each median is of")
    arguments = parser.parse_args()
    commands = [[arguments.binaries / "warren", "check", "-", "--json"], [arguments.binaries / "examples/sat_alone"]]
    print(f"CPU time, median of {arguments.runs} runs\n")
    print(f"| Variables | Z3 {z3.get_version_string()} | Warren | Warren, SAT alone |\n| --- | --- | --- | --- |")
    for variables in (100, 400):
        problem = Problem.of_size(variables)
        runs = [[time_z3(problem)] + [time_warren(problem, it) for it in commands] for _ in range(arguments.runs)]
        theirs, *ours = map(statistics.median, zip(*runs))
        cells = [f"{theirs * 1000:.0f} ms"] + [f"{it * 1000:.0f} ms ({theirs / it:.0f}× faster)" for it in ours]
        print(f"| {variables} | {' | '.join(cells)} |", flush=True)


def time_z3(problem: Problem) -> float:
    """Solving only: building the terms in Python is not counted against Z3."""
    seconds = 0.0
    for function, is_monotone in IS_MONOTONE.items():
        solver = with_z3.question(problem, function)
        start = time.process_time()
        answer = solver.check()
        seconds += time.process_time() - start
        assert answer == (z3.unsat if is_monotone else z3.sat), f"Z3 says {answer} of {function}"
    return seconds


def time_warren(problem: Problem, command: list[Path | str]) -> float:
    """The whole process, from reading the spec to printing every verdict and witness."""
    start = children_seconds()
    output = subprocess.run(command, input=problem.spec(), capture_output=True, text=True, check=True).stdout
    seconds = children_seconds() - start
    functions = {function["name"]: function for function in json.loads(output)["functions"]}
    assert [param["monotonicity"]["actual"] for param in functions["plus"]["params"]] == ["+", "+"]
    for function in IS_MONOTONE:
        check_verdicts(problem, function, functions[function]["params"][0])
    return seconds


def check_verdicts(problem: Problem, function: str, param: dict[str, Any]) -> None:
    moves, compares = param["monotonicity"], param["extensionality"]
    assert (moves["actual"], compares["actual"]) == ("+" if IS_MONOTONE[function] else "top", "top"), function
    for key in ["not_antitone"] if IS_MONOTONE[function] else ["not_antitone", "not_monotone"]:
        low, high = (problem.read(moves[key][end]["m"]) for end in ("low", "high"))
        before, after = problem.call(function, low), problem.call(function, high)
        assert are_neighbours(low, high), (function, key)
        assert not (leq(before, after) if key == "not_monotone" else leq(after, before)), (function, key)
    falls, rises = (problem.read(compares[key]["m"]) for key in ("not_extensional", "not_reductive"))
    assert not leq(falls, problem.call(function, falls)) and not leq(problem.call(function, rises), rises), function


def are_neighbours(low: State, high: State) -> bool:
    changes = [(s, t) for s, t in zip(low, high) if s != t]
    return leq(low, high) and len(changes) == 1 and changes != [(BOT, TOP)]


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


if __name__ == "__main__":
    main()
