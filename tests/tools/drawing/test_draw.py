"""Pictures are rendered by the real Graphviz, and read back from the SVG."""

import os
import shutil
import sys
from itertools import combinations
from xml.etree import ElementTree

import pytest

from semistable import (
    Framework,
    OutputError,
    TimeLimitError,
    UnknownArgumentError,
    UsageError,
    draw,
    read,
)
from support import EXAMPLES, ROOT, run

DEBATE_FILE = EXAMPLES / "debate.apx"
DEBATE = read(DEBATE_FILE)
SVG = "{http://www.w3.org/2000/svg}"
CHAIN = Framework(range(1000), [(i, i + 1) for i in range(999)])

pytestmark = pytest.mark.usefixtures("graphviz")


class Drawing:
    """What a reader without colour sees."""

    def __init__(self, svg):
        root = ElementTree.fromstring(svg)
        groups = {group.findtext(f"{SVG}title"): group for group in root.iter(f"{SVG}g")}
        nodes = {key: group for key, group in groups.items() if group.get("class") == "node"}
        texts = {key: self._lines(node) for key, node in nodes.items()}
        legend = {self._look(nodes[key]): texts[key][0] for key in nodes if key.isalpha()}
        self.legend = set(legend.values())
        self.labels = [texts[f"a{k + 1}"] for k in range(len(nodes) - len(legend))]
        self.classes = {
            texts[key][0]: legend.get(self._look(node))
            for key, node in nodes.items()
            if texts[key] and not key.isalpha()
        }
        self.attacks = set()
        for key, group in groups.items():
            if group.get("class") == "edge":
                attacker, target = (texts[end][0] for end in key.split("->"))
                heads = len(group.findall(f"{SVG}polygon"))
                self.attacks.update([(attacker, target), (target, attacker)][:heads])
        self.caption = self._lines(groups["framework"])
        self.tags = {element.tag.removeprefix(SVG) for element in root.iter()}

    @staticmethod
    def _lines(group):
        # Graphviz keeps runs of spaces by making them unbreakable.
        return [text.text.replace("\xa0", " ") for text in group.findall(f"{SVG}text")]

    @staticmethod
    def _look(node):
        shape = node[1]
        return shape.tag, len(shape.get("points", "").split()), shape.get("stroke-dasharray")


def drawn(folder, framework, **options):
    draw(framework, folder / "out.svg", **options)
    return Drawing((folder / "out.svg").read_bytes())


def fake_dot(folder, monkeypatch, script):
    (folder / "dot").write_text(f"#!{sys.executable}\n{script}\n")
    (folder / "dot").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))


def test_an_extension(tmp_path):
    framework = Framework("abcd", [("a", "b"), ("b", "a"), ("a", "c"), ("c", "c"), ("d", "d")])
    drawing = drawn(tmp_path, framework)
    assert drawing.classes == {"a": "in", "b": "attacked", "c": "attacked", "d": "undecided"}
    assert drawing.legend == {"in", "attacked", "undecided"}
    assert drawing.attacks == set(framework.attacks)


@pytest.mark.parametrize("plan", ["bike", "bus"])
def test_a_chosen_extension(plan, tmp_path):
    classes = drawn(tmp_path, DEBATE, extension={plan, "forecast"}).classes
    assert {name for name in classes if classes[name] == "in"} == {plan, "forecast"}


