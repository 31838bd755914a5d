"""JSON lines on file descriptors.

Importing `json` would double the runner's start-up time, so this drives its C half directly.
"""

from __future__ import annotations

import builtins
from _json import encode_basestring_ascii, make_scanner
from os import write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import Any, Union

    Json = Union[None, bool, int, float, str, Sequence["Json"], Mapping[str, "Json"]]

# Out of reach of code that patches `builtins`.
__builtins__ = dict(vars(builtins))


class _Dialect:
    strict = True
    object_hook = None
    object_pairs_hook = None
    parse_float = float
    parse_int = int
    parse_constant = float


def decode(line: bytes) -> Any:
    dialect: Any = _Dialect
    return make_scanner(dialect)(line.decode(), 0)[0]


def encode(value: Json) -> str:
    if isinstance(value, str):
        return encode_basestring_ascii(value)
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
