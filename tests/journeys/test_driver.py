from tests.journeys.driver import IN_BROWSER, Visitor

pytestmark = IN_BROWSER
FAULTY_PAGE = """<!DOCTYPE html><html lang="en"><title>Faulty</title>
<meta http-equiv="Content-Security-Policy" content="script-src 'none'">
<main><input><p style="width: 3000px">Wide</p><script>1</script></main>"""


def test_the_visitor_notices_what_is_wrong_with_a_page(browser):
    visitor = Visitor(browser.new_page(), "about:blank")
    visitor.page.set_content(FAULTY_PAGE)
    visitor.inspect()

    for fault in ("label: <input>", "px of 1440px", "script-src"):
        assert fault in "\n".join(visitor.faults)