@pytest.mark.parametrize(
    ("plan", "title"),
    [("bus", "one semi-stable extension"), ("car", "a conflict-free set, not semi-stable")],
)
def test_a_conflict_free_set_in_a_notebook(plan, title, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shown = draw(DEBATE, extension={plan, "forecast"})
    assert f"Legend: {title}" in ElementTree.fromstring(shown._repr_svg_()).itertext()
    classes = Drawing(str(shown)).classes
    assert {name for name in classes if classes[name] == "in"} == {plan, "forecast"}
    assert not os.listdir(tmp_path)


def test_statuses(tmp_path):
    done = run("draw", "-f", DEBATE_FILE, "-o", tmp_path / "out.svg", "--statuses")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    drawing = Drawing((tmp_path / "out.svg").read_bytes())
    accepted = {"bike": "credulous", "bus": "credulous", "forecast": "skeptical"}
    assert drawing.classes == dict.fromkeys(DEBATE.arguments, "rejected") | accepted
    assert drawing.legend == {"skeptical", "credulous", "rejected"}


def test_the_committed_picture_is_true():
    drawing = Drawing((ROOT / "docs" / "debate.svg").read_bytes())
    members = {name for name, kind in drawing.classes.items() if kind == "in"}
    assert members in ({"bike", "forecast"}, {"bus", "forecast"})
    assert drawing.attacks == set(DEBATE.attacks)


def test_png(tmp_path):
    from matplotlib.image import imread

    draw(DEBATE, tmp_path / "out.png")
    pixels = imread(tmp_path / "out.png")
    assert min(pixels.shape[:2]) > 200
    assert 0.01 < (pixels[:, :, 0] < 0.5).mean() < 0.2


def test_a_neighbourhood_has_the_classes_of_the_whole(tmp_path):
    drawing = drawn(tmp_path, CHAIN, around=502, depth=1)
    assert drawing.classes == {"501": "attacked", "502": "in", "503": "attacked"}
    assert drawing.labels == [["501", "(+1)"], ["502"], ["503", "(+1)"]]
    assert drawing.caption[0] == "Around 502 to depth 1: 3 of 1,000 arguments"


@pytest.mark.parametrize(("depth", "size"), [(0, 1), (1, 2), (2, 3), (3, 6), (10**17, 6)])
def test_depths(depth, size, tmp_path):
    run("draw", "-f", DEBATE_FILE, "-o", tmp_path / "out.svg", "-a", "forecast", "--depth", depth)
    assert len(Drawing((tmp_path / "out.svg").read_bytes()).labels) == size


def test_names_stay_text(tmp_path):
    names = ['"]; x -> y [label="', "\\N \\G \\n", "ends in \\", "&lt; &amp; &#65; &", "é 雨", "in"]
    names += ["<script>alert(1)</script>", "<<b>x</b>>", "{a|b}", "node", "two  spaces", "--"]
    names += ["a long name that has to be broken over several lines", "&" * 4096]
    drawing = drawn(tmp_path, Framework([*names, "a\nb\0\udcff", ("t", 1), ""]))
    assert list(map("".join, drawing.labels)) == [*names, r"a\nb\x00\udcff", "('t', 1)", ""]
    assert drawing.tags <= {"svg", "g", "title", "polygon", "ellipse", "text", "path"}
    assert drawn(tmp_path, Framework(names), around=names[1]).caption == [
        f"Around '{names[1]}' to depth 1: 1 of {len(names)} arguments"
    ]


def test_no_arguments(tmp_path):
    assert drawn(tmp_path, Framework([])).labels == []


@pytest.mark.parametrize(
    ("framework", "options", "cause"),
    [
        (CHAIN, {}, "too large to read.*-a ARGUMENT --depth N"),
        (Framework(range(30), combinations(range(30), 2)), {}, "too large to read"),
        (CHAIN, {"around": 0, "depth": 150}, "smaller --depth"),
        (DEBATE, {"depth": 1}, "needs the argument"),
        (DEBATE, {"around": "bus", "depth": -1}, "whole number"),
        (DEBATE, {"extension": ["car", "bus"]}, "not conflict-free: 'bus' attacks 'car'"),
        (DEBATE, {"extension": ["bus", "forecast"], "statuses": True}, "not both"),
        ("debate.apx", {}, "expected a Framework"),
    ],
)
def test_refusals(framework, options, cause, tmp_path):
    with pytest.raises(UsageError, match=cause):
        draw(framework, tmp_path / "out.dot", **options)
    assert not os.listdir(tmp_path)


def test_an_unknown_argument(tmp_path):
    with pytest.raises(UnknownArgumentError):
        draw(DEBATE, tmp_path / "out.dot", around="train")


def test_without_graphviz(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert shutil.which("dot") is None
    with pytest.raises(OutputError, match="apt install graphviz"):
        draw(DEBATE, tmp_path / "out.svg")
    draw(DEBATE, tmp_path / "out.dot")
    assert os.listdir(tmp_path) == ["out.dot"]
    assert 'label="forecast"' in (tmp_path / "out.dot").read_text()
    assert DEBATE._repr_svg_() is None


def test_a_failing_graphviz_leaves_the_file(tmp_path, monkeypatch):
    fake_dot(tmp_path, monkeypatch, "print('<svg'); raise SystemExit('no such format\\nmore')")
    (tmp_path / "out.svg").write_text("before")
    with pytest.raises(OutputError, match=r"^Graphviz failed: no such format$"):
        draw(DEBATE, tmp_path / "out.svg")
    assert (tmp_path / "out.svg").read_text() == "before"


def test_the_time_limit_covers_the_layout(tmp_path, monkeypatch):
    fake_dot(tmp_path, monkeypatch, "import time; time.sleep(60); print('late')")
    with pytest.raises(TimeLimitError):
        draw(DEBATE, tmp_path / "out.svg", timeout=0.3)


def test_a_small_framework_shows_itself():
    drawing = Drawing(DEBATE._repr_svg_())
    assert (drawing.attacks, drawing.legend) == (set(DEBATE.attacks), set())
    assert CHAIN._repr_svg_() is None
