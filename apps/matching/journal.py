"""Rebuilding an engine from its snapshot and journal."""

from datetime import date
from typing import NamedTuple

from apps.core.errors import Unavailable
from apps.engine import Engine, SnapshotError
from apps.matching.messages import JOURNAL_FORMAT, decode_entries
from apps.matching.models import JournalBatch, Snapshot


class Recovered(NamedTuple):
    engine: Engine
    last_batch: int
    trading_day: date | None


def recover(venue_id: int, *, use_snapshot: bool = True) -> Recovered:
    engine, last_batch = _latest_sound_snapshot(venue_id) if use_snapshot else (Engine(), 0)
    batches = JournalBatch.objects.filter(venue_id=venue_id).order_by("number")
    for batch in batches.filter(number__gt=last_batch).iterator(chunk_size=500):
        if batch.number != last_batch + 1:
            raise Unavailable(f"The journal lacks batch {last_batch + 1}. Restore the database from a backup.")
        if batch.format > JOURNAL_FORMAT:
            raise Unavailable("The journal was written by a later release of mtsportal. Upgrade to read it.")
        for entry in decode_entries(batch.entries):
            engine.apply(entry.command)
        last_batch = batch.number
    return Recovered(engine, last_batch, batches.values_list("trading_day", flat=True).last())


def _latest_sound_snapshot(venue_id: int) -> tuple[Engine, int]:
    """A damaged snapshot costs only time: the journal has everything."""
    for snapshot in Snapshot.objects.filter(venue_id=venue_id).order_by("-after_batch").iterator(chunk_size=2):
        try:
            engine = Engine.restore(bytes(snapshot.state))
        except SnapshotError:
            continue
        if engine.state_hash() == snapshot.state_hash:
            return engine, snapshot.after_batch
    return Engine(), 0


def take_snapshot(venue_id: int, engine: Engine, after_batch: int) -> None:
    Snapshot.objects.create(
        venue_id=venue_id, after_batch=after_batch, state=engine.snapshot(), state_hash=engine.state_hash()
    )
