"""Conversion of users' objects, such as ideals and SymPy expressions, into polynomials, text and numbers."""

from __future__ import annotations

import io
import numbers
import os
from typing import Any

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.structure.element import Matrix

from ..support.arguments import GeneratorsLike, as_list, brief
from .lines import texts_of

POLYNOMIALS = (MPolynomial, UnivariatePolynomial)

# Optional libraries are known by the modules of their classes, so that none has to be imported.
_SYMBOLIC = ("sage.symbolic.expression", "sage.rings.polynomial.infinite_polynomial_element")
_INTERFACES = ("sage.interfaces.singular", "sage.interfaces.macaulay2")


def _is_symbolic(value: Any) -> bool:
    """
    Return whether ``value`` is a symbolic expression of SymPy or of Sage. These are read from their printed form.
    """
    module = type(value).__module__
    is_sympy = (
        module.startswith("sympy.") and hasattr(value, "as_expr") and not hasattr(value, "shape")
    )
    return is_sympy or module in _SYMBOLIC


def is_polynomial(value: Any) -> bool:
    """Return whether ``value`` is a polynomial, its text, its file or a constant, and so is not an array."""
    kinds = (str, os.PathLike, *POLYNOMIALS, FractionFieldElement, numbers.Number)
    return isinstance(value, kinds) or _is_symbolic(value) or type(value).__module__ in _INTERFACES


def items_of(generators: GeneratorsLike) -> list[Any]:
    """Return the polynomials, texts or files that make up the argument ``generators``."""
    if isinstance(generators, Ideal_generic):
        return list(generators.gens())
    if isinstance(generators, Matrix):
        return generators.list()
    if is_polynomial(generators):
        return [generators]
    if hasattr(generators, "ravel"):  # a NumPy array
        generators = generators.ravel().tolist()
    elif type(generators).__module__.startswith("sympy.matrices"):
        generators = list(generators)
    expected = "a list of polynomials or strings, a Sage ideal, or a pathlib.Path"
    items = as_list(generators, "generators", expected, sets=True)
    if isinstance(generators, (set, frozenset)):
        items.sort(key=str)
    if isinstance(generators, io.IOBase) and not items:
        raise ValueError("the file is empty, or has been read already")
    if items and all(isinstance(item, str) for item in items):
        return texts_of(items)
    return items


def plain(item: Any) -> Any:
    """Convert an object of another library to text, and a fraction with a constant denominator to a polynomial."""
    if _is_symbolic(item):
        return _symbolic_text(item)
    if type(item).__module__ in _INTERFACES:
        return _interface_text(item)
    if isinstance(item, FractionFieldElement) and isinstance(item.numerator(), POLYNOMIALS):
        if not item.denominator().is_constant():
            raise ValueError(f"{brief(item)} is not a polynomial; take its numerator()")
        return item.numerator() * ~item.denominator().constant_coefficient()
    if isinstance(item, POLYNOMIALS) and type(item.base_ring()).__name__ == "SymbolicRing":
        variables = ", ".join(item.parent().variable_names())
        return _printed_ideal(str(item), variables, "Rational Field")
    return item


def _symbolic_text(expression: Any) -> str:
    """Return the text of an expression, without the list of variables that SymPy prints with a ``Poly``."""
    if getattr(expression, "is_Poly", False):
        if expression.domain.is_FiniteField:
            raise ValueError(f"{brief(expression)} has positive characteristic; use the domain QQ")
        expression = expression.as_expr()
    return str(expression)


def _interface_text(element: Any) -> str:
    """Return an ideal, matrix or polynomial of a running Singular or Macaulay2, as Sage would print its ideal."""
    ask, name = element.parent().eval, element.name()
    if type(element).__module__.endswith("singular"):
        if ask(f"defined({name}) > 0").strip() != "1":
            raise ValueError(
                "this object's ring is not Singular's current one; call its set_ring()"
            )
        generators, variables = ask(f"string(ideal({name}))"), ask("varstr(basering)")
        is_quotient = ask("size(ideal(basering))").strip() != "0"
        field = "a quotient ring" if is_quotient else ask("charstr(basering)")
    else:
        ideal = f"(if instance({name}, Ideal) then {name} else ideal {name})"
        generators, ring = ask(f"print toString flatten entries gens {ideal}"), f"ring {ideal}"
        variables = ask(f"print toString gens {ring}").strip().strip("{}")
        is_quotient = ask(f"print isPolynomialRing {ring}").strip() != "true"
        field = "a quotient ring" if is_quotient else ask(f"print toString coefficientRing {ring}")
    return _printed_ideal(generators, variables, field)


def _printed_ideal(generators: str, variables: str, field: str) -> str:
    """Return the text that Sage prints for an ideal with these generators, variables and field."""
    return f"Ideal ({generators}) of Multivariate Polynomial Ring in {variables.strip()} over {field.strip()}"
