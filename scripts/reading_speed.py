"""Prints the table of docs/formats.md: time and memory to read 1 and 10 million attacks."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

# The opening, an argument, the divider and an attack.
LINES = {
    "i23": ("p af {}\n", "", "", "{} {}\n"),
    "apx": ("", "arg(a{}).\n", "", "att(a{},a{}).\n"),
    "tgf": ("", "a{}\n", "#\n", "a{} a{}\n"),
}
ATTACKS_PER_ARGUMENT = 10
RUNS = 5
MEASURE = """
import sys, time
from semistable import read
started = time.process_time()
read(sys.argv[1])
print(time.process_time() - started, open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""


def write(path: Path, format: str, attacks: int, in_order: bool) -> None:
    opening, argument, divider, attack = LINES[format]
    size, generator = attacks // ATTACKS_PER_ARGUMENT, random.Random(1)
    with path.open("w") as file:
        file.write(opening.format(size))
        file.writelines(map(argument.format, range(1, size + 1)))
        file.write(divider)
        for number in range(attacks):
            attacker = number // ATTACKS_PER_ARGUMENT if in_order else generator.randrange(size)
            file.write(attack.format(attacker + 1, generator.randrange(size) + 1))


def measured(path: Path) -> str:
    runs = [subprocess.check_output([sys.executable, "-c", MEASURE, path]) for _ in range(RUNS)]
    seconds, kibibytes = min(tuple(map(float, run.split())) for run in runs)
    return f"{seconds:.3f} s, {kibibytes / 1024:.0f} MiB"


def main() -> None:
    print("| Format | Attacks | 1 million | 10 million |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "framework")
        for format in LINES:
            for in_order in (True, False):
                cells = [format, "by attacker" if in_order else "shuffled"]
                for attacks in (1_000_000, 10_000_000):
                    write(path, format, attacks, in_order)
                    cells.append(measured(path))
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
