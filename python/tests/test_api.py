import json
import os
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction
from pathlib import Path

import nbclient
import nbformat
import numpy as np
import pandas as pd
import pytest
from pref_voting.profiles import Profile
from pref_voting.profiles_with_ties import ProfileWithTies
from preflibtools.instances import OrdinalInstance
from prefsampling import ordinal

import euclid1d

ROOT = Path(__file__).parent.parent.parent
SIX = ROOT / "examples/three-by-six-a.soc"
LINE = [[0, 1, 2, 3], [2, 1, 3, 0], [3, 2, 1, 0], [0, 1, 2, 3]]
pytestmark = pytest.mark.filterwarnings("ignore::euclid1d.ReadingWarning")


def tiers(data, **options):
    return [(it["count"], it["ranking"]) for it in euclid1d.read(data, **options).ballots]


def slow():
    return np.random.default_rng(1).permuted(np.tile(np.arange(40), (300, 1)), axis=1)[:, :12]


def test_the_wheel_loads_its_own_z3_and_carries_its_licence():
    site = Path(euclid1d.__file__).parent.parent
    assert site != ROOT / "python"
    script = "import euclid1d; euclid1d.decide([[1, 2]]); print(open('/proc/self/maps').read())"
    maps = subprocess.check_output([sys.executable, "-I", "-c", script], text=True)
    loaded = {Path(line.split()[-1]).resolve() for line in maps.splitlines() if "libz3" in line}
    assert [it.parent for it in loaded] == [site.resolve() / "euclid1d.libs"]
    assert "Microsoft" in next(site.glob("euclid1d-*.dist-info/**/LICENSE-Z3")).read_text()


def test_the_command_comes_along_and_gives_the_same_keys():
    command = Path(sys.executable).with_name("euclid1d")
    for name, function in (("decide", euclid1d.decide), ("nearest", euclid1d.nearest), ("show", euclid1d.read)):
        printed = json.loads(subprocess.check_output([command, name, SIX, "--json"]))
        assert printed.keys() == function(SIX).to_dict().keys()
    assert subprocess.run([f"{command}-check", SIX], capture_output=True).returncode == 1


@pytest.mark.parametrize("dimensions", [1, 2])
@pytest.mark.parametrize("labels", [[0, 1, 2, 3], ["3", "b", "<c>", 1], [Fraction(1, 2), b"x", 1, "1"]])
def test_positions_are_exact_and_under_the_callers_labels(labels, dimensions):
    rankings = [[labels[a] for a in ranking] for ranking in LINE]
    result = euclid1d.decide(rankings, dimensions=dimensions)
    assert result.voter_rows == [[0, 3], [1], [2]]
    for voter, rows in zip(result.voter_positions, result.voter_rows, strict=True):
        distances = [np.sum((np.array(result.positions[a]) - voter) ** 2) for a in rankings[rows[0]]]
        assert all(isinstance(it, Fraction) for it in distances)
        assert distances == sorted(set(distances))


def test_every_kind_of_data_gives_the_same_ballots():
    instance = OrdinalInstance()
    instance.append_order_array(np.array(LINE))
    ranks = np.argsort(LINE, axis=1) + 1
    expected = [(2, [[0], [1], [2], [3]]), (1, [[2], [1], [3], [0]]), (1, [[3], [2], [1], [0]])]
    for data, options in [
        (LINE, {}),
        (iter(map(tuple, LINE)), {}),
        (np.array(LINE), {}),
        (list(np.array(LINE)), {}),
        (ranks, {"table": "ranks"}),
        (-ranks / 3, {"table": "scores"}),
        (pd.DataFrame(LINE), {"table": "orders"}),
        (pd.DataFrame(ranks), {"table": "ranks"}),
        (pd.DataFrame(LINE, columns=["first", "second", "third", "fourth"]), {}),
        (instance, {}),
        (Profile(LINE), {}),
        (ProfileWithTies([dict(enumerate(row)) for row in ranks.tolist()]), {}),
    ]:
        assert sorted(tiers(data, **options)) == sorted(expected), data


