"""The main routes through the page, in the Chromium on PATH."""

import re
import shutil
import tomllib
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support_web import ARCH, Served

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
if not CHROMIUM:
    pytest.skip(
        "there is no chromium on PATH, so the page is not tested in a browser", allow_module_level=True
    )

EXAMPLES = Path(__file__).parents[3] / "examples"
PATIENCE = 60_000  # milliseconds, for a busy machine
OFFLINE = "gpu quic background-networking component-update sync"
UNLABELLED = """() => [...document.querySelectorAll("input, select, textarea, button")]
    .filter((each) => !(each.labels.length || each.ariaLabel || each.matches("button") && each.textContent))
    .map((each) => each.outerHTML)"""
SEND = """([kind, name, text]) => {
    const data = new DataTransfer();
    if (name) data.items.add(new File([text], name)); else data.setData("text/plain", text);
    const options = { clipboardData: data, dataTransfer: data, bubbles: true, cancelable: true };
    document.body.dispatchEvent(new (name ? DragEvent : ClipboardEvent)(kind, options));
}"""

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        flags = ["--no-first-run", *(f"--disable-{name}" for name in OFFLINE.split())]
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        yield browser
        browser.close()


class User:
    """Finds everything as a person does, by its label."""

    def __init__(self, page):
        self.page, self.sheet = page, page.locator(".paper")

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name).last.click()

    def saved(self, path):
        self.page.keyboard.press("Control+s")
        expect(self.page.locator(".bar")).to_contain_text("· saved")
        return path.read_text("utf-8")


@pytest.fixture
def user(browser, served):
    context = browser.new_context(viewport={"width": 1280, "height": 680})
    context.set_default_timeout(PATIENCE)
    errors, hosts = [], set()
    context.on("weberror", lambda error: errors.append(error.error))
    context.on("request", lambda request: hosts.add(request.url.split("/")[2]))
    yield User(context.new_page())
    context.close()
    assert (errors, hosts) == ([], {f"127.0.0.1:{served.server.port}"})


@pytest.fixture
def porch(user, served):
    user.page.goto(served.server.address(job="job.toml"))
    expect(user.sheet).to_contain_text("R = 25'-6")
    return user


