"""The monotonicity questions for Z3, with each sign a vector of three bits."""

import z3

from problem import BOT, SIGNS, TOP, ZERO, Problem

Terms = list[z3.BitVecRef]


def question(problem: Problem, function: str) -> z3.Solver:
    """Satisfiable exactly when the function is not monotone."""
    low, high = ([z3.BitVec(f"{name}{it}", 3) for it in range(len(problem.operands))] for name in ("low", "high"))
    solver = z3.SolverFor("QF_BV")
    solver.add([z3.Or([term == sign for sign in SIGNS.values()]) for term in low + high])
    solver.add(leq(low, high), z3.Not(leq(call(problem, function, low), call(problem, function, high))))
    return solver


def call(problem: Problem, function: str, state: Terms) -> Terms:
    if function == "step":
        return step(problem, state)
    guard = z3.And([state[it] == SIGNS[sign] for it, sign in problem.guard])
    twice = step(problem, step(problem, state))
    return [z3.If(guard, constant(BOT) if function == "faulty" else it, it) for it in twice]


def step(problem: Problem, state: Terms) -> Terms:
    return [plus(state[a], state[b]) for a, b in problem.operands]


def plus(s: z3.BitVecRef, t: z3.BitVecRef) -> z3.BitVecRef:
    joined = z3.If(s == t, s, constant(TOP))
    return z3.If(z3.Or(s == BOT, t == BOT), constant(BOT), z3.If(s == ZERO, t, z3.If(t == ZERO, s, joined)))


def leq(a: Terms, b: Terms) -> z3.BoolRef:
    return z3.And([s & t == s for s, t in zip(a, b, strict=True)])


def constant(sign: int) -> z3.BitVecRef:
    return z3.BitVecVal(sign, 3)
