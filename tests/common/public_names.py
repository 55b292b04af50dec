"""The functions, classes and methods that users may call."""

import inspect
import types

import sage_bicrystal
from sage_bicrystal import combinatorics, families, noncommutative, surveys
from sage_bicrystal.combinatorics.bicrystal import BicrystalElement
from sage_bicrystal.noncommutative.word_crystal import WordElement
from sage_bicrystal.presentations.presentation import Presentation
from sage_bicrystal.support import storage

INTERNAL = {
    "DominantWeights",
    "CharacterRing",
    "Component",
    "RSKIsomorphism",
    "TableauIsomorphism",
    "Space",
}


def public_objects():
    modules = (sage_bicrystal, combinatorics, families, noncommutative, surveys)
    exported = {
        getattr(module, name)
        for module in modules
        for name in module.__all__
        if name != "matrix_ideals"
    }
    returned = {cls for cls in storage.CLASSES.values() if not issubclass(cls, Presentation)}
    returned |= {BicrystalElement, WordElement}
    for item in exported | {cls for cls in returned if cls.__name__ not in INTERNAL}:
        if item in exported:
            yield item.__name__, item
        ours = [cls for cls in getattr(item, "__mro__", ()) if cls.__module__.startswith("sage_bi")]
        for name in {name for cls in ours for name in vars(cls) if not name.startswith("_")}:
            method = inspect.getattr_static(item, name)
            if isinstance(method, (staticmethod, classmethod, types.FunctionType)):
                yield f"{item.__name__}.{name}", getattr(item, name)
