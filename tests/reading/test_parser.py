"""Text is parsed, and never evaluated."""

import warnings

import pytest
from sage.rings.rational_field import QQ

from sage_bicrystal import MatrixIdeal, generic_matrix, rsk
from sage_bicrystal.reading import tokens
from sage_bicrystal.support import limits

Z = generic_matrix(2, 2)
a, b, c, d = Z.list()


@pytest.mark.parametrize(
    "text",
    [
        "z11*z22 - z12*z21, z11^2",
        "[z11*z22-z12*z21, z11**2]",
        "ideal(z_(1,1)*z_(2,2)-z_(1,2)*z_(2,1),z_(1,1)^2)",
        "I = ideal {z_(1,1)*z_(2,2)\n-z_(1,2)*z_(2,1),\r\n  z_(1, 1)^2};",
        "o4 = ideal (z_(1,1)z_(2,2) - z_(1,2)z_(2,1), z_(1,1)^2)",
        "ideal I = z(1)(1)*z(2)(2)-z(1)(2)*z(2)(1), z(1)(1)^2;",
        "I[1]=z(1)(1)*z(2)(2)-z(1)(2)*z(2)(1)\nI[2]=z(1)(1)^2",
        "_[1]=z(1,1)*z(2,2)-z(1,2)*z(2,1)\n_[2]=z(1,1)^2\n",
        "z_{11}z_{22} \u2212 z_{12}z_{21}, z_{11}^{2}",
        r"$\left\langle z_{1,1} \cdot z_{2,2} - z_{1,2}\,z_{2,1},\; \frac{2}{2} z_{11}^2 \right\rangle$",
        "\ufeff\u27e8z\u2081\u2081z\u2082\u2082\u00a0\u2013 z\u2081\u2082\u00b7z\u2082\u2081,"
        " z\u2081\u2081\u00b2\u27e9",
        "z_1_1 z_2_2 + -z1_2*z2_1, (z11)(z11)",
        "z11z22 - z12z21, 2z11^2/2",
    ],
)
def test_dialects(text):
    assert MatrixIdeal(text).gens() == [a * d - b * c, a**2]


def test_precedence():
    for text, expected in {
        "-z11^2": -(a**2),
        "1/2*z11 - 3/4z12": a / 2 - 3 * b / 4,
        "2^3z11": 8 * a,
        "(z11 + z12)*(z11 - z12)": a**2 - b**2,
        "z11 - -z12*-z21": a - b * c,
        "z11*z22\n - z12*z21": a * d - b * c,
        "z11^0 + 0^0": 2,
        "[z11 - z12]": a - b,
        "$I = (z11)(z12)$": a * b,
    }.items():
        assert MatrixIdeal(text, (2, 2)).gens() == [expected]
    assert MatrixIdeal("ideal()", (2, 2)).gens() == []


