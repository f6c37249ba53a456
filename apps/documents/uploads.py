"""Which files are accepted, and the form field that takes them."""

import unicodedata
from pathlib import PurePosixPath
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core.errors import Invalid
from apps.core.fields import visible_text

MAX_BYTES = 20 * 1024 * 1024
MAX_FILES = 10
_ZIP, _JPEG = b"PK\x03\x04", b"\xff\xd8\xff"
# By ending: the media type, and how such a file begins.
_TYPES = {
    ".pdf": ("application/pdf", b"%PDF-"),
    ".png": ("image/png", b"\x89PNG"),
    ".jpg": ("image/jpeg", _JPEG),
    ".jpeg": ("image/jpeg", _JPEG),
    ".docx": ("application/vnd.openxmlformats-officedocument.wordprocessingml.document", _ZIP),
    ".xlsx": ("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", _ZIP),
    ".csv": ("text/csv", b""),
    ".txt": ("text/plain", b""),
}
LIMITS = _("PDF, Word (.docx), Excel (.xlsx), CSV, text, PNG or JPEG. Up to 10 files at a time, 20 MB each.")


def file_name(upload: UploadedFile) -> str:
    # macOS sends accents as separate characters.
    return visible_text(unicodedata.normalize("NFC", upload.name or ""))


def media_type(upload: UploadedFile) -> str:
    """The type of an acceptable file, judged by its name and first bytes and not by what the browser claims."""
    name = file_name(upload)
    ending = PurePosixPath(name).suffix.lower()
    if ending not in _TYPES:
        raise Invalid(
            gettext("“%(name)s” is not of an accepted type: %(types)s.") % {"name": name, "types": ", ".join(_TYPES)},
            code="file_type",
        )
    if not upload.size:
        raise Invalid(gettext("“%s” is empty.") % name, code="file_empty")
    if upload.size > MAX_BYTES:
        raise Invalid(gettext("“%s” is larger than the limit of 20 MB.") % name, code="file_size")
    content_type, signature = _TYPES[ending]
    upload.seek(0)
    start = upload.read(1024)
    upload.seek(0)
    # A PDF may have a few bytes before its header.
    if not (signature in start if ending == ".pdf" else start.startswith(signature)):
        raise Invalid(
            gettext("“%(name)s” is not really a %(ending)s file. It may be damaged, renamed or password-protected.")
            % {"name": name, "ending": ending},
            code="file_content",
        )
    return content_type


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class Files(forms.FileField):
    """Cleans to a list of acceptable files."""

    def __init__(self, label: StrOrPromise, help_text: StrOrPromise = "", **options: Any) -> None:
        super().__init__(
            label=label,
            help_text=format_lazy("{} {}", help_text, LIMITS),
            widget=_SeveralFiles({"accept": ",".join(_TYPES), "data-max-bytes": MAX_BYTES}),
            **options,
        )

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        uploads = list(data or [])
        if self.required and not uploads:
            raise forms.ValidationError(_("Choose a file."))
        if len(uploads) > MAX_FILES:
            raise forms.ValidationError(LIMITS)
        problems = []
        for upload in uploads:
            try:
                media_type(upload)
            except Invalid as refusal:
                problems.append(refusal.message)
        if problems:
            raise forms.ValidationError(problems)
        return uploads
