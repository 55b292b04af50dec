"""The main job, on two of the paper's examples. Its output fits a screen of 24 lines and 80 columns."""

import textwrap

from sage_bicrystal import MatrixIdeal, generic_matrix


def show(label: str, value: object) -> None:
    """Print a result beside its label."""
    print(
        textwrap.fill(str(value), 80, initial_indent=f"  {label:<16}", subsequent_indent=" " * 18)
    )


Z = generic_matrix(4, 4)
I = MatrixIdeal([Z[0, 0], Z[:3, :3].det(), Z[1:, 1:].det(), Z[3, 3]])
print("Example 1.5: in a 4 by 4 matrix, two corner entries and two corner 3-minors")
show("Levi group", I.levi_datum())
show("Bicrystalline", I.is_bicrystalline())
show("R/I to degree 1", I.character(1))
show("R/I to degree 3", f"{sum(I.character(3).multiplicities().values())} irreducible summands")
agree = bool(I.cross_check(3))
show("Cross-check", f"Sage's crystals and Weyl's formula {'agree' if agree else 'DISAGREE'}")

J = MatrixIdeal("z11*z23 - z13*z21")
print("\nExample 2.8:", J)
show("Levi group", J.levi_datum())
answer, proof = J.is_bicrystalline(certificate=True)
show("Bicrystalline", f"{answer}, as each term order has one of these violations")
for violation in proof.violations():
    show("", violation)
verified = proof.verify()
show("Proof verified", verified)
raise SystemExit(not (agree and verified))
