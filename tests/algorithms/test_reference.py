from docs.make_reference import DOCS, parameters_page
from optigraph.algorithms import catalogue


def test_the_parameter_reference_is_current(monkeypatch):
    monkeypatch.setattr(catalogue, "_added", {})  # Other tests add algorithms of their own.
    written = (DOCS / "parameters.md").read_text(encoding="utf-8")
    assert written == parameters_page(), "run python docs/make_reference.py"
