"""Splitting a text into generators, at separators, line breaks and equals signs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..rings.polynomials import Polynomial, degree_of, terms_of
from ..spaces.spaces import Space
from ..support import limits
from .notices import tell
from .parser import AMBIGUOUS_GAP, Parser
from .tokens import CLOSING, ENDS_FACTOR, SEPARATORS, STARTS_FACTOR, Text

_AMBIGUOUS_SIGN = (
    "it is ambiguous whether this sign starts a new generator or continues the last; "
    "separate generators with commas, or put a space after the minus sign to continue"
)


def parse(text: Text, space: Space, expected: str = "list") -> list[Polynomial]:
    """
    Return the polynomials of a text.

    ``expected`` says what the caller wants: ``'one'`` polynomial, one ``'item'`` of a longer list, or a whole
    ``'list'``. Only in a whole list is a space between two factors likely to separate generators.
    """
    found, held = [], 0
    for f in _ListReader(text, space, expected).generators():
        found.append(f)
        held += f.number_of_terms()
        limits.check_terms(held, space.size, "terms in the generators")
        limits.check(len(found), limits.ITEMS, "the number of generators")
    return found


class _ListReader:
    """
    Splits the tokens of a text into generators, and reports the blanks that may have been meant as commas.

    A *place* is the index of a token, and a *span* is the range of places from ``start`` up to ``stop``. A *gap* is the
    blank space before a token, and a *break* is a gap with a newline or a tab.
    """

    def __init__(self, text: Text, space: Space, expected: str) -> None:
        self.text, self.tokens, self.space, self.expected = text, text.tokens, space, expected
        self.parser = Parser(text, space)
        self.partners = self.paired_brackets()
        self.named = {label.place for label in text.labels}
        self.has_commas = bool(text.kinds & {",", ";"})
        # Whether the writer never marks a product, as Mathematica and Sage's LaTeX do not.
        self.multiplies_by_spaces = "*" not in text.kinds and not any(
            first.kind == second.kind == "name" and second.gap != " "
            for first, second in zip(self.tokens, self.tokens[1:])
        )

    def paired_brackets(self) -> dict[int, int]:
        """Return the place of the partner of each opening bracket. The parser reports those that have none."""
        partners, opened = {}, []
        for place, token in enumerate(self.tokens):
            if token.kind in CLOSING:
                opened.append(place)
                limits.check(len(opened), limits.NESTING + 2, "the depth of parentheses")
            elif opened and token.kind == CLOSING[self.tokens[opened[-1]].kind]:
                partners[opened.pop()] = place
        return partners

    def outer_places(self, start: int, stop: int) -> Iterator[int]:
        """Iterate over the places of a span, skipping the contents of its brackets."""
        while start < stop:
            yield start
            start = self.partners.get(start, start) + 1

    def generators(self) -> Iterator[Polynomial]:
        """Iterate over the generators of the whole text."""
        stop = len(self.tokens) - 1
        after = self.partners.get(0, stop) + 1
        is_sum = [token.kind for token in self.tokens[after : after + 2]] == ["+", "("]
        if after < stop and ("ideal" in self.text.holds or (is_sum and "label" in self.text.facts)):
            raise self.text.error(
                self.tokens[after - 1].start,
                "it is ambiguous whether this ends an ideal or a factor of a polynomial; give one list of generators",
            )
        return self.entries(0, stop, "", 0)

    def entries(self, start: int, stop: int, bracket: str, depth: int) -> Iterator[Polynomial]:
        """Iterate over the generators of a list within ``bracket``. Lists within it are flattened."""
        if start == stop and bracket:
            return
        cuts = [k for k in self.outer_places(start, stop) if self.tokens[k].kind in SEPARATORS]
        if cuts and len(self.text.labels) > 1 and start - 1 in self.named:
            raise self.text.error(
                self.tokens[start - 1].start,
                "it is ambiguous whether these named lists are several ideals or parts of one; give one list",
            )
        for first, last in zip([start, *(k + 1 for k in cuts)], [*cuts, stop]):
            if self.partners.get(first) == last - 1:
                yield from self.entries(first + 1, last - 1, self.tokens[first].kind, depth + 1)
            elif first < last or last < stop or not cuts:  # a list may end in a separator
                if bracket == "matrix" and self.tokens[first].kind == "+":
                    raise self.text.error(self.tokens[first].start, _AMBIGUOUS_SIGN)
                yield from self.entry(first, last, bracket, max(0, depth - 2))

    def entry(self, start: int, stop: int, bracket: str, depth: int) -> list[Polynomial]:
        """Return the generators in a span that has no separator. Line breaks and equals signs can still split it."""
        gaps = [k for k in self.outer_places(start, stop) if k > start and self.tokens[k].gap]
        if "row" in self.text.holds:
            return self.pieces(start, gaps, stop, depth)
        cuts = [k for k in gaps if self.could_cut(k)]
        if bracket == "[" and start == 1 and not self.has_commas and cuts:
            raise self.ambiguity(cuts[0])  # Sage prints the row of a matrix in this way
        breaks = [k for k in cuts if self.tokens[k].gap in ("\n", "\t")]
        is_delimited = self.has_commas or bool(bracket) or "list" in self.text.holds
        spans = list(zip([start, *breaks], [*breaks, stop]))
        if breaks and all(self.is_whole_equation(*span) for span in spans):
            return [f for span in spans for f in self.equation(*span, depth)]
        if breaks and not is_delimited:
            return self.lines(start, breaks, stop, is_continued=self.is_continued(gaps, breaks))
        found = self.equation(start, stop, depth)
        if breaks and self.text.is_file and not bracket and not all(map(self.is_graded, found)):
            raise self.ambiguity(breaks[0])  # the comma may be missing at the end of a line
        return found

    def equals_signs(self, start: int, stop: int) -> list[int]:
        """Return the places of the equals signs of a span, outside its brackets."""
        if "=" not in self.text.kinds:
            return []
        return [k for k in self.outer_places(start, stop) if self.tokens[k].kind == "="]

    def is_whole_equation(self, start: int, stop: int) -> bool:
        """Return whether a line is an equation that cannot be the rest of a chain from the line before."""
        follows_zero = [token.value for token in self.tokens[start - 1 : start]] == [0]
        may_continue = start > 0 and self.tokens[start].kind == "-" and not follows_zero
        return bool(self.equals_signs(start, stop)) and not may_continue

    def equation(self, start: int, stop: int, depth: int) -> list[Polynomial]:
        """
        Return the generators of a polynomial, an equation or a chain of equations.

        The last side is subtracted from each of the others, unless another side is zero.
        """
        signs = self.equals_signs(start, stop)
        if not signs:
            return [self.checked_polynomial(start, stop, depth)]
        spans = list(zip([start, *(k + 1 for k in signs)], [*signs, stop]))
        sides = [self.parser.polynomial(*span, depth) for span in spans]
        for span, side in zip(spans[1:-1], sides[1:]):
            self.check_middle_side(*span, degree_of(side) == degree_of(sides[0]))
        for span in (spans[0], spans[-1]):
            self.check_outer_side(*span, depth, sides)
        common = sides.pop(next((k for k, side in enumerate(sides) if not side), -1))
        return [side - common for side in sides]

    def check_middle_side(self, start: int, stop: int, has_degree_of_first: bool) -> None:
        """Refuse a gap that may end one equation and start another, as in ``z11 = 1 z12 = 2``."""
        coefficients = self.coefficient_ends(start, stop)
        for k in self.outer_places(start, stop):
            token = self.tokens[k]
            if k == start or not token.gap or self.tokens[k - 1].kind not in ENDS_FACTOR:
                continue
            is_product = has_degree_of_first and token.kind != "-" and k not in coefficients
            if token.gap in ("\n", "\t") or (self.could_cut(k) and not is_product):
                raise self.text.error(token.start, AMBIGUOUS_GAP)

    def check_outer_side(self, start: int, stop: int, depth: int, sides: list[Polynomial]) -> None:
        """Report a space in the first or last side of an equation that may set off another generator."""
        first, second = self.tokens[start : start + 2]
        if stop > start + 1 and first.value == 0 and second.kind in STARTS_FACTOR:
            raise self.text.error(second.start, AMBIGUOUS_GAP)  # as in "z11 = 0 z12"
        if len({degree_of(side) for side in sides}) > 1:
            self.checked_polynomial(start, stop, depth)

    def could_cut(self, place: int) -> bool:
        """Return whether one polynomial could end before a place, and another start there."""
        before, token = self.tokens[place - 1 : place + 1]
        if before.kind not in ENDS_FACTOR or "|" in (before.kind, token.kind) and token.gap == " ":
            return False
        if token.kind == "-":
            return self.tokens[place + 1].start == token.start + 1
        is_fraction = before.kind == "}" and token.kind == "{"
        return token.kind in (*STARTS_FACTOR, "number") and not is_fraction

    def is_continued(self, gaps: Sequence[int], breaks: Sequence[int]) -> bool:
        """Return whether some line must continue the line before, as when it starts with a plus sign."""
        return sum(self.tokens[k].gap == "\n" for k in gaps) > len(breaks)

    def ambiguity(self, place: int) -> ValueError:
        """Return the error for a gap that may or may not end a generator."""
        token = self.tokens[place]
        return self.text.error(token.start, _AMBIGUOUS_SIGN if token.kind == "-" else AMBIGUOUS_GAP)

    def pieces(self, start: int, cuts: Sequence[int], stop: int, depth: int) -> list[Polynomial]:
        """Return the polynomials obtained by splitting a span at the places ``cuts``."""
        spans = zip([start, *cuts], [*cuts, stop])
        return [self.parser.polynomial(first, last, depth) for first, last in spans]

    def is_graded(self, f: Polynomial) -> bool:
        """Return whether all terms have one weight, as in the generators of an ideal on which the torus acts."""
        return not f or self.space.multidegree(f) is not None

    def lines(
        self, start: int, breaks: list[int], stop: int, is_continued: bool
    ) -> list[Polynomial]:
        """Return the generators of each line of a file, or of each field between tabs."""
        has_tabs = any(self.tokens[k].gap == "\t" for k in breaks)
        if not (self.text.is_file or has_tabs or "lines" in self.text.holds):
            raise self.ambiguity(breaks[0])
        found = [self.equation(*span, 0) for span in zip([start, *breaks], [*breaks, stop])]
        # Lines that start with a minus sign are generators too if other lines plainly are, and none runs on.
        is_plain = not is_continued and any(self.tokens[k].kind != "-" for k in breaks)
        for place, (*_, before), (f, *_) in zip(breaks, found, found[1:]):
            if degree_of(before) == 0 or degree_of(f) == 0:
                raise self.ambiguity(place)  # a coefficient, or the number of a line
            is_term = f.number_of_terms() == 1 or self.is_graded(before + f)
            if self.tokens[place].kind == "-" and is_term and not is_plain:
                raise self.ambiguity(place)
        return [f for line in found for f in line]

    def checked_polynomial(self, start: int, stop: int, depth: int) -> Polynomial:
        """Return the polynomial of a span. Warn, or raise an error, if its spaces may have been meant as commas."""
        value = self.parser.polynomial(start, stop, depth)
        cuts = [] if self.expected == "one" else self.ambiguous_spaces(start, stop, value)
        if not cuts:
            return value
        pieces = self.pieces(start, cuts, stop, depth)
        several = f"{len(pieces)} generators with spaces between them"
        fix = "put commas between generators, * between factors, and a space on both sides of a minus sign"
        at = self.tokens[cuts[0]].start
        if not self.is_graded(value) and all(
            f.number_of_terms() > 1 and self.is_graded(f) for f in pieces
        ):
            raise self.text.error(
                at, f"this gap is ambiguous, as these may be {several}, or one polynomial; {fix}"
            )
        tell(
            f"the text {self.text.place(at)} is read as one polynomial, but may be {several}; {fix}"
        )
        return value

    def ambiguous_spaces(self, start: int, stop: int, value: Polynomial) -> list[int]:
        """Return the places at which a space may separate two generators. The whole span was parsed as ``value``."""
        tokens = self.tokens
        places = [
            k for k in self.outer_places(start, stop) if k > start and tokens[k].gap in (" ", "  ")
        ]
        cuts = [k for k in places if self.could_cut(k)]
        if not cuts:
            return []
        signs = [k for k in cuts if tokens[k].kind == "-"]
        coefficients = self.coefficient_ends(start, stop)
        products = [k for k in cuts if tokens[k].kind != "-" and k not in coefficients]
        if self.has_commas or any(tokens[k].kind == "+" and not tokens[k + 1].gap for k in places):
            signs = []  # the writer has other separators, or spaces every sign like this
        is_sum = any(k > start and tokens[k].kind in "+-" for k in self.outer_places(start, stop))
        if self.are_products(len(products), value, is_sum):
            products = []
        return sorted(signs + products)

    def are_products(self, spaces: int, value: Polynomial, is_sum: bool) -> bool:
        """
        Return whether the spaces between the factors of ``value`` can safely be read as multiplication. ``spaces`` is
        their number, and ``is_sum`` says that the text has a plus or minus sign outside its brackets.
        """
        # Multiplying the last term of one generator by the first of the next makes a sum inhomogeneous.
        # A product such as (a + b) (c + d) is homogeneous either way, so there the degrees show nothing.
        degrees = [sum(exponents) for exponents, _ in terms_of(value)]
        is_homogeneous = is_sum and len(degrees) > 1 and len(set(degrees)) == 1
        if not self.multiplies_by_spaces:
            return is_homogeneous and spaces == 1
        if is_homogeneous or self.has_commas or self.expected == "item":
            return True
        looks_joined = len(degrees) > 2 and max(degrees) >= 2 * min(degrees) > 2
        return "_{" in self.text.text and not looks_joined  # TeX ignores spaces

    def coefficient_ends(self, start: int, stop: int) -> set[int]:
        """Return the places in a span before which the current term has no variable yet, only a coefficient."""
        found, is_constant = set(), True
        for k in range(start, stop):
            if is_constant:
                found.add(k)
            kind = self.tokens[k].kind
            is_constant = kind in ("+", "-") or (is_constant and kind != "name")
        return found
