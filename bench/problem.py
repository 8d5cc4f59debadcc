"""The benchmark's three functions: as a spec for Warren, and as plain Python to check witnesses against."""

import random
from dataclasses import dataclass

# A sign is the set of the signs it allows, as three bits.
SIGNS = {"bot": 0b000, "neg": 0b001, "zero": 0b010, "pos": 0b100, "top": 0b111}
BOT, ZERO, TOP = SIGNS["bot"], SIGNS["zero"], SIGNS["top"]
GUARD_LENGTH = 20
IS_MONOTONE = {"step": True, "faulty": False, "harmless": True}

State = list[int]

PLUS = r"""def plus (s: Sign) (t: Sign): Sign =
  match s, t with
  | bot, _ -> bot
  | _, bot -> bot
  | zero, _ -> t
  | _, zero -> s
  | _, _ -> s \/ t
  end"""


@dataclass(frozen=True)
class Problem:
    # For each variable, the two whose sum it becomes.
    operands: list[tuple[int, int]]
    # Variables, each with the sign it must equal.
    guard: list[tuple[int, str]]

    @staticmethod
    def of_size(variables: int) -> "Problem":
        rng = random.Random(variables)
        others = ([other for other in range(variables) if other != it] for it in range(variables))
        operands = [(a, b) for a, b in (rng.sample(choices, 2) for choices in others)]
        guard = [(it, rng.choice(["neg", "zero", "pos"])) for it in rng.sample(range(variables), GUARD_LENGTH)]
        return Problem(operands, guard)

    def spec(self) -> str:
        keys = ", ".join(f"v{it}" for it in range(len(self.operands)))
        sums = ", ".join(f"v{it}: plus m[v{a}] m[v{b}]" for it, (a, b) in enumerate(self.operands))
        guard = " and ".join(f"m[v{it}] = {sign}" for it, sign in self.guard)
        return f"""lattice Sign = order {{ bot < neg, zero, pos < top }}
lattice State = map {{ {keys} }} to Sign
{PLUS}
def step (m: State): State = {{ {sums} }}
def faulty (m: State): State = if {guard} then bot else step (step m)
def harmless (m: State): State = if {guard} then step (step m) else step (step m)
"""

    def call(self, function: str, state: State) -> State:
        if function == "faulty" and all(state[it] == SIGNS[sign] for it, sign in self.guard):
            return [BOT] * len(state)
        return self.step(state if function == "step" else self.step(state))

    def step(self, state: State) -> State:
        return [plus(state[a], state[b]) for a, b in self.operands]

    def read(self, printed: str) -> State:
        """A state as Warren prints it: `{v3: neg, _: bot}`."""
        entries = dict(entry.split(": ") for entry in printed.strip("{}").split(", "))
        return [SIGNS[entries.get(f"v{it}") or entries["_"]] for it in range(len(self.operands))]


def plus(s: int, t: int) -> int:
    if BOT in (s, t):
        return BOT
    if s == ZERO:
        return t
    return s if t in (ZERO, s) else TOP


def leq(a: State, b: State) -> bool:
    return all(s & t == s for s, t in zip(a, b, strict=True))
