"""The ICCMA tasks that the solver answers."""

from semistable._core.errors import UsageError, excerpt

TASKS = ("CE-SST", "DC-SST", "DS-SST", "EE-SST", "SE-SST")
QUERY_TASKS = ("DC-SST", "DS-SST")


def check_task(task: str) -> str:
    if task not in TASKS:
        raise UsageError(f"unknown task {excerpt(task)}; the tasks are {', '.join(TASKS)}")
    return task
