"""The words that API manuals use for their parts, in Spanish and in English."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Side = Literal["request", "reply"]


def _set_of(words: str) -> frozenset[str]:
    return frozenset(words.split())


METHODS = "GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS"
ERROR_CODE = r"[A-Z]{2,8}[-_]?\d{2,5}"
STANDARD_HEADERS = _set_of("authorization content-type accept")
SMALL_WORDS = _set_of(
    "a al con de del el en es la las lo los o para por que se si su un una y "
    "an and are as by for from in is it of on or the this to with"
)

_TYPE_WORDS = {
    # A narrow column cuts some short.
    "string": "string strin str uuid enum varchar char texto text cadena alfanumerico",
    "integer": "integer intege int int32 int64 biginteger long entero",
    "decimal": "float double bigdecimal decimal",
    "number": "number numbe numeric numero numerico",
    "boolean": "boolean boolea bool booleano logico",
    "array": "array collection lista list arreglo coleccion",
    "object": "object objec objeto map",
    "date": "date fecha",
    "datetime": "datetime date-time timestamp",
    "": "hora time binary file",
}
_TYPES = {word: kind for kind, words in _TYPE_WORDS.items() for word in words.split()}
_EVERYDAY_TYPES = _set_of(
    "texto text numero number fecha date hora time objeto object lista list long decimal entero "
    "cadena arreglo coleccion numerico alfanumerico logico map binary file"
)
_AFTER_TYPE = _set_of("si no yes required optional requerido obligatorio opcional true false")
_LEADING_WORD = re.compile(r"[(\[]?([a-z][a-z0-9-]*)(?:$|[(\[<$?,;:)|/\]])")

_REQUEST = r"request|peticion|solicitud|entrada|input|parametros|parameters|params|query|filtros"
_REPLY = r"responses?|respuestas?|reply|salida|output|returns|retorna|devuelve"
_OPENER = r"ejemplos?|examples?|sample|campos|fields|datos|cuerpo|body|path|estructura|success\w*"
_CAPTION = re.compile(rf"(?:[\d.]+ )?(?:{_REQUEST}|{_REPLY}|{_OPENER})\b")
_NAME_COLUMN = re.compile(
    r"(?:(parametro?s?|param(?:eter)?s?)|(campos?|fields?|atributos?|attributes?|propiedad|property)"
    r"|nombre|name|key|clave)$"
)
_OTHER_COLUMN = re.compile(r"\b(tipo|type|descrip\w+|valor|value|requerido|required|obligatorio)\b")
_HOLDER = re.compile(
    r"(?:(?:atributo|campo|propiedad)del?objeto|(?:attribute|field|property)of(?:the)?(?:object)?)"
    r"[\"“']([\w-]+)[\"”']",
    re.IGNORECASE,
)


@lru_cache(maxsize=50_000)
def unaccented(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def folded(text: str) -> str:
    return unaccented(text).lower()


def is_type(word: str) -> bool:
    match = _LEADING_WORD.match(folded(word))
    return bool(match and match[1] in _TYPES)


def type_named(word: str) -> str | None:
    """A JSON type, `decimal`, `date` or `datetime`. A `number` may be whole or not."""
    return _TYPES.get(folded(word)) or None


def reads_as_type(words: list[str]) -> bool:
    """Whether these words open with a type, and not with a sentence such as `fecha de pago`."""
    if not words or not is_type(words[0]):
        return False
    if len(words) == 1 or folded(words[0]) not in _EVERYDAY_TYPES:
        return True
    after = words[1]
    return not after[0].islower() or folded(after).strip(",.") in _AFTER_TYPE or is_type(after)


def is_caption(text: str) -> bool:
    """A heading such as `Ejemplo Response` or `Query parameters`."""
    words = text.split()
    if not 0 < len(words) <= 6 or words[0][0].islower() or text.rstrip().endswith((".", ",")):
        return False
    return not any(map(is_type, words[1:2])) and bool(_CAPTION.match(folded(" ".join(words))))


def side_of_caption(text: str) -> Side | None:
    plain = folded(text)
    if re.search(rf"\b(?:{_REPLY})\b", plain):
        return "reply"
    return "request" if re.search(rf"\b(?:{_REQUEST}|body|cuerpo)\b", plain) else None


def is_name_column(word: str) -> bool:
    return bool(_NAME_COLUMN.match(folded(word)))


def is_table_head(text: str) -> bool:
    """The row of column titles. A scan can leave `Campo` alone on its line."""
    words = text.split()
    if is_name_column("".join(words[:2])):
        words[:2] = ["".join(words[:2])]
    if not words or len(words) > 14 or not is_name_column(words[0]):
        return False
    if len(words) == 1:
        return words[0][0].isupper() and side_of_head(text) is not None
    titles = list(_OTHER_COLUMN.finditer(folded(" ".join(words[1:]))))
    is_row = any(map(is_type, words[1:3])) or text.rstrip().endswith(".")
    return bool(titles) and not is_row and (len(titles) > 1 or len(words) <= 4)


def side_of_head(text: str) -> Side | None:
    match = _NAME_COLUMN.match(folded(text.split()[0]))
    return "request" if match and match[1] else "reply" if match and match[2] else None


def has_type_column(head: str) -> bool:
    return bool(re.search(r"\b(tipo|type)\b", folded(head))) or len(head.split()) == 1


def holder_in(description: str) -> str | None:
    """The object that a description puts its field in: `Atributo del objeto "account"`."""
    match = _HOLDER.search("".join(description.split()))
    return match[1] if match else None
