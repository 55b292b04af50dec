"""Finding the matrix space from the names in a text, when no ring is given."""

from __future__ import annotations

from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase

from ..rings.polynomials import Field
from ..spaces.spaces import Space
from ..support.arguments import Shape
from .names import Placement, ambiguous_name, box_of, filled_space, space_for_positions
from .tokens import Name, Text
from .variables import is_short


def space_for_texts(texts: Sequence[Text], stated: Placement, field: Field) -> Space:
    """Return the space of some texts, whose variables all have two indices, or one, or are all letters."""
    names = list(dict.fromkeys(name for text in texts for name in reversed(text.names)))
    positions = [name.position for name in names if name.position]
    one_letter = len({name.letters for name in names}) == 1
    is_numbered = one_letter and all(name.number for name in names)
    if len(positions) == len(names):
        if stated.layout is None or not one_letter:
            return space_for_positions(positions, stated, field)
        return _space_with_stated_layout(names, is_numbered, stated, field)
    is_joined = all(name.is_joined or name.position for name in names)
    if is_joined and not (is_numbered and stated.layout):
        raise ambiguous_name(next(name.written for name in names if not name.position))
    is_lettered = all(map(is_short, texts)) or not any(name.indices for name in names)
    if stated.shape and is_numbered:
        return _numbered_space(names, stated.shape, stated, is_lettered, field)
    if stated.shape and is_lettered and (letters := _letters(names, stated.shape)):
        return filled_space(letters, stated.shape, stated.layout, field)
    odd = next(name for name in names if not name.position)
    text = next(text for text in texts if odd in text.names)
    raise text.error(text.names[odd], _why_unplaced(odd, bool(positions), stated.shape))


def _why_unplaced(name: Name, others_have_positions: bool, shape: Shape | None) -> str:
    """Return the explanation for a name whose position in the matrix cannot be determined."""
    if len(name.letters) > 2 or name.letters in ("QQ", "ZZ", "of", "in"):
        return f"the word {name.letters!r} is not understood; give the generators alone, and start a comment with #"
    if others_have_positions and not name.indices:
        return (
            f"{name.written} has no indices, while other variables have two indices; "
            "for a coefficient in a number field, pass polynomials of your own ring"
        )
    if shape is None:
        return (
            "a variable needs two indices, as in z12, z_(1,2), z(1)(2) or z_{12}, to give its position; "
            "for letters such as a, b, c, d, or names such as x1, x2, x3, x4, pass shape=(m, n)"
        )
    return (
        f"these names do not say how they fill a {shape[0]} by {shape[1]} matrix; use two indices, as in z12, "
        "or pass the matrix of names, as in layout=[['x', 'y'], ['z', 'w']]"
    )


def _letters(names: Sequence[Name], shape: Shape) -> str | None:
    """
    Return the letters that fill the matrix, or ``None``. They are the first mn letters of the alphabet, or else mn
    consecutive letters that all occur in the text.
    """
    used = "".join(sorted({letter for name in names for letter in name.letters}))
    alphabet = ascii_lowercase if used.islower() else ascii_uppercase
    size = shape[0] * shape[1]
    if size <= len(alphabet) and set(used) <= set(alphabet[:size]):
        return alphabet[:size]
    if len(used) != size or used not in alphabet:
        return None
    if used.endswith("wxyz"):
        raise ValueError(
            "the order of the letters is ambiguous, as w may come before x or after z; "
            "pass the matrix of names, as in layout=[['x', 'y'], ['z', 'w']]"
        )
    return used


def _numbered_space(
    names: Sequence[Name], shape: Shape, stated: Placement, may_be_short: bool, field: Field
) -> Space:
    """
    Return the space for names such as x1, ..., x4, which number the entries from 0 or from 1. ``may_be_short`` says
    that the digits could also be exponents, as in Singular's short notation.
    """
    letter, size = names[0].letters, shape[0] * shape[1]
    numbers = [int(name.indices[0]) for name in names]
    stem = letter + "_" * ("_" in names[0].written)
    if may_be_short and letter in set(ascii_lowercase[:size]) and stated[1:] == (None, None):
        raise ValueError(
            f"{names[0].written} is ambiguous, as it may be a numbered variable or a power of {letter}; "
            f"pass origin=0 or 1, or write {letter}^{numbers[0]}"
        )
    fitting = [k for k in (0, 1) if k <= min(numbers) and max(numbers) < size + k]
    origins = [k for k in fitting if stated.origin in (None, k)]
    if not origins:
        counting = "0 or 1" if stated.origin is None else stated.origin
        raise ValueError(
            f"the variables {stem}{min(numbers)} to {stem}{max(numbers)} do not fit in shape {shape}, "
            f"whose {size} entries are numbered from {counting}"
        )
    if len(origins) > 1:
        raise ValueError(
            f"it is ambiguous whether the first entry is {stem}0 or {stem}1; pass origin=0 or origin=1"
        )
    listed = [f"{stem}{k + origins[0]}" for k in range(size)]
    return filled_space(listed, shape, stated.layout, field)


def _space_with_stated_layout(
    names: Sequence[Name], is_numbered: bool, stated: Placement, field: Field
) -> Space:
    """Return the space for names such as z12 when ``layout`` is given, which overrules their indices."""
    positions = [name.position for name in names if name.position]
    # y_10 may be the tenth variable and not lie in column 0, so origin=1 is no error at this point.
    box = box_of(positions, None if is_numbered else stated.origin)[0]
    m, n = shape = stated.shape or box
    fits = box[0] <= m and box[1] <= n
    if is_numbered and max(int(name.indices[0]) for name in names) <= m * n:
        if fits:
            raise ValueError(
                f"{names[0].written} is ambiguous, as it may have one index or two; "
                "pass the matrix of all names as layout, or leave layout out for two indices"
            )
        return _numbered_space(names, shape, stated, False, field)
    # Assume that the text came from a ring with a variable for each entry of some matrix, listed row after row.
    ring_shape = box if box[0] * box[1] == m * n else shape
    listed = space_for_positions(positions, Placement(ring_shape, None, stated.origin), field).names
    return filled_space(listed, shape, stated.layout, field)
