"""A member's duties, and how membership is interrupted or ends."""

from typing import Literal

from apps.rulebooks.schema.common import Article, Body, Cited, Provision, RoleProvision, Table


class Membership(Table, frozen=True, kw_only=True):
    undertakings: tuple[RoleProvision, ...]
    suspension_grounds: tuple[Provision, ...]
    suspension_article: Article
    precautionary_article: Article | None = None
    suspension_notice: Cited[bool] | None = None
    exclusion_grounds: tuple[Provision, ...] = ()
    either_ground_suffices: Cited[bool] | None = None
    exclusion_notice: Cited[Literal["optional", "required"]] | None = None
    capital_consequence: Cited[Literal["suspend", "officer", "remedy"]]
    resign_from_segment: Cited[bool]
    notify_resignation: Cited[tuple[Body, ...]] | None = None
    notify_suspension: Cited[tuple[Body, ...]] | None = None
    notify_exclusion: Cited[tuple[Body, ...]] | None = None
    register_article: Article
    committees_article: Article | None = None
    committees_overruled: Cited[bool] | None = None
    amendments_article: Article
    closure_article: Article | None = None
    fees_article: Article | None = None
    refund_article: Article | None = None
