"""The worksheets run, through a real Jupyter kernel."""

import json
import sys

import nbformat
import pytest
from helpers import ROOT, python_command
from nbclient import NotebookClient


@pytest.mark.parametrize("name", ["tour", "paper", "open_questions"])
def test_worksheet(name, tmp_path, monkeypatch):
    folder = tmp_path / "kernels" / "under-test"
    folder.mkdir(parents=True)
    launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    paths = {"PYTHONPATH": python_command("")["env"]["PYTHONPATH"]}
    (folder / "kernel.json").write_text(
        json.dumps({"argv": launch, "display_name": name, "env": paths})
    )
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    worksheet = nbformat.read(ROOT / "doc" / f"{name}.ipynb", 4)
    NotebookClient(
        worksheet, kernel_name="under-test", timeout=600, resources={"metadata": {"path": tmp_path}}
    ).execute()
    shown = [
        output.get("data", {}) for cell in worksheet.cells for output in cell.get("outputs", ())
    ]
    assert any("text/latex" in data for data in shown)
    if name != "open_questions":
        assert any(r"\square" in data.get("text/latex", "") for data in shown)
        assert any("image/png" in data for data in shown)
