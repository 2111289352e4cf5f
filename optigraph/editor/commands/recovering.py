"""Taking back, or giving up, the work of a window that did not close properly."""

from functools import partial

from optigraph.editor.commands.opening import adopt
from optigraph.editor.commands.saving import after_saving
from optigraph.editor.dialogs.question import Question
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.opened import Opened, made_ready


def discard(desk: Desk) -> None:
    orphan = desk.recovery.orphans[0]
    delete = partial(desk.recovery.discard, orphan)
    text = f"The work from {orphan.when} on {orphan.subject} will be deleted for good."
    Question(desk.dialogs, "Discard the recovered work?", text, [("Discard", delete)], "danger")


def restore(desk: Desk) -> None:
    orphan = desk.recovery.orphans[0]

    def work() -> Opened:
        graph, document = orphan.read()
        return Opened(made_ready(graph)[0], document)

    def done(opened: Opened) -> None:
        adopt(desk, opened)
        desk.recovery.adopt(orphan)

    after_saving(desk, lambda: desk.jobs.start("Restoring your work", work, done, exclusive=True))


def postpone(desk: Desk) -> None:
    desk.recovery.postpone(desk.recovery.orphans[0])
