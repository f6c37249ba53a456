"""The bundle as a ZIP: the originals, the records as JSON, the indexed PDF, and a manifest of their hashes."""

import hashlib
import io
import json
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.core.serializers.json import DjangoJSONEncoder

from apps.reporting import indexed_pdf
from apps.reporting.contents import Contents, safe_path

_MESSAGE = ("reference", "issued_at", "subject_label", "title", "body", "facts", "article", "due_on")


def _json(data: Any) -> bytes:
    return json.dumps(data, cls=DjangoJSONEncoder, ensure_ascii=False, indent=2).encode()


def build(contents: Contents) -> bytes:
    files = {
        "bundle.pdf": indexed_pdf.build(contents),
        **{
            safe_path("records", number, f"{each.record}.json"): _json(each.data)
            for number, each in enumerate((each for each in contents.records if each.data), 1)
        },
        **{item.path: item.content for item in contents.items if item.content is not None},
        "notices.json": _json([{name: getattr(each, name) for name in _MESSAGE} for each in contents.messages]),
        "audit.json": _json(contents.trail()),
    }
    titles = {item.path: item.title for item in contents.items}
    files["manifest.json"] = _json(
        {
            "case": contents.case.reference,
            "version": contents.version,
            "made_at": contents.made_at,
            "files": [
                {"path": path, "title": titles.get(path, ""), "size": len(it), "sha256": hashlib.sha256(it).hexdigest()}
                for path, it in files.items()
            ],
            "missing": [{"title": it.title, "sha256": it.sha256} for it in contents.items if it.content is None],
        }
    )
    files["SHA256SUMS"] = "".join(f"{hashlib.sha256(it).hexdigest()}  {path}\n" for path, it in files.items()).encode()
    made_at = contents.made_at.astimezone(contents.case.zone).timetuple()[:6]
    with ZipFile(output := io.BytesIO(), "w") as archive:
        for path, content in files.items():
            archive.writestr(ZipInfo(path, made_at), content, ZIP_DEFLATED)
    return output.getvalue()
