"""
One example of everything that users can save.

Run as a script, this writes the fixtures of the current format. Fixtures are never rewritten: every later release must
open them as they are.
"""

from importlib import import_module
from pathlib import Path

import sage_bicrystal.environment as sage
from sage_bicrystal import (
    BicrystalOperator,
    LeviDatum,
    MatrixBicrystal,
    MatrixIdeal,
    MatrixMonomialIdeal,
    TableauPairBicrystal,
    matrix_ideals,
    survey,
)
from sage_bicrystal.families import KazhdanLusztigChart
from sage_bicrystal.noncommutative import SchurTensorAlgebra
from sage_bicrystal.support.storage import FORMAT

FIXTURES = Path(__file__).parents[1] / "fixtures"


def family():
    return {
        "zero": matrix_ideals.zero(2, 2),
        (2, "minor"): MatrixIdeal("z11*z23 - z13*z21"),
        sage.Permutation([2, 1, 3]): lambda: matrix_ideals.schubert("213"),
        7: MatrixIdeal("z11 + z12"),
    }


def rich_question(I):
    return [
        I.levi_datum(),
        I.character(1),
        I.is_bicrystalline(certificate=True),
        {"order": I.bicrystalline_order()},
    ]


def examples():
    levi, minor = LeviDatum([0, 2], [0, 1, 3]), MatrixIdeal("z11*z23 - z13*z21")
    schubert, words = matrix_ideals.schubert("2143", (3, 3)), SchurTensorAlgebra([3], 2)
    return {
        "levi": levi,
        "operator": BicrystalOperator("e", "col", 2),
        "ideal": MatrixIdeal("x_0_0*x_1_1 - 2/3*x_0_1*x_1_0, x_0_0^3"),
        "ideal_of_boxes": schubert,
        "catalog": matrix_ideals,
        "monomial_ideal": MatrixMonomialIdeal([[[10**12, 1]]]),
        "initial_ideal": minor.initial_ideal([[0, 5, 1], [2, 0, 0]]),
        "character": schubert.character(2) - schubert.k_polynomial(),
        "character_module": schubert.character(0).parent(),
        "dominant_weights": schubert.character(0).parent().indices(),
        "cross_check": minor.cross_check(3),
        "matrix_crystal": MatrixBicrystal(levi, 2),
        "tableau_crystal": TableauPairBicrystal(levi),
        "ideal_crystal": schubert.crystal(2),
        "matrix_element": MatrixBicrystal(levi)([[1, 0, 2], [0, 3, 0]]),
        "tableau_element": TableauPairBicrystal(levi, 3)([[1, 0, 1], [0, 1, 0]]),
        "component": MatrixBicrystal(levi, 1).connected_components()[1],
        "isomorphism": MatrixBicrystal(levi, 2).rsk_isomorphism(),
        "bicrystalline": schubert.is_bicrystalline(certificate=True)[1],
        "not_for_this_order": minor.is_bicrystalline(order="antidiagonal", certificate=True)[1],
        "not_for_any_order": minor.is_bicrystalline(certificate=True)[1],
        "not_stable": minor.is_bicrystalline(LeviDatum.full(2, 3), certificate=True)[1],
        "not_multiplicity_free": (schubert**2).is_multiplicity_free(certificate=True)[1],
        "closed": schubert.initial_ideal().is_closed(schubert.levi_datum(), certificate=True)[1],
        "not_closed": minor.initial_ideal().is_closed(levi, certificate=True)[1],
        "bounded_answer": schubert.is_in_krs(0),
        "chart": KazhdanLusztigChart("31542"),
        "tensor_algebra": words,
        "tensor_ideal": words.exterior_ideal(),
        "word": words.crystal(2)([2, 4]),
        "not_crystalline": words.exterior_ideal().is_crystalline(2, certificate=True)[1],
        "survey": survey(family(), "levi_datum"),
    }


def all_examples():
    """These examples, and those of the other files named like this one."""
    found = {}
    for file in sorted(Path(__file__).parent.glob("saved_*.py")):
        own = import_module(file.stem).examples()
        assert not set(own) & set(found), f"{file.name} repeats a name"
        found.update(own)
    return found


if __name__ == "__main__":
    folder = FIXTURES / f"format{FORMAT}"
    folder.mkdir(parents=True)
    for name, value in all_examples().items():
        sage.save(value, str(folder / name))
    survey(family(), "levi_datum", checkpoint=folder / "method.jsonl", workers=1)
    survey(family(), rich_question, checkpoint=folder / "function.jsonl", workers=1)
