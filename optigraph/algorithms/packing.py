"""Components side by side: each keeps its shape and gets a box of its own."""

import numpy as np

from optigraph.compiled import kernel
from optigraph.graph.arrays import Flags, Floats, Indices
from optigraph.graph.topology import Topology

_ASPECT = 1.4  # Screens and pages are wider than they are tall.


def pack(positions: Floats, topology: Topology, pinned: Flags, gap: float) -> Floats:
    """Shift whole components until their bounding boxes are `gap` (above zero) apart, in a compact block.

    Components with a pinned vertex stay, and the block goes beside them. Otherwise the drawing keeps
    its centre.
    """
    if topology.component_count < 2:
        return positions
    low, high = bounding_boxes(positions, topology.components, topology.component_count)
    free = free_components(topology, pinned)
    if not free.any():
        return positions
    sizes = high[free] - low[free]
    corners = _arrange(sizes + gap)
    block = (corners + sizes).max(axis=0)
    if free.all():
        origin = (low.min(axis=0) + high.max(axis=0) - block) / 2
    else:
        origin = _beside(low[~free].min(axis=0), high[~free].max(axis=0), block, gap)
    shifts = np.zeros_like(low)
    shifts[free] = origin + corners - low[free]
    return positions + shifts[topology.components]


def free_components(topology: Topology, anchored: Flags) -> Flags:
    """For each component, whether it may be moved as a whole."""
    return np.bincount(topology.components[anchored], minlength=topology.component_count) == 0


def bounding_boxes(positions: Floats, components: Indices, count: int) -> tuple[Floats, Floats]:
    """(count, dim) each component's lowest corner, and its highest."""
    low = np.full((positions.shape[1], count), np.inf)
    high = -low
    for axis, coordinates in enumerate(positions.T):
        np.minimum.at(low[axis], components, coordinates)
        np.maximum.at(high[axis], components, coordinates)
    return low.T, high.T


def _beside(low: Floats, high: Floats, block: Floats, gap: float) -> Floats:
    """The corner of a block to the right of a box or below it, whichever keeps the whole smaller."""
    axis = int(np.argmin((high - low + block)[:2] / (_ASPECT, 1)))
    origin = (low + high - block) / 2
    origin[axis] = high[axis] + gap
    return origin


def _arrange(sizes: Floats) -> Floats:
    """The lowest corner of each box. In three dimensions, boxes of like depth share a layer."""
    if sizes.shape[1] == 2:
        return _in_rows(sizes)
    areas = sizes[:, 0] * sizes[:, 1]
    layer_area = max((areas * sizes[:, 2]).sum() ** (2 / 3), 4 * areas.max())
    order = np.argsort(-sizes[:, 2], kind="stable")
    layers = (np.cumsum(areas[order]) - areas[order]) // layer_area
    corners, depth = np.empty_like(sizes), 0.0
    for layer in np.split(order, np.flatnonzero(np.diff(layers)) + 1):
        corners[layer, :2], corners[layer, 2] = _in_rows(sizes[layer, :2]), depth
        depth += sizes[layer[0], 2]
    return corners


def _in_rows(sizes: Floats) -> Floats:
    widest = sizes[:, 0].max()
    width = np.sqrt(_ASPECT * (sizes[:, 0] * sizes[:, 1]).sum())
    # Rounding up puts two equal components in a row, not in a column.
    width = max(width, widest * max(1, round(width / widest))) * (1 + 1e-9)
    corners = np.empty((len(sizes), 2))
    spaces = np.empty((len(sizes) + 1, 4))
    spaces[0] = 0, 0, width, np.inf
    _fill(np.ascontiguousarray(sizes), np.lexsort(-sizes.T), sizes.min(axis=0), spaces, corners)
    return corners


@kernel
def _fill(sizes: Floats, order: Indices, smallest: Floats, spaces: Floats, corners: Floats) -> None:
    """Guillotine packing, tallest first: a box takes a corner of the newest free space that holds it.

    A space is x, y, width and height. The first is the open end of the strip, which holds any box.
    """
    count = 1
    for box in order:
        width, height = sizes[box, 0], sizes[box, 1]
        space = count - 1
        while space > 0 and (width > spaces[space, 2] or height > spaces[space, 3]):
            space -= 1
        x, y, spare = spaces[space, 0], spaces[space, 1], spaces[space, 2] - width
        corners[box, 0], corners[box, 1] = x, y
        spaces[space, 1] += height
        spaces[space, 3] -= height
        if spaces[space, 3] < smallest[1]:
            count -= 1
            for column in range(4):
                spaces[space, column] = spaces[count, column]
        if spare >= smallest[0]:
            spaces[count, 0], spaces[count, 1] = x + width, y
            spaces[count, 2], spaces[count, 3] = spare, height
            count += 1
