"""Run worksheets on this Python, and store their outputs: ``worksheets.py [FILE ...]``, by default all in ``doc/``."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

DOC = Path(__file__).resolve().parent.parent / "doc"

# What is stored of a result. Sage also offers each picture as SVG, which is ten times as long.
KEPT = ("text/plain", "text/latex", "image/png")


def run(worksheet: nbformat.NotebookNode) -> None:
    """Run all cells in ``doc/``, on a plain kernel of this Python, whatever other kernels are installed."""
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        worksheet, manager, startup_timeout=600, timeout=3600, record_timing=False
    )
    with tempfile.TemporaryDirectory() as profile:  # so that no startup file of the user's runs
        client.extra_arguments = [f"--ipython-dir={profile}"]
        client.execute(cleanup_kc=True, cwd=str(DOC))


def tidy(worksheet: nbformat.NotebookNode) -> None:
    """Drop what a reader does not need: erased progress bars, second formats, and facts about this machine."""
    for cell in worksheet.cells:
        if cell.cell_type != "code":
            continue
        kept: list[nbformat.NotebookNode] = []
        for output in cell.outputs:
            if "data" in output:
                output.data = {kind: output.data[kind] for kind in KEPT if kind in output.data}
            if kept and "text" in output and output.name == kept[-1].get("name"):
                kept[-1].text += output.text  # where printed text is cut depends on timing
            elif output.get("data") != {"text/plain": ""}:
                kept.append(output)
        cell.outputs = kept
    worksheet.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}


def main(paths: list[Path]) -> None:
    """Run the worksheets, and write each back."""
    for path in paths:
        worksheet = nbformat.read(path, 4)
        run(worksheet)
        tidy(worksheet)
        nbformat.write(worksheet, path)
        print(f"{path.name}: stored")


if __name__ == "__main__":
    main(list(map(Path, sys.argv[1:])) or sorted(DOC.glob("*.ipynb")))
