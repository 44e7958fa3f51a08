"""The base of the classes that keep an object of the Java library."""

from typing import NoReturn

from typing_extensions import Self

from wallray._jvm import Java


class Wrapper:
    _java: Java

    @classmethod
    def _of(cls, java: Java) -> Self:
        wrapper = cls.__new__(cls)
        wrapper._java = java
        return wrapper

    # All are immutable, so a copy is the thing itself.
    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be pickled; save a scene to a file, and a result's arrays")
