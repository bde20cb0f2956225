"""What earlier releases pickled still loads."""

import pickle

from semistable import AssumptionFramework, Framework, InputError, Verdict

FRAMEWORK = (
    b"csemistable._core.framework\nFramework\np0\n((Va\np1\nVb\np2\ntp3\n((g1\ng2\ntp4\ntp5\ntp6\n"
    b"Rp7\n."
)
RECORD = b"ccopy_reg\n_reconstructor\n(c%s\nc__builtin__\nobject\nNtR(d%sb."


def test_a_framework():
    assert pickle.loads(FRAMEWORK) == Framework("ab", [("a", "b")])


def test_a_solver_of_a_theory():
    fields = (
        b"Vframework\ncsemistable._core.assumptions\n_restored\n((dVa\n(lVb\nasVb\n(lVa\naVp\nas"
        b"((Vp\n(Va\nttt(Va\nVb\nVp\nttRsVsemantics\nVPR\nsVmethod\nVdefault\nsVtimeout\nI5\ns"
        b"Vthreads\nI1\nsVsat_library\nNs"
    )
    solver = pickle.loads(RECORD % (b"semistable._solver\nSolver", fields))
    assert solver.framework == AssumptionFramework({"a": "b", "b": ["a", "p"]}, [("p", ["a"])])
    assert set(solver.extensions()) == {frozenset("a"), frozenset("b")}


def test_a_verdict():
    data = RECORD % (b"semistable._solver\nVerdict", b"Vaccepted\nI00\nsVwitness\nNs")
    assert pickle.loads(data) == Verdict(False, None)


def test_an_error():
    error = pickle.loads(b"csemistable._core.errors\nInputError\n(Va\nI1\nVc\ntR.")
    assert (type(error), str(error)) == (InputError, "a:1: c")


def test_a_report_of_verify():
    fields = b"Vright\nI01\nsVreason\nVwhy\nsVevidence\nNs"
    report = pickle.loads(RECORD % (b"semistable._verify\nReport", fields))
    assert (bool(report), report.reason) == (True, "why")