def test_ties_omissions_counts_and_unranked_candidates_are_kept():
    profile = ProfileWithTies([{"a": 1, "b": 1, "c": 3}, {"c": 1}], rcounts=[2, 5], candidates=list("abcd"))
    assert tiers(profile) == [(2, [["a", "b"], ["c"]]), (5, [["c"]])]
    assert euclid1d.read(profile).alternatives == list("abcd")
    profile.use_extended_strict_preference()
    assert tiers(profile)[1] == (5, [["c"], ["a", "b", "d"]])
    assert tiers([[{1}, (2, 3)], [3]]) == [(1, [[1], [2, 3]]), (1, [[3]])]
    assert tiers(["a > b", "b > a"]) == [(1, [["a"], ["b"]]), (1, [["b"], ["a"]])]
    frame = pd.DataFrame({"a": [1, 2], "b": [2, None], "c": [3, 1], "age": [30, 2]})
    assert tiers(frame, columns=["a", "b", "c"])[1] == (1, [["c"], ["a"]])


def test_an_instance_is_the_profile_of_its_file():
    result = euclid1d.decide(OrdinalInstance(str(SIX)))
    assert (result.euclidean, result.axis in ([1, 2, 3, 4, 5, 6], [6, 5, 4, 3, 2, 1])) == (False, True)
    assert euclid1d.check(result.certificate, profile=SIX, expect="not-euclidean").accepted


def test_samples_have_the_properties_of_their_models():
    for seed in range(20):
        assert euclid1d.decide(ordinal.single_peaked_walsh(6, 7, seed=seed), engine="numeric").single_peaked
        assert euclid1d.decide(ordinal.single_crossing(6, 7, seed=seed)).single_crossing


def test_outliers_are_found_by_the_index_of_a_frame():
    path = ROOT / "examples/survey.csv"
    result = euclid1d.nearest(pd.read_csv(path, index_col=0))
    assert (result.kept, result.total, result.optimal) == (197, 200, True)
    assert result.dropped_rows == euclid1d.nearest(path).dropped_rows
    assert result._repr_svg_().startswith("<svg")
    assert set(euclid1d.nearest([[0, 1, 2], [1, 2, 0], [2, 0, 1]], drop="alternatives").dropped) < {0, 1, 2}


def test_an_axis_is_judged():
    assert euclid1d.decide(LINE, axis=[0, 1, 2, 3]).on_axis["euclidean"]
    assert euclid1d.decide(LINE, axis=[1, 0, 2, 3]).on_axis["violators"] == [2, 3]


def test_check_takes_every_form_and_raises_on_a_rejection(tmp_path):
    path = tmp_path / "proof.json"
    text = euclid1d.decide(SIX, output=path).certificate.to_json()
    for form in (path, str(path), text, text.encode(), json.loads(text)):
        assert "not Euclidean" in euclid1d.check(form).claims
    for arguments, cause in [
        ({"certificate": text.replace('"weight":"1"', '"weight":"2"', 1)}, "SHA-256"),
        ({"certificate": path, "profile": LINE}, "another profile"),
        ({"certificate": path, "expect": "euclidean"}, "missed"),
    ]:
        with pytest.raises(euclid1d.Rejected, match=cause):
            euclid1d.check(**arguments)
    path.write_text("my data")
    with pytest.raises(euclid1d.FileError, match="force"):
        euclid1d.decide(SIX, output=path)
    assert path.read_text() == "my data"


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        ([[1, 2, 1]], {}, "ranking 0 has 1 twice"),
        ([], {}, "needs an alternative"),
        ([1, 2, 3], {}, "not a list"),
        ([[0.5, 0.1]], {}, "scores"),
        ([[1, None]], {}, "no alternative"),
        (LINE, {"engine": "fast"}, "numeric"),
        (LINE, {"timeout": -1}, "seconds"),
        (LINE, {"axis": [0, 1, 2, 9]}, "9 is no alternative"),
        (LINE, {"axis": [0, 1]}, "axis"),
        (LINE, {"dimensions": 0}, "dimensions"),
        (LINE, {"dimensions": 33}, "dimensions"),
        (LINE, {"header": True}, "header"),
        (SIX, {"table": "chairs"}, "orders"),
    ],
)
def test_bad_input_raises_with_its_cause(data, options, cause):
    with pytest.raises(euclid1d.InputError, match=cause):
        euclid1d.decide(data, **options)


