from apps.discipline.models.case import Case, Evidence, Extension, Filing, Hearing, Note
from apps.discipline.models.measures import NO_ACTION, Decision, NamedMeasure, Publicity, Revision, Terms

__all__ = [
    "NO_ACTION",
    "Case",
    "Decision",
    "Evidence",
    "Extension",
    "Filing",
    "Hearing",
    "NamedMeasure",
    "Note",
    "Publicity",
    "Revision",
    "Terms",
]
