"""What passes between the portal and a matching service, and what the journal stores."""

import socket
import struct
from typing import TypeAlias

import msgspec
from msgspec import Struct

from apps.engine import CancelAllQuotes, CancelQuote, Command, Depth, Event, Order, Phase, Quote, Rejected, RestingQuote
from apps.instruments.stops import Stop

# Format 2 added the commands for halts and cancelled trades, which an earlier release cannot read.
JOURNAL_FORMAT = 2
MAX_FRAME_BYTES = 16 * 1024 * 1024
FirmCommand: TypeAlias = Quote | Order | CancelQuote | CancelAllQuotes


class JournalEntry(Struct, frozen=True, array_like=True):
    """Stored by position: a new field goes last, with a default."""

    command: Command
    user_id: int | None = None


class Sender(Struct, frozen=True):
    """The person behind a command, for the audit trail."""

    user_id: int | None
    label: str
    channel: str


class Submit(Struct, frozen=True, tag=True):
    command: FirmCommand
    sender: Sender
    request_key: str = ""


class Look(Struct, frozen=True, tag=True):
    """Asks for every book, and for the Quotes of these firms."""

    firms: list[str]


class Applied(Struct, frozen=True, tag=True):
    """Sent only after the commit. The events name other firms, so callers pass on only the sender's part."""

    events: list[Event]
    trade_numbers: list[int]
    # For a refusal by suspension: the article under which the firm is barred.
    article: str = ""
    # Set if the instrument cannot be traded.
    stop: Stop | None = None

    @property
    def rejection(self) -> Rejected | None:
        return next((event for event in self.events if isinstance(event, Rejected)), None)


class Book(Struct, frozen=True):
    depth: Depth
    # Price and size.
    last_trade: tuple[int, int] | None


class View(Struct, frozen=True, tag=True):
    phase: Phase
    books: dict[str, Book]
    quotes: dict[str, list[RestingQuote]]


class Failed(Struct, frozen=True, tag=True):
    """Nothing was committed."""

    code: str


Request: TypeAlias = Submit | Look
Answer: TypeAlias = Applied | View | Failed


class Call(Struct, frozen=True):
    secret: str
    request: Request


encode = msgspec.msgpack.encode
decode_call = msgspec.msgpack.Decoder(Call).decode
decode_answer = msgspec.msgpack.Decoder(Answer).decode
decode_entries = msgspec.msgpack.Decoder(list[JournalEntry]).decode


def send_frame(connection: socket.socket, message: Call | Answer) -> None:
    payload = encode(message)
    connection.sendall(struct.pack("!I", len(payload)) + payload)


def receive_frame(connection: socket.socket) -> bytes:
    with connection.makefile("rb") as stream:
        header = stream.read(4)
        if len(header) < 4 or (length := struct.unpack("!I", header)[0]) > MAX_FRAME_BYTES:
            raise ConnectionError("No message, or one that is too long")
        if len(payload := stream.read(length)) < length:
            raise ConnectionError("The message was cut short")
        return payload
