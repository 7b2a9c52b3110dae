import tomllib

import pytest
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

import shellcollapse


class Page:
    def __init__(self, browser):
        self.browser = browser

    def __getitem__(self, name):
        return self.browser.find_element("id", name)

    def until(self, condition):
        """The patience is for a first run, which compiles the solver."""
        WebDriverWait(self.browser, 300, 0.2).until(lambda _: condition())

    def settle(self):
        self.until(lambda: self["form"].get_attribute("aria-busy") == "false")

    def click(self, name):
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", self[name])
        self[name].click()

    def type(self, texts):
        for name, text in texts.items():
            self.browser.execute_script("arguments[0].focus(); arguments[0].select()", self[name])
            self.browser.execute_cdp_cmd("Input.insertText", {"text": text})
        self.settle()

    def case(self):
        return tomllib.loads(self["case"].get_attribute("textContent"))

    def drawing(self, name):
        return (
            None if "old" in self[name].get_attribute("class") else self[name].get_property("src")
        )


@pytest.fixture
def page(browser, server):
    browser.delete_network_conditions()
    browser.get(server.address)
    (page := Page(browser)).settle()
    yield page
    loaded = browser.execute_script("return performance.getEntriesByType('resource')")
    complaints = browser.get_log("browser")
    browser.get("about:blank")
    assert all(one["name"].startswith(server.address) for one in loaded)
    assert complaints == []


def test_a_member_is_drawn_as_it_is_typed_with_each_error_by_its_key(page, browser, hostile):
    beam = page.drawing("section")
    Select(page["section.0.shape"]).select_by_value("rhs")
    page.settle()
    assert page["section.0.thickness:error"].text.startswith("This is missing")
    assert (page.drawing("section"), page["run"].is_enabled()) == (None, False)

    page.type({"section.0.thickness": "5", "member.0.length": hostile})
    assert page["section.0.thickness:error"].text == ""
    assert page["member.0.length:error"].text.startswith('"</script><img src=x')
    assert page.drawing("section") not in (None, beam)
    assert len(browser.find_elements("tag name", "img")) == 2

    page.click("restraint:add")
    Select(page["restraint.0.y"]).select_by_value("rigid")
    Select(page["member.0.ends"]).select_by_visible_text("other\u2026")
    page["member.0.ends"].find_element("xpath", "../input").send_keys("fixed, fork")
    page.type({"member.0.length": "5 m", "restraint.0.x": "1 m, 3000"})
    assert page.case()["member"] == {"length": "5 m", "ends": ["fixed", "fork"]}
    assert page.drawing("elevation")
    assert page.case()["section"] == {"shape": "rhs", "depth": 300, "width": 150, "thickness": 5}
    assert page.case()["restraint"] == [{"x": ["1 m", 3000], "y": "rigid"}]

    browser.refresh()
    page.settle()
    assert page["restraint.0.x"].get_property("value") == "1 m, 3000"
    Select(page["section.0.shape"]).select_by_visible_text("from a catalogue")
    page.type({"section.0.name": "IPE 300"})
    assert page.case()["section"] == {"name": "IPE 300"}
    assert page["catalogue"].find_elements("css selector", "[value='IPE 300']")
    browser.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride",
        {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": True},
    )
    assert browser.execute_script("return document.documentElement.scrollWidth") == 360
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_a_run_gives_the_strength_report_and_case_of_the_command(page, browser, folder, hostile):
    Select(page["start"]).select_by_value("examples/lozenge")
    page.until(lambda: browser.find_elements("id", "section.0.angle"))
    page.type({".0.title": hostile, "member.0.length": "800", "mesh.0.elements_per_wall": "4"})
    page["run"].click()
    page.until(page["progress"].is_displayed)
    page.until(page["run"].is_displayed)
    (file,) = folder.glob("*.toml")
    assert tomllib.loads(file.read_text(encoding="utf-8")) == page.case()
    moment = shellcollapse.run(file).peak["moment"]
    assert page["headline"].text.startswith(f"Collapsed under {moment / 1e6:.4g} kNm")

    browser.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder.parent)}
    )
    page["download"].click()
    page.until((folder.parent / file.name).exists)
    assert not page["stale"].is_displayed()
    page.type({"member.0.length": "900"})
    assert page["stale"].is_displayed()

    headline = page["headline"].text
    browser.get(page["report"].get_property("href"))
    assert browser.title == hostile
    assert headline in browser.find_element("tag name", "body").text
    assert browser.execute_script("return window.origin") == "null"


def test_a_run_can_be_stopped(page, server):
    page["run"].click()
    page.until(page["stop"].is_displayed)
    page["stop"].click()
    page.until(page["run"].is_displayed)
    assert page["headline"].text == "Stopped"
    assert not page["report"].is_displayed()
    server.runs.latest.wait()
