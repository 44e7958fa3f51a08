"""The base of the classes that keep an object of the Java library."""

from typing import Any

import numpy as np
from typing_extensions import Self

from wallray._jvm import Java, api, java_class
from wallray._messages import translated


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
        # What has been read from Java is read again, where that is still possible.
        is_kept = self._java is None
        vars(twin).update((name, own) for name, own in vars(self).items() if is_kept or not hasattr(type(self), name))
        return twin

    def __deepcopy__(self, memo: object) -> Self:
        twin = self.__copy__()
        vars(twin).update((name, own.copy()) for name, own in vars(self).items() if isinstance(own, np.ndarray))
        return twin

    def __getstate__(self) -> dict[str, Any]:
        if not isinstance(self._java, java_class("java.io.Serializable")):
            raise TypeError(f"a {type(self).__name__} cannot be pickled; pass on its arrays")
        return {"_java": bytes(api("internal.api.Shipping").pack(self._java))}

    @translated()
    def __setstate__(self, state: dict[str, Any]) -> None:
        self._java = api("internal.api.Shipping").unpack(state["_java"], java_class("java.lang.Object"))
