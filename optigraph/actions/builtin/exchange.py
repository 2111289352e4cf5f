"""Actions by which a graph enters or leaves the pipeline."""

from pathlib import Path

from optigraph.actions.parameter_file import whole_number
from optigraph.actions.pipeline import Pipeline
from optigraph.actions.transfer import dump_target
from optigraph.errors import UsageError
from optigraph.formats.output_names import output_format
from optigraph.graph import generators


def read(pipeline: Pipeline, file: str, format: str | None = None) -> None:
    pipeline.graph = pipeline.transfer.read(file, format)


def dump(pipeline: Pipeline, file: str, format: str | None = None) -> None:
    pipeline.transfer.write(pipeline.graph, dump_target(pipeline.transfer, file, format))
    if not format and Path(file).suffix:
        try:
            output_format(file)
        except UsageError as error:  # Glay's scripts may use any extension, but out.svgg is a slip.
            pipeline.console.note(f"{file}: written in the native format: {error}")


def generate(pipeline: Pipeline, kind: str, *words: str) -> None:
    seeds = [word.removeprefix("seed=") for word in words if word.startswith("seed=")]
    if not seeds and (assignment := pipeline.parameters.assignments.get("seed")):
        with assignment.blamed():
            seed = whole_number("seed", assignment.value)
    else:
        seed = whole_number("seed", seeds[-1]) if seeds else 0
    sizes = [whole_number("a size", word) for word in words if not word.startswith("seed=")]
    pipeline.graph = generators.generate(kind, sizes, seed)


def visual(pipeline: Pipeline) -> None:
    # A window may stay open for hours, or fail to open: neither may cost the layout dumped before it.
    pipeline.transfer.outputs.keep()
    pipeline.graph = pipeline.console.edit(pipeline.graph)
