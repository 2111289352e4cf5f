"""The light and the dark palette."""

from dataclasses import dataclass

from optigraph.graph.colors import RGB


@dataclass(frozen=True, slots=True)
class Theme:
    name: str
    canvas: RGB
    panel: RGB
    raised: RGB  # The face of a control.
    hover: RGB
    border: RGB
    text: RGB
    muted: RGB
    accent: RGB
    on_accent: RGB
    vertex: RGB
    fixed: RGB
    edge: RGB
    # The forces take Okabe and Ito's hues, which colour-blind eyes tell apart.
    attraction: RGB
    repulsion: RGB
    net: RGB
    other: RGB
    danger: RGB
    success: RGB

    def force_color(self, kind: str) -> RGB:
        return {"attraction": self.attraction, "repulsion": self.repulsion, "net": self.net}.get(
            kind, self.other
        )


LIGHT = Theme(
    name="light",
    canvas=(255, 255, 255),
    panel=(245, 246, 250),
    raised=(232, 235, 243),
    hover=(220, 224, 236),
    border=(212, 217, 229),
    text=(28, 33, 48),
    muted=(96, 105, 126),
    accent=(101, 72, 232),
    on_accent=(255, 255, 255),
    vertex=(84, 104, 152),
    fixed=(30, 36, 56),
    edge=(156, 166, 188),
    attraction=(0, 132, 204),
    repulsion=(226, 108, 0),
    net=(0, 150, 108),
    other=(200, 104, 160),
    danger=(200, 40, 56),
    success=(22, 128, 80),
)

DARK = Theme(
    name="dark",
    canvas=(18, 21, 30),
    panel=(27, 31, 43),
    raised=(41, 46, 63),
    hover=(54, 61, 82),
    border=(52, 58, 78),
    text=(230, 234, 244),
    muted=(150, 159, 182),
    accent=(160, 140, 255),
    on_accent=(20, 16, 44),
    vertex=(144, 166, 214),
    fixed=(240, 243, 250),
    edge=(88, 99, 128),
    attraction=(78, 182, 242),
    repulsion=(255, 152, 56),
    net=(44, 204, 154),
    other=(230, 144, 194),
    danger=(255, 116, 124),
    success=(84, 208, 140),
)

THEMES = {theme.name: theme for theme in (LIGHT, DARK)}
