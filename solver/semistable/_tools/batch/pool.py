"""Several runners side by side on this machine."""

from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from typing import TypeVar

from semistable._tools.batch.runner import Runner

Job = TypeVar("Job")
Result = TypeVar("Result")

# On Windows, Ctrl-C does not end a wait for a thread.
_SECONDS_PER_WAIT = 0.2


def run_all(
    work: Callable[[Runner, Job], Result], jobs: Iterable[Job], cores: Sequence[int | None]
) -> Generator[Result, None, None]:
    """Yield each job's result as it ends, from one runner per entry of `cores` (None: any core).

    Closing the generator kills the jobs under way.
    """
    with ExitStack() as stack:
        idle = [stack.enter_context(Runner(core)) for core in cores]
        threads = stack.enter_context(ThreadPoolExecutor(max(1, len(cores))))
        for runner in idle:
            stack.callback(runner.cancel)
        waiting = iter(jobs)
        busy: dict[Future[Result], Runner] = {}
        while True:
            while idle and (job := next(waiting, None)) is not None:
                runner = idle.pop()
                busy[threads.submit(work, runner, job)] = runner
            if not busy:
                return
            for future in wait(busy, _SECONDS_PER_WAIT, FIRST_COMPLETED).done:
                idle.append(busy.pop(future))
                yield future.result()
