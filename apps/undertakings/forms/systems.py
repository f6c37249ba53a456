from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.documents.uploads import Files
from apps.undertakings import codes, rights
from apps.undertakings.actions import systems
from apps.undertakings.forms.common import UnderUndertaking, optional_files, remark_field
from apps.undertakings.models import Algorithm, ConformanceTest


class Certify(UnderUndertaking):
    slug = "new"
    undertaking = "algorithms"
    title = _("Certify an algorithm")
    right = rights.FILE
    intro = _("Do this before deploying it, and before each substantial update. A new version replaces the old one.")
    confirmation = _("I certify that it is declared as the law requires, and tested so as not to disorder trading.")
    done = _("The algorithm is certified.")
    identifier = fields.Checked(
        _("Identifier"), codes.clean_algorithm, help_text=_("It stays the same across versions.")
    )
    version = fields.Line(_("Version"), 50)
    purpose = fields.Prose(_("What it does"), rows=3)
    tested_on = fields.Day(_("Testing completed on"))
    testing = fields.Prose(_("How it was tested"), rows=3, help_text=_("The environment, the means and the outcome."))
    uploads = Files(_("Evidence"))

    def perform(self) -> Algorithm:
        return systems.certify(self.actor, **self.answers)


class Retire(Act[Algorithm]):
    slug = "retire"
    title = _("Retire")
    right = rights.FILE
    confirmation = _("The firm may not use it again without a new certification.")
    done = _("The algorithm is retired.")
    tone = "danger"
    reason = fields.reason_field(required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Algorithm) -> bool:
        return record.ends_at is None

    def perform(self) -> None:
        systems.retire(self.actor, self.record, **self.answers)


class _OfSoftware(UnderUndertaking):
    undertaking = "algorithms"
    software = fields.Line(_("Software"), 100)
    version = fields.Line(_("Version"), 50)


class DeclareSoftware(_OfSoftware):
    slug = "new"
    title = _("Declare software")
    right = rights.FILE
    intro = _("New or changed software must pass a conformance test before it reaches the market.")
    done = _("Market operations have been asked to test it.")
    reason = fields.Prose(_("What is new"), rows=3)
    uploads = optional_files()

    def perform(self) -> ConformanceTest:
        return systems.declare_software(self.actor, **self.answers)


class RequestTest(_OfSoftware):
    slug = "request"
    title = _("Request a test")
    right = rights.WATCH_SYSTEMS
    done = _("The firm has been told.")
    reason = fields.reason_field(_("The firm reads it."))
    due_on = fields.Day(_("Due date"))

    def perform(self) -> ConformanceTest:
        return systems.request_test(self.actor, **self.answers)


class _OnPendingTest(Act[ConformanceTest]):
    done = _("The firm has been told.")

    @classmethod
    def offered(cls, actor: Actor, record: ConformanceTest) -> bool:
        return bool(record.state == ConformanceTest.State.PENDING)


class RecordResult(_OnPendingTest):
    slug = "record-result"
    title = _("Record the result")
    right = rights.RECORD_TEST
    tone = "primary"
    result = fields.Pick(_("Result"), choices=[("passed", _("Passed")), ("failed", _("Failed"))])
    tested_on = fields.Day(_("Tested on"))
    remark = remark_field()
    uploads = optional_files()

    def perform(self) -> None:
        answers = self.answers
        systems.record_result(self.actor, self.record, passed=answers.pop("result") == "passed", **answers)


class CancelTest(_OnPendingTest):
    slug = "cancel"
    title = _("Cancel the test")
    right = rights.WATCH_SYSTEMS
    reason = fields.reason_field(_("The firm reads it."))

    def perform(self) -> None:
        systems.cancel_test(self.actor, self.record, **self.answers)
