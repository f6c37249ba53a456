from apps.demo import market, world
from apps.demo.script import Story, story


@story
def market_maker_and_its_customer() -> Story:
    yield 150
    world.register_debt_office("treasury")
    world.new_member("alpha", "france", "market_maker")
    world.join("alpha", "uk", "market_maker")
    world.join("alpha", "domestic", "market_maker")
    yield 140
    world.new_member("bravo", "france", "liquidity_provider")
    world.join("bravo", "domestic", "price_taker")
    for days_before in (7, 3, 0):
        yield days_before
        market.stock_books()
        market.take_liquidity("bravo", seed=days_before)
        market.take_liquidity("foxtrot", seed=days_before)
