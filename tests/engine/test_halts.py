import msgspec

from apps.engine import (
    DefineInstrument,
    Engine,
    Halt,
    Instrument,
    Phase,
    Quote,
    QuoteSide,
    RejectionCode,
    RemovalCause,
    Resume,
    SetPhase,
)

BOND = Instrument("X", 1, 1, 1, 1)
QUOTE = Quote("A", "a", "X", QuoteSide(99, 10))


def an_engine():
    engine = Engine()
    for command in (DefineInstrument(BOND), SetPhase(Phase.OPEN), QUOTE):
        engine.apply(command)
    return engine


def test_a_halt_outlasts_a_change_of_lots_a_close_and_a_snapshot():
    engine = an_engine()
    assert [event.cause for event in engine.apply(Halt("X"))] == [RemovalCause.HALT]
    for command in (DefineInstrument(Instrument("X", 1, 2, 2, 2)), SetPhase(Phase.CLOSED), SetPhase(Phase.OPEN)):
        engine.apply(command)
    engine = Engine.restore(engine.snapshot())
    assert [event.code for event in engine.apply(QUOTE)] == [RejectionCode.HALTED]
    engine.apply(Resume("X"))
    assert not engine.apply(QUOTE)


def test_without_a_halt_a_snapshot_has_only_the_four_fields_of_earlier_releases():
    assert len(msgspec.msgpack.decode(an_engine().snapshot()[10:])) == 4
