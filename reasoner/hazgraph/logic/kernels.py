"""The inner loops of the solver. `native` compiles them, so they use only integers, floats and indexing.

An edge is twice a node's number, plus one if it is complemented. Edge 0 is true and edge 1 is false. A node takes four
slots of `nodes`: its level, its low edge, its high edge, and the next node in its hash bucket. Children come before
their parents. Stacks stand in for recursion.
"""

from collections.abc import Callable
from typing import Any, NewType, TypeVar

Ints = NewType("Ints", list[int])  # 32 bits each
Longs = NewType("Longs", list[int])
Floats = NewType("Floats", list[float])

# The slots of `state`, and what a kernel that can be resumed returns.
SIZE, CAPACITY, CACHE_MASK, CURSOR, STEPS = range(5)
DONE, FULL, TIRED = -1, -2, -3

F = TypeVar("F", bound=Callable[..., int])

helpers: list[Any] = []


def helper(function: F) -> F:
    """Marks a function that is compiled into the kernels that call it."""
    helpers.append(function)
    return function


@helper
def _hash(a: int, b: int, c: int) -> int:
    mixed = a * 1103515245 + b * 2654435761 + c * 40503
    return mixed ^ (mixed >> 23)


@helper
def _node(nodes: Ints, buckets: Ints, state: Longs, level: int, low: int, high: int) -> int:
    """The number of a node, which is made if it is new. -1 if there is no room."""
    bucket = _hash(low, high, level) & (state[CAPACITY] - 1)
    node = buckets[bucket]
    while node:
        if nodes[4 * node + 1] == low and nodes[4 * node + 2] == high and nodes[4 * node] == level:
            return node
        node = nodes[4 * node + 3]
    node = state[SIZE]
    if node == state[CAPACITY]:
        return -1
    state[SIZE] = node + 1
    nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2] = level, low, high
    nodes[4 * node + 3], buckets[bucket] = buckets[bucket], node
    return node


@helper
def _edge(nodes: Ints, buckets: Ints, state: Longs, level: int, low: int, high: int) -> int:
    """A reduced BDD node, whose low edge is never complemented. Negative if there is no room."""
    if low == high:
        return low
    sign = low & 1
    return 2 * _node(nodes, buckets, state, level, low ^ sign, high ^ sign) + sign


@helper
def _and(nodes: Ints, buckets: Ints, cache: Ints, stack: Ints, state: Longs, a: int, b: int) -> int:
    """A frame holds both operands, the level, both high cofactors, and the low result once it is known."""
    top, steps, mask = 0, state[STEPS], state[CACHE_MASK]
    while True:
        if a > b:
            a, b = b, a
        if a <= 1 or a ^ b <= 1:
            result = b if a == 0 or a == b else 1
        else:
            slot = 4 * (_hash(a, b, 0) & mask)
            if cache[slot] == a and cache[slot + 1] == b:
                result = cache[slot + 2]
            else:
                steps -= 1
                if steps < 0:
                    state[STEPS] = 0
                    return TIRED
                at, bt = 2 * (a & -2), 2 * (b & -2)
                level = min(nodes[at], nodes[bt])
                stack[top], stack[top + 1], stack[top + 2] = a, b, level
                stack[top + 3], stack[top + 4], stack[top + 5] = a, b, -1
                if nodes[at] == level:
                    stack[top + 3], a = nodes[at + 2] ^ (a & 1), nodes[at + 1] ^ (a & 1)
                if nodes[bt] == level:
                    stack[top + 4], b = nodes[bt + 2] ^ (b & 1), nodes[bt + 1] ^ (b & 1)
                top += 6
                continue
        while top and stack[top - 1] >= 0:
            top -= 6
            result = _edge(nodes, buckets, state, stack[top + 2], stack[top + 5], result)
            if result < 0:
                state[STEPS] = steps
                return FULL
            slot = 4 * (_hash(stack[top], stack[top + 1], 0) & mask)
            cache[slot], cache[slot + 1], cache[slot + 2] = stack[top], stack[top + 1], result
        if not top:
            state[STEPS] = steps
            return result
        stack[top - 1], a, b = result, stack[top - 3], stack[top - 2]


