"""Comparisons that rounding error cannot tip: 0.1³ / 1e-5 is 100."""

TOLERANCE = 1e-9


def exceeds(value: float, limit: float) -> bool:
    """Whether a value is above a limit that is not negative, by more than rounding error."""
    return value > limit * (1 + TOLERANCE)
