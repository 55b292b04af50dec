"""Pictures of crystal graphs: one layout, drawn with Sage's plotting primitives or written as TikZ."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, Union

from ..combinatorics.words import Rows
from ..support import limits
from ..support.arguments import brief

Point = tuple[float, float]
Colouring = Union[bool, Mapping[int, Any], Callable[[int], Any]]  # as Sage's color_by_label

# Colours that readers with a colour deficiency can tell apart. Red is kept for violations.
_EDGE_COLOURS = (
    "#0072b2",
    "#b87400",
    "#009e73",
    "#cc79a7",
    "#56b4e9",
    "#7f5a2f",
    "#555555",
    "#7a4fb5",
)
_STANDARD, _NON_STANDARD, _VIOLATION = "#d6e9fb", "#ffd9a8", "#d00000"
_INCHES_PER_CELL, _FONT_SIZE, _LARGEST_INCHES = 0.17, 9, 60
_GAP_ACROSS, _GAP_DOWN = 2.6, 4.2

# The size of an edge label, and the lengths at an arrow's tail and head that no label covers, in cells.
LABEL_SIZE = 2.5, 1.6
_TAIL, _HEAD = 0.3, 0.7


def few(elements: Any) -> list[Any]:
    """Return the elements as a list, or raise an error if there are too many to draw."""
    found = list(islice(elements, limits.DRAWN_VERTICES + 1))
    if len(found) > limits.DRAWN_VERTICES:
        raise limits.refusal(
            "the number of vertices to draw", limits.DRAWN_VERTICES, "plot one element's component"
        )
    return found


def component_of(element: Any) -> Iterator[Any]:
    """Yield the elements that the operators connect to ``element``."""
    seen, queue = {element}, [element]
    for current in queue:
        yield current
        for i in current.index_set():
            for other in (current.e(i), current.f(i)):
                if other is not None and other not in seen:
                    seen.add(other)
                    queue.append(other)


class Layout:
    """
    Coordinates for the vertices and edge labels of a union of components. The unit is one cell of a matrix.

    Each component is drawn in levels below its highest weight. The levels are moved apart until no two edge labels
    overlap. The label of the edge from x to y stands at the fraction ``stops[x, y]`` of its length.
    """

    def __init__(self, elements: Sequence[Any]) -> None:
        self.edges = [
            (x, y, i) for x in elements for i in x.index_set() if (y := x.f(i)) is not None
        ]
        self.grids: dict[Any, Sequence[Rows]] = {x: x.grids for x in elements}
        rows = [row for grids in self.grids.values() for grid in grids for row in grid]
        self.cell = 0.45 + 0.55 * max((len(str(entry)) for row in rows for entry in row), default=1)
        self.sizes = {x: self._size(grids) for x, grids in self.grids.items()}
        self.places: dict[Any, Point] = {}
        self.stops: dict[tuple[Any, Any], float] = {}
        tops = [x for x in elements if x.is_highest_weight()]
        self._gap = _GAP_DOWN
        while True:
            self._pack([self._arrange(top) for top in tops])
            if self._place_labels():
                break
            self._gap += LABEL_SIZE[1] / 2

    def ends(self, x: Any, y: Any) -> tuple[Point, Point]:
        """Return where an arrow starts and stops. Arrows that share a vertex fan out along its side."""
        (a, b), (c, d) = self.places[x], self.places[y]
        inset = max(-1.0, min(1.0, (c - a) / 12))
        return (a + inset, b - self.sizes[x][1] / 2), (c - inset, d + self.sizes[y][1] / 2)

    def along(self, x: Any, y: Any, fraction: float) -> Point:
        """Return the point at a ``fraction`` of the length of the arrow from ``x`` to ``y``."""
        (a, b), (c, d) = self.ends(x, y)
        return a + fraction * (c - a), b + fraction * (d - b)

    def _free_stops(self, x: Any, y: Any, taken: Sequence[Point]) -> Iterator[float]:
        """Yield the fractions of an arrow at which a label overlaps none of ``taken``, those near the middle first."""
        (_, top), (_, bottom) = self.ends(x, y)
        width, height = LABEL_SIZE
        first, last = _TAIL + height / 2, top - bottom - _HEAD - height / 2
        drops = (first + k / 5 for k in range(int(5 * (last - first)) + 1))
        for fraction in sorted((d / (top - bottom) for d in drops), key=lambda f: abs(f - 0.4)):
            a, b = self.along(x, y, fraction)
            if all(abs(a - c) >= width or abs(b - d) >= height for c, d in taken):
                yield fraction

    def _place_labels(self) -> bool:
        """Place each label where it overlaps no other and hides the fewest arrows. Return whether all labels fit."""
        bands: dict[float, list[tuple[Any, Any]]] = {}  # the edges that leave each level
        for x, y, _ in self.edges:
            bands.setdefault(self.places[x][1], []).append((x, y))
        for band in bands.values():
            arrows = [self.ends(x, y) for x, y in band]
            taken: list[Point] = []
            for x, y in band:
                free = {f: self.along(x, y, f) for f in self._free_stops(x, y, taken)}
                if not free:
                    return False
                hidden = {f: _arrows_under(centre, arrows) for f, centre in free.items()}
                self.stops[x, y] = min(hidden, key=hidden.__getitem__)
                taken.append(free[self.stops[x, y]])
        return True

    def grid_width(self, grid: Rows) -> float:
        """Return the width of one matrix or tableau."""
        return self.cell * (len(grid[0]) if grid else 1)

    def _size(self, grids: Sequence[Rows]) -> Point:
        return sum(self.grid_width(grid) + 0.7 for grid in grids), max(1, *map(len, grids)) + 0.7

    def _arrange(self, top: Any) -> tuple[float, float, dict[Any, Point]]:
        """Return the width, the height and the vertices' coordinates for the component below ``top``."""
        levels = [[top]]
        while True:
            above: dict[Any, list[float]] = {}
            for k, x in enumerate(levels[-1]):
                for i in x.index_set():
                    if (y := x.f(i)) is not None:
                        above.setdefault(y, []).append(k + i / 100)
            if not above:
                break
            levels.append(sorted(above, key=lambda y, above=above: sum(above[y]) / len(above[y])))  # type: ignore[misc]
        across = max(self.sizes[x][0] for level in levels for x in level) + _GAP_ACROSS
        down = max(self.sizes[x][1] for level in levels for x in level) + self._gap
        widest = max(map(len, levels))
        places = {
            x: (
                (k + 0.5 + (widest - len(level)) / 2) * across,
                (depth + 0.5) * down - self._gap / 2,
            )
            for depth, level in enumerate(levels)
            for k, x in enumerate(level)
        }
        return widest * across, len(levels) * down - self._gap / 2, places

    def _pack(self, components: list[tuple[float, float, dict[Any, Point]]]) -> None:
        """Place the components side by side in rows, the tallest first."""
        shelf = max(45.0, 1.3 * sum(width * height for width, height, _ in components) ** 0.5)
        left = top = self.width = self.height = 0.0
        for width, height, places in sorted(components, key=lambda component: -component[1]):
            if left and left + width > shelf:
                left, top = 0.0, self.height
            self.places.update({x: (left + a, -top - b) for x, (a, b) in places.items()})
            left += width
            self.width, self.height = max(self.width, left), max(self.height, top + height)


