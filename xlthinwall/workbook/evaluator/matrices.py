"""The matrix functions, which refuse a matrix that is singular but for rounding."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlthinwall.cells.values import NUM, VALUE, CellError, Value, as_rows
from xlthinwall.workbook.limits import MOST_ARRAY_CELLS

_WORST_CONDITION = 1e14  # beyond it, hardly a digit of an inverse is sound


def _on_numbers(function: Callable[..., Any]) -> Callable[..., Value]:
    """A blank, text or a truth value in a matrix is #VALUE!, as Excel documents."""

    def checked(*values: Value) -> Value:
        cells = [cell for value in values for row in as_rows(value) for cell in row]
        if others := [cell for cell in cells if not isinstance(cell, float)]:
            return next((cell for cell in others if isinstance(cell, CellError)), CellError(VALUE))
        with np.errstate(all="ignore"):
            result = function(*(np.array(as_rows(value)) for value in values))
        if isinstance(result, CellError):
            return result
        return result.tolist() if np.isfinite(result).all() else CellError(NUM)

    return checked


def _product(left: np.ndarray, right: np.ndarray) -> Any:
    if left.shape[1] != right.shape[0]:
        return CellError(VALUE)
    if left.shape[0] * right.shape[1] > MOST_ARRAY_CELLS:
        raise NotImplementedError(f"MMULT would give more than {MOST_ARRAY_CELLS} cells")
    return left @ right


def _determinant(matrix: np.ndarray) -> Any:
    """By elimination. numpy's goes through logarithms, and so misses whole numbers."""
    size = len(matrix)
    if matrix.shape != (size, size):
        return CellError(VALUE)
    product = np.float64(1)
    for step in range(size):
        pivot = step + int(np.argmax(np.abs(matrix[step:, step])))
        if matrix[pivot, step] == 0:
            return np.float64(0)
        if pivot != step:
            matrix[[step, pivot]] = matrix[[pivot, step]]
            product = -product
        product *= matrix[step, step]
        matrix[step + 1 :] -= np.outer(matrix[step + 1 :, step] / matrix[step, step], matrix[step])
    return product


def _inverse(matrix: np.ndarray) -> Any:
    if matrix.shape[0] != matrix.shape[1]:
        return CellError(VALUE)
    try:
        inverse = np.linalg.inv(matrix)
    except np.linalg.LinAlgError:
        return CellError(NUM)
    # Scaled, since a sound stiffness matrix may mix N/mm with Nmm/rad.
    scaled = matrix / np.abs(matrix).max(axis=1, keepdims=True)
    if np.linalg.cond(scaled / np.abs(scaled).max(axis=0)) > _WORST_CONDITION:
        raise NotImplementedError("MINVERSE: the matrix is singular but for rounding")
    return inverse


MATRIX = {
    "MMULT": _on_numbers(_product),
    "MDETERM": _on_numbers(_determinant),
    "MINVERSE": _on_numbers(_inverse),
}
