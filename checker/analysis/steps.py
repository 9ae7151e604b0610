"""One sentence of a proof. Most are never read, so the costly ones are written on demand."""

from collections.abc import Callable
from typing import TypeAlias

Step: TypeAlias = str | Callable[[], str]
