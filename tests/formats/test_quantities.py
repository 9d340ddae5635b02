import random

import pytest

from hazgraph.formats.quantities import PARSERS, QuantityError

GOOD = {
    "number": {
        1e-3: ["1e-3", "1E-03", "0.001", "0,001", ".001", "0.1%", "0,1 %", "1/1000", "1/1,000", "1 in 1 000", "10^-3"],
        2.5e-4: ["2.5×10^-4", "2.5 x 10-4", "2,5·10⁻⁴", "2.5*10**-4", "2.5E−4", "2.5×10^(-4)"],
        100: ["10²", "１００"],
        1234567.5: ["1,234,567.5", "1.234.567,5", "1 234 567.5", "1'234'567.5"],
        1: ["1.000"],
    },
    "frequency": {
        0.1: [
            "0.1",
            "0.1 /yr",
            "0.1 per year",
            "0.1/a",
            "0.1 pa",
            "0.1 yr^-1",
            "0.1 y⁻¹",
            "1/10 yr",
            "1/10 /yr",
            "1e-1",
        ],
        0.01: ["1 in 100 years", "once in 100 years", "1 per 100 yr", "1/100 per year", "0.01 events/year"],
        0.0876: ["1e-5/h", "1E-05 per hour"],
        12: ["1/month", "once a month"],
        1e-4: ["1 in 10,000 years"],
    },
    "rate": {0.00876: ["1e-6 /h", "1000 FIT", "1e-6 h-1", "1 per 1e6 h"]},
    "duration": {1 / 60: ["60 s", "1min"], 4380: ["6 months", "0.5 yr", "1/2 year"], 36: ["1,5 d", "36 Hours"]},
}
BAD = {
    "number": [
        "",
        "high",
        "nan",
        "inf",
        "1e999",
        "1e-999",
        "1/0",
        "1,000",
        "1/10.000",
        "0.1.2",
        "1-2",
        "0x10",
        "1½",
        "1 /yr",
    ],
    "frequency": ["100 years", "0.1 /m", "1 in 0 years", "/yr", "1 in 1.250 years", "0.1 /yr /yr"],
    "rate": ["1e-6", "1e-1", "0.02"],
    "duration": ["10", "0", "5 m", "1 h 30 min", "h", "1e3"],
}


@pytest.mark.parametrize(
    ("kind", "text", "value"),
    [(kind, text, value) for kind, cases in GOOD.items() for value, texts in cases.items() for text in texts],
)
def test_as_engineers_type_them(kind, text, value):
    assert PARSERS[kind](text) == pytest.approx(value, rel=1e-15)


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind, texts in BAD.items() for text in texts])
def test_nothing_is_guessed(kind, text):
    with pytest.raises(QuantityError) as caught:
        PARSERS[kind](text)
    assert caught.value.fix


def test_random_text_gives_a_number_or_a_clear_error():
    rng = random.Random(1)
    pieces = [
        "1",
        "0",
        "10",
        "000",
        ".",
        ",",
        "e",
        "-",
        "^",
        "/",
        " ",
        "×",
        "%",
        " in ",
        "yr",
        "h",
        "(",
        "²",
        "٣",
        "9999",
    ]
    outcomes = set()
    for _ in range(20_000):
        try:
            outcomes.add(type(rng.choice(list(PARSERS.values()))("".join(rng.choices(pieces, k=rng.randint(1, 6))))))
        except QuantityError:
            outcomes.add(QuantityError)
    assert outcomes == {float, QuantityError}
