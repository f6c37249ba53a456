from django.utils.translation import gettext_lazy as _

from apps.brokers.filters import AuthorisationFilter
from apps.core import tables
from apps.core.pages import ListPage, RecordPage


class AuthorisationTable(tables.Table):
    reference = tables.Link(_("Reference"), css="code nowrap")
    broker = tables.Text(_("Reporting Broker"), "broker__firm__name")
    principal = tables.Text(_("Acts for"), "principal__firm__name")
    venue = tables.Text(_("Venue"), "venue__name")
    starts_at = tables.Moment(_("Given"))
    ends_at = tables.Moment(_("Revoked"), visible=False)
    status = tables.Status()


class AuthorisationList(ListPage):
    table = AuthorisationTable
    filters = AuthorisationFilter
    intro = _("A Reporting Broker acts only for Participants that have authorised it.")


class AuthorisationDetail(RecordPage):
    template = "brokers/authorisation.html"
