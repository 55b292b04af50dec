"""Print the dependencies of the installed package at their lower bounds: ``lowest.py [EXTRA ...]``."""

from __future__ import annotations

import sys
from importlib.metadata import requires

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet


def lowest(extras: list[str]) -> list[str]:
    """Return a pin such as ``tqdm==4.59`` for each dependency of the package and of these extras."""
    pins = set()
    for requirement in map(Requirement, requires("sage-bicrystal")):
        marker = requirement.marker
        if marker is None or any(marker.evaluate({"extra": extra}) for extra in extras):
            (bound,) = (part.version for part in requirement.specifier if part.operator == ">=")
            requirement.specifier, requirement.marker = SpecifierSet(f"=={bound}"), None
            pins.add(str(requirement))
    return sorted(pins)


if __name__ == "__main__":
    print(*lowest(sys.argv[1:]))
