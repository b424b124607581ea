"""Long calls beside signals, threads and forks."""

import os
import signal
import subprocess
import sys
import textwrap

import pytest

# No test waits for this call to end: it would take hours.
PRELUDE = """
import _thread, os, signal, threading, lacuna
x, = lacuna.variables("x")
endless = lacuna.Polynomial("random(40, 300000, [x], seed=1)", field="GF(2^61 - 1)")
lacuna.limits(degree=10**6, dense=10**8)
"""


def printed(script: str) -> str:
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, timeout=120).stdout


@pytest.mark.parametrize("stop", ["signal.raise_signal(signal.SIGINT)", "_thread.interrupt_main()"])
@pytest.mark.parametrize(
    "call", ["endless.factor()", "lacuna.Session().run('while true do n = 1 end')", "lacuna.GF(3**200000)"]
)
def test_another_thread_runs_during_a_call_and_can_stop_it(stop: str, call: str) -> None:
    script = f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, lambda: {stop}).start()
        try:
            {call}
        except KeyboardInterrupt:
            print(len((x**2 - 1).factor()))
    """
    assert printed(script) == "2\n"


def test_a_handler_that_raises_nothing_lets_the_call_go_on() -> None:
    script = """
        heard = []
        def handle(number, frame):
            heard.append(number)
            if len(heard) == 2:
                raise RuntimeError
            threading.Timer(0.3, _thread.interrupt_main).start()
        signal.signal(signal.SIGINT, handle)
        threading.Timer(0.3, _thread.interrupt_main).start()
        try:
            endless.factor()
        except RuntimeError:
            print(len(heard))
    """
    assert printed(script) == "2\n"


@pytest.mark.skipif(not hasattr(signal, "SIGALRM"), reason="needs alarms")
def test_the_handler_of_any_signal_runs_during_a_call_and_can_make_its_own() -> None:
    script = """
        def handle(number, frame):
            raise RuntimeError(len((x**4 - 1).factor()))
        signal.signal(signal.SIGALRM, handle)
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        try:
            endless.factor()
        except RuntimeError as error:
            print(error)
    """
    assert printed(script) == "3\n"


def test_a_stopped_script_keeps_what_it_has_bound_and_goes_no_further() -> None:
    script = """
        signal.signal(signal.SIGINT, signal.default_int_handler)
        session = lacuna.Session()
        try:
            timer = threading.Timer(0.1, _thread.interrupt_main)
            session.run("a = 1; a; while true do n = 1 end; a = 2", lambda _: timer.start())
        except KeyboardInterrupt:
            session["b"] = 2
            print(session["a"], session.run("a + b"))
    """
    assert printed(script) == "1 [3]\n"


def test_work_that_is_left_behind_stops_and_frees_its_thread() -> None:
    script = """
        import time
        threads = lambda: len(os.listdir("/proc/self/task")) if os.path.exists("/proc/self/task") else 0
        def time_out():
            with lacuna.limits(timeout=0.05):
                try:
                    endless.factor()
                except lacuna.TimeLimitError:
                    return True
        time_out()
        before = threads()
        print(all([time_out() for _ in range(5)]))
        while threads() > before + 1:
            time.sleep(0.05)
    """
    assert printed(script) == "True\n"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_forked_process_computes_after_its_parent_has_used_threads() -> None:
    script = """
        f = lacuna.Polynomial("(x + y + 1)*random(1000, 10^30, seed=1)")
        f.linear()
        if os.fork() == 0:
            print(f.linear()[-1].factor, flush=True)
            os._exit(0)
        os.wait()
    """
    assert printed(script) == "x + y + 1\n"


def test_a_script_that_a_session_refuses_has_no_effect() -> None:
    script = """
        import sys
        sys.setswitchinterval(1e-5)
        session, done = lacuna.Session(), []
        session.run("n = 0")
        def count():
            for _ in range(3000):
                try:
                    done.append(session.run("n = n + 1"))
                except RuntimeError:
                    pass
        threads = [threading.Thread(target=count) for _ in range(2)]
        [thread.start() for thread in threads], [thread.join() for thread in threads]
        print(session["n"] == len(done))
    """
    assert printed(script) == "True\n"
