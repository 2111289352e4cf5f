"""`optigraph layout`"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from optigraph.actions.outputs import Outputs, check_writable
from optigraph.cli import options as shared
from optigraph.cli.terminal import Terminal
from optigraph.errors import UsageError

USAGE = "IN -o OUT [options]"
SUMMARY = """Lay a graph out, and write the drawing as a graph file or a picture.
A GIF shows the run itself. 'optigraph list algorithms' shows the algorithms,
and 'optigraph list NAME' the parameters of one."""
EXAMPLES = """\
  optigraph layout network.gml -o network.svg
  optigraph layout lopsided-tree -o run.gif --forces
  optigraph layout cube -o cube.json --algorithm springs --set length=120 --dim 3"""


def declare(parser: ArgumentParser) -> None:
    shared.declare_input(parser)
    shared.declare_output(parser)
    group = parser.add_argument_group("the layout")
    group.add_argument("--algorithm", metavar="NAME", help="default: the scene's own, else auto")
    group.add_argument(
        "--set",
        action="append",
        default=[],
        type=_setting,
        metavar="KEY=VALUE",
        help="a parameter; repeatable",
    )
    group.add_argument("--steps", type=shared.count, metavar="N", help="stop after at most N steps")
    group.add_argument("--seed", type=shared.whole_number, metavar="N", help="the same seed repeats a layout")
    group.add_argument(
        "--start", default="auto", metavar="NAME", help="keep, random, circle...: see 'optigraph list starts'"
    )
    group.add_argument(
        "--dim",
        type=shared.whole_number,
        choices=(2, 3),
        metavar="2|3",
        help="a flat drawing, or one in space",
    )
    group.add_argument(
        "--tasks",
        type=shared.one_of("grouping of tasks", "auto", "per-vertex", "blocks"),
        default="auto",
        metavar="auto|per-vertex|blocks",
        help="how vertices are shared among tasks; the result is the same",
    )
    group.add_argument("--trace", type=Path, metavar="FILE", help="write a trace of the tasks, for Perfetto")
    shared.declare_load(parser)
    shared.declare_reader_options(parser)
    shared.declare_picture_options(parser)


def execute(options: Namespace, terminal: Terminal, outputs: Outputs) -> None:
    from optigraph.actions.transfer import source_name

    transfer = shared.transfer_for(options, terminal, outputs)
    target = transfer.target(options.output, options.output_format)
    if options.trace is not None:
        if options.trace.absolute() == Path(options.output).absolute():
            raise UsageError("--trace and -o need different files")
        check_writable(options.trace)
    shared.load_algorithms(options, terminal, outputs)
    graph = transfer.read(options.input, options.input_format)

    from optigraph.actions.laying_out import check_scene, laid_out
    from optigraph.actors.headless import LayoutRequest
    from optigraph.cli.film import Film
    from optigraph.cli.tracing import Tracing

    check_scene(graph, options.algorithm, source_name(options.input))
    tracing = Tracing(options.trace, transfer) if options.trace else None
    tasks = tracing.grouping(graph, options.tasks) if tracing else options.tasks
    request = LayoutRequest(
        options.algorithm, dict(options.set), options.seed, options.start, options.steps, options.dim, tasks
    )
    film = Film()
    observer = film.record if target.format == "gif" else None
    result = laid_out(graph, request, terminal, observer, tracing.monitor if tracing else None)
    transfer.write(result, target, film.frames_up_to(result))
    if tracing:
        tracing.write()


def _setting(word: str) -> tuple[str, str]:
    name, equals, value = word.partition("=")
    if not equals or not name.strip():
        raise ArgumentTypeError(f"expected KEY=VALUE, such as length=100, not '{word}'")
    return name.strip(), value.strip()
