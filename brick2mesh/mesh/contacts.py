"""Find which bricks touch, and colour that graph where colouring by parity is not enough.

networkx's `greedy_color` cannot be limited to a given number of colours, which we need here.
"""

import random
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from brick2mesh.mesh.grid import Floats

Pairs = NDArray[np.intp]

_REPAIRS = 5_000
_PARITIES = 8
_RANDOM_MOVES = 0.03
"""The share of repairs that take any colour and not a best one, to escape a dead end."""


def touching_pairs(low: Floats, high: Floats) -> Pairs:
    """The index pairs, (m, 2), of the boxes that share part of a face."""
    pairs = []
    for index in range(len(low)):
        shared = np.minimum(high[index], high[:index]) - np.maximum(low[index], low[:index])
        touches = ((shared == 0).sum(axis=1) == 1) & ((shared > 0).sum(axis=1) == 2)
        pairs += [(other, index) for other in np.flatnonzero(touches)]
    return np.array(pairs, np.intp).reshape(-1, 2)


def proper_coloring(nodes: int, pairs: Pairs) -> NDArray[np.intp]:
    """Colour a graph so that no two neighbours match.

    It starts with the eight colours that a grid needs, and adds one whenever the search fails.
    """
    colors = _PARITIES
    while True:
        color = color_graph(nodes, pairs, colors, [])
        if (color[pairs[:, 0]] != color[pairs[:, 1]]).all():
            return color
        colors += 1


def color_graph(nodes: int, pairs: Pairs, colors: int, fixed: Sequence[int]) -> NDArray[np.intp]:
    """Colour a graph with at most `colors` colours, so that few neighbours match.

    A greedy colouring is improved by a short min-conflicts search with a fixed seed. The first
    nodes keep the `fixed` colours.
    """
    neighbours: list[list[int]] = [[] for _ in range(nodes)]
    for a, b in pairs[pairs[:, 0] != pairs[:, 1]].tolist():
        neighbours[a].append(b)
        neighbours[b].append(a)
    color = np.zeros(nodes, np.intp)
    clashes = np.zeros((nodes, colors), np.intp)
    used = np.zeros(colors, np.intp)
    for node in range(nodes):
        color[node] = fixed[node] if node < len(fixed) else np.lexsort((used, clashes[node]))[0]
        used[color[node]] += 1
        np.add.at(clashes[:, color[node]], neighbours[node], 1)

    chance, everyone = random.Random(0), np.arange(nodes)
    best, fewest = color.copy(), None
    for _ in range(_REPAIRS):
        own = clashes[everyone, color]
        if fewest is None or own.sum() < fewest:
            best, fewest = color.copy(), own.sum()
        faulty = len(fixed) + np.flatnonzero(own[len(fixed) :])
        if not len(faulty):
            break
        node = int(faulty[int(chance.random() * len(faulty))])
        slack = clashes[node].max() if chance.random() < _RANDOM_MOVES else clashes[node].min()
        choices = np.flatnonzero(clashes[node] <= slack)
        np.subtract.at(clashes[:, color[node]], neighbours[node], 1)
        color[node] = choices[int(chance.random() * len(choices))]
        np.add.at(clashes[:, color[node]], neighbours[node], 1)
    return best
