from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

STARTED = AuditAct("application.started", _("Application started"), shared=True)
DRAFTED = AuditAct("application.drafted", _("Draft changed"), routine=True)
SUBMITTED = AuditAct("application.submitted", _("Application submitted"), shared=True)
INFORMATION_REQUESTED = AuditAct("application.information_requested", _("More information requested"), shared=True)
MARKED_COMPLETE = AuditAct("application.marked_complete", _("Application marked complete"), shared=True)
ADMITTED = AuditAct("application.admitted", _("Applicant admitted"), shared=True)
REJECTED = AuditAct("application.rejected", _("Application rejected"), shared=True)
WITHDRAWN = AuditAct("application.withdrawn", _("Application withdrawn"), shared=True)
ARCHIVED = AuditAct("application.archived", _("Submitted form stored as a PDF"), routine=True)
# The review card shows each criterion as it stands, so plain confirmations stay out of the timeline.
CRITERION_DECIDED = AuditAct("application.criterion_decided", _("Criterion decided"), routine=True)
CRITERION_OVERRIDDEN = AuditAct("application.criterion_overridden", _("Assessment of a criterion overridden"))
REASSESSED = AuditAct("application.reassessed", _("Application assessed again"))
NOTED = AuditAct("application.noted", _("Internal note added"))
