"""Interrupts on a real, plain Jupyter kernel, which installs its own handler before each cell."""

import json
import sys

import nbformat
from cysignals.signals import init_cysignals
from helpers import python_command
from nbclient import NotebookClient

START = """
from sage_bicrystal.environment import *
from cysignals.alarm import alarm
import os, subprocess, time
def ctrl_c():
    return subprocess.Popen(["/bin/sh", "-c", f"sleep 0.3; kill -s INT {os.getpid()}"])
def count():
    return matrix_ideals.zero(12, 12).multiplicity([9] * 12, [9] * 12, LeviDatum.torus(12, 12))
hard = matrix_ideals.complexes([8, 8, 8])  # Singular's basis must far outlast the 0.3 s
"""
STOPPED = {
    "alarm(0.3); hard.groebner_basis()": "AlarmInterrupt",
    "alarm(0.3); time.sleep(600)": "AlarmInterrupt",
    "alarm(0.3); count()": "AlarmInterrupt",
    "sender = ctrl_c(); hard.groebner_basis()": "KeyboardInterrupt",
    "sender = ctrl_c(); count()": "KeyboardInterrupt",
}
# This needs Singular and the compiled loops.
NEXT = "I = MatrixIdeal('z11*z22 - z12*z21'); len(I.groebner_basis()), len(I.character(3))"


def shown(cell):
    """The errors' names and the values that a cell displays. Progress bars are left out."""
    outputs = [
        output for output in cell.outputs if output.output_type in ("error", "execute_result")
    ]
    return [output.get("ename") or output["data"]["text/plain"] for output in outputs]


def test_the_cell_after_an_interrupt_runs(tmp_path, monkeypatch, request):
    request.addfinalizer(init_cysignals)  # the client resets this process's handler too
    folder = tmp_path / "kernels" / "under-test"
    folder.mkdir(parents=True)
    launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    paths = {"PYTHONPATH": python_command("")["env"]["PYTHONPATH"]}
    kernel = {"argv": launch, "display_name": "plain", "env": paths}
    (folder / "kernel.json").write_text(json.dumps(kernel))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    cells = [START, *(cell for stopped in STOPPED for cell in (stopped, NEXT))]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    patience = {"startup_timeout": 600, "timeout": 600}  # only so that a hang is reported
    NotebookClient(notebook, kernel_name="under-test", allow_errors=True, **patience).execute()
    assert list(map(shown, notebook.cells[1::2])) == [[name] for name in STOPPED.values()]
    assert list(map(shown, notebook.cells[2::2])) == [["(1, 4)"]] * len(STOPPED)
