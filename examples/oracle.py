"""An oracle for `wtl check --oracle`: the words with equally many a, b and c."""

import sys

for line in sys.stdin:
    letters: list[str] = line.split()  # An empty line is the empty word.
    member = letters.count("a") == letters.count("b") == letters.count("c")
    # Without flush, the answer would wait in a buffer while wtl waits for it.
    print(int(member), flush=True)
