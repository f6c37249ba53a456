"""Reading ISO 20022 camt.053 bank statements, in version 2 and later."""

import hashlib
import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _
from lxml.etree import _Element

from apps.core.errors import Invalid
from apps.core.fields import visible_text
from apps.core.identifiers import clean_currency
from apps.core.money import to_minor_units
from apps.reading import children_text, read_xml

MOST_ENTRIES = 5_000
_LONGEST_TEXT = 10_000
_MESSAGE = ("RmtInf/Strd/CdtrRefInf/Ref", "RmtInf/Strd/RfrdDocInf/Nb", "RmtInf/Ustrd")
_NO_REFERENCE = ("", "NOTPROVIDED", "NONREF")


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


@dataclass(frozen=True)
class Movement:
    row: int
    bank_account: str
    booked_on: date
    # Positive if received.
    amount: int
    currency: str
    is_reversal: bool
    bank_reference: str
    counterparty: str
    message: str
    # The payer's own identifier of the transfer, which not every version of a statement passes on.
    end_to_end: str

    @property
    def remittance(self) -> str:
        return f"{self.message} {self.end_to_end}".strip()

    @property
    def key(self) -> str:
        return _digest(self.bank_account, self.booked_on.isoformat(), self.amount, self.currency)

    @property
    def particulars(self) -> str:
        told = _digest(self.counterparty.casefold(), self.message.casefold())[:32]
        return told + _digest(self.end_to_end)[:32] if self.end_to_end else told

    def agrees_with(self, particulars: str) -> bool:
        """The end-to-end identifier counts only where both have one."""
        return self.particulars.startswith(particulars) or particulars.startswith(self.particulars)


@dataclass
class Statement:
    name: str
    bank_account: str
    movements: list[Movement]
    notes: list[str]


def read_statements(content: bytes) -> list[Statement]:
    root = read_xml(content)
    elements = root.findall("BkToCstmrStmt/Stmt")
    if not elements:
        raise Invalid(_("This is not a camt.053 bank statement: it has no BkToCstmrStmt with a Stmt."))
    rows = {entry: row for row, entry in enumerate(root.findall("BkToCstmrStmt/Stmt/Ntry"), 1)}
    if len(rows) > MOST_ENTRIES:
        raise Invalid(_("A file may hold at most %d entries.") % MOST_ENTRIES)
    return [_statement(element, rows) for element in elements]


def _text(element: _Element, *paths: str) -> str:
    return visible_text(next(filter(None, (children_text(element, path) for path in paths)), ""))


def _statement(element: _Element, rows: dict[_Element, int]) -> Statement:
    account = _text(element, "Acct/Id/IBAN", "Acct/Id/Othr/Id").replace(" ", "").upper()
    if not account:
        raise Invalid(_("A statement does not say which bank account it is for."))
    statement = Statement(_text(element, "Id")[:100], account, [], [])
    for entry in element.findall("Ntry"):
        try:
            status = _text(entry, "Sts/Cd", "Sts/Prtry", "Sts").upper()
            if not status:
                raise Invalid(_("It does not say whether it is booked."))
            if status == "BOOK":
                statement.movements += _movements(entry, rows[entry], account)
            else:
                statement.notes.append(_("Entry %d is not booked yet, and is left out.") % rows[entry])
        except Invalid as error:
            raise Invalid(_("Entry %(row)d: %(error)s") % {"row": rows[entry], "error": error}) from None
    if not _adds_up(element, statement.movements):
        note = _("The entries of statement %s do not lead from its opening to its closing balance.")
        statement.notes.append(note % statement.name)
    return statement


def _amount(element: _Element | None) -> tuple[int, str]:
    text = "" if element is None else (element.text or "").strip()
    if element is None or not re.fullmatch(r"\+?([0-9]{1,13}(\.[0-9]{0,5})?|\.[0-9]{1,5})", text):
        raise Invalid(_("“%s” is not an amount such as 1234.50.") % text[:40])
    return to_minor_units(Decimal(text)), clean_currency(element.get("Ccy", ""))


def _sign(element: _Element, default: int = 0) -> int:
    text = _text(element, "CdtDbtInd").upper()
    if sign := {"CRDT": 1, "DBIT": -1, "": default}.get(text):
        return sign
    raise Invalid(_("“%s” is neither CRDT nor DBIT.") % text[:40])


def _day(entry: _Element) -> date:
    text = _text(entry, "BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm")
    try:
        return date.fromisoformat(text[:10])
    except ValueError:
        raise Invalid(_("“%s” is not a booking date such as 2027-03-31.") % text[:40]) from None


def _movements(entry: _Element, row: int, account: str) -> list[Movement]:
    (amount, currency), sign = _amount(entry.find("Amt")), _sign(entry)
    details = entry.findall("NtryDtls/TxDtls")
    shares = _batch_shares(details, currency, sign)
    if len(details) > 1 and sum(shares) == sign * amount:
        parts = [(share, [each]) for share, each in zip(shares, details, strict=True)]
    else:
        # Only the entry's own amount reached the account. A batch that does not add up to it stays whole.
        parts = [(sign * amount, details)]
    reference = _text(entry, "AcctSvcrRef")
    returned = _text(entry, "RvslInd").lower() in ("true", "1")
    return [
        Movement(
            row=row,
            bank_account=account,
            booked_on=_day(entry),
            amount=share,
            currency=currency,
            is_reversal=returned or any(each.find("RtrInf") is not None for each in told),
            bank_reference="" if reference.upper() in _NO_REFERENCE else reference[:100],
            counterparty=_counterparty(told, "Dbtr" if (share > 0) != returned else "Cdtr"),
            message=_texts(told, *_MESSAGE) or _text(entry, "AddtlNtryInf")[:_LONGEST_TEXT],
            end_to_end=_texts(told, "Refs/EndToEndId"),
        )
        for share, told in parts
        if share
    ]


def _batch_shares(details: list[_Element], currency: str, sign: int) -> list[int]:
    """Empty unless each transaction states its amount in the entry's currency."""
    shares = []
    for each in details if len(details) > 1 else ():
        stated = each.findall("Amt") + each.findall("AmtDtls/TxAmt/Amt") + each.findall("AmtDtls/InstdAmt/Amt")
        element = next((amount for amount in stated if amount.get("Ccy", "").upper() == currency), None)
        if element is None:
            return []
        shares.append(_sign(each, sign) * _amount(element)[0])
    return shares


def _counterparty(details: list[_Element], side: str) -> str:
    names = (_text(each, f"RltdPties/{side}/Nm", f"RltdPties/{side}/Pty/Nm") for each in details)
    return ", ".join(dict.fromkeys(filter(None, names)))[:300]


def _texts(details: list[_Element], *paths: str) -> str:
    found = (element for each in details for path in paths for element in each.findall(path))
    texts = (" ".join(visible_text(element.text or "").split()) for element in found)
    return " ".join(text for text in texts if text.upper() not in _NO_REFERENCE)[:_LONGEST_TEXT]


def _adds_up(element: _Element, movements: list[Movement]) -> bool:
    """True also where the statement gives no pair of balances to check against."""
    balances = {_text(each, "Tp/CdOrPrtry/Cd"): each for each in element.findall("Bal")}
    first, last = balances.get("OPBD", balances.get("PRCD")), balances.get("CLBD")
    if first is None or last is None:
        return True
    (opening, currency), (closing, closing_currency) = _amount(first.find("Amt")), _amount(last.find("Amt"))
    moved = sum(each.amount for each in movements if each.currency == currency)
    return currency == closing_currency and _sign(first) * opening + moved == _sign(last) * closing
