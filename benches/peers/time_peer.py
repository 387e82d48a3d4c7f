"""Times one peer on the word on standard input. Prints its verdict and best seconds."""

import sys
import time
from collections.abc import Callable

from aalpy.automata import Vpa  # type: ignore[import-untyped]
from automata.pda.dpda import DPDA
from automata.pda.npda import NPDA

ROUNDS = 3

Accepts = Callable[[str], bool]


def aalpy_dyck() -> Accepts:
    rules = {
        "(": [("q", "push", "(")],
        "[": [("q", "push", "[")],
        ")": [("q", "pop", "(")],
        "]": [("q", "pop", "[")],
    }
    vpa = Vpa.from_state_setup({"q": (True, rules)}, init_state_id="q")

    def accepts(word: str) -> bool:
        vpa.reset_to_initial()
        for letter in word:
            vpa.step(letter)
        return bool(vpa.step(None))

    return accepts


def dpda_dyck() -> Accepts:
    # F and G are the outermost brackets, so that popping one can enter the final state.
    outermost = {"(": {"Z": ("open", "FZ")}, "[": {"Z": ("open", "GZ")}}
    inner = {
        "(": {top: ("open", "R" + top) for top in "FGRS"},
        "[": {top: ("open", "S" + top) for top in "FGRS"},
        ")": {"R": ("open", ""), "F": ("closed", "")},
        "]": {"S": ("open", ""), "G": ("closed", "")},
    }
    return DPDA(
        states={"open", "closed"},
        input_symbols=set("([)]"),
        stack_symbols=set("ZFGRS"),
        transitions={"closed": outermost, "open": inner},
        initial_state="closed",
        initial_stack_symbol="Z",
        final_states={"closed"},
        acceptance_mode="final_state",
    ).accepts_input


def npda_guess_block() -> Accepts:
    """The language of automata/guess-block.wtl. Skipped blocks cost no stack."""
    transitions: dict[str, dict[str, dict[str, set[tuple[str, str]]]]] = {
        "block": {
            "#": {"Z": {("block", "Z")}},
            "b": {"Z": {("skip", "Z"), ("count", "BZ")}},
        },
        "skip": {"b": {"Z": {("skip", "Z")}}, "#": {"Z": {("block", "Z")}}},
        "count": {"b": {"B": {("count", "BB")}}, "#": {"B": {("rest", "B")}}},
        "rest": {
            "b": {"B": {("rest", "B")}},
            "#": {"B": {("rest", "B")}},
            "a": {"B": {("compare", "")}},
        },
        "compare": {
            "a": {"B": {("compare", "")}, "Z": {("surplus", "Z")}},
            "": {"B": {("lack", "B")}},
        },
        "surplus": {"a": {"Z": {("surplus", "Z")}}},
    }
    return NPDA(
        states={*transitions, "lack"},
        input_symbols=set("ab#"),
        stack_symbols=set("ZB"),
        transitions=transitions,
        initial_state="block",
        initial_stack_symbol="Z",
        final_states={"rest", "surplus", "lack"},
        acceptance_mode="final_state",
    ).accepts_input


PEERS = {
    "AALpy VPA": aalpy_dyck,
    "automata-lib DPDA": dpda_dyck,
    "automata-lib NPDA": npda_guess_block,
}


def main() -> None:
    accepts, word = PEERS[sys.argv[1]](), sys.stdin.read()
    best = float("inf")
    for _ in range(ROUNDS):
        start = time.perf_counter()
        accepted = accepts(word)
        best = min(best, time.perf_counter() - start)
    print("accept" if accepted else "reject", best)


if __name__ == "__main__":
    main()
