from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, FIRM_PEOPLE, STAFF, Right

VIEW = Right("brokers.view", _("see Reporting Brokers' authorisations"), STAFF | FIRM_PEOPLE)
AUTHORISE = Right("brokers.authorise", _("give or revoke a Reporting Broker's authorisation"), FIRM_MANAGERS)
