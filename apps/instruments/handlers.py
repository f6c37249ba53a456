from apps.deadlines.models import Deadline
from apps.instruments import timers
from apps.instruments.actions.lot_changes import settle_lots
from apps.instruments.actions.standing import mature
from apps.instruments.models import Instrument


@timers.MATURITY.when_due
def reach_maturity(instrument: Instrument, _deadline: Deadline) -> None:
    mature(instrument)


@timers.LOT_CHANGE.when_due
def change_lots(instrument: Instrument, _deadline: Deadline) -> None:
    settle_lots(instrument)
