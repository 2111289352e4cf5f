"""The frames of a run, for a GIF, in bounded memory."""

from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

_MOST_FRAMES, _FEWEST_FRAMES = 400, 8
_MOST_BYTES = 128 * 2**20


class Film:
    """Keeps every step, then every second one, then every fourth, as room runs out."""

    def __init__(self) -> None:
        # Starts that race each other differ in their seed, and only the winner's reel is shown.
        self._reels: dict[int, dict[int, Floats]] = {}
        self._stride = 1

    def record(self, graph: Graph) -> None:
        if graph.dim == 3:
            return  # A drawing in space is shown on a turntable instead.
        reel, step = self._reels.setdefault(graph.scene.seed, {}), graph.scene.progress.step
        # The display may skip steps, so each stretch of `stride` steps keeps the first that is seen.
        reel.setdefault(step // self._stride, graph.positions)
        room = _MOST_BYTES // (graph.positions.nbytes * len(self._reels) + 1)
        if len(reel) > min(max(room, _FEWEST_FRAMES), _MOST_FRAMES):
            self._stride *= 2
            self._reels = {seed: _halved(frames) for seed, frames in self._reels.items()}

    def frames_up_to(self, result: Graph) -> list[Floats]:
        reel = self._reels.get(result.scene.seed)
        return [*reel.values(), result.positions] if reel else []


def _halved(reel: dict[int, Floats]) -> dict[int, Floats]:
    halved: dict[int, Floats] = {}
    for stretch, positions in reel.items():
        halved.setdefault(stretch // 2, positions)
    return halved
