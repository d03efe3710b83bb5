"""Search that ignores accents, and finds a name by the whole of it or by any of its words."""

import re
import unicodedata

from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish

_ACCENTS = re.compile("[\u0300-\u036f]")
_WORD_BREAK = re.compile(r"_|(?<=[a-z0-9])(?=[A-Z])")


class NameSearch(SearchEnglish):
    js_splitter_code = r"""
var splitQuery = (query) =>
  query.normalize("NFD").replace(/[\u0300-\u036f]/g, "").match(/[\p{L}\p{N}_]+/gu) || [];
"""

    def split(self, input: str) -> list[str]:
        names = super().split(_ACCENTS.sub("", unicodedata.normalize("NFD", input)))
        words = (word for name in names for word in {name, *_WORD_BREAK.split(name)} if word)
        return sorted(word.lower() for word in words)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_search_language(NameSearch)
    return {"parallel_read_safe": True}
