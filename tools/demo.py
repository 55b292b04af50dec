"""The main job, on two of the paper's examples."""

from sage_bicrystal import MatrixIdeal, generic_matrix

Z = generic_matrix(4, 4)
I = MatrixIdeal([Z[0, 0], Z[:3, :3].det(), Z[1:, 1:].det(), Z[3, 3]])
print("Example 1.5:", I)
print("Levi group:", I.levi_datum())
print("Bicrystalline:", I.is_bicrystalline())
print("Character of R/I through degree 3:", repr(I.character(3)))
report = I.cross_check(3)
print(report)

J = MatrixIdeal("z11*z23 - z13*z21")
print("\nExample 2.8:", J)
_, witness = J.is_bicrystalline(order="antidiagonal", certificate=True)
print(witness)
answer, proof = J.is_bicrystalline(certificate=True)
print("Bicrystalline for some order:", answer)
print(proof)
verified = witness.verify() and proof.verify()
print("Certificates verified:", verified)
raise SystemExit(not (report and verified))