def test_a_file_gives_its_line_and_its_notes(tmp_path):
    path = tmp_path / "a.txt"
    with pytest.raises(OSError, match="a.txt"):
        euclid1d.read(path)
    path.write_text("a > b\nb > b\n")
    with pytest.raises(ValueError, match="twice") as raised:
        euclid1d.read(path)
    assert (raised.value.line, raised.value.kind) == (2, "malformed")
    path.write_text("a > b > c\nb > a\n")
    with pytest.warns(euclid1d.ReadingWarning, match="omits"):
        euclid1d.decide(path)


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
def test_ctrl_c_from_another_thread_ends_a_long_call_and_its_search():
    threads = len(os.listdir("/proc/self/task"))
    # A shell starts its background jobs with Ctrl-C ignored, and Python would leave it so.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer can only run if the call has released the lock.
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        euclid1d.nearest(slow(), timeout=1e6)
    patience = time.monotonic() + 120
    while len(os.listdir("/proc/self/task")) > threads:
        assert time.monotonic() < patience
        time.sleep(0.05)
    assert euclid1d.nearest(LINE).kept == 4


def test_the_notebook_and_the_manual_run():
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": ROOT / "examples"}}).execute()
    shown = {kind for cell in notebook.cells for it in cell.get("outputs", []) for kind in it.get("data", {})}
    assert {"image/png", "image/svg+xml"} <= shown
    for page in ("README.md", "docs/python.md"):
        code = "".join(it.split("```")[0] for it in (ROOT / page).read_text().split("```python\n")[1:])
        assert "euclid1d." in code
        subprocess.run([sys.executable, "-I", "-c", code], cwd=ROOT, check=True)


def test_a_fit_gives_tables_that_pandas_takes():
    import pandas as pd

    rankings = [[1, 2, 3, 9], [2, 3, 1, 9], [3, 1, 9, 2], [1, 2, 3, 9]]
    line = euclid1d.fit(rankings, without=9, resamples=2)
    assert (line.stated, line.violated, line.at_least, line.optimal) == (12, 1, 1, True)
    assert sorted(line.axis) == sorted(line.estimates["ranges"]) == [1, 2, 3]
    voters = pd.DataFrame(line.voter_table())
    assert voters["row"].tolist() == [0, 1, 2, 3] and voters["violated"].sum() == 1
    plane = euclid1d.fit(rankings, dimensions=2)
    assert list(pd.DataFrame(plane.alternative_table())) == ["alternative", "x1", "x2", "stated", "violated"]
    assert euclid1d.check(plane.certificate).facts[0]["violated"] == plane.violated == 0
    assert euclid1d.nearest(rankings, axis=[1, 2, 3], without=[9]).kept == 3


