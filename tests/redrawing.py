"""Other ways to draw the same section."""

import numpy as np

from shellcollapse.sections import Section, Wall


def redrawn(section, seed=0, chords=0, spare=True):
    """Return a custom copy with spare nodes, shuffled and reversed walls, and chords for arcs."""
    random, nodes, walls = np.random.default_rng(seed), list(section.nodes), []
    for number, wall in enumerate(section.walls):
        faceted = bool(chords and wall.sweep)
        count = chords if faceted else int(random.integers(1, 4)) if spare else 1
        shares = np.linspace(0.0, 1.0, count + 1)
        shares[1:-1] += 0.0 if faceted else random.uniform(-0.1, 0.1, count - 1)
        chain = [wall.start, *range(len(nodes), len(nodes) + count - 1), wall.end]
        nodes += map(tuple, section.points(number, shares[1:-1]))
        for i, share in enumerate(np.diff(shares)):
            way, sweep = int(random.choice([1, -1])), 0.0 if faceted else share * wall.sweep
            walls.append(Wall(*chain[i : i + 2][::way], wall.thickness, way * sweep))
    order = random.permutation(len(walls))
    return Section(tuple(nodes), tuple(walls[i] for i in order), fibres=section.fibres)
