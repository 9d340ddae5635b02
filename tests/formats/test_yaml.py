import pytest

import hazgraph

STUDY = """ipls:
  soupape-é: {pfd: 0.01}
scenarios:
  s: {initiator: {frequency: 0.1}, ipls: [soupape-é], consequence: {category: 3}}
"""


@pytest.mark.parametrize(
    "content",
    [
        *(STUDY.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        STUDY.replace("\n", "\r\n"),
        STUDY.replace("\n", "\r"),
        STUDY.replace("pfd", "PFD").replace("scenarios", "Scenarios"),
        STUDY.replace("[soupape-é]", "soupape-e\u0301"),
        STUDY.replace("scenarios:", "---\nscenarios:"),
        STUDY.replace("  soupape-é: {pfd: 0.01}", "  other: &a {pfd: 0.5, cost: 1}\n  soupape-é: {<<: *a, pfd: 1%}"),
    ],
)
def test_as_people_save_it(load, content):
    (layer,) = hazgraph.lopa(load(content)).scenarios["s"].layers
    assert (layer.id, layer.claimed_pfd) == ("soupape-é", 0.01)


def test_a_guessed_encoding_is_said(load):
    assert "Windows-1252" in load(STUDY.encode("cp1252")).warnings[0].message


def test_ids_stay_text(load):
    names = ["no", "007", "1.10", "null", "2026-01-01"]
    study = load("hazards:\n" + "".join(f"  {name}: {{}}\n" for name in names))
    assert list(study.hazard_graph()) == names


def test_every_problem_is_reported_at_once(problems):
    found = problems("""hazards:
  flood: {frequency: often, duration: 3, type: river-flod}
sscs:
  bus-a: {unavailabilty: 0.1}
  bus-a: {depends_on: [{at_least: 3, of: [bus-a, diesel]}]}
ipls:
  pump: {pfd: 10, kind: bcps, depends_on: [bus_a]}
scenarios:
  s: {ipls: [pump, pump]}
""")
    expected = [
        (2, "not a frequency"),
        (2, "no unit"),
        (2, "'river-flood'"),
        (4, "'unavailability'"),
        (5, "duplicate id 'bus-a', first at"),
        (5, "no SSC 'diesel'"),
        (7, "a probability from 0 to 1"),
        (7, "'bpcs'"),
        (7, "'bus-a'"),
        (9, "listed twice"),
        (9, "no 'initiator'"),
    ]
    assert len(found) == len(expected)
    for line, words in expected:
        assert any(at == line and words in text for at, text in found), words


def initiator(text):
    return f"hazards: {{h: {{}}}}\nsscs: {{x: {{}}}}\nscenarios:\n  s: {{initiator: {text}}}"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("ipls:\n  a: {pfd: 0,1}", 2, "quotes"),
        ("ipls:\n  a: {pfd: 1/10,000}", 2, "quotes"),
        ("ipls:\n  a:\n    pfd:\n", 3, "no value"),
        ("ipls:\n  a: {pfd: 0.1, pfd: 0.2}", 2, "twice"),
        ("ipls:\n  a: {pfd: [0.1]}", 2, "a list"),
        ("ipls:\n  a: {pfd: -0.1}", 2, "from 0 to 1"),
        ("ipls:\n  a: {auditable: maybe}", 2, "true or false"),
        ("ipls:\n  a: 0.1", 2, "key: value"),
        ("ipls: [a]", 1, "a list"),
        ("ipls:\n\ta: {}", 2, "tabs"),
        ("ipls:\n  a: {}\n  b: {depends_on: [a]}", 3, "under 'ipls'"),
        ("sscs:\n  a: {}\nipls:\n  a: {}", 4, "duplicate id"),
        ("sscs:\n  a: {depends_on: [{any: []}]}", 2, "no 'of'"),
        ("sscs:\n  a: {depends_on: [{of: [a]}]}", 2, "at_least"),
        ("sscs:\n  a: {depends_on: [{at_least: 2, of: [a]}]}", 2, "only 1"),
        ("sscs:\n  a: {depends_on: [{at_least: 0.5, of: [a]}]}", 2, "whole number"),
        ("hazards: {h: {}}\nsscs:\n  a: {fails_in: {h: 0.1, h: 0.2}}", 3, "twice"),
        ("hazards: {h: {}}\nsscs:\n  a: {fails_in: {h: 0,5}}", 3, "quotes"),
        ("locations:\n  a: {location: b}\n  b: {location: a}", 2, "inside itself"),
        (initiator("{hazard: h, frequency: 1}"), 4, "stands alone"),
        (initiator("{failure_of: x}"), 4, "no frequency"),
        (initiator("h"), 4, "key: value"),
        (initiator("{frequency: 1}, consequence: {category: 6}"), 4, "1 to 5"),
        (initiator("{frequency: 1}, consequence: {tolerable_frequency: 0}"), 4, "above 0"),
        ("ipls:\n  a: {pfd: {distribution: lognormal, median: 0.1}}", 2, "error_factor"),
        ("ipls:\n  a: {pfd: {distribution: uniform, min: 0, max: 1.5}}", 2, "from 0 to 1"),
        ("criteria:\n  3: {acceptable: 1e-3, not_acceptable: 1e-4}", 2, "below"),
        ("hazgraph: 2\nnew_section: {}", 1, "upgrade"),
        ("title: !!python/object/apply:os.getcwd []", 1, "tag"),
        ("title: " + "[" * 50_000, 1, "nest"),
        ("a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40)), 20, "aliases"),
        ("title: &a [*a]", 1, "anchor"),
        ("just some words", 1, "key: value"),
        ("# nothing\n", 0, "no study"),
        (b"PK\x03\x04\x00\x00\x00\x00\x08" + bytes(range(1, 120)), 0, "not a text file"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_one_mistake_gives_one_error(problems, text, line, words):
    ((at, message),) = problems(text)
    assert at == line
    assert words in message


def test_an_interaction_without_a_probability_warns(load):
    (warning,) = load("hazards: {a: {}, b: {}}\ninteractions:\n  - {cause: a, effect: b}").warnings
    assert (warning.origin.line, warning.message) == (3, "a -> b has no probability, and is taken as certain")
