"""Small values that are made in great numbers."""

from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True)
def record(cls: type[T]) -> type[T]:
    """A dataclass that only the type checker keeps frozen: `frozen=True` is three times as slow to build."""
    return dataclass(slots=True, unsafe_hash=True)(cls)
