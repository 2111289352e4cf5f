from tests.editor.monkey import rampage


async def test_random_input_raises_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    seen = await rampage(2000, seed=0)
    assert {"dialog", "menu", "drawer grip", "selection bar"} <= seen