def test_from_a_chord_and_a_rise_to_a_zip_of_drawings(user, served, folder):
    page = user.page
    page.goto(served.server.address())
    expect(user.field("Chord")).to_be_focused()
    for text in ("80 ft", "20'"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    expect(page.locator(".picture")).to_contain_text("R = 50'-0")
    assert "secret" not in page.url
    user.field("Section").fill("hss8x8x1/")
    user.press("HSS8X8X1/2", "option")
    page.get_by_role("radio", name="outside").check()
    expect(page.get_by_role("row", name="Radius")).to_have_text("Radius49'-449'-850'-0")
    user.press("Start a job")
    user.field("Name").fill("Hall")
    page.keyboard.press("Enter")
    expect(user.sheet).to_contain_text("HSS8X8X1/2")
    user.press("Build")
    user.press("Build")
    with page.expect_download() as download:
        user.press("Download the zip", "link")
    assert "sketches/A1.pdf" in zipfile.ZipFile(download.value.path()).namelist()
    expect(page.get_by_role("link", name="enquiry.pdf")).to_be_visible()
    assert tomllib.loads((folder / "Hall.toml").read_text())["member"][0]["curve"]["reference"] == "outside"


def test_a_fault_shows_at_its_field_over_the_last_good_drawing(porch, folder):
    page = porch.page
    porch.field("Rise").fill("3 furlongs")
    expect(porch.field("Rise")).to_have_accessible_description(re.compile("furlongs"))
    expect(page.get_by_role("option", name="A1")).to_contain_text("to mend")
    expect(porch.sheet).to_contain_text("R = 25'-6")
    page.keyboard.press("Control+z")
    expect(porch.field("Rise")).to_have_value("3'-0")
    porch.field("Radius").fill("20 ft")  # a third dimension frees one of the two
    page.get_by_role("radio", name="easy way").check()
    expect(porch.sheet).to_contain_text("EASY WAY")
    expect(porch.field("Chord")).to_have_attribute("placeholder", "21'-0 7/8")  # 2·√(2·240·36 − 36²)
    wanted = ARCH.replace("hard", "easy").replace("""chord = "24'-0", """, "")
    assert porch.saved(folder / "job.toml") == wanted.replace('"inside"', '"inside", radius = "20 ft"')
    width = page.locator(".paper svg").bounding_box()["width"]
    porch.sheet.press("+")
    assert page.locator(".paper svg").bounding_box()["width"] == pytest.approx(1.4 * width, abs=1)


def test_an_arch_is_loaded_checked_and_sized(porch, folder):
    page = porch.page
    porch.press("Forces", "tab")
    porch.press("Loads", "tab")
    porch.field("Job's code").select_option("AISC LRFD")
    porch.field("Plane").select_option("vertical")
    porch.press("both ends pinned")
    porch.press("Add point load")
    porch.field("Point").fill("10")
    porch.field("At").fill("50%")
    expect(page.locator(".figures")).to_contain_text("BUCKLING MODE")
    porch.press("Checks", "tab")
    page.locator("summary", has_text="Shear").click()
    expect(page.locator("[open] > .working")).to_contain_text("G2")
    porch.press("Sizes", "tab")
    for depth, said in (("deep", "is not a length"), ("2", "over the limits"), ("9", "W8X")):
        porch.field("Greatest depth").fill(depth)
        page.keyboard.press("Enter")
        expect(page.locator(".sizes")).to_contain_text(said)
    use = page.get_by_role("button", name="Use W").first
    section = use.get_attribute("aria-label").removeprefix("Use ")
    use.click()
    expect(page.get_by_role("option", name="A1")).to_contain_text(section)
    member = tomllib.loads(porch.saved(folder / "job.toml"))["member"][0]
    assert (member["section"], member["loads"]) == (section, [{"point": "10 kip", "at": "50%"}])


def test_every_form_draws_with_its_fields_labelled_and_fits_a_laptop(porch):
    page = porch.page
    porch.press("Checks", "tab")

    def unfold_and_look():
        page.evaluate("""async () => {
            for (let depth = 0; depth < 4; depth += 1) {
                for (const fold of document.querySelectorAll(".editor details")) fold.open = true;
                await new Promise((resolve) => setTimeout(resolve));
            }
        }""")
        assert page.evaluate(UNLABELLED) == []
        assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [1280, 680]

    for value in page.evaluate(
        "[...document.querySelector('[data-key=\"curve type\"]').options].map((o) => o.value)"
    ):
        if value not in ("drawing", "model"):
            porch.field("Curve").select_option(value)
            unfold_and_look()
    for tab, adders in {"Details": ["hole", "part"], "Loads": ["support", "brace"], "Shop": []}.items():
        page.get_by_role("tab", name=re.compile(f"^{tab}(?! drawing)")).click()
        for name in adders:
            porch.press(f"Add {name}")
        unfold_and_look()
    porch.press("Job settings")
    for tab in ("Project", "Combinations", "More"):
        porch.press(tab, "tab")
        unfold_and_look()


def test_pasted_rows_and_a_dropped_drawing_become_members_and_text_stays_text(porch, folder):
    page, mark = porch.page, "<img/src=x/onerror=a()>"
    page.evaluate(SEND, ["paste", "", f"Mark\tQty\tSize\tRadius\tAngle\n{mark}\t4\tHSS4x4x1/4\t12'-0\t45\n"])
    porch.press("Add 1 member")
    expect(porch.sheet).to_contain_text(mark)
    expect(page.get_by_role("option", name=mark)).to_contain_text("×4")
    page.evaluate(SEND, ["drop", "entrance.dxf", (EXAMPLES / "entrance.dxf").read_text()])
    on_fascia = (
        page.locator(".drawn .target")
        .nth(1)
        .evaluate(
            """(line) => {
            const { x, y } = line.getPointAtLength(50).matrixTransform(line.getScreenCTM());
            return [x, y];
        }"""
        )
    )
    page.mouse.click(*on_fascia)
    porch.press("Add 1 member")
    expect(porch.field("Layer")).to_have_value("FASCIA")
    assert page.locator("main img").count() == 0
    assert tomllib.loads(porch.saved(folder / "job.toml"))["member"][3]["curve"]["dxf"] == "entrance.dxf"


def test_the_files_own_text_can_be_typed_in_through_its_faults(porch, folder):
    porch.press("Job file as text")
    porch.field("The job file").press("Control+End")
    porch.page.keyboard.type("quantity = ")
    expect(porch.page.locator(".fault")).to_contain_text("line 18")
    porch.page.keyboard.type("3")
    expect(porch.page.get_by_role("option", name="H1")).to_contain_text("×3")
    assert porch.saved(folder / "job.toml") == f"{ARCH}quantity = 3"


def test_a_job_is_issued_under_the_next_revision_and_no_other_twice(porch, served, folder):
    (folder / "job.toml").write_text(ARCH[: ARCH.index("# The handrail")])
    expect(porch.page.locator(".tally")).to_have_text("1 mark")
    assert served.built(output="out", revision="A")["state"] == "done"
    porch.field("Rise").fill("4'-0")
    porch.press("Issue")
    expect(porch.field("Revision")).to_have_value("B")
    porch.field("Revision").fill("A")
    porch.press("Issue")
    porch.press("Back")
    porch.field("Revision").fill("B")
    porch.press("Issue")
    expect(porch.page.get_by_role("link", name="transmittal.pdf")).to_be_visible()
    expect(porch.page.get_by_role("dialog")).to_contain_text("Tell the buyer and the bender")
    assert "4'-0" in (folder / "out" / "issued" / "B" / "changes.csv").read_text("utf-8-sig")


def test_a_stair_is_added_and_turned(porch):
    page, canvas = porch.page, porch.page.locator("canvas")
    porch.press("3D", "tab")
    porch.press("Add stair")
    porch.field("Risers").fill("20")
    expect(page.locator(".summary")).to_contain_text('Riser6"')
    canvas.evaluate("() => new Promise((resolve) => setTimeout(resolve, 200))")
    before = canvas.screenshot()
    canvas.press("ArrowLeft")
    assert canvas.screenshot() != before


def test_typing_outlives_a_stopped_server_and_a_closed_tab(porch, served, folder):
    context = porch.page.context
    porch.field("Quantity").fill("7")
    expect(porch.page.get_by_role("option", name="A1")).to_contain_text("×7")
    served.stop(wait=True)
    porch.field("Grade").fill("A572 50")
    expect(porch.page.get_by_role("alert")).to_contain_text("not running")
    porch.page.close()
    again, later = Served(folder, served.server.port), User(context.new_page())
    later.page.goto(again.server.address(job="job.toml"))
    expect(later.field("Grade")).to_have_value("A572 50")
    expect(later.field("Quantity")).to_have_value("7")
    (folder / "job.toml").write_text(f"{ARCH}# theirs\n")
    later.press("Save")
    expect(later.page.get_by_role("alert")).to_contain_text("changed outside")
    assert "theirs" in (folder / "job.toml").read_text()
    later.press("Overwrite")
    assert "quantity = 7" in later.saved(folder / "job.toml")
    again.stop()


def test_a_slow_addition_is_not_taken_for_a_change_made_outside(porch):
    """The page looks at the file every two seconds, and would then return to the member that it had."""
    porch.page.evaluate(
        """() => {
        const send = window.fetch;
        window.chosen = [];
        window.fetch = async (address, request) => {
            if (address.endsWith("fields")) window.chosen.push(JSON.parse(request.body).entry[1]);
            const answer = await send(address, request);
            if (address.endsWith("edit")) await new Promise((resolve) => setTimeout(resolve, 3000));
            return answer;
        };
    }"""
    )
    porch.press("Add member")
    expect(porch.field("Mark")).not_to_have_value("A1")
    assert set(porch.page.evaluate("window.chosen")) == {2}
