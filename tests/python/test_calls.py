"""What all calls share: errors, interruption, progress, threads and processes."""
import inspect
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import isotype

GROUP = isotype.group("symmetric:3")
PLAN = GROUP.fourier()
TABLE = GROUP.character_table()
SIX = np.ones(6)


@pytest.mark.parametrize("call, words", [
    (lambda: isotype.group("8.3\0"), "null"),
    (lambda: isotype.group("\udcff"), "no file"),
    (lambda: isotype.from_permutations([[0, 0]]), "image 0 twice"),
    (lambda: isotype.from_permutations([1, 0]), "list of images"),
    (lambda: isotype.from_matrices(np.eye(2)), "square matrices"),
    (lambda: isotype.decompose([[[np.nan]]]), "not finite"),
    (lambda: GROUP.multiply(6, 0), "no element 6"),
    (lambda: GROUP.inverse([0, -1]), "no element -1"),
    (lambda: GROUP.permutations(1.5), "integers"),
    (lambda: GROUP.index([[0, 1, 2], [0, 1, 1]]), "list 1 is no permutation"),
    (lambda: GROUP.index([1, 2, 3]), "no point 3"),
    (lambda: GROUP.irrep(3), "no irreducible 3"),
    (lambda: GROUP.irreps(basis="young"), "'unitary'"),
    (lambda: GROUP.fourier(threads=10**6), "threads"),
    (lambda: isotype.group("symmetric:5").irrep(2).exact(1), "floating point"),
    (lambda: TABLE.decompose([1, 0, 0]), "no integer combination"),
    (lambda: PLAN.forward(np.ones(12)), "order 6"),
    (lambda: PLAN.forward(SIX, axis=1), "no axis"),
    (lambda: PLAN.forward(SIX, out=SIX), "out has the type"),
    (lambda: PLAN.convolve(SIX, SIX, out=np.ones((2, 6))), "out has the shape"),
    (lambda: PLAN.convolve_channels(np.ones((2, 6)), np.ones((3, 1, 6))), "inputs"),
    (lambda: GROUP.fourier(field="real").forward(SIX * 1j), "complex")])
def test_bad_input_raises_value_error(call, words):
    with pytest.raises(ValueError, match=words):
        call()


@pytest.mark.parametrize("name, error", [("dihedral:7", ValueError), ("symmetric:21", MemoryError)])
def test_a_refusal_has_the_command_lines_message(name, error):
    with pytest.raises(error) as caught:
        isotype.group(name)
    printed = subprocess.run([os.environ["ISOTYPE_PROGRAM"], "info", name], capture_output=True, text=True).stderr
    assert printed.strip().endswith(str(caught.value))


ODD = [None, -1, 0, 2, 2**63, 2**70, 0.5, np.nan, "", "x", b"\xff", [], [[]], [[[]]], [[1], [1, 2]], [[0]],
       SIX, SIX[::-1] * np.inf, np.ones((0, 6)), np.ones((1, 0, 6)), np.ones((0, 1, 6)), np.zeros((1, 2, 2)),
       np.eye(2)[None], object()]


@pytest.mark.filterwarnings("ignore")
def test_no_odd_argument_crashes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    owners = isotype, GROUP, PLAN, TABLE, GROUP.irreps(), GROUP.irrep(2), isotype.decompose([np.eye(2)])
    owners += GROUP.brauer_table(2), GROUP.irreps(field="rational"), GROUP.irrep(2, basis="least-field")
    calls = [call for owner in owners for name, call in inspect.getmembers(owner, inspect.isroutine) if name[0] != "_"]
    refused = 0
    for call in [*calls, GROUP.irrep(2)]:
        parameters = inspect.signature(call).parameters.values()
        needed = sum(parameter.default is parameter.empty for parameter in parameters)
        keywords = [parameter.name for parameter in parameters if parameter.kind is parameter.KEYWORD_ONLY]
        attempts = [([a, b][:needed], {}) for a in ODD for b in (ODD if needed > 1 else [None])]
        attempts += [([a] * needed, {key: b}) for a in (2, SIX, np.eye(2)[None]) for key in keywords for b in ODD]
        for arguments, named in attempts:
            try:
                call(*arguments, **named)
            except (ValueError, TypeError, MemoryError):
                refused += 1
    assert refused > 1000


def test_a_memory_bound_and_a_notice():
    with pytest.raises(MemoryError, match="table"):
        isotype.group("cyclic:3000").character_table(memory=10**6)
    with pytest.warns(UserWarning, match="commute"):
        isotype.group("< a, b, c | a^2, b^2, c^2, [b,a] = c >")


def test_progress_is_reported_and_its_exception_ends_the_call(capsys):
    x, w, reports = np.ones((5, 1, 6)), np.ones((1, 1, 6)), []
    PLAN.convolve_channels(x, w, progress=lambda *report: reports.append(report))
    assert reports[0] == ("convolution", 0, 5) and reports[-1] == ("convolution", 5, 5)
    PLAN.convolve_channels(x, w, progress=True)
    assert "5 of 5 signals" in capsys.readouterr().err
    PLAN.forward(x, progress=lambda *report: reports.append(report))
    PLAN.correlate(x[:3], SIX, progress=lambda *report: reports.append(report))
    assert reports[-4:] == [("transform", 0, 5), ("transform", 5, 5), ("convolution", 0, 3), ("convolution", 3, 3)]
    with pytest.raises(ZeroDivisionError):
        PLAN.convolve_channels(x, w, progress=lambda *_: 1 / 0)


def test_ctrl_c_stops_work_that_runs_no_python(tmp_path):
    """The sender runs only if the GIL is released. The sweep would take minutes."""
    ticket = threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        ticket.start()
        isotype.sweep(tmp_path / "long.h5", groups=["symmetric:20", "sylow:2,16"] * 5000, columns="all", threads=1)
    assert not (tmp_path / "long.h5").exists()


def test_a_handler_that_does_not_raise_lets_the_call_finish():
    heard = []
    before = signal.signal(signal.SIGINT, lambda *_: heard.append(1))
    try:
        result = PLAN.convolve_channels(np.ones((1, 6)), np.ones((1, 1, 6)),
                                        progress=lambda *_: heard or signal.raise_signal(signal.SIGINT))
    finally:
        signal.signal(signal.SIGINT, before)
    assert heard == [1] and np.allclose(result, 6)


def test_a_forked_process_can_use_threads_after_its_parent_did():
    script = """if True:
        import multiprocessing, numpy, isotype
        plan, signals = isotype.group("cyclic:4096").fourier(threads=2), numpy.ones((64, 4096), complex)
        expected = plan.forward(signals)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert (pool.apply_async(plan.forward, [signals]).get(60) == expected).all()"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_program_may_end_while_a_daemon_thread_computes():
    script = """if True:
        import threading, numpy, isotype
        plan, signal, started = isotype.group("cyclic:512").fourier(), numpy.ones(512), threading.Event()
        def work():
            while True:
                plan.forward(signal)
                started.set()
        threading.Thread(target=work, daemon=True).start()
        started.wait()"""
    subprocess.run([sys.executable, "-c", script], check=True)
