"""Crystals on quivers: deciding families of orbit closures, and characters by the ballot rule."""

from __future__ import annotations

from tables import print_table
from timing import agree, in_units, measured, seconds, unit_time

_ORBITS = """
V = QuiverSpace({}, {})
found = [V.orbit_closure(intervals).is_crystalline() for intervals in V.orbits()]
"""
_NILPOTENT = (
    "found = [matrix_ideals.nilpotent_orbit(lam).is_crystalline() for lam in Partitions({})]"
)
_CHARACTER = "chi = {}.character({}, algorithm={!r})"
_SUMMANDS = "[int(sum(chi.multiplicities().values()))]"

_EQUIORIENTED, _ALTERNATING = [(1, 2), (2, 3), (3, 4)], [(1, 2), (3, 2), (3, 4)]

# A name, the code that decides every ideal of a family, and the target in U.
DECISIONS = [
    ("orbits of (2, 3, 3, 2), equioriented", _ORBITS.format([2, 3, 3, 2], _EQUIORIENTED), 2),
    ("orbits of (2, 3, 3, 2), alternating", _ORBITS.format([2, 3, 3, 2], _ALTERNATING), 2),
    ("orbits of (3, 3, 3, 3), equioriented", _ORBITS.format([3, 3, 3, 3], _EQUIORIENTED), 0),
    ("nilpotent orbits, n = 4", _NILPOTENT.format(4), 1),
    ("nilpotent orbits, n = 5", _NILPOTENT.format(5), 0),
]

# An ideal, the last degree of its character, and the target in U.
CHARACTERS = [
    ("matrix_ideals.nilpotent_orbit([4])", 12, 1),
    ("matrix_ideals.nilpotent_orbit([5])", 12, 0),
    ("matrix_ideals.complexes([3, 3, 3])", 12, 0),
    ("QuiverSpace([2, 2], [(1, 2)] * 8).ideal([])", 10, 0),
]


def _decisions() -> None:
    """Print the time to build and decide all ideals of each family."""
    lines = []
    for name, code, target in DECISIONS:
        took, megabytes, (ideals, closed) = measured(code, report="(len(found), sum(found))")
        counts = f"{closed:.0f} of {ideals:.0f}"
        lines.append([name, counts, in_units(took, target), f"{megabytes:.0f} MB"])
    print_table(["family", "crystalline", f"time; U is {seconds(unit_time())}", "memory"], lines)


def _characters() -> None:
    """Print the time of the ballot rule, with the decision that it needs, beside that of the Weyl rule."""
    lines = []
    for ideal, degree, target in CHARACTERS:
        ballot, weyl = (
            measured(_CHARACTER.format(ideal, degree, rule), report=_SUMMANDS)
            for rule in ("ballot", "weyl")
        )
        agree(ideal, ballot.reported, weyl.reported)
        times = in_units(ballot.seconds, target), seconds(weyl.seconds)
        name = ideal.removeprefix("matrix_ideals.")
        lines.append([name, str(degree), *times, f"{ballot.megabytes:.0f} MB"])
    print_table(["ideal", "degree", "ballot rule", "Weyl rule", "memory"], lines)


def run() -> None:
    """Print the tables. Each row runs in a new process."""
    _decisions()
    print()
    _characters()
