"""What a build tells the person who waits for it, and how they stop it."""

import sys
import threading
from collections.abc import Iterable
from typing import Any

from tqdm import tqdm

# Ctrl-C does not reach the thread that runs a Python model, so long loops poll this.
stop_requested = threading.Event()


def progress(
    iterable: Iterable[Any] | None = None,
    *,
    total: float | None = None,
    description: str,
    unit: str = "it",
) -> tqdm:
    """A bar that appears once the work has taken a second. In a log it prints seldom."""
    on_screen = sys.stderr.isatty()
    return tqdm(
        iterable,
        total=total,
        desc=f"  {description}",
        unit=f" {unit}",
        leave=not on_screen,
        delay=1 if on_screen else 30,
        mininterval=0.2 if on_screen else 30,
        maxinterval=30,
    )


def note(text: str) -> None:
    tqdm.write(text, file=sys.stderr)


def warn(text: str) -> None:
    note(f"Warning: {text}")


def raise_if_stopped() -> None:
    if stop_requested.is_set():
        raise InterruptedError("stopped by the user")