def _arrows_under(centre: Point, arrows: Sequence[tuple[Point, Point]]) -> int:
    """Count the arrows that cross the middle line of a label."""
    across, down = centre
    crossings = (a + (c - a) * (down - b) / (d - b) for (a, b), (c, d) in arrows)
    return sum(abs(crossing - across) < LABEL_SIZE[0] / 2 for crossing in crossings)


def _edge_colour(i: int) -> str:
    """Return the colour of one of Sage's indices."""
    return _EDGE_COLOURS[(i - 1) % len(_EDGE_COLOURS)]


def _rectangle(left: float, top: float, width: float, height: float, **options: Any) -> Any:
    from sage.plot.polygon import polygon2d

    corners = [(left, top), (left + width, top), (left + width, top - height), (left, top - height)]
    return polygon2d(corners, **options)


def _vertex(layout: Layout, x: Any, fill: str, font: float) -> Iterator[Any]:
    from sage.plot.text import text

    (a, b), (width, height) = layout.places[x], layout.sizes[x]
    left, top = a - width / 2, b + height / 2
    yield _rectangle(
        left, top, width, height, color=fill, edgecolor="#666666", thickness=0.7, zorder=3
    )
    left, top = left + 0.35, top - 0.35
    for k, grid in enumerate(layout.grids[x]):
        if k and not x.boxed:  # a rule between the matrices of two arrows
            yield _rectangle(left - 0.35, top + 0.35, 0.02, height, color="#666666", zorder=4)
        for i, row in enumerate(grid or [["-"]]):
            for j, entry in enumerate(row):
                corner = left + j * layout.cell, top - i
                if x.boxed and grid:
                    yield _rectangle(
                        *corner, layout.cell, 1, fill=False, color="black", thickness=0.5, zorder=4
                    )
                centre = corner[0] + layout.cell / 2, corner[1] - 0.56
                yield text(
                    str(entry),
                    centre,
                    color="black" if entry else "#909090",
                    fontsize=font,
                    zorder=5,
                )
        left += layout.grid_width(grid) + 0.7


