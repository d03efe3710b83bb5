"""Sphinx's settings for `make docs`. The source folder is the repository's root."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "clearspec"
extensions = ["myst_parser", "sphinx_copybutton", "navigation", "repository_links", "word_search"]

root_doc = "README"
source_suffix = {".md": "markdown"}
include_patterns = ["README.md", "docs/**", "generated/docs/**"]
exclude_patterns = [".*", "build", "**/node_modules", "docs/website"]

# The pages are written for GitHub, so they get its anchors and keep their `--` and their quotes.
myst_heading_anchors = 6
myst_enable_extensions = ["tasklist"]
myst_disable_syntax = ["myst_line_comment", "myst_target", "myst_block_break", "myst_role"]
smartquotes = False
highlight_language = "text"
suppress_warnings = ["misc.highlighting_failure"]

html_theme = "furo"
html_theme_options = {"top_of_page_buttons": []}
html_static_path = ["static"]
html_css_files = ["site.css"]
html_js_files = ["site.js"]
html_copy_source = html_use_index = html_show_copyright = False
copybutton_exclude = ".linenos, .gp, .go"