def test_data_is_not_guessed_at_as_text():
    import numpy as np
    import pandas as pd

    columns = pd.DataFrame([[1, 2, 0], [2, 0, 1]], index=["p", "q"]).T
    assert euclid1d.read(columns, transpose=True, table="orders").voter_rows == [["p"], ["q"]]
    assert euclid1d.read(pd.DataFrame([[1, 2, 0], [2, 0, 1]]).T, transpose=True, table="orders").voters == 2
    assert euclid1d.read(pd.DataFrame([[1, 2, 0], [2, 0, 1]]), header=False, table="orders").voters == 2
    assert euclid1d.decide(["#a>b>c", "b>c>#a", "c>#a>b"]).euclidean is False
    places = pd.DataFrame([["NA", "EU", "AS"], ["EU", "NA", None]], columns=["1st", "2nd", "3rd"])
    assert euclid1d.read(places).ballots[1]["ranking"] == [["EU"], ["NA"]]
    assert euclid1d.read([["a", "b", pd.NA], ["b", "c", "a"]]).ballots[0]["ranking"] == [["a"], ["b"]]
    scores = euclid1d.read([[1.5, -np.inf, 0], [pd.NA, 2, 1]], table="scores")
    assert [it["ranking"] for it in scores.ballots] == [[[0], [2], [1]], [[1], [2]]]
    with pytest.raises(euclid1d.InputError, match="past the limit"):
        euclid1d.read(np.zeros((5_000_001, 2), dtype=np.int8))
    with pytest.raises(euclid1d.InputError) as refusal:
        euclid1d.read(pd.DataFrame({"a": [1, 0, 2], "b": [2, 0, 1], "c": [3, 1, 0]}))
    assert refusal.value.suggestions[0]["flags"] == ["--no-rank", "0"]


def test_dropped_rows_lead_back_to_columns_and_to_every_row_of_a_long_frame():
    import pandas as pd

    rankings = ["abc", "abc", "bca", "bca", "cab"]
    wide = pd.DataFrame({f"Voter {v}": [it.index(a) + 1 for a in "abc"] for v, it in enumerate(rankings)})
    wide.insert(0, "Candidate", list("abc"))
    assert euclid1d.nearest(wide).dropped_rows == euclid1d.nearest(wide, transpose=True).dropped_rows == ["Voter 4"]
    rows = [(v, a, it.index(a) + 1) for v, it in enumerate(rankings) for a in "abc"]
    assert euclid1d.nearest(pd.DataFrame(rows, columns=["voter", "item", "rank"])).dropped_rows == [12, 13, 14]


def on_a_line(m, n):
    return [sorted(range(m), key=lambda a, v=v: abs(a**1.1 - v * m**1.1 / n)) for v in range(n)]


def test_results_cross_between_processes_also_after_large_work():
    import multiprocessing
    import pickle

    assert euclid1d.decide(on_a_line(150, 2500)).euclidean
    with multiprocessing.get_context("spawn" if sys.platform == "win32" else "fork").Pool(1) as pool:
        assert pool.apply_async(euclid1d.decide, [on_a_line(150, 2500)]).get(120).euclidean
    cycle = [["a", "b", "c"], ["b", "c", "a"], ["c", "a", "b"]]
    for result in (euclid1d.read(cycle), euclid1d.fit(cycle), euclid1d.check(euclid1d.nearest(cycle).certificate)):
        copy = pickle.loads(pickle.dumps(result))
        assert (repr(copy), copy._json) == (repr(result), result._json)
    assert copy.certificate.explain() == result.certificate.explain()


