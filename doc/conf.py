"""Sphinx's settings for the manual."""

import inspect
from functools import cached_property

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic, Text
from sphinx.application import Sphinx

import sage_bicrystal  # starts Sage before autodoc imports single modules

project = "sage_bicrystal"
release = sage_bicrystal.__version__

extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",  # copies MathJax into the manual, which then needs no network
    "myst_nb",
]
exclude_patterns = ["_build", "**.ipynb_checkpoints"]
default_role = "math"
highlight_language = "sage-session"

add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autodoc_default_options = {
    "members": True,
    "inherited-members": "SageObject,CategoryObject,Parent,Element,ModuleElement,IndexedFreeModuleElement,Mapping",
}

nb_execution_mode = "off"  # the worksheets store their outputs, and a test keeps those fresh
myst_enable_extensions = ["dollarmath"]

html_theme = "furo"
html_title = f"sage_bicrystal {release}"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["custom.css"]
mathjax3_config = {"tex": {"macros": {"CC": r"\mathbb{C}"}}}


class SageSessionLexer(RegexLexer):
    """Python after Sage's prompts, and output on the lines that follow. A block with no prompt is plain text."""

    prompt = r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))
    tokens = {
        "root": [(*prompt, "session"), (r".*\n", Text)],
        "session": [prompt, (r".*\n", Generic.Output)],
    }


def skip_attributes(
    app: Sphinx, what: str, name: str, member: object, skip: bool, options: object
) -> bool:
    """Leave out properties and class attributes. They join the package's parts, and only methods are public."""
    is_method = inspect.isroutine(member) and not isinstance(member, cached_property)
    return skip or not is_method


def setup(app: Sphinx) -> None:
    """Register the lexer and the filter."""
    app.connect("autodoc-skip-member", skip_attributes)
    app.add_lexer("sage-session", SageSessionLexer)
