from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

REPORTED = AuditAct("undertaking.reported", _("Reported to the venue"), shared=True)
ACKNOWLEDGED = AuditAct("undertaking.acknowledged", _("Acknowledged by the venue"), shared=True)
OUTAGE_ENDED = AuditAct("undertaking.outage_ended", _("End of the outage reported"), shared=True)
CHANGE_WITHDRAWN = AuditAct("undertaking.change_withdrawn", _("Notice of a change in status withdrawn"), shared=True)
CORRECTED = AuditAct("undertaking.fields_corrected", _("Correction of a field reported"), shared=True)

ATTESTATION_REQUESTED = AuditAct("attestation.requested", _("Attestation requested"), shared=True)
CONDITION_ANSWERED = AuditAct("attestation.answered", _("Condition answered"), shared=True)
ATTESTATION_SUBMITTED = AuditAct("attestation.submitted", _("Attestation submitted"), shared=True)
ATTESTATION_SENT_BACK = AuditAct("attestation.sent_back", _("Attestation sent back"), shared=True)
ATTESTATION_ACCEPTED = AuditAct("attestation.accepted", _("Attestation accepted"), shared=True)
ATTESTATION_CANCELLED = AuditAct("attestation.cancelled", _("Request for attestation cancelled"), shared=True)
ATTESTATION_CHASED = AuditAct("attestation.chased", _("Overdue attestation chased"), shared=True)

CERTIFIED = AuditAct("algorithm.certified", _("Algorithm certified"), shared=True)
SUPERSEDED = AuditAct("algorithm.superseded", _("Replaced by a later version"), shared=True)
RETIRED = AuditAct("algorithm.retired", _("Algorithm retired"), shared=True)

SOFTWARE_DECLARED = AuditAct("conformance.declared", _("Software declared for testing"), shared=True)
TEST_REQUESTED = AuditAct("conformance.requested", _("Conformance test requested"), shared=True)
TEST_RECORDED = AuditAct("conformance.recorded", _("Result of the conformance test recorded"), shared=True)
TEST_CANCELLED = AuditAct("conformance.cancelled", _("Conformance test cancelled"), shared=True)

CODE_MAPPED = AuditAct("short_code.mapped", _("Short code mapped"), shared=True)
CODE_ENDED = AuditAct("short_code.ended", _("Mapping of a short code ended"), shared=True)
# Not shared: it would tell a firm whom the venue is looking into.
IDENTIFIER_SEEN = AuditAct("short_code.identifier_seen", _("National identifier looked at"))
