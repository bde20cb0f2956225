import pytest

import semistable
from benchmarking.instances import from_folder, from_suite
from benchmarking.suites import SUITES


def test_a_seed_gives_its_own_instance_every_time(tmp_path):
    [first], [again], [other] = (
        from_suite("standard", seed, "grid8_6x10", tmp_path / cache)
        for seed, cache in ((1, "a"), (1, "b"), (2, "a"))
    )
    assert (first.sha256, first.query) == (again.sha256, again.query)
    assert first.sha256 != other.sha256
    assert first.query in {target for _, target in semistable.read(first.path).attacks}


@pytest.mark.parametrize(("name", "edges"), [("grid4_4x5", 31), ("grid8_4x5", 55)])
def test_a_grid_has_an_attack_between_all_neighbours(tmp_path, name, edges):
    [grid] = from_suite("paper", 1, name, tmp_path)
    framework = semistable.read(grid.path)
    assert (len(framework), len(set(map(frozenset, framework.attacks)))) == (20, edges)


@pytest.mark.parametrize(
    ("name", "attacks"),
    [
        ("odd-ring", "12 23 34 45 56 67 71"),
        ("mutual-tree", "12 13 21 24 25 31 36 42 52 63"),
        ("chain-below-a-loop", "11 12 23 34 45 56"),
        ("linked-pairs", "12 21 23 34 43 45 56 65"),
        ("linked-triangles", "12 23 31 34 45 56 64"),
    ],
)
def test_a_regular_shape_is_what_its_name_says(name, attacks):
    size, found = SUITES["regular"].recipes[f"{name}_2000"](None, n=6)
    assert sorted(f"{a + 1}{b + 1}" for a, b in found) == attacks.split()
    assert size == found.max() + 1


def test_an_application_is_asked_what_the_grounded_extension_leaves_open(tmp_path):
    instances = list(from_suite("applications", 1, "roommates,camps,rules,kwt_250", tmp_path))
    assert len(instances) == 5
    for instance in instances:
        framework = semistable.read(instance.path)
        grounded = semistable.Solver(framework, semantics="GR").extension()
        defeated = {target for attacker, target in framework.attacks if attacker in grounded}
        assert instance.query in set(framework.arguments) - grounded - defeated


def test_an_interrupted_instance_is_written_again(tmp_path):
    [whole] = from_suite("pairs", 1, "16", tmp_path)
    whole.path.write_text("p af 32\n")
    whole.path.with_suffix(".af.arg").unlink()
    assert [*from_suite("pairs", 1, "16", tmp_path)] == [whole]


def test_a_folder_is_converted_with_its_queries(tmp_path):
    folder = tmp_path / "set"
    folder.mkdir()
    (folder / "a.apx").write_text("arg(x). arg(y). att(y,x).")
    (folder / "b.tgf").write_text("x\ny\n#\ny x\n")
    (folder / "b.tgf.arg").write_text("x\n")
    (folder / "expected.tsv").write_text("file\tquery\tDC\tCE\na.apx\ty\tYES\t-\n")
    a, b = from_folder(folder, "", tmp_path / "cache", needs_query=True)
    assert a.path.read_text() == b.path.read_text() == "p af 2\n2 1\n"
    assert (a.query, a.expected, b.query, b.expected) == ("2", {"DC-SST": "YES"}, "1", {})
    (folder / "b.tgf.arg").write_text("z\n")
    with pytest.raises(semistable.InputError, match="the query 'z' is not an argument"):
        list(from_folder(folder, "", tmp_path / "cache", needs_query=True))


def test_samples_share_out_the_competition_files_but_the_hopeless():
    everything = set(SUITES["iccma"].names(1))
    samples = [name for seed in range(5) for name in SUITES["sample"].names(seed)]
    assert (len(everything), len(samples)) == (132, len(set(samples)))
    assert {name.split("_")[0] for name in everything.difference(samples)} == {"st"}
