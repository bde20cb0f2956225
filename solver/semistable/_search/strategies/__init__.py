"""The strategies that answer a query about a component, and what the scheduler knows of each."""

from __future__ import annotations

from semistable._core.query import GeneralQuery
from semistable._search.components.component import AnyComponent

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection
    from typing import Any

    from semistable._core.steps import Steps


class Strategy:
    """A search whose `steps` add what they find to a component's knowledge, and may give up.

    It runs only if its `switch` in the settings is on, the semantics declares all that it `needs`,
    and the query is one of its `queries`. It knows of no other strategy. The scheduler gives it
    only the kind of component that it was written for.
    """

    def __init__(
        self,
        steps: Callable[[Any, GeneralQuery], Steps[None]],
        *,
        switch: str | None = None,
        needs: Collection[str] = (),
        queries: Callable[[Any, GeneralQuery], object] = lambda *_: True,
    ) -> None:
        self.steps = steps
        self._switch = switch
        self._needs = needs
        self._queries = queries

    def takes(self, component: AnyComponent, query: GeneralQuery) -> bool:
        if self._switch is not None and not getattr(component.settings, self._switch):
            return False
        declared = component.semantics.holds.issuperset(self._needs)
        return declared and bool(self._queries(component, query))
