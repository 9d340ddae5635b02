"""Lets long work say how far it has come, without printing anything itself."""

from collections.abc import Callable

listeners: list[Callable[[str], None]] = []


def report(message: str) -> None:
    for listener in listeners:
        listener(message)
