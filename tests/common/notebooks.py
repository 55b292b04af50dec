"""Running a worksheet on a real Jupyter kernel."""

import os
import runpy
from unittest import mock

from cysignals.signals import init_cysignals
from helpers import ROOT, python_command

TOOL = runpy.run_path(str(ROOT / "tools" / "worksheets.py"))


def run(worksheet):
    """Run a worksheet on the package under test."""
    try:
        with mock.patch.dict(os.environ, python_command("")["env"]):
            TOOL["run"](worksheet)
    finally:
        init_cysignals()  # the client resets this process's handler of interrupts
