"""Draw the figures of the README and the manual, into ``doc/images``."""

from pathlib import Path

from sage_bicrystal import MatrixBicrystal, matrix_ideals

IMAGES = Path(__file__).parent.parent / "doc" / "images"

determinant = matrix_ideals.determinantal(2, 2, 2)
crystal = MatrixBicrystal(determinant.levi_datum(), 2)
for order in "antidiagonal", "diagonal":
    picture = crystal.plot(determinant.initial_ideal(order))
    picture.save(str(IMAGES / f"{order}.png"), dpi=130)
