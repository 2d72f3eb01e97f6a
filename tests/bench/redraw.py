"""How long each explorer takes to redraw in the browser. Run this file to see the figures."""

import shutil
import statistics
import sys

from playwright.sync_api import sync_playwright

from sgene.explorers import NAMES, explorer
from sgene.explorers.markup import standalone

# From each preset, every slider is moved a little either way, as by a drag. A redraw is the whole
# response to one input event: solving, drawing, and laying the page out again.
_TIME_MOVES = """async () => {
  const times = [];
  for (const preset of document.querySelectorAll(".sx-presets button")) {
    for (const input of document.querySelectorAll(".sx-sliders input")) {
      preset.click();
      for (const share of [0.02, -0.04]) {
        await new Promise(requestAnimationFrame);
        input.value = +input.value + Math.sign(share) * Math.ceil(Math.abs(share) * input.max);
        const began = performance.now();
        input.dispatchEvent(new Event("input"));
        document.body.getBoundingClientRect();
        times.push(performance.now() - began);
      }
    }
  }
  return times;
}"""


def median_redraws(names=NAMES):
    """Each explorer's median redraw time, in milliseconds, in the Chromium that is on PATH."""
    path = shutil.which("chromium")
    if not path:
        raise RuntimeError("chromium is not on PATH; on Debian: apt-get install chromium")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]
    medians = {}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=quiet)
        for name in names:
            page = browser.new_page()
            page.set_content(standalone(explorer(name)))
            medians[name] = statistics.median(page.evaluate(_TIME_MOVES))
            page.close()
    return medians


if __name__ == "__main__":
    for name, milliseconds in median_redraws(sys.argv[1:] or NAMES).items():
        print(f"{name:12} {milliseconds:5.1f} ms")
