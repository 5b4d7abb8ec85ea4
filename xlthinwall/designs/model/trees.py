"""Making a formula's tree, with whatever is already known worked out.

So a choice that is fixed when the sheet is built leaves no trace in its formulas.
"""

import operator
from collections.abc import Callable, Mapping
from typing import Any

from xlthinwall.formula import Node

TRUE, FALSE, GAP = Node("value", "TRUE"), Node("value", "FALSE"), Node("gap", "")
_COMPARISONS: dict[str, tuple[Callable[[Any, Any], bool], str]] = {
    "=": (operator.eq, "<>"),
    "<>": (operator.ne, "="),
    "<": (operator.lt, ">="),
    ">=": (operator.ge, "<"),
    ">": (operator.gt, "<="),
    "<=": (operator.le, ">"),
}
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}


def literal(value: float | str) -> Node:
    if isinstance(value, str):
        return Node("value", '"{}"'.format(value.replace('"', '""')))
    return Node("value", f"{value:.15g}".upper())


def reference(name: str) -> Node:
    return Node("reference", name)


def constant(node: Node) -> float | str | None:
    """The number or the text that a node is, if it is one."""
    if node.kind != "value" or node in (TRUE, FALSE):
        return None
    return node.text[1:-1] if node.text.startswith('"') else float(node.text)


def operation(sign: str, *parts: Node) -> Node:
    first, last = constant(parts[0]), constant(parts[-1])
    are_numbers = isinstance(first, float) and isinstance(last, float)
    if len(parts) == 1:
        return literal(-first) if isinstance(first, float) else Node("operator", sign, parts)
    if sign in _COMPARISONS and (are_numbers or (isinstance(first, str) and isinstance(last, str))):
        return TRUE if _COMPARISONS[sign][0](first, last) else FALSE
    if sign in _ARITHMETIC and are_numbers:
        return literal(_ARITHMETIC[sign](first, last))
    if sign == "&" and isinstance(first, str) and isinstance(last, str):
        return literal(first + last)
    if (sign in "+-" and last == 0) or (sign in "*/^" and last == 1):
        return parts[0]
    if (sign, first) in (("+", 0), ("*", 1)):
        return parts[1]
    for one, other in {"*": (parts, parts[::-1]), "/": (parts,)}.get(sign, ()):
        if other.text == "/" and constant(other.children[0]) == 1:  # R/Ω, and not R·(1/Ω)
            return operation("*" if sign == "/" else "/", one, other.children[1])
    if (sign, first) == ("-", 0):
        return operation("-", parts[1])
    if (sign in "*/" and first == 0) or (sign, last) == ("*", 0):
        return literal(0)
    if sign in "+-" and parts[1].text.startswith("-") and len(parts[1].children) < 2:
        size = parts[1].children[0] if parts[1].children else Node("value", parts[1].text[1:])
        return Node("operator", "+" if sign == "-" else "-", (parts[0], size))
    return Node("operator", sign, parts)


def negated(node: Node) -> Node:
    if node in (TRUE, FALSE):
        return TRUE if node == FALSE else FALSE
    if node.kind == "operator" and node.text in _COMPARISONS:
        return node._replace(text=_COMPARISONS[node.text][1])
    return node.children[0] if node.is_call("NOT") else Node("function", "NOT", (node,))


def members(word: str, *nodes: Node) -> list[Node]:
    """The arguments of an AND, OR, MIN or MAX, with those of any such call among them."""
    spread = (node.children if node.is_call(word) else (node,) for node in nodes)
    return list(dict.fromkeys(each for some in spread for each in some))


def call(name: str, *parts: Node) -> Node:
    if name == "NOT":
        return negated(parts[0])
    if name == "IF" and (parts[0] in (TRUE, FALSE) or parts[1] == parts[2]):
        return parts[2 if parts[0] == FALSE else 1]
    if name == "IFERROR" and parts[0].kind == "value":
        return parts[0]
    if name in ("MIN", "MAX") and len(parts) > 1:
        parts = tuple(members(name, *parts))
        if len(parts) == 1 and parts[0].kind != "reference":  # which may be a range
            return parts[0]
    if name in ("AND", "OR"):
        idle, decisive = (TRUE, FALSE) if name == "AND" else (FALSE, TRUE)
        parts = tuple(each for each in members(name, *parts) if each != idle)
        if decisive in parts or any(negated(each) in parts for each in parts):
            return decisive
        if len(parts) < 2:
            return parts[0] if parts else idle
    return Node("function", name, parts)


def substituted(node: Node, known: Mapping[str, Node]) -> Node:
    """With other nodes in the place of some references."""
    if not node.children:
        return known.get(node.text, node) if node.kind == "reference" else node
    parts = tuple(substituted(child, known) for child in node.children)
    if parts == node.children:
        return node
    return operation(node.text, *parts) if node.kind == "operator" else call(node.text, *parts)
