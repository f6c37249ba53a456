"""Cases, measures and their review."""

from typing import Literal

from apps.rulebooks.schema.common import Article, Body, Cited, Count, Currency, Provision, Table, WholeAmount

MEASURE_KEYS = ("censure", "fine", "suspension", "exclusion")


class FineScale(Table, frozen=True, kw_only=True):
    """The range of a fine, in whole units of its currency."""

    minimum: WholeAmount
    maximum: WholeAmount
    currency: Currency
    article: Article
    reading: str = ""


class Review(Table, frozen=True, kw_only=True):
    """Where a dispute is finally settled. `language` is empty if the text names none."""

    forum: str
    seat: str
    language: str = ""
    arbitrators: Count | None = None
    article: Article
    reading: str = ""


class AppealsBoard(Table, frozen=True, kw_only=True):
    standing_members: Cited[Count]
    substitute_members: Cited[Count]
    term_years: Cited[Count]
    language: Cited[str]
    single_member: Cited[bool]
    binding: Cited[bool]
    stays_measure: Cited[bool]
    loser_pays: Cited[bool]
    precedes_arbitration: Cited[bool]


class Discipline(Table, frozen=True, kw_only=True):
    """`measures` says whether a fine is possible; `fine` is None where the text sets it no scale."""

    procedure: Cited[Literal["notice", "board", "contested"]]
    notice_article: Article
    decision_article: Article
    communication_article: Article
    response_runs_from: Cited[Literal["issued", "received"]]
    must_hear_first: Cited[bool]
    measures: tuple[Provision, ...]
    fine: FineScale | None = None
    censure_published: Cited[bool] | None = None
    criteria: tuple[Provision, ...] = ()
    readmission_bar_after: Cited[tuple[Literal["suspension", "exclusion"], ...]] | None = None
    review: Review
    notify: Cited[tuple[Body, ...]] | None = None
    measure_on_silence: Cited[bool] | None = None
    costs_charged: Cited[bool] | None = None
    close_out: Cited[Literal["trade_registration"]] | None = None
    information_article: Article | None = None
    audit_article: Article | None = None
    regulator_notice_article: Article | None = None
    revocation_article: Article | None = None
    publication_article: Article | None = None
    full_text_article: Article | None = None
    appeals_board: AppealsBoard | None = None
