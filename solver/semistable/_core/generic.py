"""`Generic[Name]` for type checkers, without importing `typing` at run time."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable
    from typing import Generic, TypeVar

    Name = TypeVar("Name", bound=Hashable)
else:
    Name = object

    class Generic:
        __class_getitem__ = classmethod(type(list[int]))


__all__ = ["Generic", "Name"]
