import pytest

import hazgraph


@pytest.mark.parametrize(
    "text",
    [
        "cause,effect,probability\na,b,0.25\n",
        "Links, rev. 2;;\r\n;;\r\n Cause ;EFFECT;Probability\r\n;;\r\na;b;0,25\r\n",
        "sep=\t\nprobability\tto\tfrom\n25%\tb\ta",
    ],
)
def test_as_spreadsheets_save_it(load, text):
    assert hazgraph.cascade(load(text, "links.csv"), "a").hazards["b"].probability == 0.25


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("x,y\na,b\n", 1, "cause and effect"),
        ("cause,effect\na,b\nc,\n", 3, "no 'effect'"),
        ("cause,effect,probability\na,b,0,5\n", 2, "under no heading"),
        ("cause,effect,probability\na,b,2\n", 2, "from 0 to 1"),
        ("cause,effect,lag\na,b,2\n", 2, "no unit"),
    ],
)
def test_mistakes(problems, text, line, words):
    ((at, message),) = problems(text, "links.csv")
    assert at == line
    assert words in message


def test_an_unknown_column_is_not_dropped_silently(load):
    assert any("'prob'" in warning.message for warning in load("cause,effect,prob\na,b,0.1\n", "links.csv").warnings)
