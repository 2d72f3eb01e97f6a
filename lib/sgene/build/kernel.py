"""Running one notebook under papermill, in a kernel of this very Python."""

import logging
import os
import re
import sys
import tempfile
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from sgene.build.inline import is_value_cell
from sgene.build.inputs import Record
from sgene.build.pages import RARER_COLLECTIONS
from sgene.errors import BuildError
from sgene.explorers import FOR_SITE

_CELL_SECONDS = 300
_LONGEST_SOCKET_PATH = 95  # in bytes, leaving room for a suffix on macOS
_FIRST = (
    f"{RARER_COLLECTIONS}\n"
    "from sgene.build.inputs import Recorder as _Recorder\n_recorder = _Recorder()"
)
_LAST = (
    "from IPython.display import display\n"
    "display({'application/json': _recorder.finish(globals())}, raw=True)"
)

logging.getLogger("papermill").setLevel(logging.ERROR)


class Kernels:
    """Runs notebooks, each from its own thread, and can stop them all."""

    def __init__(self) -> None:
        self._managers: list[AsyncKernelManager] = []

    def run(
        self, name: str, notebook: NotebookNode, values: dict[str, Any]
    ) -> tuple[NotebookNode, Record]:
        """The executed notebook, and the record of what it read."""
        notebook.cells = [new_code_cell(_FIRST), *notebook.cells, new_code_cell(_LAST)]
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
            try:
                executed = papermill.execute_notebook(
                    notebook, None, values, kernel_name="python3", progress_bar=False,
                    request_save_on_cell_execute=False, execution_timeout=_CELL_SECONDS,
                    kernel_manager_class=self._manager_class(profile),
                    extra_arguments=["--HistoryManager.enabled=False"],
                )  # fmt: skip
            except papermill.PapermillExecutionError as error:
                raise BuildError(_failure(name, notebook.cells[1:-1], error)) from None
            except (RuntimeError, TimeoutError) as error:
                raise BuildError(f"The kernel of {name}.md stopped: {error}") from None
        _, *executed.cells, last = executed.cells
        (shown,) = (output.data for output in last.outputs if "data" in output)
        return executed, shown["application/json"]

    def kill(self) -> None:
        for manager in self._managers:
            if process := getattr(manager.provisioner, "process", None):
                process.kill()

    def _manager_class(self, profile: str) -> type[AsyncKernelManager]:
        """A manager that heeds neither the user's own kernels nor their IPython profile."""
        managers = self._managers
        spec = KernelSpec(
            argv=[sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
            language="python",
            env={
                "IPYTHONDIR": profile,
                "MPLBACKEND": "module://matplotlib_inline.backend_inline",
                # The pages already fill the cores.
                "OPENBLAS_NUM_THREADS": os.environ.get("OPENBLAS_NUM_THREADS", "1"),
                FOR_SITE: "1",  # widgets would be dead on the site
            },
        )

        # A port can be taken between its choice and its use, so files serve where they can.
        address = os.path.join(profile, "kernel")
        by_file = os.name == "posix" and len(os.fsencode(address)) < _LONGEST_SOCKET_PATH
        sockets = {"transport": "ipc", "ip": address} if by_file else {"cache_ports": True}

        class Manager(AsyncKernelManager):
            kernel_spec = spec

            def __init__(self, **options: Any) -> None:
                super().__init__(**sockets, **options)
                managers.append(self)

        return Manager


def _failure(name: str, cells: list[NotebookNode], error: Any) -> str:
    own = [c.source for c in cells if c.cell_type == "code" and not is_value_cell(c)]
    place = (
        f"code cell {own.index(error.source) + 1}" if error.source in own else "a value in the text"
    )
    source = re.sub("(?m)^", "    ", error.source)
    return f"{name}.md failed in {place}:\n{source}\n{error.ename}: {error.evalue}"
