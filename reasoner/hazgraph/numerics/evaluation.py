"""The value of an expression: its point value, or an array of samples."""

import math
from collections.abc import Callable, Mapping
from functools import cache, reduce
from statistics import NormalDist
from typing import Any

import numpy as np

from hazgraph.numerics.expressions import DEVIATES, MAX_DEPTH, UNARY, Computed, Expression, ExpressionError

Value = Any  # a float or an array of them

_MOST_TESTS = 100_000
_ALIASES = {"neg": "negative", "not": "logical_not", "acos": "arccos", "asin": "arcsin", "atan": "arctan"}
_FOLDS = {
    "add": np.add,
    "sub": np.subtract,
    "mul": np.multiply,
    "div": np.divide,
    "min": np.minimum,
    "max": np.maximum,
    "and": np.logical_and,
    "or": np.logical_or,
    "mod": np.fmod,
    "pow": np.power,
    "eq": np.equal,
    "df": np.not_equal,
    "lt": np.less,
    "gt": np.greater,
    "leq": np.less_equal,
    "geq": np.greater_equal,
}


def _exponential(rate: Value, time: Value) -> Value:
    return -np.expm1(-rate * time)


def _glm(gamma: Value, rate: Value, repair: Value, time: Value) -> Value:
    both = rate + repair
    return gamma * np.exp(-both * time) + np.where(both > 0, rate / both, 0) * _exponential(both, time)


def _weibull(scale: Value, shape: Value, shift: Value, time: Value) -> Value:
    return -np.expm1(-((np.maximum(time - shift, 0) / scale) ** shape))


def _periodic_test(rate: Value, *rest: Value) -> Value:
    """A test takes no time and finds every failure. With five arguments the second is the rate of repair."""
    *repair, interval, first, time = rest
    tests = np.maximum(np.ceil((time - first) / interval), 0)
    since = np.where(tests > 0, time - first - (tests - 1) * interval, time)
    if not repair:
        return _exponential(rate, since)
    if not np.max(tests) <= _MOST_TESTS:
        raise ExpressionError(f"periodic-test has more than {_MOST_TESTS:,} tests")

    def after(down: Value, span: Value) -> Value:
        """From a test, which sends all that is down to repair."""
        gap = np.abs(repair[0] - rate)
        mended = (
            repair[0]
            * np.exp(-np.minimum(rate, repair[0]) * span)
            * np.where(gap > 0, _exponential(gap, span) / gap, span)
        )
        return (1 - down) * _exponential(rate, span) + down * (1 - mended)

    down = _exponential(rate, first)
    for test in range(1, int(np.max(tests))):
        down = np.where(test < tests, after(down, interval), down)
    return np.where(tests > 0, after(down, since), _exponential(rate, time))


_MODELS: dict[str, Callable[..., Value]] = {
    "exponential": _exponential,
    "GLM": _glm,
    "Weibull": _weibull,
    "periodic-test": _periodic_test,
}


def _log_moments(a: Value, b: Value, *level: Value) -> tuple[Value, Value]:
    """From mu and sigma, or from the mean and an error factor at a one-sided level."""
    if not level:
        return a, b
    sigma = np.log(b) / np.vectorize(NormalDist().inv_cdf)(level[0])
    return np.log(a) - sigma**2 / 2, sigma


def _valid(operator: str, a: list[Value]) -> Value:
    match operator:
        case "uniform-deviate":
            return a[0] < a[1]
        case "loguniform-deviate":
            return (a[0] > 0) & (a[0] < a[1])
        case "triangular-deviate":
            return (a[0] <= a[1]) & (a[1] <= a[2]) & (a[0] < a[2])
        case "lognormal-deviate" if len(a) == 3:
            return (a[0] > 0) & (a[1] >= 1) & (a[2] > 0.5) & (a[2] < 1)
        case "normal-deviate" | "lognormal-deviate":
            return a[1] >= 0
        case "histogram":
            return np.diff(np.broadcast_arrays(a[0], *a[1::2]), axis=0) > 0
    return (a[0] > 0) & (a[1] > 0)


def _mean(operator: str, a: list[Value]) -> Value:
    match operator:
        case "uniform-deviate" | "triangular-deviate":
            return sum(a) / len(a)
        case "loguniform-deviate":
            return (a[1] - a[0]) / np.log(a[1] / a[0])
        case "lognormal-deviate" if len(a) == 2:
            return np.exp(a[0] + a[1] ** 2 / 2)
        case "gamma-deviate":
            return a[0] * a[1]
        case "beta-deviate":
            return a[0] / (a[0] + a[1])
        case "histogram":
            return np.dot(np.diff([a[0], *a[1::2]]), a[2::2]) / (a[-2] - a[0])
    return a[0]


