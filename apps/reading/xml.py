"""XML from outside: no entities, no document type and no deep nesting."""

import re

from django.utils.translation import gettext as _
from lxml import etree

from apps.core.errors import Invalid
from apps.core.files import marked_encoding


def _start(raw: bytes) -> str:
    return raw[:400].decode(marked_encoding(raw), "ignore").lstrip("\ufeff \t\r\n")


def looks_like_xml(raw: bytes) -> bool:
    return _start(raw).startswith("<")


def read_xml(raw: bytes) -> etree._Element:
    """The root, with namespaces taken off the tags: publishers change them between versions."""
    try:
        # Editors change the encoding and leave the declaration, so what the bytes say comes first.
        text = raw.decode(marked_encoding(raw)).lstrip("\ufeff \t\r\n").rstrip("\x1a\x00")
        raw = re.sub(r"^<\?xml[^>]*\?>", "", text).encode()
    except UnicodeDecodeError:
        pass
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(raw, parser)
    except etree.XMLSyntaxError as error:
        raise Invalid(_("The XML cannot be read: %s") % error.msg, code="file_content") from None
    if root.getroottree().docinfo.doctype:
        raise Invalid(_("XML with a document type or entities is not accepted."), code="file_content")
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def children_text(element: etree._Element, path: str) -> str:
    return " ".join((element.findtext(path) or "").split())
