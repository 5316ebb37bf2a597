"""Published sites in headless Chromium: at a phone's width, from a subfolder, and offline."""

import time

from playwright.sync_api import expect
from support.programs import missing
from support.sites import ARABIC, AXE, PETS

MARKUP = "<img src=x onerror=alert(1)> & <b>rhea</b>"


def search(page, query):
    page.get_by_role("searchbox").fill(query)
    page.keyboard.press("Enter")


def read(page, text):
    page.get_by_role("link", name="Read a text").click()
    page.get_by_role("textbox").fill(text)


def go_offline(page, host):
    expect(page.locator("#offline")).to_be_visible()
    host.close()
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.goto("about:blank")
    page.goto(host.site)


def assert_usable(page):
    if not AXE.exists():
        missing("axe-core, which `make js` installs,")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text("utf-8"))
    found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []


def test_palula(publish, phone, host, data):
    publish(data / "dictionaries" / "palula.sfm", "--title", "Palula words", "--language", "phl")
    phone.goto(f"{host.site}#q=kuṇaák")
    expect(phone.locator(".meaning")).to_have_text("child; boy")
    expect(phone.locator(".pos")).to_have_text("noun, masculine")
    expect(phone).to_have_title("kuṇaák · Palula words")
    assert_usable(phone)
    go_offline(phone, host)
    assert host.server.sent < 1_000_000
    for typed in ("kunaak", "kuṇaaká", "kuṇaáak"):  # without marks, with an ending that is printed, and misspelt
        search(phone, typed)
        expect(phone.locator(".entry h2").first).to_have_text("kuṇaák")
    search(phone, "water")
    expect(phone.locator(".lines .word").first).to_have_text("wíi")
    read(phone, "“wíi,” 12 muhabát thíi kuṇaaká kunaaka.")
    expect(phone.locator(".gloss")).to_have_text(["water", "love", "child", "?"])
    assert_usable(phone)


def test_komi(publish, phone, host, data):
    publish(data / "grammars" / "komi", "--language", "kpv")
    phone.goto(host.site)
    go_offline(phone, host)
    search(phone, "керкаясын")
    entry = phone.locator(".entry").first
    expect(entry.locator("h2")).to_have_text("керка")
    expect(entry.locator(".is").first).to_contain_text("plural, inessive")
    expect(entry.locator("td [aria-current]").first).to_have_text("керкаясын")
    assert_usable(phone)
    search(phone, "керкаöн")  # with a Latin letter
    expect(phone.locator(".is .word").first).to_have_text("керкаӧн")
    search(phone, "мунісны")  # the lexicon has the с in an entry of its own, without a tag
    expect(entry.locator(".parts .word")).to_have_text(["мун", "і", "сны"])
    expect(phone.locator(".letters button").first).to_have_text("ӧ")
    phone.get_by_role("link", name="All words").click()
    expect(phone.locator(".initials [aria-current]")).to_have_text("а")


def test_arabic_script(publish, phone, host):
    publish(ARABIC, "--language", "ar")
    phone.emulate_media(color_scheme="dark")
    phone.goto(host.site)
    go_offline(phone, host)
    search(phone, "المعلمون")  # without its vowels
    expect(phone.locator(".meaning")).to_have_text("teacher")
    expect(phone.locator(".says")).to_have_text(["the", "teacher", "nominative, plural"])
    assert_usable(phone)
    lefts = [each.bounding_box()["x"] for each in phone.locator(".parts li").all()]
    assert lefts == sorted(lefts, reverse=True)
    read(phone, "مُهَنْدِسَانِ، فلاحون.")
    expect(phone.locator(".gloss")).to_have_text(["engineer", "?"])
    first, second = (each.bounding_box()["x"] for each in phone.locator(".token").all())
    assert first > second
    phone.locator(".wrong").click()
    expect(phone.locator("dialog .chips button").first).to_have_text("فَلَّاحُونَ")
    assert_usable(phone)


def test_by_keyboard_and_by_shared_link(publish, phone, host):
    publish(PETS)
    phone.goto(host.site)
    expect(phone.get_by_role("searchbox")).to_be_focused()
    phone.keyboard.type("ponies\n")
    expect(phone.locator(".parts li")).to_have_text(["poniesmall horse", "splural"])
    expect(phone.locator("tbody tr")).to_have_text(["singularpony", "pluralponies"])
    search(phone, "mouses")
    expect(phone.locator(".is .word").first).to_have_text("mice")
    phone.go_back()
    expect(phone.get_by_role("searchbox")).to_have_value("ponies")
    phone.get_by_role("searchbox").fill("ñand")
    for key in ("Tab", "ArrowRight", "Enter"):
        phone.keyboard.press(key)
    expect(phone.locator(".meaning")).to_have_text(MARKUP)
    phone.get_by_role("button", name="Share").click()
    expect(phone.get_by_role("button", name="Link copied")).to_be_visible()
    link = phone.evaluate("navigator.clipboard.readText()")
    phone.goto("about:blank")
    phone.goto(link)
    expect(phone.locator("td a")).to_have_text(["ñandú", "ñandús"])
    phone.get_by_role("link", name="All words").click()
    expect(phone.locator(".lines li")).to_have_text(["catfeline"])
    read(phone, "Cats, ponnies and ñandús.")
    expect(phone.locator(".wrong bdi.word")).to_have_text(["ponnies", "and"])
    phone.locator(".wrong").first.press("Enter")
    phone.get_by_role("button", name="ponies", exact=True).press("Enter")
    expect(phone.get_by_role("textbox")).to_have_value("Cats, ponies and ñandús.")
    expect(phone.locator(".token:focus .gloss")).to_have_text("small horse")
    assert phone.locator("img, b").count() == 0


def test_the_authors_words_stay_text_and_a_new_edition_arrives(publish, phone, host, tmp_path):
    publish(PETS)
    phone.goto(host.site)
    expect(phone.locator("#offline")).to_be_visible()
    (labels := tmp_path / "labels.tsv").write_text("pl\tvarios\nSearch\tBuscar\nen\tes\n", "utf-8")
    credits = f"{MARKUP} $title https://words.example/a?b&c."
    publish(PETS, "--title", MARKUP, "--credits", credits, "--labels", labels, "--letters", "ñ ch")
    phone.reload()
    expect(phone.locator("h1")).to_have_text(MARKUP)
    expect(phone.locator(".credits")).to_have_text(credits)
    expect(phone.locator(".credits a")).to_have_attribute("href", "https://words.example/a?b&c")
    expect(phone.locator("[lang=es] nav a").first).to_have_text("Buscar")
    expect(phone.locator(".letters button")).to_have_text(["ñ", "ch"])
    edition = next(tmp_path.rglob("edition-*")).name
    deadline = time.monotonic() + 30
    while [name[-20:] for name in phone.evaluate("caches.keys()")] != [edition]:
        assert time.monotonic() < deadline
        phone.wait_for_timeout(50)
    go_offline(phone, host)
    search(phone, "cats")
    expect(phone.locator(".says")).to_have_text(["feline", "varios"])
