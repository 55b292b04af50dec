"""
Littlewood-Richardson (LR) tableaux for a Levi subgroup (Sections 4.3 and 5.1). The subgroup is given by its cuts, the
partial sums of its block sizes: ``[0, 2, 3]`` stands for GL2 x GL1.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ..groups.group import LeviLike, intervals, read_cuts
from ..groups.levi import as_levi
from ..groups.weights import WeightLike, read_partition, read_side
from ..support import limits
from ..support.arguments import IndicesLike, ShapeLike, TableauLike
from ..support.arrays import Flat
from .rsk import fit_pair, to_tableau
from .words import Rows, is_ballot, read_tableau, word_of_tableau


def _strips(inner: Flat, outer: Flat, count: int, previous: Flat | None) -> Iterator[Flat]:
    """
    Yield the horizontal strips of ``count`` boxes that extend the shape ``inner`` within ``outer``, as the number of
    boxes in each row. If the strip of the previous letter is given, the two must satisfy the ballot condition.
    """
    room = [min(outer[i], inner[i - 1] if i else outer[i]) - inner[i] for i in range(len(outer))]
    stack: list[Flat] = [()]
    while stack:
        strip = stack.pop()
        i, placed = len(strip), sum(strip)
        if placed == count:
            yield strip + (0,) * (len(outer) - i)
        elif i < len(outer):
            most = min(
                room[i], (count if previous is None else min(count, sum(previous[:i]))) - placed
            )
            stack += [
                (*strip, boxes)
                for boxes in range(max(0, count - placed - sum(room[i + 1 :])), most + 1)
            ]


def lr_fillings(
    cuts: Sequence[int],
    content: Flat,
    outer: Flat,
    allowed: Callable[[Rows, int], bool] | None = None,
) -> Iterator[Rows]:
    """
    Yield the LR tableaux of some content whose shape lies within ``outer``.

    Each tableau is built by adding all copies of one letter at a time. If ``allowed(rows, letter)`` is false just
    after ``letter`` was added, the partial tableau ``rows`` is abandoned.
    """
    limits.check(sum(content), limits.ITEMS, "the number of boxes in a tableau")
    empty: Rows = ((),) * len(outer)
    stack = [(empty, _strips((0,) * len(outer), outer, content[0], None))]
    while stack:
        letter = len(stack)
        before, strips = stack[-1]
        strip = next(strips, None)
        if strip is None:
            stack.pop()
            continue
        rows = tuple(row + (letter,) * boxes for row, boxes in zip(before, strip))
        if allowed is not None and not allowed(rows, letter):
            continue
        if letter == len(content):
            yield tuple(row for row in rows if row)
        else:
            shape = tuple(map(len, rows))
            stack.append(
                (rows, _strips(shape, outer, content[letter], None if letter in cuts else strip))
            )


def is_lr_tableau(T: TableauLike, cuts: IndicesLike) -> bool:
    r"""
    Return whether a straight or skew tableau is Littlewood-Richardson for the blocks that ``cuts`` gives.

    The cuts ``[0, 2, 3]`` give the blocks of letters `\{1, 2\}` and `\{3\}`. The reversed reading word, restricted to
    each block, must be a ballot word.

    EXAMPLES:

    Example 4.27::

        sage: from sage_bicrystal.combinatorics import is_lr_tableau
        sage: is_lr_tableau([[1, 1], [2, 3]], [0, 2, 3]), is_lr_tableau([[1, 2], [2], [3]], [0, 2, 3])
        (True, False)
    """
    ends = read_cuts(cuts, "cuts")
    word = word_of_tableau(read_tableau(T, "T", skew=True))[::-1]
    if max(word, default=0) > ends[-1]:
        raise ValueError(f"the tableau has the entry {max(word)}, but the cuts end at {ends[-1]}")
    return all(is_ballot(word, (start + 1, stop)) for start, stop in intervals(ends))


def is_lr_pair(P: TableauLike, Q: TableauLike, levi: LeviLike) -> bool:
    r"""
    Return whether `P` is LR for the row cuts and `Q` for the column cuts, so that their matrix is highest weight.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import is_lr_pair
        sage: is_lr_pair(*rsk([[0, 1, 1], [1, 0, 0], [1, 0, 0]]), ([0, 2, 3], [0, 2, 3]))
        True
    """
    levi = as_levi(levi)
    pair = read_tableau(P, "P"), read_tableau(Q, "Q")
    fit_pair(pair, levi.sizes)
    return all(map(is_lr_tableau, pair, levi.cuts))


def lr_tableaux(cuts: IndicesLike, lam: WeightLike, shape: ShapeLike = None) -> Iterator[Any]:
    r"""
    Iterate over the Littlewood-Richardson tableaux whose content in each block of letters is given by ``lam``.

    INPUT:

    - ``cuts`` -- the partial sums of the block sizes, from 0, as for the rows or the columns of a Levi datum
    - ``lam`` -- a partition for each block, or one list with the multiplicity of each letter
    - ``shape`` -- (default: any) the shape of the tableaux

    OUTPUT: tableaux, with smaller letters in higher rows first

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import lr_tableaux
        sage: list(lr_tableaux([0, 1, 4], [1, [2, 1]]))
        [[[1, 2, 2], [3]], [[1, 2], [2, 3]], [[1, 2], [2], [3]]]
    """
    ends = read_cuts(cuts, "cuts")
    limits.check(ends[-1], limits.VARIABLES, "the last cut")
    content = read_side(lam, ends, "lam")
    outer = (sum(content),) * ends[-1] if shape is None else read_partition(shape, "shape")
    if shape is not None and sum(outer) != sum(content):
        return iter(())
    return map(to_tableau, lr_fillings(ends, content, outer))


def lr_pairs(lam: WeightLike, mu: WeightLike, levi: LeviLike) -> Iterator[tuple[Any, Any]]:
    r"""
    Iterate over the pairs `(P, Q)` of Littlewood-Richardson tableaux of one shape, with contents ``lam`` and ``mu``.

    ``levi`` gives the blocks for `P` and for `Q`. Theorem 5.4 counts those pairs whose monomial is standard.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import lr_pairs
        sage: list(lr_pairs([1, 1], [2], ([0, 1, 2], [0, 2])))
        [([[1, 2]], [[1, 1]])]
    """
    levi = as_levi(levi)
    weight, m = levi.flat_weight((lam, mu)), levi.sizes[0]
    tableaux = lr_tableaux(levi.cuts[0], weight[:m])
    return ((P, Q) for P in tableaux for Q in lr_tableaux(levi.cuts[1], weight[m:], P.shape()))
