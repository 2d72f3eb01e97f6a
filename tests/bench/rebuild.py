"""How long the command takes to start, and the book to be built again after each kind of change."""

import compileall
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

from sgene.book import source_root, toc_files
from sgene.build.pages import notebook_pages

IMPORTS = "import sympy, scipy.integrate, scipy.optimize"


def timed(*arguments, root=None):
    """Seconds on the clock, the peak memory in MB of the largest process, and the log."""
    settings = os.environ | ({"PYTHONPATH": str(root / "lib")} if root else {})
    began = perf_counter()
    process = subprocess.Popen(
        [sys.executable, *arguments], cwd=root, env=settings, text=True,
        stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
    )  # fmt: skip
    log = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, log
    return perf_counter() - began, usage.ru_maxrss / 1024, log


def best(*arguments, root=None):
    return min(timed(*arguments, root=root) for _ in range(7))


def startup():
    seconds = {
        "importing typer and rich": best("-c", "import typer, rich")[0],
        "`sgene --help`": best("-m", "sgene", "--help")[0],
    }
    least = seconds["importing typer and rich"]
    rows = [(name, f"{time:.3f}", f"{time / least:.1f}") for name, time in seconds.items()]
    return [("", "time (s)", "against the import"), *rows]


def copy_of_the_project(folder):
    """A copy has no executed notebooks yet, so every one of them runs."""
    for name in ("book", "lib"):
        shutil.copytree(source_root() / name, folder / name)
        compileall.compile_dir(folder / name, quiet=1)
    for name in ("_config.yml", "_toc.yml"):
        shutil.copy(source_root() / name, folder)
    return folder


def emptied(root):
    """The same table of contents, with only a title on each page and one cell in each notebook."""
    notebooks = {page.name for page in notebook_pages(root)}
    for name in (name.removesuffix(".ipynb") for name in toc_files(root)):
        path, text = root / f"{name}.md", "# Empty\n"
        if name in notebooks:
            header = path.read_text("utf-8").split("---\n")[1]
            text = f"---\n{header}---\n\n{text}\n```{{code-cell}} ipython3\npass\n```\n"
        path.write_text(text, "utf-8")
    for path in root.glob("book/[!_]*/*.py"):
        path.unlink()
    return root


def measure():
    build = ("-m", "sgene", "build")
    with tempfile.TemporaryDirectory() as scratch:
        root, empty = (copy_of_the_project(Path(scratch, name)) for name in ("full", "empty"))

        def after_adding(text, name):
            with (root / name).open("a", encoding="utf-8") as file:
                file.write(text)
            return timed(*build, root=root)

        full = timed(*build, root=root)
        times = {page: float(x) for page, x in re.findall(r"\] (\S+) \(([\d.]+) s\)", full[2])}
        checked = [page for page in times if (root / checks_of(page)).exists()]
        median = sorted(checked, key=times.get)[len(checked) // 2]
        slowest, cell = max(times, key=times.get), "\n```{code-cell} ipython3\n6 * 7\n```\n"
        results = {
            "importing SymPy and SciPy": best("-c", IMPORTS),
            "full rebuild": full,
            "every page emptied": timed(*build, root=emptied(empty)),
            "nothing changed": best(*build, root=root),
            "a page's prose edited": after_adding("\nOne more line.\n", f"{median}.md"),
            "the median page's code edited": after_adding(cell, f"{median}.md"),
            "its checks edited": after_adding("EDITED = True\n", checks_of(median)),
            "the slowest page's code edited": after_adding(cell, f"{slowest}.md"),
            "`sgene verify`": timed("-m", "sgene", "verify", root=root),
        }
    imports = results["importing SymPy and SciPy"][0]
    headings = ("", "notebooks run", "time (s)", "against the import", "share of a full rebuild")
    return [(*headings, "largest process (MB)")] + [
        (name, pages_run(log), f"{s:.1f}", f"{s / imports:.1f}", f"{s / full[0]:.3f}", f"{mb:.0f}")
        for name, (s, mb, log) in results.items()
    ]


def checks_of(page):
    return f"{page.replace('-', '_')}_checks.py"


def pages_run(log):
    return "".join(re.findall(r"^Running (\d+) of", log))
