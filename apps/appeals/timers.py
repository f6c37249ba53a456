from django.utils.translation import gettext_lazy as _

from apps.appeals.rights import APPOINT
from apps.deadlines.registry import Timer
from apps.discipline.rights import CONDUCT, OVERSEE, RESPOND, VIEW

# On the Board.
TERM_BEGINS = Timer("appeals.term_begins", _("Eve of the Appeals Board's term"), OVERSEE)
TERM = Timer("appeals.term", _("The Appeals Board's term ends"), OVERSEE, venue_acts=APPOINT)

# On the case.
PETITION = Timer("appeals.petition", _("Time to appeal"), VIEW, window="appeal", firm_acts=RESPOND)
ARBITRATION = Timer("appeals.arbitration", _("Time to start arbitration"), VIEW, window="arbitration")

# On the appeal.
DECISION = Timer(
    "appeals.decision",
    _("Decision of the Appeals Board"),
    VIEW,
    window="appeal_decision",
    venue_acts=CONDUCT,
    duty=True,
    escalate_to=OVERSEE,
)
BOARD_REMINDER = Timer("appeals.board_reminder", _("Reminder to the Appeals Board"), OVERSEE)
ARBITRATION_WARNING = Timer("appeals.arbitration_warning", _("Warning of the time limit for arbitration"), OVERSEE)
RESPONSE = Timer("appeals.response", _("Respond to the Board before publication"), VIEW, venue_acts=CONDUCT)

# On the dispute.
FIRM_DESIGNATION = Timer(
    "appeals.firm_designation",
    _("Time for the firm to designate its arbitrator"),
    VIEW,
    window="arbitrator_designation",
    firm_acts=RESPOND,
)
VENUE_DESIGNATION = Timer(
    "appeals.venue_designation",
    _("Time for the venue to designate its arbitrator"),
    VIEW,
    window="arbitrator_designation",
    venue_acts=CONDUCT,
    duty=True,
    escalate_to=OVERSEE,
)
THIRD_ARBITRATOR = Timer(
    "appeals.third_arbitrator", _("Time to agree the third arbitrator"), VIEW, window="third_arbitrator"
)
