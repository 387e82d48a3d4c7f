"""Checks `wtl convert npda` with an outside simulator, automata-lib's NPDA.

Usage: npda_against_automata_lib.py WTL, where WTL is the command's path.
"""

import itertools
import json
import random
import subprocess
import sys
from collections import defaultdict
from typing import Any

from automata.pda.npda import NPDA

WITNESSES = ["first-block", "either-block", "rep-complement", "equal-abc", "example-1"]
RANDOM_AUTOMATA = 100
LONGEST = 5


def wtl(*arguments: str, text: str = "") -> str:
    command = [sys.argv[1], *arguments]
    ran = subprocess.run(
        command, input=text, capture_output=True, text=True, check=False
    )
    assert ran.returncode in (0, 1), ran.stderr
    return ran.stdout


def random_automaton(chance: random.Random) -> str:
    """Its moves on the endmarker may loop. automata-lib would never leave a λ-cycle."""
    lines = ["push: a", "pop: b", "neutral: c", "stack: X Y", "start: 0"]
    for state in range(4):
        translucent = [letter for letter in "abc" if chance.random() < 0.3]
        lines.append(f"translucent {state}: {' '.join(translucent)}")
        for letter, top in itertools.product("aabc◁", "⊥XY"):
            target = str(chance.randrange(4))
            if letter == "a":
                target += " " + chance.choice("XY")
            if chance.random() < (0.3 if letter == "◁" else 0.05):
                target = "accept"
            if chance.random() < 0.55:
                lines.append(f"{state} {letter} {top} -> {target}")
    return "\n".join(lines)


def random_pushdown(chance: random.Random) -> str:
    """Its λ-moves may loop and push for ever."""
    lines = ["model: pushdown", "input: a b", "stack: X Y", "start: 0"]
    for state in range(3):
        if chance.random() < 0.3:
            lines.append(f"translucent {state}: {chance.choice('ab')}")
        for letter, top in itertools.product("ab◁λ", "⊥XY"):
            symbols = chance.choices("XY", k=chance.choice([0, 0, 1, 2]))
            symbols += ["⊥"] if top == "⊥" else []
            target = f"{chance.randrange(3)} {' '.join(symbols) or 'λ'}"
            if letter == "◁" and chance.random() < 0.6:
                target = "accept"
            if chance.random() < (0.25 if letter == "λ" else 0.5):
                lines.append(f"{state} {letter} {top} -> {target}")
    return "\n".join(lines)


def outside_npda(npda: dict[str, Any]) -> NPDA:
    rules: Any = defaultdict(lambda: defaultdict(lambda: defaultdict(set)))
    for move in npda["transitions"]:
        top = move["top"] or "⊥"
        pushed = (move["push"],) if move["push"] else ()
        written = "" if move["pop"] else (*pushed, top)
        rules[move["from"]][move["read"] or ""][top].add((move["to"], written))
    return NPDA(
        states=set(npda["states"]),
        input_symbols=set(npda["alphabet"]),
        stack_symbols={"⊥", *npda["stack"]},
        transitions=rules,
        initial_state=npda["start"],
        initial_stack_symbol="⊥",
        final_states=set(npda["finals"]),
        acceptance_mode="final_state",
    )


def check(file: str) -> bool:
    """Tells whether the NPDA's language is a proper part of the automaton's."""
    npda = json.loads(wtl("convert", "npda", "-", "--json", text=file))
    words = [
        "".join(letters)
        for length in range(LONGEST + 1)
        for letters in itertools.product(npda["alphabet"], repeat=length)
    ]
    answers = wtl("run", "-", *words, text=file).splitlines()
    pairs = zip(words, answers, strict=True)
    language = {word for word, answer in pairs if answer.startswith("accept")}
    sublanguage = set(filter(outside_npda(npda).accepts_input, words))
    assert sublanguage <= language, file
    images = [{"".join(sorted(w)) for w in part} for part in (sublanguage, language)]
    assert images[0] == images[1], file
    return sublanguage != language


def main() -> None:
    chance = random.Random(5)
    files = [wtl("show", name) for name in WITNESSES]
    files += [random_automaton(chance) for _ in range(RANDOM_AUTOMATA)]
    files += [random_pushdown(chance) for _ in range(RANDOM_AUTOMATA)]
    proper = sum(map(check, files))
    assert proper > 0
    print(f"{len(files)} NPDAs agree up to length {LONGEST}; {proper} lack some words")


if __name__ == "__main__":
    main()
