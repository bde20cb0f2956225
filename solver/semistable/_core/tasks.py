"""The ICCMA tasks that the solver answers: each problem under each semantics."""

from semistable._core.errors import UsageError, excerpt

# Each semantics' code and name. Its file in _model/semantics/ has that name.
SEMANTICS = {
    "CO": "complete",
    "GR": "grounded",
    "PR": "preferred",
    "ST": "stable",
    "SST": "semi-stable",
    "STG": "stage",
    "ID": "ideal",
    "CF": "conflict-free",
    "AD": "admissible",
    "NA": "naive",
    "EG": "eager",
}
DEFAULT_SEMANTICS = "SST"

PROBLEMS = ("CE", "DC", "DS", "EE", "SE")
TASKS = tuple(f"{problem}-{code}" for problem in PROBLEMS for code in sorted(SEMANTICS))
QUERY_TASKS = tuple(task for task in TASKS if task.startswith(("DC", "DS")))
# The subtracks of ICCMA 2025.
MAIN_TRACK = (
    "SE-SST",
    "DC-SST",
    "DS-SST",
    "DC-CO",
    "DC-ST",
    "DS-PR",
    "DS-ST",
    "SE-PR",
    "SE-ST",
    "SE-ID",
)
# The subtracks of the assumption-based track.
THEORY_TRACK = ("DC-CO", "DC-ST", "DS-PR", "DS-ST", "SE-PR", "SE-ST")
# From this year on, an admissible set that holds or attacks the query is a witness in these tasks.
ADMISSIBLE_SINCE, ADMISSIBLE_WITNESSES = "2025", ("DC-CO", "DS-PR")
TASKS_IN_WORDS = (
    f"one of {', '.join(PROBLEMS)}, a dash, and one of {', '.join(SEMANTICS)}, such as SE-SST"
)


def check_task(task: str) -> str:
    """The task in capitals."""
    if not isinstance(task, str) or task.upper() not in TASKS:
        raise UsageError(f"unknown task {excerpt(task)}; a task is {TASKS_IN_WORDS}")
    return task.upper()


def check_provable(task: str) -> None:
    if not task.startswith(("SE", "DC", "DS")):
        raise UsageError(f"{task} has no proofs; SE, DC and DS do, under every semantics")


def check_provable_on_theory(code: str) -> None:
    if code not in ("CO", "PR", "ST"):
        raise UsageError(f"a theory has proofs under CO, PR and ST, but not under {code}")


def split_task(task: str) -> tuple[str, str]:
    """A task's problem, and the code of its semantics."""
    problem, _, code = check_task(task).partition("-")
    return problem, code


def check_semantics(given: str) -> str:
    """The code in capitals, for a code or a name in any spelling of its gaps."""
    plain = _letters(given) if isinstance(given, str) else None
    for code, name in SEMANTICS.items():
        if plain is not None and (given.upper() == code or plain == _letters(name)):
            return code
    known = ", ".join(SEMANTICS)
    raise UsageError(f"unknown semantics {excerpt(given)}; the semantics are {known}")


def _letters(name: str) -> str:
    return "".join(letter for letter in name.lower() if letter not in "-_ ")
