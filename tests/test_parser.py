"""Text is parsed, and never evaluated."""

import pytest
from sage.rings.rational_field import QQ

from sage_bicrystal import MatrixIdeal, generic_matrix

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
        ("z11 = z12", "no meaning"),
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


def test_random_expressions(rng):
    for _ in range(1500):
        text, value, _ = random_expression(rng, 4)
        assert MatrixIdeal(text, (2, 2)).gens() == [value] * bool(value), text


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
