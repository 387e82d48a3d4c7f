"""Loads the files of `wtl dataset` with pandas, and checks words, labels and types.

Usage: datasets_with_pandas.py WTL, where WTL is the command's path.
"""

import io
import itertools
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import pandas as pd

COUNT = 1000
IsMember = Callable[[list[str]], bool]


def first_block(word: list[str]) -> bool:
    blocks = "".join(word).replace("a", "").split("#")
    return len(blocks) == 2 and all(blocks) and len(blocks[0]) == word.count("a")


def balanced(push: str, pop: str, others: str) -> tuple[str, IsMember]:
    """A file for Dyck words with other letters between, and the same language in Python."""
    lines = [f'push: "{push}"', f'pop: "{pop}"', "stack: X", "start: q"]
    lines += [f'q "{push}" * -> q X', f'q "{pop}" X -> q', "q ◁ ⊥ -> accept"]
    if others:
        lines += ["neutral: " + " ".join(f'"{letter}"' for letter in others)]
        lines += [f'q "{letter}" * -> q' for letter in others]

    def is_member(word: list[str]) -> bool:
        steps = ((letter == push) - (letter == pop) for letter in word)
        heights = list(itertools.accumulate(steps, initial=0))
        return min(heights) == heights[-1] == 0

    return "\n".join(lines), is_member


def dataset(language: str, *options: str) -> io.BytesIO:
    command = [sys.argv[1], "dataset", language, "--count", str(COUNT), *options]
    command += ["--max-length", "24", "--negatives", "mix", "--seed", "1"]
    return io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout)


def check(language: str, is_member: IsMember) -> None:
    rows = pd.read_json(dataset(language), lines=True, dtype={"word": str})
    assert list(rows.columns) == ["letters", "word", "label", "length", "edits"]
    assert rows.label.dtype == rows.length.dtype == "int64", rows.dtypes
    assert rows.word.nunique() == len(rows) == COUNT == 2 * rows.label.sum()
    assert list(rows.label) == [int(is_member(word)) for word in rows.letters]
    assert list(rows.length) == [len(word) for word in rows.letters]
    assert list(rows.word) == ["".join(word) or "λ" for word in rows.letters]
    assert list(rows.edits == 0) == list(rows.label == 1)
    assert 0 < rows.edits.isna().sum() < COUNT / 2

    # No option is given, so pandas guesses each column's type as a spreadsheet would.
    table = pd.read_csv(dataset(language, "--format", "csv"))
    assert all(isinstance(word, str) and word[0] == "[" for word in table.word)
    assert list(table.word.str[1:-1].str.split()) == list(rows.letters)
    numbers = ["label", "length", "edits"]
    pd.testing.assert_frame_equal(table[numbers], rows[numbers])


def main() -> None:
    check("first-block", first_block)
    # Words that look like numbers, like formulas, and like the end of a cell.
    for letters in [("0", "1", ""), ("=", "1", "+-@"), ("1", "e", ",;.")]:
        text, is_member = balanced(*letters)
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "balanced.wtl")
            file.write_text(text, encoding="utf-8")
            check(str(file), is_member)
    print("pandas reads all data sets rightly")


if __name__ == "__main__":
    main()
