"""Inner loops over families of sets, held as zero-suppressed diagrams (Minato, 1993).

The layout is that of `kernels`, without complements. Edge 0 is the family that holds only the empty set, and edge 1
the empty family. `inner` gives each level the family of the module that it stands for, or minus an event's number.
"""

from hazgraph.logic.kernels import (
    CACHE_MASK,
    CURSOR,
    DONE,
    FULL,
    STEPS,
    TIRED,
    Floats,
    Ints,
    Longs,
    _hash,
    _node,
    helper,
)


@helper
def _without(nodes: Ints, buckets: Ints, cache: Ints, stack: Ints, state: Longs, a: int, b: int) -> int:
    """The sets of a that contain no set of b. A frame holds both operands, its stage, and the low result."""
    top, mask = 0, state[CACHE_MASK]
    while True:
        while a > 1 and nodes[2 * (b & -2)] < nodes[2 * a]:
            b = nodes[2 * b + 1]
        slot = 4 * (_hash(a, b, 0) & mask)
        if b == 0 or a == b:
            result = 1
        elif a <= 1 or b == 1:
            result = a
        elif cache[slot] == a and cache[slot + 1] == b:
            result = cache[slot + 2]
        else:
            state[STEPS] -= 1
            if state[STEPS] < 0:
                return TIRED
            stack[top], stack[top + 1], stack[top + 2] = a, b, 0
            top += 4
            a = nodes[2 * a + 1]
            continue
        while top and stack[top - 2] == 2:
            top -= 4
            a, low = stack[top], stack[top + 3]
            result = low if result == 1 else 2 * _node(nodes, buckets, state, nodes[2 * a], low, result)
            if result < 0:
                return FULL
            slot = 4 * (_hash(a, stack[top + 1], 0) & mask)
            cache[slot], cache[slot + 1], cache[slot + 2] = a, stack[top + 1], result
        if not top:
            return result
        a, b = stack[top - 4], stack[top - 3]
        if stack[top - 2] == 1:
            stack[top - 2], a, b = 2, result, nodes[2 * b + 1]
        elif nodes[2 * a] == nodes[2 * b]:
            stack[top - 1], stack[top - 2], a, b = result, 1, nodes[2 * a + 2], nodes[2 * b + 2]
        else:
            stack[top - 1], stack[top - 2], a = result, 2, nodes[2 * a + 2]


def mark(source: Ints, start: int, size: int, tests: Ints, needed: Ints) -> int:
    """Spread the marks in `needed` to every edge below."""
    for edge in range(2 * size - 1, 2 * start - 1, -1):
        if needed[edge]:
            at = 4 * (edge >> 1)
            needed[source[at + 1] ^ (edge & 1)] = needed[source[at + 2] ^ (edge & 1)] = needed[tests[source[at]]] = 1
    return DONE


def minimise(
    nodes: Ints,
    buckets: Ints,
    cache: Ints,
    stack: Ints,
    state: Longs,
    source: Ints,
    size: int,
    flips: Ints,
    families: Ints,
) -> int:
    """Replace each mark in `families` with the minimal solutions of that edge (Rauzy, 1993), from the cursor on."""
    while state[CURSOR] < 2 * size:
        edge = state[CURSOR]
        if families[edge]:
            at = 4 * (edge >> 1)
            flip = flips[source[at]]
            low, high = families[source[at + 1 + flip] ^ (edge & 1)], families[source[at + 2 - flip] ^ (edge & 1)]
            high = _without(nodes, buckets, cache, stack, state, high, low)
            if high < 0:
                return high
            result = low if high == 1 else 2 * _node(nodes, buckets, state, source[at], low, high)
            if result < 0:
                return FULL
            families[edge] = result
        state[CURSOR] += 1
    return DONE


def weigh(nodes: Ints, size: int, inner: Ints, weights: Floats, totals: Floats, largest: int) -> int:
    """For each edge, the sum over its sets of the product of their weights, or else the largest such product."""
    totals[0], totals[1] = 1.0, 0.0
    for node in range(1, size):
        part = inner[nodes[4 * node]]
        low, high = totals[nodes[4 * node + 1]], totals[nodes[4 * node + 2]]
        high *= weights[-part] if part < 0 else totals[part]
        totals[2 * node] = max(low, high) if largest else low + high
    return DONE


def apportion(
    nodes: Ints, size: int, inner: Ints, weights: Floats, totals: Floats, slopes: Floats, by_event: Floats
) -> int:
    """Carry the derivatives of the sums of `weigh` down to the weights of the events."""
    for node in range(size - 1, 0, -1):
        part, high, slope = inner[nodes[4 * node]], nodes[4 * node + 2], slopes[2 * node]
        slopes[nodes[4 * node + 1]] += slope
        slopes[high] += slope * (weights[-part] if part < 0 else totals[part])
        if part < 0:
            by_event[-part] += slope * totals[high]
        else:
            slopes[part] += slope * totals[high]
    return DONE


def span(nodes: Ints, size: int, inner: Ints, least: Longs, most: Longs) -> int:
    """For each node, the orders of its smallest and its largest set."""
    for node in range(1, size):
        part, low, high = inner[nodes[4 * node]], nodes[4 * node + 1], nodes[4 * node + 2] >> 1
        least[node] = least[high] + (1 if part < 0 else least[part >> 1])
        most[node] = most[high] + (1 if part < 0 else most[part >> 1])
        if low != 1:
            least[node], most[node] = min(least[node], least[low >> 1]), max(most[node], most[low >> 1])
    return DONE


def count(nodes: Ints, size: int, inner: Ints, least: Longs, most: Longs, zero: Longs, counts: Longs) -> int:
    """How many sets of each order a node has: the one for order k goes to `counts[zero[node] + k]`."""
    counts[0] = 1
    for node in range(1, size):
        part, low, high = inner[nodes[4 * node]], nodes[4 * node + 1], nodes[4 * node + 2] >> 1
        if low != 1:
            for order in range(least[low >> 1], most[low >> 1] + 1):
                counts[zero[node] + order] += counts[zero[low >> 1] + order]
        first, last = (1, 1) if part < 0 else (least[part >> 1], most[part >> 1])
        for extra in range(first, last + 1):
            ways = 1 if part < 0 else counts[zero[part >> 1] + extra]
            for order in range(least[high], most[high] + 1):
                counts[zero[node] + order + extra] += ways * counts[zero[high] + order]
    return DONE
