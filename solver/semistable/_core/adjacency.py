"""The attacks that a graph or a mapping holds, where `Framework` is given none beside it."""

from collections.abc import Iterable, Mapping
from typing import Any

from semistable._core.errors import UsageError, excerpt


def edges_of(graph: Any) -> Iterable[tuple[Any, Any]]:
    if not (hasattr(graph, "is_directed") and graph.is_directed()):
        raise UsageError("attacks have a direction: pass a networkx.DiGraph")
    edges: Iterable[tuple[Any, Any]] = graph.edges()
    return edges


def attacks_in(mapping: Mapping[Any, Any]) -> list[tuple[Any, Any]]:
    """From names to their targets; none for a mapping of names to descriptions."""

    def is_name(value: object) -> bool:
        try:
            return not isinstance(value, bool) and value in mapping
        except TypeError:
            return False

    def is_targets(value: Any) -> bool:
        return _is_collection(value) and not is_name(value) and all(map(is_name, value))

    def is_record(value: object) -> bool:
        """Such as {"text": "It rains."}, but not {"attacks": ["b"]}."""
        if not isinstance(value, Mapping):
            return hasattr(value, "_fields")
        lists = filter(_is_collection, value.values())
        return not any(is_name(item) for items in (value, *lists) for item in items)

    # An iterator can be read only once.
    values = {k: list(v) if hasattr(v, "__next__") else v for k, v in mapping.items()}
    filled = {k: v for k, v in values.items() if not _is_blank(v)}
    if all(map(is_targets, filled.values())):
        return [(name, target) for name, targets in filled.items() for target in targets]
    unclear = [k for k, v in filled.items() if _is_collection(v) and not is_record(v)]
    if not unclear and all(map(is_name, filled.values())):
        unclear = [name for name, value in filled.items() if name != value]
    if unclear:
        name = next((name for name in unclear if not is_targets(filled[name])), unclear[0])
        raise UsageError(
            f"{excerpt(name)} maps to {excerpt(filled[name])}, which may or may not be its targets:"
            " map every name to a list of names, or pass the attacks, even if they are ()"
        )
    return []


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, str | list | tuple | set | dict) and not value)