@cache
def _normal_table() -> tuple[Value, Value]:
    scores = np.linspace(-9, 0, 9001)
    return np.array([math.erfc(-score / math.sqrt(2)) / 2 for score in scores.tolist()]), scores


def _normal_quantile(u: Value) -> Value:
    """Good to about 1e-6, far within any sampling error. Importing scipy would take longer than most sampling does."""
    return np.copysign(np.interp(np.minimum(u, 1 - u), *_normal_table()), u - 0.5)


def _quantile(operator: str, a: list[Value], u: Value) -> Value:
    match operator:
        case "uniform-deviate":
            return a[0] + u * (a[1] - a[0])
        case "loguniform-deviate":
            return a[0] * (a[1] / a[0]) ** u
        case "triangular-deviate":
            span, rise = a[2] - a[0], a[1] - a[0]
            return np.where(
                u * span < rise, a[0] + np.sqrt(u * span * rise), a[2] - np.sqrt((1 - u) * span * (span - rise))
            )
        case "normal-deviate":
            return a[0] + a[1] * _normal_quantile(u)
        case "lognormal-deviate":
            mu, sigma = _log_moments(*a)
            return np.exp(mu + sigma * _normal_quantile(u))
        case "gamma-deviate" | "beta-deviate":
            from scipy import special

            if operator == "gamma-deviate":
                return a[1] * special.gammaincinv(a[0], u)
            return special.betaincinv(a[0], a[1], u)
    position = a[0] + u * (a[-2] - a[0])
    return np.select([position <= bound for bound in a[1::2]], a[2::2], a[-1])


class Evaluator:
    """Each part is worked out once, so a parameter that several events share has one value in each sample.

    `uniforms` gives a deviate its draws from (0, 1). Without it, a deviate is its mean.
    """

    def __init__(
        self,
        parameters: Mapping[str, Expression],
        mission_time: float,
        uniforms: Callable[[Expression], Value] | None = None,
    ) -> None:
        self.parameters, self.mission_time, self._uniforms = parameters, mission_time, uniforms
        self.values: dict[Expression, Value] = {}
        self._open: list[str] = []

    def point(self, expression: Expression) -> float:
        if expression.operator == "number":
            return expression.value
        if not math.isfinite(value := float(self.value(expression))):
            raise ExpressionError("the expression has no finite value")
        return Computed(value, expression)

    def value(self, expression: Expression, depth: int = 0) -> Value:
        if expression not in self.values:
            if depth > MAX_DEPTH:
                raise ExpressionError(f"the expression is nested more than {MAX_DEPTH} deep")
            with np.errstate(all="ignore"):
                self.values[expression] = np.asarray(self._work_out(expression, depth + 1), np.float64)
        return self.values[expression]

    def _work_out(self, expression: Expression, depth: int) -> Value:
        operator = expression.operator
        if operator == "parameter":
            return self._parameter(expression.name, depth)
        constants = {"number": expression.value, "mission-time": self.mission_time, "pi": math.pi}
        if operator in constants:
            return constants[operator]
        values = [self.value(argument, depth) for argument in expression.arguments]
        if operator in DEVIATES:
            if not np.all(_valid(operator, values)):
                raise ExpressionError(f"the arguments of {operator} describe no distribution")
            return (
                _quantile(operator, values, self._uniforms(expression)) if self._uniforms else _mean(operator, values)
            )
        if operator in _MODELS:
            if not self._uniforms and min(values) < 0:
                raise ExpressionError(f"{operator} has a negative argument")
            return _MODELS[operator](*values)
        if operator in UNARY:
            return getattr(np, _ALIASES.get(operator, operator))(values[0])
        if operator in _FOLDS:
            return reduce(_FOLDS[operator], values)
        if operator in ("ite", "mean"):
            return np.where(*values) if operator == "ite" else sum(values) / len(values)
        raise ExpressionError(f"{operator} has a value only within an event tree")

    def _parameter(self, name: str, depth: int) -> Value:
        if name not in self.parameters:
            raise ExpressionError(f"'{name}' is not defined")
        if name in self._open:
            raise ExpressionError(
                "parameters form a cycle: " + " -> ".join([*self._open[self._open.index(name) :], name])
            )
        self._open.append(name)
        try:
            return self.value(self.parameters[name], depth)
        finally:
            self._open.pop()
