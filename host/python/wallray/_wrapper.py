"""The base of the classes that keep an object of the Java library."""

from typing import NoReturn

import numpy as np
from typing_extensions import Self

from wallray._jvm import Java


class Wrapper:
    _java: Java

    @classmethod
    def _of(cls, java: Java) -> Self:
        wrapper = cls.__new__(cls)
        wrapper._java = java
        return wrapper

    # The Java object is immutable, so copies share it. Arrays are the user's to change.
    def __copy__(self) -> Self:
        twin = self._of(self._java)
        vars(twin).update((name, own) for name, own in vars(self).items() if not hasattr(type(self), name))
        return twin

    def __deepcopy__(self, memo: object) -> Self:
        twin = self.__copy__()
        vars(twin).update((name, own.copy()) for name, own in vars(self).items() if isinstance(own, np.ndarray))
        return twin

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be pickled; save a scene to a file, and a result's arrays")
