"""Times whole runs of a program, and prints them as the rows of a Markdown table."""
import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Run:
    wall: float  # seconds
    cpu: float  # seconds, of all processors
    peak: float  # MB; never less than this script's own peak, which a child inherits
    status: int  # negative if it was stopped
    output: str


def run(*words: object, timeout: float = 60) -> Run:
    """Runs a command once, and stops it after `timeout` seconds."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        child = subprocess.Popen([str(word) for word in words], stdout=output, stderr=subprocess.DEVNULL)
        (timer := threading.Timer(timeout, child.kill)).start()
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
        timer.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Run(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, child.returncode, output.read())


def quickest(*words: object, n_runs: int = 3, timeout: float = 60) -> Run:
    return min((run(*words, timeout=timeout) for _ in range(n_runs)), key=lambda done: done.cpu)


def print_heading() -> None:
    print("| Work | Wall, s | CPU, s | Peak, MB | Note |\n| --- | --- | --- | --- | --- |")


def print_row(work: str, done: Run, note: str = "") -> None:
    if done.status:
        note = "stopped" if done.status < 0 else f"exit status {done.status}"
    print(f"| {work} | {done.wall:.2f} | {done.cpu:.2f} | {done.peak:.0f} | {note} |", flush=True)
