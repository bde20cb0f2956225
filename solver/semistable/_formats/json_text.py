"""The text of JSON: loading it with one-line errors, and writing a framework."""

import json
from collections.abc import Callable, Iterator
from typing import Any

from semistable._core.errors import excerpt
from semistable._formats.listing import refuse
from semistable._native import Graph

TOO_DEEP = "the JSON is nested too deeply"


def loaded(text: str, **hooks: Callable[[Any], Any]) -> Any:
    """Raises ScanError. The hooks are those of `json.loads`."""
    try:
        return json.loads(text, **hooks)  # type: ignore[arg-type]
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        refuse(f"not valid JSON: {cause[0].lower()}{cause[1:]}", error.lineno)
    except RecursionError:
        refuse(TOO_DEEP)


def shown(item: object) -> str:
    return excerpt(json.dumps(item, ensure_ascii=False))


def lines(names: list[str], graph: Graph) -> Iterator[str]:
    """The keys are PyArg's."""
    texts = [json.dumps(name, ensure_ascii=False) for name in names]
    yield f'{{\n  "name": "",\n  "arguments": [{", ".join(texts)}],\n  "defeats": ['
    separator = ""
    for attacker, text in enumerate(texts):
        for target in sorted(graph.targets(attacker)):
            yield f"{separator}\n    [{text}, {texts[target]}]"
            separator = ","
    yield "\n  ]\n}\n"
