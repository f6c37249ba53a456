from django.db.models import Case, F, Q, QuerySet, Value, When

from apps.core.access import Actor
from apps.matching import rights
from apps.matching.models import Trade


def trades(actor: Actor) -> QuerySet[Trade]:
    """With `buyer_shown` and `seller_shown`: the only names that a page, a sort or an export may use."""
    records = Trade.objects.select_related("instrument", "venue")
    if actor.can(rights.VIEW_TRADES):
        return records.annotate(buyer_shown=F("buyer__name"), seller_shown=F("seller__name"), own_side=Value(""))
    own = sorted(actor.firms_with(rights.VIEW_TRADES))

    def shown(party: str) -> Case:
        named = Q(is_anonymous=False) | Q(**{f"{party}__in": own})
        return Case(When(named, then=F(f"{party}__name")), default=F("central_counterparty"))

    return records.filter(Q(buyer__in=own) | Q(seller__in=own)).annotate(
        buyer_shown=shown("buyer"),
        seller_shown=shown("seller"),
        own_side=Case(When(buyer__in=own, then=Value("buy")), default=Value("sell")),
    )
