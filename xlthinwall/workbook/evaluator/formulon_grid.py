"""The only module that calls formulon, which evaluates the built-ins that formualizer cannot.

formulon is a WebAssembly module with a C interface. Its own Python wrapper compiles that anew in
every process, which takes seconds, reserves 4 GB of addresses, and spends 0.2 ms on each call. So
we load the module ourselves. It is given no file, network or environment.
"""

import atexit
import ctypes
import gc
import struct
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import distribution
from typing import Any

from xlthinwall.cells.values import VALUE, CellError, Rows, Scalar
from xlthinwall.workbook.errors import CLASSIC_ERRORS
from xlthinwall.workbook.limits import MOST_ARRAY_CELLS
from xlthinwall.workbook.model import Address

_MOST_BYTES = 2**31
_ERRORS = (
    *(*CLASSIC_ERRORS, "#GETTING_DATA", "#SPILL!", "#CALC!"),
    *("#FIELD!", "#BLOCKED!", "#CONNECT!", "#EXTERNAL!", "#BUSY!", "#PYTHON!", "#UNKNOWN!"),
)
_BLANK, _NUMBER, _TRUTH, _TEXT, _ERROR = range(5)
_VALUE_BYTES = 16


class _Library:
    """One instance of the module. After a trap its memory is unsound, and another is made."""

    def __init__(self) -> None:
        import wasmtime

        engine, module = compiled()
        self._store = store = wasmtime.Store(engine)
        store.set_limits(memory_size=_MOST_BYTES)
        store.set_wasi(wasmtime.WasiConfig())
        linker = wasmtime.Linker(engine)
        linker.define_wasi()
        growth = wasmtime.FuncType([wasmtime.ValType.i32()], [])
        linker.define_func("env", "emscripten_notify_memory_growth", growth, self._moved)
        self._exports: Any = linker.instantiate(store, module).exports(store)
        self._functions: dict[str, Callable[..., int]] = {}
        self.is_sound = True
        self._moved()
        self.call("_initialize")
        self.out = self.call("malloc", _VALUE_BYTES)  # for results to be written to

    def _moved(self, _: int = 0) -> None:
        self._base = 0

    def address(self, pointer: int) -> int:
        if not self._base:
            self._base = ctypes.addressof(self._exports["memory"].data_ptr(self._store).contents)
        return self._base + pointer

    def call(self, name: str, *arguments: float) -> int:
        if not self.is_sound:
            raise NotImplementedError("an earlier formula took more memory than the limit")
        if name not in self._functions:
            self._functions[name] = self._bound(name)
        return self._functions[name](*arguments)

    def _bound(self, name: str) -> Callable[..., int]:
        """A C function, by wasmtime's unchecked call: thirty times as quick as its usual one."""
        from wasmtime import _ffi

        ffi: Any = _ffi
        function, context = self._exports[name], self._store._context()
        kinds = [str(each) for each in function.type(self._store).params]
        pack = struct.Struct(
            "<" + "".join("d8x" if k == "f64" else "I12x" for k in kinds)
        ).pack_into
        slots = (ffi.wasmtime_val_raw_t * max(len(kinds), 1))()
        trap = ctypes.POINTER(ffi.wasm_trap_t)()
        given = context, ctypes.byref(function._func), slots, len(slots), ctypes.byref(trap)

        def call(*arguments: float) -> int:
            pack(slots, 0, *arguments)
            if ffi.wasmtime_func_call_unchecked(*given) or trap:
                self.is_sound = False
                _library.cache_clear()
                raise NotImplementedError(
                    "it takes more memory, or nests more deeply, than the limit"
                )
            return int(slots[0].i32) % 2**32

        return call

    def with_text(self, name: str, *arguments: float | str) -> int:
        """A call whose text arguments are copied in for its duration."""
        pointers = {}
        for text in {each for each in arguments if isinstance(each, str)}:
            if "\0" in text:
                raise NotImplementedError("text holds a null character")
            encoded = text.encode(errors="replace") + b"\0"
            pointers[text] = pointer = self.call("malloc", len(encoded))
            if not pointer:
                raise MemoryError
            ctypes.memmove(self.address(pointer), encoded, len(encoded))
        status = self.call(name, *(pointers[a] if isinstance(a, str) else a for a in arguments))
        for pointer in pointers.values():
            self.call("free", pointer)
        return status

    def read(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack_from(layout, ctypes.string_at(self.address(self.out), _VALUE_BYTES))


@cache
def compiled() -> tuple[Any, Any]:
    """Compiling takes some seconds, once: wasmtime keeps the result in the user's cache."""
    import wasmtime

    config = wasmtime.Config()
    config.memory_reservation = config.memory_guard_size = 2**16
    config.memory_reservation_for_growth = 2**26
    config.memory_init_cow = False  # it goes by a temporary file, which a limit on files stops
    with suppress(wasmtime.WasmtimeError):  # there is no folder to keep it in
        config.cache = True
    engine = wasmtime.Engine(config)
    file = distribution("formulon").locate_file("formulon/_wasm/formulon_capi.wasm")
    module = wasmtime.Module.from_file(engine, str(file))
    atexit.register(_close)
    return engine, module


def _close() -> None:
    """Free the WebAssembly module at exit, while wasmtime is still loaded."""
    _library.cache_clear()
    compiled.cache_clear()
    gc.collect()


_library = cache(_Library)


class Grid:
    """Sheets of values, over which formulas are evaluated one at a time."""

    def __init__(self, sheets: list[str], dates_from_1904: bool) -> None:
        self._library = library = _library()
        self._sheets = {sheet: place for place, sheet in enumerate(sheets)}
        library.call("fm_workbook_create_empty", library.out)
        (self._book,) = library.read("<I")
        self._do("fm_workbook_set_date1904", dates_from_1904)
        for sheet in sheets:
            self._do("fm_workbook_add_sheet", sheet)

    @property
    def is_sound(self) -> bool:
        return self._library.is_sound

    def close(self) -> None:
        if self.is_sound:
            self._library.call("fm_workbook_destroy", self._book)

    def _do(self, name: str, *arguments: float | str) -> None:
        library = self._library
        call = library.with_text if str in map(type, arguments) else library.call
        if call(name, self._book, *arguments):  # type: ignore[arg-type]
            message = ctypes.string_at(library.address(library.call("fm_last_error_message")))
            raise NotImplementedError(
                f"it cannot be calculated: {message.decode(errors='replace')}"
            )

    def _place(self, cell: Address) -> tuple[int, int, int]:
        return self._sheets[cell.sheet], cell.row - 1, cell.column - 1

    def set_value(self, cell: Address, value: Scalar) -> None:
        place = self._place(cell)
        if isinstance(value, float):
            self._do("fm_workbook_set_number", *place, value + 0.0)
        elif isinstance(value, str):
            self._do("fm_workbook_set_text", *place, value)
        elif isinstance(value, bool):
            self._do("fm_workbook_set_bool", *place, value)
        elif value is None:
            self._do("fm_workbook_set_blank", *place)
        else:
            code = value.code if value.code in _ERRORS else VALUE
            self._do("fm_workbook_set_error", *place, _ERRORS.index(code))

    def evaluate(self, cell: Address, formula: str) -> Rows:
        """Evaluate a dynamic array formula as if it stood in `cell`, which is not changed."""
        out = self._library.out
        self._do("fm_workbook_evaluate_formula_array", *self._place(cell), formula, out, out + 4)
        height, width = self._library.read("<II")
        if height * width > MOST_ARRAY_CELLS:
            raise NotImplementedError(f"the result has more than {MOST_ARRAY_CELLS:,} cells")
        return [[self._element(row * width + n) for n in range(width)] for row in range(height)]

    def _element(self, place: int) -> Scalar:
        library = self._library
        library.call("fm_workbook_evaluate_formula_array_cell", self._book, place, library.out)
        kind, word = library.read("<i4xI")
        if kind == _NUMBER:
            number: float = library.read("<8xd")[0]
            return number
        if kind == _TEXT:
            return ctypes.string_at(library.address(word)).decode(errors="replace")
        if kind == _ERROR:
            return CellError(_ERRORS[word])
        if kind == _TRUTH:
            return bool(word)
        return (
            None if kind == _BLANK else CellError("#CALC!")
        )  # such as a LAMBDA that is not called
