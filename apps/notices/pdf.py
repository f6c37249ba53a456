"""Turning a template into an archival PDF."""

import contextlib
import io
from types import ModuleType
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from apps.core.errors import Unavailable


def load_weasyprint() -> ModuleType:
    """Imported late: it takes a second, and needs system libraries that the calculators do not."""
    try:
        # It prints its own advice when a library is missing; ours replaces that.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        raise Unavailable(
            _(
                "PDF letters need WeasyPrint's system libraries, which are missing. On Debian or Ubuntu: "
                "`apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-liberation`. "
                "On Fedora: `dnf install pango`. On macOS: `brew install pango`."
            ),
            code="pdf_unavailable",
        ) from None
    return weasyprint


def render_pdf(template: str, context: dict[str, Any]) -> bytes:
    return bytes(_document(template, context).write_pdf(pdf_variant="pdf/a-3b"))


def render_together(template: str, contexts: list[dict[str, Any]]) -> bytes:
    """One PDF, with the pages of each context in turn."""
    parts = [_document(template, context).render() for context in contexts]
    return bytes(parts[0].copy([page for part in parts for page in part.pages]).write_pdf())


def _document(template: str, context: dict[str, Any]) -> Any:
    weasyprint = load_weasyprint()
    # The default fetcher would read local files and the network.
    fetcher = weasyprint.URLFetcher(allowed_protocols=["data"])
    return weasyprint.HTML(string=render_to_string(template, context), url_fetcher=fetcher)
