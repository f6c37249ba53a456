from datetime import date

from tests.discipline.steps import CONTESTED, adopted, propose, ripe
from tests.matching.desk import quote, second_bond
from tests.support import refusal, segment


def test_a_sanction_on_one_segment_leaves_the_other_open(markets):
    other = second_bond()
    adopted(ripe(), "suspension", segment=segment("main"), last_day=date(2027, 2, 10))
    assert refusal(quote).article == "7.2.1(c)"
    assert quote(on=other).id


def test_the_action_itself_refuses_a_sanction_whose_criteria_are_not_weighed(portal):
    case = ripe(CONTESTED)
    refused = refusal(propose, case, criteria=None)
    assert (refused.code, refused.article) == ("criterion_missing", "7.2.2(a)")
    assert len(propose(case).criteria) == 10
