"""The text of JSON: loading it with errors of one line."""

import json
from collections.abc import Callable
from typing import Any

from semistable._formats.listing import refuse

TOO_DEEP = "the JSON is nested too deeply"


def loaded(text: str, **hooks: Callable[[Any], Any]) -> Any:
    """Raises ScanError. The hooks are those of `json.loads`."""
    try:
        return json.loads(text, **hooks)  # type: ignore[arg-type]
    except json.JSONDecodeError as error:
        if text.startswith(("//", "/*", "#"), error.pos):
            refuse("JSON has no comments: remove this one", error.lineno)
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        refuse(f"not valid JSON: {cause[0].lower()}{cause[1:]}", error.lineno)
    except RecursionError:
        refuse(TOO_DEEP)
