"""What real clients rely on, beyond the bytes of an answer. These tests also run on the binary."""

import os
import re
import subprocess

import pytest

from support import COMMAND, run

# Like probo2's samples: a self-attack, and no final newline.
SAMPLES = {
    "apx": "arg(x).\narg(y).\natt(x,x).",
    "tgf": "x\ny\n#\nx x",
    "i23": "p af 2\n1 1",
}
ANSWERS = {"CE-SST": "1", "DC-SST": "NO", "DS-SST": "NO", "EE-SST": "[[y]]", "SE-SST": "[y]"}
ANSWERS_2023 = ANSWERS | {"DS-SST": "NO\nw 2", "EE-SST": "w 2", "SE-SST": "w 2"}
NO_EXTENSION = {"CE-SST": "0", "DC-SST": "NO", "DS-SST": "YES", "EE-SST": "[]", "SE-SST": "NO"}
# The empty set is an extension too. A bar divides answers that are equally right.
WITH_EMPTY = ANSWERS | {"CE-SST": "2", "EE-SST": "[[],[y]]|[[y],[]]", "SE-SST": "[]|[y]"}
WITH_EMPTY_2023 = WITH_EMPTY | {
    "DS-SST": "NO\nw |NO\nw 2",
    "EE-SST": "w \nw 2|w 2\nw ",
    "SE-SST": "w |w 2",
}


def probe(option):
    """TweetyProject appends standard error; probo2 splits at commas and does not trim."""
    text = run(
        option, capture_output=False, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ).stdout
    return re.fullmatch(r"\[(.*)\]\n", text)[1].split(",")


def test_probo2_runs_every_advertised_task_and_every_advertised_format(tmp_path):
    tasks, formats = probe("--problems"), probe("--formats")
    assert (len(set(tasks)), set(formats)) == (55, set(SAMPLES))
    for place, format in enumerate(formats):
        path = tmp_path / f"a.{format}"
        path.write_text(SAMPLES[format])
        # It names no format for i23, starts in the solver's folder, and sends the answer to a file.
        words = ["-a", "1"] if format == "i23" else ["-fo", format, "-a", "x"]
        for task in tasks[place :: len(formats)]:
            with (tmp_path / "out").open("w") as out:
                result = subprocess.run(
                    [COMMAND, "-p", task, "-f", path, *words],
                    cwd=os.path.dirname(COMMAND),
                    stdout=out,
                    stderr=subprocess.PIPE,
                    check=True,
                )
            assert result.stderr == b""  # It would be read as the report of `time`.
            expected = ANSWERS_2023 if format == "i23" else ANSWERS
            if task.endswith("-ST"):
                expected = NO_EXTENSION | ({"EE-SST": "NO"} if format == "i23" else {})
            elif task.endswith(("-CF", "-AD")):
                expected = WITH_EMPTY_2023 if format == "i23" else WITH_EMPTY
            either = expected[task[:2] + "-SST"].split("|")
            assert (tmp_path / "out").read_text() in [text + "\n" for text in either], task


def test_tweety_gets_nothing_after_yes_for_tgf():
    assert run("-p", "DC-SST", "-fo", "tgf", "-f", "-", "-a", "x", input="x\n#\n").stdout == "YES\n"


def test_tweety_may_cut_two_characters_off_an_empty_witness():
    assert run("-p", "SE-SST", "-f", "-", input="p af 1\n1 1\n").stdout.splitlines() == ["w "]


@pytest.mark.parametrize("standard_input", ["open and silent", "closed"])
def test_standard_input_is_left_alone(tmp_path, standard_input):
    """TweetyProject never closes it."""
    (tmp_path / "f").write_text(SAMPLES["apx"])
    reading, writing = os.pipe()
    options = {"preexec_fn": lambda: os.close(0)} if standard_input == "closed" else {}
    with open(reading), open(writing, "w"):
        result = run("-fo", "apx", "-f", tmp_path / "f", "-p", "SE-SST", stdin=reading, **options)
    assert (result.returncode, result.stdout) == (0, "[y]\n")


def test_the_iccma_checker_gets_one_witness_line_that_covers_every_part():
    text = "p af 7\n# a\n1 2\n2 1\n3 4\n4 3\n4 5\n5 5\n6 7\n"
    assert run("-p", "DC-SST", "-f", "-", "-a", "2", input=text).stdout == "YES\nw 2 4 6\n"
    assert run("-p", "DS-SST", "-f", "-", "-a", "7", input=text).stdout in (
        "NO\nw 1 4 6\n",
        "NO\nw 2 4 6\n",
    )
