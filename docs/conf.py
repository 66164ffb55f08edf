"""Sphinx settings. Neither the build nor the built pages use the network."""

import sys
from pathlib import Path

import translit

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "translit"
release = translit.__version__
extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "matplotlib.sphinxext.plot_directive",
    "numpydoc",
    "sphinx_gallery.gen_gallery",
    "api_pages",
    "bidi",
    "mathml",
]
exclude_patterns = ["_build", "_templates", "examples"]
templates_path = ["_templates"]
default_role = "py:obj"
smartquotes = False  # Curly quotes would spoil the values in docstrings, and the signs in names.

autodoc_typehints = "none"
autodoc_member_order = "groupwise"
numpydoc_show_class_members = False

plot_formats = ["png"]
plot_html_show_formats = False
plot_html_show_source_link = False

sphinx_gallery_conf = {
    "examples_dirs": "examples",
    "gallery_dirs": "gallery",
    "within_subsection_order": "FileNameSortKey",
    "capture_repr": (),
    "download_all_examples": False,
    "min_reported_time": float("inf"),
    "show_signature": False,
    "write_computation_times": False,
}

html_theme = "pydata_sphinx_theme"
html_title = "translit"
html_math_renderer = "mathml"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_show_copyright = False
html_show_sourcelink = False
html_sidebars = {page: [] for page in ("benchmarks", "papers")}
html_theme_options = {"header_links_before_dropdown": 7, "navbar_align": "left"}
