"""The scenes and lessons that ship with Optigraph."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package once installed from a wheel; beside it in a checkout.
SCENES_FOLDER = _PACKAGE / "scenes" if (_PACKAGE / "scenes").is_dir() else _PACKAGE.parent / "scenes"
LESSONS_FOLDER = SCENES_FOLDER / "lessons"


def scene_names() -> list[str]:
    return sorted(path.stem for path in SCENES_FOLDER.glob("*.json"))


def scene_path(name: str) -> Path | None:
    """The bundled scene of this name, in any letter case."""
    key = name.lower().replace("_", "-")
    return SCENES_FOLDER / f"{key}.json" if key in scene_names() else None


def locate(source: str | Path) -> Path:
    """A file if there is one of this name, else the bundled scene of this name, else the name itself."""
    path = Path(source)
    try:
        exists = path.is_file()
    except OSError:
        return path
    return path if exists else scene_path(str(source)) or path
