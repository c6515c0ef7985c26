"""Less time in Python's garbage collector."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

OBJECTS_PER_COLLECTION = 700_000


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Records and layouts are many objects that live long; searching them for garbage is slow."""
    usual = gc.get_threshold()
    gc.set_threshold(OBJECTS_PER_COLLECTION, 2, 2)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
