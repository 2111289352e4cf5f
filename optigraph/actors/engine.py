"""Starting and stopping one group of actors."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import trio

from optigraph.actors.channels import EDITOR, SEQUENCER, SERVER, Wiring
from optigraph.actors.graphics_server import GraphicsServer
from optigraph.actors.history import DEFAULT_BUDGET, History
from optigraph.actors.messages import Retrieve, Snapshot
from optigraph.actors.monitor import Monitor
from optigraph.actors.sequencer import Sequencer
from optigraph.graph.graph import Graph


@asynccontextmanager
async def actors_for(
    graph: Graph, watched: bool, budget: int = DEFAULT_BUDGET, monitor: Monitor | None = None
) -> AsyncIterator[Wiring]:
    """Run a graphics server and a sequencer. Leaving the block, in any way, ends every task."""
    wiring = Wiring(monitor)
    async with trio.open_nursery() as nursery:
        wiring.spawn(nursery, SERVER, GraphicsServer(wiring, History(graph, budget)).serve)
        wiring.spawn(nursery, SEQUENCER, Sequencer(wiring, watched).serve)
        yield wiring
        nursery.cancel_scope.cancel()


async def latest(wiring: Wiring) -> Snapshot:
    """The snapshot after all that has been sent so far, to either actor."""
    reply = wiring.reply_to(EDITOR)
    await wiring.commands.send(Retrieve(reply))
    snapshot: Snapshot = await reply.receive()
    return snapshot
