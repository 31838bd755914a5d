"""JSON lines on file descriptors.

Importing `json` would double the runner's start-up time, so this drives its C half directly where it can.
"""

from __future__ import annotations

import builtins
from os import write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence
    from typing import Any, Union

    Json = Union[None, bool, int, float, str, Sequence["Json"], Mapping[str, "Json"]]

# Out of reach of code that patches `builtins`.
__builtins__ = dict(vars(builtins))


class _Dialect:
    strict = True
    array_hook = None
    object_hook = None
    object_pairs_hook = None
    parse_float = float
    parse_int = int
    parse_constant = float


def _codec() -> tuple[Callable[[str], Any], Callable[[str], str]]:
    try:
        native: Any = __import__("_json")
        scan, quote = native.make_scanner(_Dialect), native.encode_basestring_ascii
        if scan('{"a":[1,0.5,null]}', 0)[0] == {"a": [1, 0.5, None]} and quote("\xe9") == '"\\u00e9"':
            return lambda text: scan(text, 0)[0], quote
    except Exception:
        # It is private, and any release may change it.
        pass
    import json

    return json.JSONDecoder().decode, json.JSONEncoder().encode


_parse, _quote = _codec()


def decode(line: bytes) -> Any:
    return _parse(line.decode())


def encode(value: Json) -> str:
    if isinstance(value, str):
        return _quote(value)
    if value is None:
        return "null"
    if isinstance(value, (int, float)):
        return repr(value).lower()
    if isinstance(value, dict):
        return "{" + ",".join([f'"{key}":{encode(item)}' for key, item in value.items()]) + "}"
    return "[" + ",".join([encode(item) for item in value]) + "]"


def write_line(descriptor: int, line: bytes) -> None:
    rest = line + b"\n"
    while rest:
        rest = rest[write(descriptor, rest) :]


def send(descriptor: int, message: Json) -> None:
    write_line(descriptor, encode(message).encode())
