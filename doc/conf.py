"""Sphinx's settings for the manual."""

from importlib.metadata import version as installed_version

import sage_bicrystal  # noqa: F401  (starts Sage before autodoc imports single modules)

project = "sage_bicrystal"
release = installed_version("sage-bicrystal")
html_show_copyright = False

extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "text"
add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autodoc_default_options = {
    "members": True,
    "inherited-members": "SageObject,CategoryObject,Parent,Element,ModuleElement,IndexedFreeModuleElement,Mapping",
}
html_theme_options = {"page_width": "1100px"}
mathjax3_config = {"tex": {"macros": {"CC": r"\mathbb{C}"}}}
