"""Our IPAFAIR class with some techniques off, for the benchmark's --without."""

import os

from semistable._core.settings import Settings
from semistable.ipafair import AFSolver


class Without(AFSolver):
    def __init__(self, sigma: str) -> None:
        super().__init__(sigma)
        off = os.environ["_SEMISTABLE_WITHOUT"].split()
        self._solver._state.settings = Settings(**dict.fromkeys(off, False))
