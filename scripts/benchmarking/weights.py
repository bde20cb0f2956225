"""Random weights for an instance, and the total weight of an answer."""

import json
from pathlib import Path
from random import Random
from typing import IO

from benchmarking.answers import read_verdict, witness_of
from benchmarking.instances import Instance

BEST = "BEST"  # Stands where a task has its problem, as in BEST-ST.
SEMANTICS = ["ST", "CO", "SST", "PR"]

_HEAVIEST = 100


def path_of(instance: Instance) -> Path:
    return instance.path.with_suffix(".weights.json")


def write(instance: Instance) -> None:
    """The content is the seed, so a stored run of this instance had the same weights."""
    with instance.path.open() as file:
        size = int(file.readline().split()[2])
    rng = Random(instance.sha256)
    weights = {argument: rng.randint(1, _HEAVIEST) for argument in range(1, size + 1)}
    path_of(instance).write_text(json.dumps(weights))


def read_total(instance: Instance, output: IO[bytes]) -> str | None:
    """The weight of the printed set, or NO. None if this is no answer."""
    verdict = read_verdict("SE", "", output)
    output.seek(0)
    if (members := witness_of(output)) is None or verdict is None:
        return verdict
    weights = json.loads(path_of(instance).read_text())
    # The check of the witness finds a name that is unknown or stands twice.
    return str(sum(weights.get(name.decode(), 0) for name in set(members)))