def conjoin(
    nodes: Ints, buckets: Ints, cache: Ints, stack: Ints, state: Longs, code: Ints, slots: Ints, end: int
) -> int:
    """Fill each slot from the cursor to `end` with the AND of the two signed slots that `code` names for it."""
    while state[CURSOR] < end:
        first, second = code[2 * state[CURSOR]], code[2 * state[CURSOR] + 1]
        a, b = slots[first >> 1] ^ (first & 1), slots[second >> 1] ^ (second & 1)
        result = _and(nodes, buckets, cache, stack, state, a, b)
        if result < 0:
            return result
        slots[state[CURSOR]] = result
        state[CURSOR] += 1
    return DONE


def collect(nodes: Ints, size: int, edges: Ints, count: int) -> int:
    """Keep only the nodes that some edges need, renumber the edges, and return the new size."""
    for node in range(size):
        nodes[4 * node + 3] = 0
    for index in range(count):
        nodes[4 * (edges[index] >> 1) + 3] = 1
    for node in range(size - 1, 0, -1):
        if nodes[4 * node + 3]:
            nodes[4 * (nodes[4 * node + 1] >> 1) + 3] = 1
            nodes[4 * (nodes[4 * node + 2] >> 1) + 3] = 1
    nodes[3], kept = 0, 1
    for node in range(1, size):
        if nodes[4 * node + 3]:
            low, high = nodes[4 * node + 1], nodes[4 * node + 2]
            nodes[4 * kept] = nodes[4 * node]
            nodes[4 * kept + 1] = 2 * nodes[4 * (low >> 1) + 3] + (low & 1)
            nodes[4 * kept + 2] = 2 * nodes[4 * (high >> 1) + 3] + (high & 1)
            nodes[4 * node + 3] = kept
            kept += 1
    for index in range(count):
        edges[index] = 2 * nodes[4 * (edges[index] >> 1) + 3] + (edges[index] & 1)
    return kept


def rehash(nodes: Ints, buckets: Ints, state: Longs) -> int:
    for node in range(1, state[SIZE]):
        bucket = _hash(nodes[4 * node + 1], nodes[4 * node + 2], nodes[4 * node]) & (state[CAPACITY] - 1)
        nodes[4 * node + 3], buckets[bucket] = buckets[bucket], node
    return DONE


def copy(
    nodes: Ints, buckets: Ints, cache: Ints, stack: Ints, state: Longs, source: Ints, size: int, images: Ints, blur: int
) -> int:
    """Copy a diagram into a table. An edge whose image starts as 0 is kept, and one that starts as 1 becomes false.

    One that starts as 2 becomes the AND of its two branches if `blur` is set. Each change only shrinks the function.
    """
    images[0], images[1] = 0, 1
    for edge in range(2, 2 * size):
        at = 4 * (edge >> 1)
        low, high = images[source[at + 1] ^ (edge & 1)], images[source[at + 2] ^ (edge & 1)]
        if images[edge] == 0:
            images[edge] = _edge(nodes, buckets, state, source[at], low, high)
        elif images[edge] == 2:
            images[edge] = _and(nodes, buckets, cache, stack, state, low, high) if blur else 1
        if images[edge] < 0:
            return FULL
    return DONE


def evaluate(nodes: Ints, start: int, size: int, tests: Ints, values: Floats, width: int) -> int:
    """The probability of each edge, for `width` samples side by side. `tests` gives the edge that each level tests.

    An edge and its complement are both summed from products, because 1 - p would lose small probabilities.
    """
    for node in range(start, size):
        test, low, high = tests[nodes[4 * node]], nodes[4 * node + 1], nodes[4 * node + 2]
        for sample in range(width):
            yes, no = values[test * width + sample], values[(test ^ 1) * width + sample]
            holds = yes * values[high * width + sample] + no * values[low * width + sample]
            fails = yes * values[(high ^ 1) * width + sample] + no * values[(low ^ 1) * width + sample]
            values[2 * node * width + sample], values[(2 * node + 1) * width + sample] = holds, fails
    return DONE


def differentiate(nodes: Ints, start: int, size: int, tests: Ints, values: Floats, slopes: Floats) -> int:
    """Carry the derivatives in `slopes` from each edge down to the edges that its value is made of."""
    for edge in range(2 * size - 1, 2 * start - 1, -1):
        slope, at = slopes[edge], 4 * (edge >> 1)
        if slope != 0:
            test, low, high = tests[nodes[at]], nodes[at + 1] ^ (edge & 1), nodes[at + 2] ^ (edge & 1)
            slopes[high] += slope * values[test]
            slopes[low] += slope * values[test ^ 1]
            slopes[test] += slope * values[high]
            slopes[test ^ 1] += slope * values[low]
    return DONE
