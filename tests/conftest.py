import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ["SDL_VIDEODRIVER"] = "dummy"
os.environ["PYGAME_HIDE_SUPPORT_PROMPT"] = "1"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("OPTIGRAPH_CORPUS")
    if not folder or not Path(folder).is_dir():
        pytest.skip("set OPTIGRAPH_CORPUS to the folder of public graph files")
    return Path(folder).resolve()


@pytest.fixture(autouse=True)
def private_user_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the real user's preferences and recoveries."""
    monkeypatch.setenv("OPTIGRAPH_HOME", str(tmp_path_factory.getbasetemp() / f"home-{os.urandom(6).hex()}"))
