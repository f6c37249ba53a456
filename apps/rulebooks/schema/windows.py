"""Time limits."""

from typing import Literal

from apps.rulebooks._text import counted
from apps.rulebooks.schema.common import Article, Count, Table

WINDOW_LABELS: dict[str, str] = {
    "admission_reply": "Reply to an application",
    "resignation_notice": "Notice of resignation",
    "status_change_notice": "Notice of a change in reporting status",
    "capital_cure": "Time to restore capital",
    "exclusion_ground": "Suspension that opens a ground for exclusion",
    "case_response": "Response to a disciplinary notice",
    "precautionary_suspension": "Precautionary suspension during a case",
    "suspension_cap": "Longest disciplinary suspension",
    "fine_payment": "Payment of a fine",
    "readmission_bar": "Wait before applying again",
    "case_limitation": "Time to open a case",
    "case_long_stop": "Final limit for opening a case",
    "further_brief": "Further brief after a hearing",
    "case_decision": "Decision in a case",
    "appeal": "Time to appeal",
    "appeal_decision": "Decision on an appeal",
    "publication_after_appeal": "Wait before publishing after an appeal",
    "arbitration": "Time to start arbitration",
    "arbitrator_designation": "Time to name an arbitrator",
    "third_arbitrator": "Time to agree the third arbitrator",
    "lot_change_notice": "Notice of new minimum sizes",
}

_UNIT_NOUNS = {"days": "day", "working_days": "working day", "trading_days": "Trading Day", "months": "month"}


class Window(Table, frozen=True, kw_only=True):
    """A period. `at_least` marks a minimum; `extendable` a usual length that an officer may exceed."""

    length: Count
    unit: Literal["days", "working_days", "trading_days", "months"]
    article: Article
    runs_from: str
    at_least: bool = False
    extendable: bool = False
    only_roles: tuple[str, ...] = ()
    reading: str = ""

    @property
    def text(self) -> str:
        """Such as "10 working days" or "at least 15 days"."""
        return ("at least " if self.at_least else "") + self.text_for(self.length)

    def text_for(self, length: int) -> str:
        return counted(length, _UNIT_NOUNS[self.unit])
