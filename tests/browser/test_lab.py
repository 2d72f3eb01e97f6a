"""An explorer in a live JupyterLab, on this machine."""

import json
import os
import re
import secrets
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

PATIENCE = 90  # seconds; a loaded machine starts a server and a kernel slowly


@pytest.fixture
def lab(tmp_path):
    """A JupyterLab of its own on `tmp_path`, which asks nothing of the network."""
    token, private = secrets.token_hex(), tmp_path / ".private"
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    settings = private / "lab/user-settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text(
        json.dumps({"checkForUpdates": False, "fetchNews": "false"})
    )
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.news_url=None",
        '--ServerApp.tornado_settings={"page_config_data": {"buildCheck": False}}',
        "--LabApp.extension_manager=readonly",
    ]
    with open(tmp_path / ".log", "w") as log:
        server = subprocess.Popen(
            [sys.executable, "-m", "jupyterlab", *options],
            cwd=tmp_path,
            env=os.environ | dict.fromkeys(folders, str(private)) | {"JUPYTER_TOKEN": token},
            stdout=log,
            stderr=log,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while "is running at" not in (log := (tmp_path / ".log").read_text()):
            assert server.poll() is None and time.monotonic() < deadline, log
            time.sleep(0.2)
        (record,) = private.glob("jpserver-*.json")
        yield f"http://127.0.0.1:{json.loads(record.read_text())['port']}", token
    finally:
        server.terminate()
        server.wait(PATIENCE)


def test_a_stored_notebook_gives_a_slider_that_calls_the_library(browser, lab, tmp_path):
    address, token = lab
    stored = nbformat.v4.new_output("display_data", {"text/plain": "<explorer>"})
    source = 'from sgene.explorers import explore\nexplore("threshold")'
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [nbformat.v4.new_code_cell(source, outputs=[stored])]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), tmp_path / "page.ipynb")

    page = browser.new_page(viewport={"width": 1200, "height": 1100})
    page.set_default_timeout(1000 * PATIENCE)
    page.route(lambda url: not url.startswith(address), lambda route: route.abort())
    page.goto(f"{address}/lab/tree/page.ipynb?token={token}")
    page.get_by_text(re.compile(r"Python 3.*\| Idle")).wait_for()
    page.locator(".jp-Cell .cm-content").click()
    page.keyboard.press("Control+Enter")

    output, patiently = page.locator(".jp-OutputArea"), {"timeout": 1000 * PATIENCE}
    expect(output).to_contain_text("printed R0: 0.2523", **patiently)
    before = output.locator("img").get_attribute("src")
    handle, track = (output.locator(x).first for x in (".noUi-handle", ".noUi-base"))
    handle.hover()
    page.mouse.down()
    box = track.bounding_box()
    page.mouse.move(box["x"] + box["width"] + 20, box["y"], steps=4)
    page.mouse.up()
    # The printed R0 is proportional to the gene frequency, which has gone from 0.1 to 1.
    expect(output).to_contain_text("printed R0: 2.523", **patiently)
    expect(output).to_contain_text("true R0: 2.523")
    expect(output.locator("img")).not_to_have_attribute("src", before)
    page.close()
