"""Runs a pushdown automaton without translucent letters in automata-lib's DPDA or NPDA.

Standard input has the initial state, a line `STATE LETTER TOP STATE SYMBOLS` for each
rule, an empty line, and words that end in ◁. Prints a 1 or 0 for each word, and the
best seconds for the first.
"""

import sys
import timeit
from collections import defaultdict
from typing import Any

from automata.pda.dpda import DPDA
from automata.pda.npda import NPDA

ROUNDS = 3


def automaton(deterministic: bool, start: str, rules: list[list[str]]) -> DPDA | NPDA:
    """◁ is an ordinary letter here, which is right if it only ever leads to `accept`."""
    transitions: Any = defaultdict(lambda: defaultdict(dict))
    for state, letter, top, target, *symbols in rules:
        assert (letter == "◁") == (target == "accept")
        row = transitions[state][letter.replace("λ", "")]
        move = (target, tuple(symbols) or "")
        row[top] = move if deterministic else row.get(top, set()) | {move}
    return (DPDA if deterministic else NPDA)(
        states={state for rule in rules for state in (rule[0], rule[3])},
        input_symbols={rule[1] for rule in rules} - {"λ"},
        stack_symbols={rule[2] for rule in rules},
        transitions=transitions,
        initial_state=start,
        initial_stack_symbol="⊥",
        final_states={"accept"},
        acceptance_mode="final_state",
    )


def main() -> None:
    description, words = (part.split("\n") for part in sys.stdin.read().split("\n\n"))
    rules = [line.split() for line in description[1:]]
    accepts = automaton(sys.argv[1] == "DPDA", description[0], rules).accepts_input
    best = min(timeit.repeat(lambda: accepts(words[0]), number=1, repeat=ROUNDS))
    print("".join(str(int(accepts(word))) for word in words), best)


if __name__ == "__main__":
    main()
