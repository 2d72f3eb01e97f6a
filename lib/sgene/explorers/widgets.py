"""An explorer in a notebook: ipywidgets that call the library at each move."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

import ipywidgets as widgets

from sgene.dynamics import SolveError
from sgene.explorers.figure import picture
from sgene.explorers.labels import label_html, numbers_text
from sgene.explorers.parts import Explorer, Slider
from sgene.explorers.scene import compute

_ROW = {"flex_flow": "row wrap"}


class Dashboard(widgets.VBox):
    """Buttons, a remark, the picture, sliders and readouts. `text` stands for it in plain text."""

    def __init__(self, explorer: Explorer, start: Mapping[str, float], text: str) -> None:
        self._explorer, self._text, self._values = explorer, text, dict(start)
        self.sliders = {slider.name: _slider(slider) for slider in explorer.sliders}
        self.buttons = {
            label: self._button(label, values)
            for label, values in {**explorer.buttons, "Reset": start}.items()
        }
        self.remark = widgets.HTML(layout={"min_height": "3em"})
        self.picture = widgets.Image(format="png", layout={"width": "100%"})
        self.readouts = widgets.HTML()
        labelled = [
            widgets.VBox([widgets.HTML(label_html(slider.label)), self.sliders[slider.name]])
            for slider in explorer.sliders
        ]
        title = widgets.HTML(f"<b>{label_html(explorer.title)}</b>")
        buttons = widgets.HBox(list(self.buttons.values()), layout=_ROW)
        sliders = widgets.HBox(labelled, layout=_ROW)
        rows = [title, buttons, self.remark, self.picture, sliders, self.readouts]
        super().__init__(rows, layout={"max_width": "800px"})
        self.move(start)
        for name, slider in self.sliders.items():
            slider.observe(partial(self._slid, name), "value")

    def __repr__(self) -> str:
        return self._text

    def move(self, values: Mapping[str, float]) -> None:
        """Change several values, and redraw once."""
        self._values |= values
        for name, slider in self.sliders.items():
            slider.value = self._values[name]
        self._redraw()

    def _slid(self, name: str, change: Any) -> None:
        if not math.isclose(change.new, self._values[name]):  # else `move` is at work
            self.move({name: change.new})

    def _button(self, label: str, values: Mapping[str, float]) -> widgets.Button:
        button = widgets.Button(description=label, layout={"width": "auto"})
        button.on_click(lambda _: self.move(values))
        return button

    def _redraw(self) -> None:
        explorer = self._explorer
        try:
            scene = compute(explorer, self._values)
        except SolveError as error:
            self.remark.value, self.readouts.value = label_html(str(error)), ""
            self.picture.layout.visibility = "hidden"
            return
        self.picture.value, self.picture.layout.visibility = picture(explorer, scene), "visible"
        self.remark.value = label_html(explorer.remarks[scene.remark].text)
        self.readouts.value = " &emsp; ".join(
            f"{label_html(readout.label)}: <b>{numbers_text(values)}</b>"
            for readout, values in zip(explorer.readouts, scene.readouts, strict=True)
        )


def _slider(slider: Slider) -> Any:
    shared = {"continuous_update": False, "readout_format": ".3g", "layout": {"width": "235px"}}
    if slider.step:
        return widgets.FloatSlider(min=slider.low, max=slider.high, step=slider.step, **shared)
    low, high = math.log10(slider.low), math.log10(slider.high)
    return widgets.FloatLogSlider(min=low, max=high, step=(high - low) / 200, **shared)
