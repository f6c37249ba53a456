from apps.admissions.actions import assessing, drafting, review, submitting
from apps.demo import world
from apps.demo.script import Story, story
from apps.demo.world import firm_person, staff


@story
def applicants() -> Story:
    officer = staff("membership")
    yield 40
    world.register("lima")
    rejected = world.submit("lima", world.draft_application("lima", "france", "market_maker", capital=6_500_000_00))
    yield 33
    assessing.decide_criteria(officer, rejected, criteria=["capital"], outcome="not_met")
    review.reject(officer, rejected, "Capital of EUR 6,500,000 is below the minimum of EUR 10,000,000.")
    yield 28
    second_try = world.submit("lima", world.draft_application("lima", "uk", "price_taker"))
    yield 24
    submitting.withdraw(firm_person("lima"), second_try, "The firm will raise capital before it joins any venue.")
    yield 18
    world.register("juliett")
    complete = world.submit("juliett", world.draft_application("juliett", "uk", "price_taker"))
    yield 14
    review.request_information(officer, complete, ["Which entity will hold the settlement account?"])
    yield 10
    drafting.answer_item(firm_person("juliett"), complete.items.get(), "The applicant itself.")
    drafting.save_section(firm_person("juliett"), complete, "settlement", {"depository": "Second Example Depository"})
    world.submit("juliett", complete)
    world.register("india")
    queried = world.send_in("india", world.draft_application("india", "domestic", "liquidity_provider"))
    yield 6
    review.mark_complete(officer, complete)
    items = ["Send the auditor's opinion on the latest accounts.", "Say who can operate the kill switch out of hours."]
    review.request_information(officer, queried, items)
    assessing.add_note(officer, queried, "The accounts came without the auditor's opinion. Capital waits for it.")
    yield 2
    world.register("hotel")
    world.draft_application("hotel", "domestic", "market_maker", only=("entity", "authorisation", "capital"))
    world.register("kilo")
    world.send_in("kilo", world.draft_application("kilo", "france", "liquidity_provider"))
