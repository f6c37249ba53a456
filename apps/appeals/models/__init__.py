from apps.appeals.models.appeal import Appeal, MemberNotice, Response, Sitting, Submission
from apps.appeals.models.board import Board, Seat
from apps.appeals.models.dispute import Arbitrator, Award, Dispute
from apps.appeals.models.rulings import Party, Ruling, VenueEntry, Verdict

__all__ = [
    "Appeal",
    "Arbitrator",
    "Award",
    "Board",
    "Dispute",
    "MemberNotice",
    "Party",
    "Response",
    "Ruling",
    "Seat",
    "Sitting",
    "Submission",
    "VenueEntry",
    "Verdict",
]
