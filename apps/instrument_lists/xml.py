"""Records from XML, whether their values are attributes or child elements. They are numbered from 1."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache

from django.utils.translation import gettext as _
from lxml import etree

from apps.core.errors import Invalid
from apps.instrument_lists.columns import positions, recognise
from apps.instrument_lists.records import Field, Found, Record, looks_like_isin, require_few_enough
from apps.reading import read_xml
from apps.reading.table import is_empty

# The tag of the element that holds a value, and the name of the child or attribute that it is in.
_Place = tuple[str, str]


def _values(top: etree._Element) -> Iterator[tuple[etree._Element, str, str]]:
    """Each value, with the element that holds it and its name."""
    for element in top.iter():
        for name, text in element.attrib.items():
            yield element, name.rpartition("}")[2], " ".join(text.split())
        if len(element) == 0 and element is not top:
            yield element.getparent(), element.tag, " ".join((element.text or "").split())


def _place_of_isins(root: etree._Element, mapping: Mapping[str, str]) -> _Place:
    """By content, since ISO 20022 calls an ISIN `Id` and keeps `ISIN` for a floater's reference rate."""
    counts = Counter((holder.tag, name) for holder, name, text in _values(root) if looks_like_isin(text))
    if not counts:
        raise Invalid(_("The XML has no records with an ISIN."), code="columns")
    return max(counts, key=lambda place: (recognise(place[1], mapping) == ("isin", -1), counts[place]))


def _record_elements(root: etree._Element, place: _Place) -> list[etree._Element]:
    """A record is the nearest element round an ISIN that is repeated. Its like are records too, ISIN or not."""

    @cache
    def tags_in(parent: etree._Element) -> Counter[str]:
        return Counter(child.tag for child in parent)

    holders = [holder for holder, name, _text in _values(root) if (holder.tag, name) == place]
    holders_below = Counter(ancestor for holder in holders for ancestor in holder.iterancestors())
    tags = set()
    for element in holders:
        while (up := element.getparent()) is not None and tags_in(up)[element.tag] == 1 and holders_below[up] == 1:
            element = up
        tags.add(element.tag)
    return [element for element in root.iter(*tags) if next(element.iterdescendants(*tags), None) is None]


def xml_records(raw: bytes, mapping: Mapping[str, str]) -> Found:
    root, found = read_xml(raw), Found()
    place = _place_of_isins(root, mapping)
    elements = _record_elements(root, place)
    require_few_enough(len(elements))

    @cache
    def heading(holder: str, name: str) -> str:
        # As in <Maturity><Date>, the name may mean something only with its parent's.
        return f"{holder} {name}" if name.lower() in ("date", "dt", "value") else name

    @cache
    def columns_of(places: tuple[_Place, ...]) -> dict[str, int]:
        columns = positions([heading(*each) for each in places], mapping)
        columns.pop("isin", None)
        return columns | ({"isin": places.index(place)} if place in places else {})

    seen: dict[str, None] = {}
    used = set()
    for number, element in enumerate(elements, 1):
        values = [((holder.tag, name), text) for holder, name, text in _values(element) if not is_empty(text)]
        fields = [Field(heading(*at), text) for at, text in values]
        columns = columns_of(tuple(at for at, _text in values))
        record = Record(number, {key: fields[at] for key, at in columns.items()})
        if element.find(".//IntrstRate/Fltg") is not None:
            record.band = "floating"
        found.records.append(record)
        seen |= dict.fromkeys(field.heading for field in fields)
        used |= {field.heading for field in record.fields.values()}
    found.unknown_headings = [name for name in seen if name not in used]
    return found
