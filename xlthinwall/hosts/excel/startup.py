"""A quick first call: the server loads little before it, and the rest while Excel is idle."""

import math
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, chdir, contextmanager, suppress
from functools import partial
from importlib import import_module
from typing import Any

from xlthinwall.functions import catalogue

# xlwings imports each of these if it can, for converters that no cell of ours uses.
_UNUSED = ("matplotlib", "pandas", "PIL", "plotly", "polars", "xlwings.pro")
# What the solvers import when they first run. Each builds on those before it.
SOLVER_MODULES = (
    "threadpoolctl",
    "scipy",
    "scipy.linalg",
    "scipy.special",
    "scipy.sparse",
    "scipy.sparse.linalg",
    "scipy.spatial",
    "scipy.optimize",
    "scipy.optimize.elementwise",
    "scipy.interpolate",
)
# Excel sends a recalculation's calls milliseconds apart, so this much silence means it is over.
_QUIET_SECONDS = 0.25


def lean_xlwings() -> Any:
    """xlwings, without its optional packages."""
    if "xlwings" in sys.modules:
        return sys.modules["xlwings"]
    modules: dict[str, Any] = sys.modules
    with ExitStack() as undo:
        for name in _UNUSED:
            if name not in modules:
                modules[name] = None  # makes its import fail
                undo.callback(modules.pop, name)
        if sys.platform == "win32":
            # Imported here, because xlwings hides why pywin32 fails. Some builds of pywin32
            # find their DLLs only from this folder.
            with chdir(sys.exec_prefix):
                for name in ("pywintypes", "win32api", "pythoncom"):
                    import_module(name)
            # xlwings would generate and load classes for all of Excel; we take values only.
            classes: Any = import_module("win32com.client.gencache")
            undo.callback(setattr, classes, "EnsureModule", classes.EnsureModule)
            classes.EnsureModule = lambda *_, **__: None
            import_module("xlwings._xlwindows")
        return import_module("xlwings")


def loading_steps() -> Iterator[Callable[[], object]]:
    for name in SOLVER_MODULES:
        yield partial(import_module, name)
    yield lambda: list(catalogue.FUNCTIONS.values())


class WarmUp:
    """Loads modules in a thread, starting after the first request, and never during one.

    Two threads that import one package can each see it half loaded. So a request waits for the
    import under way, and the next import waits until Excel is idle.
    """

    def __init__(self, steps: Iterable[Callable[[], object]]) -> None:
        self.thread = threading.Thread(target=self._run, args=(steps,), daemon=True)
        self._turn = threading.RLock()
        self._quiet_at = math.inf

    @contextmanager
    def paused(self) -> Iterator[None]:
        self._quiet_at = math.inf
        try:
            with self._turn:
                yield
        finally:
            self._quiet_at = time.monotonic() + _QUIET_SECONDS
            if self.thread.ident is None:
                self.thread.start()

    def _run(self, steps: Iterable[Callable[[], object]]) -> None:
        for step in steps:
            while time.monotonic() < self._quiet_at:
                time.sleep(_QUIET_SECONDS / 5)
            # The cell that needs a broken package meets the same failure, and shows an error.
            with self._turn, suppress(Exception):
                step()
