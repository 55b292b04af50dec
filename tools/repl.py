"""Sage's prompt, with Sage's names and the package's imported."""

import sage_bicrystal.environment  # noqa: F401  (starts Sage)

if __name__ == "__main__":
    from sage.repl.interpreter import SageTerminalApp

    print("Sage and sage_bicrystal are imported. Try matrix_ideals.schubert('2143').character(1)")
    app = SageTerminalApp.instance()
    app.initialize(["-i", "-c", "from sage_bicrystal.environment import *"])
    app.start()
