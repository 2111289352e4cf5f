"""A gate that holds tasks before each message, so that a learner can be the scheduler."""

import trio


class Gate:
    def __init__(self) -> None:
        self.closed = False
        self.held: dict[str, trio.Event] = {}
        self._workers: set[str] = set()
        self._escorting = False  # One vertex task is being seen through to its answer.
        self._escorted: str | None = None

    async def wait(self, name: str, is_worker: bool) -> None:
        if is_worker and self._escorting and self._escorted is None:
            self._escorted = name
        if not self.closed or (self._escorting and (not is_worker or name == self._escorted)):
            return
        released = self.held[name] = trio.Event()
        if is_worker:
            self._workers.add(name)
        try:
            await released.wait()
        finally:
            if self.held.get(name) in (released, None):
                self.held.pop(name, None)
                self._workers.discard(name)

    def close(self) -> None:
        self.closed, self._escorting = True, False

    def open(self) -> None:
        self.closed = self._escorting = False
        for name in list(self.held):
            self.release(name)

    def release(self, name: str) -> None:
        """Let one task go on to its next message."""
        if name in self.held:
            self.held.pop(name).set()

    def pass_one_vertex(self, preferred: str | None = None) -> None:
        """Let the lasting actors and a single vertex task go on until the sequencer has one more answer."""
        waiting = [name for name in self.held if name in self._workers]
        self._escorting = True
        self._escorted = preferred if preferred in waiting else min(waiting, key=_natural, default=None)
        for name in list(self.held):
            if name == self._escorted or name not in waiting:
                self.release(name)

    def notice_answer(self) -> None:
        self._escorting = False


def _natural(name: str) -> tuple[int, str]:
    return len(name), name
