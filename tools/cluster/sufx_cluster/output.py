"""Results and messages."""
import json
import os
import re
import sys
from typing import Any


class Failure(Exception):
    """Its message is for the user."""

    @staticmethod
    def of_sufx(stderr: bytes) -> "Failure":
        return Failure(os.fsdecode(stderr).strip().removeprefix("sufx: "))


def printable(text: bytes) -> bytes:
    """As sufx writes to a terminal: what could steer it, or is not UTF-8, becomes \\xNN."""
    def escape(match: re.Match[str]) -> str:
        return "".join(f"\\x{byte:02x}" for byte in match[0].encode(errors="surrogateescape"))
    unsafe = "[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff\udc80-\udcff]"
    return re.sub(unsafe, escape, text.decode(errors="surrogateescape")).encode()


def rows_of(text: bytes) -> list[bytes]:
    return text.split(b"\n")[:-1]


def json_row(fields: dict[str, Any]) -> bytes:
    return json.dumps(fields, separators=(",", ":")).encode() + b"\n"


def report(message: str) -> None:
    sys.stderr.buffer.write(printable(os.fsencode(f"sufx-cluster: {message}\n")))
    sys.stderr.flush()


def write(text: bytes) -> None:
    sys.stdout.buffer.write(printable(text) if sys.stdout.isatty() else text)
    sys.stdout.flush()
