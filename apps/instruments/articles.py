"""The article behind each power. An operator's own edition may name only the general ones."""

from apps.rulebooks import Edition


def suspension(edition: Edition) -> str:
    return edition.instruments.suspension_article or edition.trading.instruments_article


def removal(edition: Edition) -> str:
    return edition.instruments.removal_article or edition.trading.instruments_article


def grey_market(edition: Edition) -> str:
    return edition.instruments.grey_market_article or edition.trading.instruments_article


def smaller_issue(edition: Edition) -> str:
    return edition.instruments.smaller_issue_article or grey_market(edition)


def halt(edition: Edition) -> str:
    return edition.instruments.halt_article or edition.trading.hours.article


def hours_change(edition: Edition) -> str:
    return edition.instruments.hours_change_article or edition.trading.hours.article
