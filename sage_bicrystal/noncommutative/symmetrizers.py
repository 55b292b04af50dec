"""Kernels of Young symmetrizers on tensor powers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations_with_replacement, product

from sage.rings.rational_field import QQ

from ..rings.spans import Span, Vector, add_multiple
from ..support.arrays import Flat
from .alphabet import Word


def _antisymmetrised(element: Vector, places: Sequence[int]) -> Vector:
    """
    Return the signed sum of ``element`` over all permutations of the tensor positions ``places``. The sum is built one
    position at a time, over coset representatives of S_k in S_(k+1).
    """
    for k, last in enumerate(places):
        total = dict(element)
        for other in places[:k]:
            swap = {last: other, other: last}
            swapped = (
                (tuple(word[swap.get(p, p)] for p in range(len(word))), c)
                for word, c in element.items()
            )
            add_multiple(total, -1, swapped)
        element = total
    return element


def _image(word: Word, mu: Flat) -> Vector:
    """
    Return the image of a word under the Young symmetrizer, in a more compact basis. The columns are antisymmetrised,
    and then each row is sorted, which has the same kernel as summing over its permutations.
    """
    starts = [0, *accumulate(mu)]
    element: Vector = {word: QQ.one()}
    for j in range(mu[0] if mu else 0):
        element = _antisymmetrised(
            element, [start + j for start, part in zip(starts, mu) if part > j]
        )
    image: Vector = {}
    rows = list(zip(starts, starts[1:]))
    add_multiple(
        image, 1, ((tuple(tuple(sorted(w[a:b])) for a, b in rows), c) for w, c in element.items())
    )
    return image


def symmetrizer_kernel(letters: int, mu: Flat) -> Iterator[Vector]:
    """
    Yield a basis of the kernel of the Young symmetrizer of ``mu``, on words in this number of letters. The tensor
    positions fill the diagram of ``mu`` row after row, and the columns are antisymmetrised first.
    """
    spans = {content: Span() for content in combinations_with_replacement(range(letters), sum(mu))}
    for word in product(range(letters), repeat=sum(mu)):
        span, image = spans[tuple(sorted(word))], _image(word, mu)
        if not span.add(image, word):
            yield {word: QQ.one(), **{other: -c for other, c in span.express(image)[1].items()}}
