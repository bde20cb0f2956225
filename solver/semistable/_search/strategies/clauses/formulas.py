"""The formulas that a part can be stated by. The more is known of it, the smaller they are."""

from __future__ import annotations

from semistable._model.choices import encode_choices
from semistable._model.clauses import Formula, encode, encode_merged
from semistable._model.constraints import ALL_IN_RANGE, HOLDS_DEFENDED, Row, condensed
from semistable._model.semantics.definition import ALL_STABLE, RANGE
from semistable._search.components.component import Part, layers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def of_rows(part: Part) -> Formula:
    semantics = part.semantics
    rows = condensed(semantics.rows)
    if semantics.defends and semantics.maximises is not None:
        # A best set holds all that it defends. Without this row, it grows one by one.
        rows += (HOLDS_DEFENDED,)
    return _stated(part, rows, semantics.strength)


def of_stable_rows(part: Part) -> Formula:
    return _stated(part, condensed((ALL_IN_RANGE,)), ALL_STABLE)


def of_table(part: Part) -> Formula:
    table, choices = part.kept(layers), part.known.choices
    assert table is not None
    assert choices is not None
    return encode_choices(part.graph.size, table.kernel, choices, table.known)


def _stated(part: Part, rows: Sequence[Row], strength: int) -> Formula:
    if not part.settings.merging:
        return encode(part.graph, rows)
    barred, ranges = part.known.labelling.barred(), part.semantics.maximises == RANGE
    return encode_merged(part.graph, rows, barred, strength, ranges)
