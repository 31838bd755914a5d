"""The syntax tree of a source text, as JSON. Nothing here runs the code."""

from __future__ import annotations

from nodes import AST, Constant, PyCF_ONLY_AST
from wire import encode

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from wire import Json

MAX_TREE_BYTES = 2 * 1024 * 1024


class _TooLarge(Exception):
    pass


class _TreeWriter:
    """Writes a node as `{"type", "at", ...fields}`, without its empty fields."""

    def __init__(self) -> None:
        self.parts: list[str] = []
        self.size = 0

    def put(self, text: str) -> None:
        self.size += len(text)
        if self.size > MAX_TREE_BYTES:
            raise _TooLarge
        self.parts.append(text)

    def value(self, value: Any) -> None:
        if isinstance(value, AST):
            self.node(value)
        elif value.__class__ is list:
            self.put("[")
            for index, item in enumerate(value):
                if index:
                    self.put(",")
                self.value(item)
            self.put("]")
        else:
            self.put(encode(value))

    def node(self, node: Any) -> None:
        name: str = node.__class__.__name__
        placed = hasattr(node, "lineno")
        if not node._fields and not placed:
            self.put(f'"{name}"')
            return
        self.put(f'{{"type":"{name}"')
        if placed:
            self.put(f',"at":[{node.lineno},{node.col_offset},{node.end_lineno},{node.end_col_offset}]')
        if isinstance(node, Constant):
            self.put(f',"kind":"{type(node.value).__name__}","value":{encode(_constant_text(node.value))}')
        else:
            for field in node._fields:
                value = getattr(node, field, None)
                # Python 3.15 marks every import as lazy or not, and stored digests must not notice.
                if value is not None and value != [] and (field, value) != ("is_lazy", 0):
                    self.put(f',"{"caught" if field == "type" else field}":')
                    self.value(value)
        self.put("}")


def _constant_text(value: object) -> str:
    if isinstance(value, str):
        return value
    # Python refuses to write very long integers in decimal.
    return hex(value) if isinstance(value, int) and value.bit_length() > 64 else repr(value)


def describe(source: str) -> bytes:
    """One line of JSON: the tree, or the reason why the source does not compile."""
    failure: Json
    try:
        writer = _TreeWriter()
        writer.node(compile(source, "<source>", "exec", PyCF_ONLY_AST, True))
        # Some errors, such as `return` outside a function, are found only after parsing.
        compile(source, "<source>", "exec", 0, True)
        return ('{"kind":"tree","tree":' + "".join(writer.parts) + "}").encode()
    except SyntaxError as error:
        failure = {
            "kind": "syntax-error",
            "message": f"{type(error).__name__}: {error.msg}",
            "line": error.lineno,
            "column": error.offset,
        }
    except ValueError as error:
        failure = {"kind": "syntax-error", "message": f"SyntaxError: {error}", "line": None, "column": None}
    except (_TooLarge, RecursionError, MemoryError, OverflowError):
        failure = {"kind": "too-complex"}
    return encode(failure).encode()
