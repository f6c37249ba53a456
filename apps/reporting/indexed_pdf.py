"""The bundle as one PDF: contents, the file in words, and then each letter and PDF, with every page numbered."""

import io
import logging
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ContentStream, DictionaryObject, NameObject

from apps.discipline import queries as discipline
from apps.notices.pdf import render_pdf
from apps.reporting.contents import PDF, Contents, Item
from apps.reporting.records import in_words

logger = logging.getLogger(__name__)
MOST_PAGES_OF_A_FILE = 500
# Marks on the page, such as a signature or a filled-in field. Links, attachments and media are dropped.
_KEPT_MARKS = {"/Widget", "/FreeText", "/Stamp", "/Ink", "/Highlight", "/Underline", "/StrikeOut", "/Text"}


class Line(NamedTuple):
    """One line of the contents. `offset` counts pages from the end of the contents."""

    section: str
    title: str
    offset: int | None
    remark: str = ""


def _harmless_copy(source: PdfReader) -> PdfReader:
    """Each page is read in full here, so that a fault in it cannot surface in the bundle."""
    writer = PdfWriter()
    for original in source.pages:
        page = writer.add_page(original, excluded_keys=("/AA", "/B"))
        marks: Any = page.annotations or []
        marks[:] = [each for each in marks if each.get_object().get("/Subtype") in _KEPT_MARKS]
        for mark in marks:
            for key in ("/A", "/AA"):
                mark.get_object().pop(key, None)
        if page.rotation and not marks:
            page.transfer_rotation_to_content()
        _number(page, "")
    writer.write(copy := io.BytesIO())
    return PdfReader(copy)


def _pages_of(item: Item) -> tuple[list[PageObject], str]:
    """Its pages, or else why it is only listed."""
    if item.content is None:
        return [], _("Left out: the stored file is missing or damaged.")
    if item.content_type != PDF:
        return [], _("Not a PDF.")
    try:
        source = PdfReader(io.BytesIO(item.content))
        if source.is_encrypted and not source.decrypt(""):
            return [], _("Protected by a password.")
        if len(source.pages) > MOST_PAGES_OF_A_FILE:
            return [], _("Longer than %d pages.") % MOST_PAGES_OF_A_FILE
        if pages := list(_harmless_copy(source).pages):
            return pages, ""
    except Exception as error:  # A damaged upload can make the parser raise anything.
        logger.info("A file could not be merged into a bundle: %r", error)
    return [], _("Could not be read as a PDF.")


def _number(page: PageObject, text: str) -> None:
    """`text` is a reference and numbers, so it needs no escaping."""
    box, name = page.cropbox, NameObject
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica-Bold"}
    fonts = DictionaryObject({name("/Folio"): DictionaryObject({name(k): name(v) for k, v in font.items()})})
    stamp, drawing = PageObject.create_blank_page(None, box.width, box.height), ContentStream(None, None)
    stamp.mediabox = box
    x, y = box.left + box.width / 2 - 2.1 * len(text), box.bottom + 16
    drawing.set_data(f"BT 0 g /Folio 8 Tf {x:.1f} {y:.1f} Td ({text}) Tj ET".encode())
    stamp[name("/Resources")] = DictionaryObject({name("/Font"): fonts})
    stamp[name("/Contents")] = drawing
    page.merge_page(stamp)


def _render(template: str, contents: Contents, **context: Any) -> PdfReader:
    venue = contents.case.venue
    head = {
        "venue": venue.name,
        "mic": venue.mic,
        "operator": venue.operator_name,
        "operator_address": venue.operator_address,
    }
    context.update(bundle=contents, case=contents.case, head=head)
    return PdfReader(io.BytesIO(render_pdf(template, context)))


def _file_in_words(contents: Contents) -> PdfReader:
    reader, case = contents.reader, contents.case
    return _render(
        "reporting/file.html",
        contents,
        measures=[*discipline.named_measures(reader, case), *discipline.decisions(reader, case)],
        evidence=discipline.evidence(reader, case),
        notes=discipline.notes(reader, case),
        related=[(each.record, list(in_words(each.data))) for each in contents.records[1:] if each.data],
        entries=[(each, contents.author(each)) for each in contents.entries],
    )


def build(contents: Contents) -> bytes:
    sections = {
        "letters": _("Letters"),
        "filings": _("Documents filed"),
        "evidence": _("Evidence"),
        "invoices": _("Invoices and credit notes"),
        "regulator": _("Letters to the regulator"),
    }
    file = _file_in_words(contents)
    pages = list(file.pages)
    headings: list[Any] = [each for each in file.outline if not isinstance(each, list)]
    lines = [Line(_("The file"), each.title, file.get_destination_page_number(each)) for each in headings]
    for item in contents.items:
        merged, remark = _pages_of(item)
        if not merged and item.content is not None:
            remark += " " + _("In the ZIP as %s") % item.path
        lines.append(Line(sections[item.path.partition("/")[0]], item.title, len(pages) if merged else None, remark))
        pages += merged

    # The page numbers depend on the length of the contents, but not the reverse: their column has a fixed width.
    index = _render("reporting/contents.html", contents, lines=lines, first_page=2)
    if len(index.pages) > 1:
        index = _render("reporting/contents.html", contents, lines=lines, first_page=len(index.pages) + 1)

    writer, everything = PdfWriter(), [*index.pages, *pages]
    for number, original in enumerate(everything, 1):
        page = writer.add_page(original)
        _number(page, f"{contents.case.reference}    {number} / {len(everything)}")
        page.compress_content_streams()
    writer.add_outline_item(title=_("Contents"), page_number=0)
    for line in lines:
        if line.offset is not None:
            writer.add_outline_item(title=line.title, page_number=len(index.pages) + line.offset)
    writer.add_metadata({"/Title": _("Bundle of %s") % contents.case})
    writer.page_mode = "/UseOutlines"
    writer.write(output := io.BytesIO())
    return output.getvalue()
