from apps.audit import audit_acts
from apps.core.events import handles
from apps.core.exports import ListExported


@handles(ListExported)
def record_export(event: ListExported) -> None:
    after = {"list": event.name, "format": event.file_format, "filters": event.filters}
    audit_acts.EXPORTED.record(event.actor, None, after=after)
