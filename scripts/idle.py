"""An IPAFAIR class that does nothing, so that a run of dynamic.py shows the driver's own time."""


class Idle:
    def __init__(self, sigma: str) -> None:
        pass

    def add_argument(self, argument: int) -> None:
        pass

    def add_attack(self, source: int, target: int) -> None:
        pass

    def solve_cred(self, arguments: list[int]) -> bool:
        return False

    del_argument = add_argument
    del_attack = add_attack
    solve_skept = solve_cred
