"""A digest of a rule's code, by which a review of it lapses.

It is read from the source, and follows every name into the engine. Comments, docstrings, type
annotations, layout and the words of messages do not count. Nor does the version of Python, so
this module needs nothing but the standard library.
"""

import ast
import hashlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parents[3]
_FOLLOWED = ("xlthinwall.engine", "xlthinwall.functions")
_MACHINERY = "xlthinwall.engine.working"  # it records steps, and changes no number
_WITH_WORDS = ("step", "named", "found", "fixed", "part", "require", "require_given")
_IGNORED = ("annotation", "returns", "type_comment", "type_params", "ctx", "kind")

Place = tuple[str, str]  # a module, and a name in it


def _is_words(node: ast.AST) -> bool:
    if isinstance(node, ast.BinOp):
        return _is_words(node.left) or _is_words(node.right)
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return is_text or isinstance(node, ast.JoinedStr)


def _tokens(node: object, names: set[str]) -> Iterator[str]:
    """What counts in a node. The names that it reads, such as `webs.shear`, go into `names`."""
    if isinstance(node, list):
        yield "["
        for each in node:
            yield from _tokens(each, names)
        yield "]"
    elif not isinstance(node, ast.AST):
        yield ascii(node)
    elif isinstance(node, ast.Raise | ast.JoinedStr):
        yield type(node).__name__
    elif not (isinstance(node, ast.Expr) and _is_words(node.value)):
        if isinstance(node, ast.Name):
            names.add(node.id)
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            names.add(f"{node.value.id}.{node.attr}")
        yield f"{type(node).__name__}("
        for field, value in sorted(_fields(node)):
            yield field
            yield from _tokens(value, names)
        yield ")"


def _fields(node: ast.AST) -> Iterator[tuple[str, object]]:
    for field, value in ast.iter_fields(node):
        if field == "args" and isinstance(node, ast.Call):
            has_words = isinstance(node.func, ast.Name) and node.func.id in _WITH_WORDS
            value = [each for each in value if not (has_words and _is_words(each))]
        if field == "decorator_list":  # a declaration is help; its limits are added by the caller
            value = [each for each in value if not ast.unparse(each).startswith("declare(")]
        if field not in _IGNORED and value is not None and value != []:
            yield field, value


@cache
def _module(root: Path, module: str) -> tuple[dict[str, list[ast.stmt]], dict[str, Place]] | None:
    """The statements that define each of its names, and where each imported name comes from."""
    stem = root.joinpath(*module.split("."))
    path = next(filter(Path.is_file, (stem.with_suffix(".py"), stem / "__init__.py")), None)
    if path is None or not module.startswith(_FOLLOWED) or module.startswith(_MACHINERY):
        return None
    tree = ast.parse(path.read_text(encoding="utf-8"))
    defined: dict[str, list[ast.stmt]] = {}
    for each in tree.body:
        if isinstance(each, ast.FunctionDef | ast.ClassDef):
            defined.setdefault(each.name, []).append(each)
        elif isinstance(each, ast.Assign | ast.AnnAssign | ast.AugAssign):
            for target in each.targets if isinstance(each, ast.Assign) else [each.target]:
                for name in (n.id for n in ast.walk(target) if isinstance(n, ast.Name)):
                    defined.setdefault(name, []).append(each)
    imported = {
        name.asname or name.name: (each.module or "", name.name)
        for each in ast.walk(tree)
        if isinstance(each, ast.ImportFrom)
        for name in each.names
    }
    return defined, imported


@cache
def _definition(root: Path, place: Place) -> tuple[str, frozenset[Place]]:
    """The text that counts of one name, and the names that it leads to."""
    module, name = place
    if (found := _module(root, module)) is None:
        return "", frozenset()
    (defined, imported), (first, _, member) = found, name.partition(".")
    if first in defined and not member:
        names: set[str] = set()
        text = " ".join(_tokens(defined[first], names))
        return text, frozenset((module, each) for each in names)
    if first not in imported:
        return "", frozenset()
    source, original = imported[first]
    return "", frozenset({(f"{source}.{original}", member) if member else (source, original)})


def of_text(*parts: str) -> str:
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:12]


def of_code(places: Iterable[Place], root: Path = _ROOT) -> str:
    """Of these definitions and all that they use. It does not matter which module holds each."""
    found = set(queue := list(places))
    if not _definition(root, queue[0])[0]:
        raise LookupError(f"the source of {'.'.join(queue[0])} is not installed")
    for place in queue:
        queue += (fresh := _definition(root, place)[1] - found)
        found |= fresh
    return of_text(*sorted({_definition(root, place)[0] for place in found}))
