"""Works a visible Calc window as a person would. `calc_window` runs it in the system's Python.

Each line of input is a JSON list, a method of `Hands` and its arguments. Each gets one line back.
"""

import contextlib
import json
import subprocess
import sys
import threading
import time
from pathlib import Path

import uno
import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException
from com.sun.star.sheet.CellFlags import FORMULA
from com.sun.star.sheet.FormulaResult import ERROR


def _properties(**values):
    return tuple(PropertyValue(name, 0, value, 0) for name, value in values.items())


class _Turn(unohelper.Base, XCallback):
    """A place in the window's queue of events."""

    def __init__(self):
        self.came = threading.Event()

    def notify(self, _):
        self.came.set()


class Hands:
    def __init__(self, context):
        self._make = context.ServiceManager.createInstance
        self.desktop = self._make("com.sun.star.frame.Desktop")
        self._book = None

    def open(self, path):
        """Closes the last workbook only once the next is up, or Calc might end."""
        last = self._book
        self._book = self.desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, ())
        if last is not None:
            last.close(True)
        self._settle()
        return self._book.CurrentController.Frame.ContainerWindow.isVisible()

    def press(self, command, arguments=None):
        frame = self._book.CurrentController.Frame
        self._make("com.sun.star.frame.DispatchHelper").executeDispatch(
            frame, f".uno:{command}", "", 0, _properties(**(arguments or {}))
        )
        self._settle()

    def select(self, tab, cells):
        sheet, view = self._book.Sheets.getByName(tab), self._book.CurrentController
        view.setActiveSheet(sheet)
        view.select(sheet.getCellRangeByName(cells))

    def copy_tab(self, tab, name):
        self._book.Sheets.copyByName(tab, name, self._book.Sheets.Count)
        self._settle()

    def rename_tab(self, tab, name):
        self._book.Sheets.getByName(tab).Name = name
        self._settle()

    def move_tab(self, tab, place):
        self._book.Sheets.moveByName(tab, place)
        self._settle()

    def delete_tab(self, tab):
        self._book.Sheets.removeByName(tab)
        self._settle()

    def insert_row(self, tab, row):
        sheet = self._book.Sheets.getByName(tab)
        sheet.unprotect("")
        sheet.Rows.insertByIndex(row - 1, 1)
        self._settle()

    def copy_row(self, tab, row, onto):
        sheet = self._book.Sheets.getByName(tab)
        target = sheet.getCellByPosition(0, onto - 1).CellAddress
        sheet.copyRange(target, sheet.Rows.getByIndex(row - 1).RangeAddress)
        self._settle()

    def save(self, path):
        kinds = {".ods": "calc8", ".pdf": "calc_pdf_Export"}
        kind = kinds.get(Path(path).suffix, "Calc MS Excel 2007 XML")
        self._book.storeToURL(Path(path).as_uri(), _properties(FilterName=kind))

    def formulas(self):
        """What each formula shows, as [tab, row, column, value]. An error is {"error": text}."""
        shown = {}
        for sheet in self._book.Sheets:
            for block in sheet.queryContentCells(FORMULA):
                corner = block.RangeAddress
                for row, values in enumerate(block.DataArray, corner.StartRow + 1):
                    for column, value in enumerate(values, corner.StartColumn + 1):
                        shown[sheet.Name, row, column] = value
            for cell in sheet.queryFormulaCells(ERROR).Cells:
                at = cell.CellAddress
                shown[sheet.Name, at.Row + 1, at.Column + 1] = {"error": cell.String}
        return [[*place, value] for place, value in shown.items()]

    def _settle(self):
        """Let the window draw itself. Asked to from this thread, it may deadlock; so wait."""
        for _ in range(2):
            turn = _Turn()
            self._make("com.sun.star.awt.AsyncCallback").addCallback(turn, None)
            turn.came.wait()
            time.sleep(0.05)


def _connected(pipe, office):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    while office.poll() is None:
        with contextlib.suppress(NoConnectException):
            return resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
        time.sleep(0.2)
    raise SystemExit("Calc did not start")


def main(program, name):
    pipe = f"pipe,name={name};urp;"
    start = [program, "--norestore", "--nologo", "--nodefault", f"--accept={pipe}"]
    office = subprocess.Popen(start, stdin=subprocess.DEVNULL, stdout=sys.stderr)
    hands = Hands(_connected(pipe, office))
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        try:
            reply = {"result": getattr(hands, method)(*arguments)}
        except Exception as error:
            reply = {"failure": repr(error)}
        print(json.dumps(reply), flush=True)
    with contextlib.suppress(DisposedException):
        for book in list(hands.desktop.Components):
            book.close(True)
        hands.desktop.terminate()
    office.wait(60)


if __name__ == "__main__":
    main(*sys.argv[1:])