@pytest.mark.parametrize(
    "text, message",
    [
        ("z11*z22\nz12*z21", "gap is ambiguous"),
        ("z11*z22\n-z12*z21", "ambiguous whether this sign"),
        ("ideal(z11)+(z22)", "ambiguous whether this ends"),
        ("I=(z_{11})+(z_{22})", "ambiguous whether this ends"),
        (r"z_{11}\quad z_{22}", "ambiguous"),
        ("$z_{11}$ $z_{22}$", "ambiguous"),
        ("[z11 z12 z22]", "ambiguous"),
        ("[z11 -z22]", "ambiguous"),
        ("[z11*z22\n-z12*z21]", "ambiguous"),
        ("1,000*z11", "ambiguous"),
        ("z111", "ambiguous"),
        ("z_{110}", "ambiguous"),
        ("z11^2^3", "ambiguous"),
        ("z11 2", "expected an operator"),
        ("z11 -- z12", "expected a number"),
        ("x11*z11", "letters x, z"),
        ("a*d - b*c", "two indices"),
        ("z1*z2", "two indices"),
        ("0.5*z11", "inexact"),
        ("z11^-1", "non-negative integer"),
        ("z11^(1/2)", "expected '\\)'"),
        ("1/z11", "divided only"),
        ("z11/0", "divided only"),
        ("(z11", "expected '\\)'"),
        ("z11 +", "at the end"),
        ("z11,, z12", "expected a number"),
        ("", "pass shape"),
        ("(" * 5000 + "z11" + ")" * 5000, "depth of parentheses"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        MatrixIdeal(text)


def test_text_is_not_evaluated(tmp_path):
    target = tmp_path / "touched"
    code = f"__import__('pathlib').Path({str(target)!r}).touch()"
    I = MatrixIdeal("z11")
    for call in (
        lambda: MatrixIdeal(code),
        lambda: code in I,
        lambda: I.initial_ideal(code),
        lambda: I.test_set(code),
    ):
        with pytest.raises((ValueError, TypeError)):
            call()
    for order in (f"lex({code})", f"m({code})", f"lex(1),lex({code})"):
        with pytest.raises(ValueError):
            I.initial_ideal(order)
    assert not target.exists()


def random_expression(rng, depth):
    """Return some text, its value, and how tightly it binds."""
    if depth == 0 or rng.random() < 0.15:
        if rng.random() < 0.25:
            number = rng.randint(0, 12)
            return str(number), Z.base_ring()(number), 3
        i, j = rng.randint(1, 2), rng.randint(1, 2)
        form = rng.choice(
            ["z%d%d", "z_(%d,%d)", "z(%d)(%d)", "z_{%d%d}", "z_{%d,%d}", "z_%d_%d", "z[%d, %d]"]
        )
        return form % (i, j), Z[i - 1, j - 1], 3

    def operand(level):
        text, value, binding = random_expression(rng, depth - 1)
        return (text if binding >= level else f"({text})"), value

    kind = rng.choice("+-**^/")
    (left, x), (right, y) = (
        operand({"+": 0, "-": 0, "^": 3}.get(kind, 1)),
        operand(1 if kind in "+-" else 2),
    )
    if kind in "+-":
        sign = "+" if kind == "+" else rng.choice("-\u2212")
        return (
            left + rng.choice(["%s", " %s ", " %s\n", "\n%s "]) % sign + right,
            x + y if kind == "+" else x - y,
            0,
        )
    if kind == "*":
        return (
            left + rng.choice(["*", r" \cdot ", " *\n"] + [" "] * (not right[0].isdigit())) + right,
            x * y,
            1,
        )
    k = rng.randint(1, 3)
    return (
        (f"{left}/{k}", x / QQ(k), 1)
        if kind == "/"
        else (left + rng.choice(["^%d", "**%d", "^{%d}"]) % k, x**k, 2)
    )


@pytest.mark.filterwarnings("ignore:the text .* is read as one polynomial")
def test_random_expressions(rng):
    for _ in range(1500):
        text, value, _ = random_expression(rng, 4)
        assert MatrixIdeal(text, (2, 2)).gens() == [value] * bool(value), text


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_damaged_text_gives_a_polynomial_or_a_value_error(rng):
    noise = [
        *"z12_(){}[]<>^*+-/,;.= \n\\'\"\0\u00b2\u0663\u00e9",
        "ideal",
        r"\frac",
        "99999999999",
        "I[1]=",
    ]
    outcomes = set()
    for _ in range(4000):
        characters = list(random_expression(rng, 2)[0])
        for _ in range(rng.randint(1, 4)):
            k = rng.randrange(len(characters) + 1)
            characters[k : k + rng.randint(0, 2)] = rng.choices(noise, k=rng.randint(0, 2))
        try:
            I = MatrixIdeal("".join(characters))
        except ValueError:
            outcomes.add("refused")
        else:
            assert MatrixIdeal(list(map(str, I.gens())), I.shape()).shape() == I.shape()
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize(
    "text, message",
    [
        ("z11*z22-z12*z21 z11*z23-z13*z21", "2 generators with spaces.*or one polynomial"),
        ("z11*z22 - z12*z21 z11*z23 - z13*z21", "2 generators with spaces"),
        ("-z12*z21 + z11*z22 -z13*z21 + z11*z23", "2 generators with spaces"),
        ("z_(1,1)z_(2,2)-z_(1,2)z_(2,1) -z_(1,3)z_(2,1)+z_(1,1)z_(2,3)", "2 generators"),
        ("z_{11}z_{22}-z_{12}z_{21} \\; z_{11}z_{23}-z_{13}z_{21}", "2 generators"),
        ("ideal(z11*z22-z12*z21 z11*z23-z13*z21, z11)", "2 generators"),
        ("z11\tz12, z13", "gap is ambiguous"),
        ("z11*z22\t-z12*z21", "ambiguous whether this sign"),
        ("- z11\n- z12\n- z13", "bullets, or the terms of one polynomial"),
        ("I =\n  \u2013 z11*z22\n    + z12*z21\n  \u2013 z13", "bullets"),
        ("+ z11\n+ z12", "bullets"),
        ("| z11 z22 - z12 z21 |", "expected a number"),
        ("| z11 z12 |\n| z21 z22 |", "two-dimensional"),
        (r"z_{11}, \ldots, z_{13}", "dots leave something out"),
        ("z11 + z12 + ...", "dots leave something out"),
        (r"\begin{vmatrix} z_{11} & z_{12} \end{vmatrix}", "as many entries in each row"),
        (r"\sqrt{2} z_{11}", r"command \\sqrt"),
        ("sqrt(2)*z11", "word 'sqrt'"),
        ("bad(c)", "function or a product"),
        ("a1*b2 - a2*b1", "do not say how they fill"),
        ("a11*b22 - a12*b21", "letters a, b"),
        ("a*z", "do not say how they fill"),
        ("x1*x2", "first entry is x0 or x1"),
        ("x0*x6", "do not fit"),
        ("a6", "numbered variable or a power of a"),
        ("u*v - w*x + y*z", "w may come before x or after z"),
        ("z11 % 2", "no meaning"),
        ("o2 = ideal(z11*z22\n     z12*z21)", "gap is ambiguous"),
        ("a1b2 - a2b1", "do not say how they fill"),
        ("I = (z11, z12)\nJ = (z21, z22)", "several ideals or parts of one"),
        ("z11 | z12", "starts a determinant"),
        ("ring r = 0,(z11,z12),dp;\nideal I = z11;", "declare a ring"),
        ("R = QQ[z_(1,1)..z_(2,2)]\nI = ideal(z_(1,1))", "declare a ring"),
        ("minors.txt", "pathlib.Path"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_two_readings_are_named(text, message):
    with pytest.raises(ValueError, match=message):
        MatrixIdeal(text, (2, 3))


@pytest.mark.parametrize(
    "text, expected, message",
    [
        ("z11 z22", [a * d], "2 generators with spaces"),
        ("{z11 z22}", [a * d], "2 generators with spaces"),
        ("z_{11} z_{22} - z_{12}^2 z_{21}^2 - z_{11}^2", [a * d - (b * c) ** 2 - a**2], "spaces"),
        ("(z11 + z12) (z21 + z22)", [(a + b) * (c + d)], "2 generators with spaces"),
        ("z11 (z21 + z22)", [a * (c + d)], "2 generators with spaces"),
        ("(z11*z22 - z12*z21) (z11 + z12)", [(a * d - b * c) * (a + b)], "2 generators"),
        ("z11*z22 z12*z21", [a * b * c * d], "2 generators with spaces"),
        ("z11 z12*z21-z11*z22", [a * b * c - a * d], "2 generators with spaces"),
        ("z11*z22 -z12*z21", [a * d - b * c], "2 generators with spaces"),
        ("- z11 + z12,\n- z21", [b - a, -c], "sign of its first term, and not as a bullet"),
        (["- z11 + z12", "- z21"], [b - a, -c], "not as a bullet"),
        ("d = a*d - b*c", [a * d - b * c], "read as a name"),
    ],
)
def test_doubtful_text_is_read_as_before_with_a_warning(text, expected, message):
    with pytest.warns(UserWarning, match=message) as caught:
        found = MatrixIdeal(text, (2, 2)).gens()
    assert [f(a, b, c, d) for f in found] == expected
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("error")
def test_plain_products_draw_no_warning():
    for text, expected in {
        "z_{11} z_{22} - z_{12} z_{21}": [a * d - b * c],
        "z11 z22-z12 z21": [a * d - b * c],
        "z11*z22 - z12 z21": [a * d - b * c],
        "z_{11} z_{22} - z_{12} z_{21} - 1": [a * d - b * c - 1],
        "z_{11}^{2} z_{22}": [a**2 * d],
        "{z11 z22 - 1, z12 z21}": [a * d - 1, b * c],
        "2 z11*z22 - 1/2 z12": [2 * a * d - b / 2],
        "(z11 + z12)(z21 + z22)": [(a + b) * (c + d)],
        "(z11 + z12) (z21 + z22), z11": [(a + b) * (c + d), a],
        "z11 -z12 +z21": [a - b + c],
        "- z11\n+ z12\n- z21": [b - a - c],
        "z11\tz12*z21\t-z22": [a, b * c, -d],
        "| z11 -z12z21 2z22 |": [a, -b * c, 2 * d],
    }.items():
        assert MatrixIdeal(text, (2, 2)).gens() == expected
    assert "z11 z22" in MatrixIdeal("z22") and rsk("z11 z22") == rsk(a * d)


SEPARATORS = [",", ", ", ",\n", ";\n", ", # next\n", ",\n\n-- next\n", ", /* and */ "]
WRAPPINGS = [
    "%s",
    "I = ideal(%s);",
    "J_1 := [%s];",
    "monomialIdeal (%s)",
    "matrix {{%s}}",
    "ideal map(R^1,R^{{-2}, {-3}},{{%s}})",
    "Ideal (%s) of Multivariate Polynomial Ring in z11, z12, z21, z22 over Rational Field",
    "ideal<R | %s>",
    r"\[ \mathcal{I} = \left\langle %s \right\rangle. \]",
    r"$$\left(\begin{array}{c} %s \end{array}\right)$$",
]


def random_entry(rng):
    """Return the text and the value of an expression, or of a determinant of expressions."""
    if rng.random() < 0.8:
        return random_expression(rng, 2)[:2]
    n = rng.randint(1, 3)
    cells = [[random_expression(rng, 1) for _ in range(n)] for _ in range(n)]
    body = r" \\ ".join(" & ".join(cell[0] for cell in row) for row in cells)
    form = rng.choice([r"\begin{vmatrix}%s\end{vmatrix}", r"\det\begin{bmatrix}%s\end{bmatrix}"])
    return form % body, Z.new_matrix(n, n, [cell[1] for row in cells for cell in row]).det()


def random_list(rng):
    """Return the text of a wrapped list, and its non-zero generators."""
    texts, values = zip(*(random_entry(rng) for _ in range(rng.randint(2, 4))))
    return rng.choice(WRAPPINGS) % rng.choice(SEPARATORS).join(texts), [f for f in values if f]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_random_lists(rng):
    for _ in range(600):
        text, values = random_list(rng)
        assert MatrixIdeal(text, (2, 2)).gens() == values, text


def test_generators_between_blanks_are_never_merged_in_silence(rng):
    def random_generator():
        terms = (
            rng.choice((-2, -1, 1)) * x * y for x, y in rng.choice(([(a, d), (b, c)], [(a, b)]))
        )
        return sum(terms) * rng.choice((1, a, c))

    outcomes = set()
    for _ in range(500):
        values = [random_generator() for _ in range(rng.randint(2, 4))]
        style = rng.choice([{}, {32: ""}, {32: "", 42: ""}])  # drop spaces, and then stars too
        separator, bullet = rng.choice(
            [(" ", ""), ("  ", ""), ("\t", ""), ("\n", ""), ("\n", "- ")]
        )
        text = separator.join(bullet + str(f).translate(style) for f in values)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            try:
                assert MatrixIdeal(text, (2, 2)).gens() == values, text
                outcomes.add("read")
            except (ValueError, UserWarning) as told:
                outcomes.add(type(told))
    assert outcomes == {"read", ValueError, UserWarning}


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_damaged_lists_give_an_ideal_or_a_value_error(rng):
    noise = [
        *"ab12_(){}[]<>^*-/,;.=|&#%$\t \n\\",
        *(r"\\", r"\det", r"\begin{vmatrix}", r"\end{array}", r"\frac1", r"\item", "\n- ", "--"),
        *("o2 = ", "\n     ", "Subscript[z,", "Ideal ", " over ", "f_1 :=", "/*", "x_3", "| "),
    ]
    outcomes = set()
    for _ in range(3000):
        characters = list(random_list(rng)[0])
        for _ in range(rng.randint(1, 3)):
            k = rng.randrange(len(characters) + 1)
            characters[k : k + rng.choice((0, 1, 2, 40))] = rng.choices(noise, k=rng.randint(0, 2))
        text = "".join(characters)
        try:
            MatrixIdeal(rng.choice([text, text.split("\n")]), (2, 2))
        except ValueError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


def vmatrix(rows):
    """Return the TeX of a determinant."""
    return r"\begin{vmatrix}" + r"\\".join(map("&".join, rows)) + r"\end{vmatrix}"


@pytest.mark.parametrize(
    "text, message",
    [
        ("{" * 5000 + "z11, z12" + "}" * 5000, "depth of parentheses"),
        (r"\begin{vmatrix}" * 5000 + "z11" + r"\end{vmatrix}" * 5000, "depth of parentheses"),
        ("ideal " * 5000 + "z11", "word 'ideal'"),
        (vmatrix([["z11"] * 12] * 12), "terms in the minors.*limit"),
        (vmatrix([["z11^30000", "1"], ["1", "z11^30000"]]), "degree.*limit"),
        ("a99999b", "degree.*limit"),
        ("z^99999_{11}", "degree.*limit"),
        ("Subscript[z, 1, 99999]", "fit in shape"),
    ],
    ids=lambda value: value[:20],
)
def test_limits_hold_for_every_form(text, message):
    with pytest.raises(ValueError, match=message):
        MatrixIdeal(text, (2, 2))


def test_limits_on_length(monkeypatch):
    monkeypatch.setattr(limits, "ITEMS", 3)
    with pytest.raises(ValueError, match="number of generators"):
        MatrixIdeal("z11, z12, z13, z14")
    monkeypatch.setattr(limits, "EXPONENT_SLOTS", 60)
    with pytest.raises(ValueError, match="terms in the generators"):
        MatrixIdeal("z11 + z12, z21 + z22")
    monkeypatch.setattr(tokens, "TEXT_LENGTH", 5)
    with pytest.raises(ValueError, match="length of the text"):
        MatrixIdeal("z11*z12")


def test_the_deepest_nesting_is_read():
    depth = limits.NESTING
    assert MatrixIdeal(
        "2" + r"\begin{vmatrix}" * depth + "z11" + r"\end{vmatrix}" * depth
    ).gens() == [2 * a]