def _edge(layout: Layout, x: Any, y: Any, i: int, broken: bool, font: float) -> Iterator[Any]:
    from sage.plot.arrow import arrow2d
    from sage.plot.text import text

    colour = _VIOLATION if broken else _edge_colour(i)
    yield arrow2d(
        *layout.ends(x, y),
        color=colour,
        width=2.4 if broken else 1,
        arrowsize=2.2,
        arrowshorten=0,
        zorder=1,
    )
    yield text(
        f"${x.parent().edge_labels[i]}$",
        layout.along(x, y, layout.stops[x, y]),
        color=colour,
        fontsize=1.15 * font,
        bounding_box={"boxstyle": "square,pad=0.05", "fc": "white", "ec": "none"},
        zorder=2,
    )


def _key(layout: Layout, broken: bool, font: float) -> Iterator[Any]:
    from sage.plot.text import text

    entries = [(_STANDARD, "standard"), (_NON_STANDARD, "non-standard")] + [
        (_VIOLATION, "violation")
    ] * broken
    for k, (colour, meaning) in enumerate(entries):
        top = -layout.height - 1.4 * k
        yield _rectangle(1, top, 1, 1, color=colour, edgecolor="#666666", thickness=0.7)
        yield text(
            meaning, (2.5, top - 0.55), color="black", fontsize=font, horizontal_alignment="left"
        )


def draw(elements: Sequence[Any], in_ideal: Callable[[Any], bool] | None, **options: Any) -> Any:
    """Return a Sage graphic of a union of components. ``in_ideal`` tests whether a vertex is non-standard."""
    from sage.plot.graphics import Graphics

    layout = Layout(elements)
    inside = {x: in_ideal is not None and in_ideal(x) for x in elements}
    width, height = max(layout.width, 10), max(layout.height, 2) + (4.5 if in_ideal else 0)
    inches = min(_INCHES_PER_CELL, _LARGEST_INCHES / max(width, height))
    if "figsize" in options:
        size = options["figsize"]
        across, down = size if isinstance(size, (list, tuple)) else (size, size)
        inches = float(min(across / width, down / height))
    font = max(1.0, _FONT_SIZE * inches / _INCHES_PER_CELL)
    pieces = [
        piece
        for x, y, i in layout.edges
        for piece in _edge(layout, x, y, i, inside[x] != inside[y], font)
    ]
    for x in elements:
        pieces += _vertex(
            layout,
            x,
            "white" if in_ideal is None else _NON_STANDARD if inside[x] else _STANDARD,
            font,
        )
    if in_ideal:
        pieces += _key(layout, any(inside[x] != inside[y] for x, y, _ in layout.edges), font)
    picture = Graphics()
    for piece in pieces:
        picture.add_primitive(piece[0])
    picture.axes(False)
    picture.set_aspect_ratio(1)
    frame = {"xmin": 0, "xmax": width, "ymin": -height, "ymax": 0.5, "axes_pad": 0}
    picture._set_extra_kwds(
        {**frame, **options, "figsize": (width * inches + 0.3, (height + 0.5) * inches + 0.3)}
    )
    return picture


def _tikz_style(i: int, colouring: Colouring) -> str:
    """Return the TikZ options of the arrows of one of Sage's indices."""
    from sage.plot.colors import Color

    if isinstance(colouring, Mapping):
        colour = colouring.get(i)
    elif callable(colouring):
        colour = colouring(i)
    elif colouring in (True, False, None):
        colour = _edge_colour(i) if colouring else None
    else:
        raise TypeError(
            f"color_by_label must be True, False, a dictionary or a function, got {brief(colouring)}"
        )
    if colour is None:
        return "->"
    red, green, blue = (round(255 * part) for part in Color(colour).rgb())
    return f"->, color={{rgb,255:red,{red};green,{green};blue,{blue}}}"


def tikz(elements: Sequence[Any], colouring: Colouring = False, labelled: bool = True) -> str:
    """Return a union of components as a TikZ picture, with the layout of :func:`draw`."""
    layout = Layout(elements)
    number = {x: k for k, x in enumerate(elements)}
    lines = [
        rf"\node (v{number[x]}) at ({a:.1f}, {b:.1f}) {{${x._latex_()}$}};"
        for x, (a, b) in layout.places.items()
    ]
    for x, y, i in layout.edges:
        name = rf"$\scriptstyle {x.parent().edge_labels[i]}$"
        label = f"node[pos={layout.stops[x, y]:.2f}, fill=white, inner sep=1pt] {{{name}}} "
        path = f"(v{number[x]}.south) -- {label if labelled else ''}(v{number[y]}.north)"
        lines.append(rf"\draw[{_tikz_style(i, colouring)}] {path};")
    return "\n".join([r"\begin{tikzpicture}[x=1.3em, y=1.3em]", *lines, r"\end{tikzpicture}"])
