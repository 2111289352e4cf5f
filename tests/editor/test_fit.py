import pytest

from optigraph.editor.widgets import painter
from tests.editor import tour
from tests.editor.driver import editor


@pytest.mark.parametrize("projector", [False, True])
async def test_no_text_is_cut_short_in_the_smallest_window(projector, tmp_path, monkeypatch):
    shorten, cut = painter._shortened, set()

    def watched(text, *room):
        if (shown := shorten(text, *room)) != text:
            cut.add(text)
        return shown

    async def look(_):
        await user.rest()

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(painter, "_shortened", watched)
    async with editor("lopsided-tree", size=(1024, 640)) as user:
        await user.keys(*"p" * projector)
        for part in tour.PARTS:
            await part(user, look)
    assert {text for text in cut if "/" not in text} == set()  # A folder's path may be of any length.