def test_a_daemon_thread_ends_quietly_with_the_interpreter():
    import subprocess

    script = """if True:
        import euclid1d, random, threading, time
        rankings = [random.sample(range(14), 14) for _ in range(200)]
        threading.Thread(target=euclid1d.nearest, args=[rankings], daemon=True).start()
        class Slow:
            def __del__(self, sleep=time.sleep): sleep(0.3)
        slow = Slow()
        time.sleep(0.2)"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")


def cycle(size):
    return [[(first + i) % size for i in range(size)] for first in range(size)]


def test_any_dimension_and_the_smallest():
    assert [euclid1d.decide(cycle(5), dimensions=d).euclidean for d in (3, 4, 9)] == [False, True, True]
    found = euclid1d.dimension(cycle(5))
    assert (found.at_least, found.at_most, found.optimal, found.method) == (4, 4, True, "cycle")
    for ranking, voter in zip(cycle(5), found.voter_positions, strict=True):
        distances = [sum((x - v) ** 2 for x, v in zip(found.positions[a], voter, strict=True)) for a in ranking]
        assert distances == sorted(set(distances))
    assert euclid1d.check(found.certificate, profile=cycle(5), expect="not-euclidean", dimensions=3).accepted
    assert euclid1d.dimension([[1, 2], [2, 1]]).positions.keys() == {1, 2}


def test_a_counter_and_categories_are_profiles():
    from collections import Counter

    from preflibtools.instances import CategoricalInstance

    for counter in (Counter({("a", "b"): 3, ("b", "a"): 1}), Counter({"a > b": 3, "b > a": 1})):
        read = euclid1d.read(counter)
        assert ([it["count"] for it in read.ballots], read.voter_rows) == ([3, 1], [[it] for it in counter])
    instance = CategoricalInstance()
    instance.alternatives_name = {1: "x", 2: "y", 3: "z"}
    instance.preferences = [((1, 2), (), (3,)), ((3,), (1,), ())]
    instance.multiplicity = dict(zip(instance.preferences, [2, 5], strict=True))
    expected = [{"count": 2, "ranking": [[1, 2], [3]]}, {"count": 5, "ranking": [[3], [1]]}]
    assert euclid1d.read(instance).ballots == expected


def test_an_occurrence_has_the_callers_labels():
    found = euclid1d.contains("worst-diverse", cycle(3))
    assert found.contains and sorted(found.occurrence["renaming"].values()) == [0, 1, 2]
    for voter, better, worse in found.occurrence["preferences"]:
        assert cycle(3)[voter - 1].index(better) < cycle(3)[voter - 1].index(worse)
    absent = euclid1d.contains(cycle(3), [[0, 1, 2], [2, 1, 0]])
    assert (absent.contains, absent.occurrence) == (False, None)
    assert "does not contain" in euclid1d.check(absent.certificate).statement
    with pytest.raises(euclid1d.InputError, match="comes first"):
        euclid1d.contains(cycle(3), "gamma")


@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_nothing_can_be_deleted_from_a_counterexample(dimensions):
    from itertools import permutations

    small = euclid1d.shrink(list(permutations("abcde")), dimensions=dimensions)
    assert small.minimal and euclid1d.decide(small, dimensions=dimensions).euclidean is False
    assert len(small.deletions) == (len(small.voters) + len(small.alternatives) if dimensions > 1 else 0)
    smaller = [[it for it in small.rankings if it is not gone] for gone in small.rankings]
    smaller += [[[a for a in it if a != gone] for it in small.rankings] for gone in small.alternatives]
    assert all(euclid1d.decide(it, dimensions=dimensions).euclidean for it in smaller)
    with pytest.raises(euclid1d.InputError, match="has no counterexample"):
        euclid1d.shrink([[1, 2]], dimensions=dimensions)


def test_the_questions_about_a_size():
    import multiprocessing

    listed, theorem = euclid1d.obstructions(6), euclid1d.prove(6)
    assert [it.rankings for it in listed] == theorem.obstructions and len(listed) == 16
    assert "without any one voter" in euclid1d.check(listed[0].certificate).statement
    assert euclid1d.contains(listed[1], listed[1].rankings) and not euclid1d.contains(listed[0], listed[1])
    assert euclid1d.check(theorem.certificate).statement == theorem.statement
    with multiprocessing.get_context("spawn" if sys.platform == "win32" else "fork").Pool(1) as pool:
        census = pool.apply_async(euclid1d.census, [5]).get(120)
    assert census.rows[6] == {"voters": 8, "structured": 4964, "non_euclidean": 0}
    with pytest.raises(euclid1d.InputError, match="limit is 8"):
        euclid1d.prove(9)


def test_an_audit_has_a_finding_for_each_claim():
    claim = "[[claim]]\nsource = 'x'\nrankings = ['a>b>c', 'b>c>a', 'c>a>b']\ndimension = {{ equals = {} }}\n"
    audited = euclid1d.audit(claim.format(2) + claim.format(1))
    assert [it.outcome for it in audited] == ["confirmed", "refuted"] and not audited.passed
    assert euclid1d.check(audited[1].certificates[0], expect="not-euclidean").accepted
    assert "1 confirmed, 1 refuted" in repr(audited)
    with pytest.raises(euclid1d.InputError, match="claims:1"):
        euclid1d.audit("[[claim]]\n")
