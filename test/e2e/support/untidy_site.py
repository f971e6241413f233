"""Builds a classic site with the marks of long use. Run it with `zconsole run`, on Plone 5.2 to 6.2.

UNTIDY_SEED varies its generated pages, and UNTIDY_PAGES says how many there are.
"""
import base64
import io
import os
import random
from datetime import datetime, timedelta

import pytz
import transaction
from AccessControl.SecurityManagement import newSecurityManager
from DateTime import DateTime
from PIL import Image, ImageDraw
from plone import api
from plone.app.discussion.interfaces import IConversation
from plone.app.multilingual.browser.setup import SetupMultilingualSite
from plone.app.multilingual.interfaces import ITranslationManager
from plone.app.textfield.value import RichTextValue
from plone.dexterity.fti import DexterityFTI
from plone.namedfile.file import NamedBlobFile, NamedBlobImage
from Products.CMFPlone.factory import addPloneSite
from Testing.makerequest import makerequest
from z3c.relationfield import RelationValue
from zope.component import createObject, getUtility
from zope.component.hooks import setSite
from zope.globalrequest import setRequest
from zope.intid.interfaces import IIntIds

ZONE = os.environ["TZ"]
WORDS = "harbour ferry tide lantern granite meadow orchard compass willow summit".split()
PRODUCT_MODEL = """<model xmlns="http://namespaces.plone.org/supermodel/schema"><schema>
  <field name="city" type="zope.schema.Choice">
    <title>City</title><required>False</required>
    <values><element>Köln</element><element>Łódź</element><element>Bonn</element></values>
  </field>
  <field name="weight" type="zope.schema.Float"><title>Weight</title><required>False</required></field>
  <field name="launch" type="zope.schema.Datetime"><title>Launch</title><required>False</required></field>
  <field name="photo" type="plone.namedfile.field.NamedBlobImage">
    <title>Photo</title><required>False</required>
  </field>
</schema></model>"""

chance = random.Random(int(os.environ.get("UNTIDY_SEED", "1")))


def words(count):
    return " ".join(chance.choice(WORDS) for _ in range(count))


def png(width, height):
    picture = Image.linear_gradient("L").resize((width, height)).convert("RGB")
    ImageDraw.Draw(picture).ellipse((0, 0, width // 2, height // 2), fill=(200, 30, 30))
    data = io.BytesIO()
    picture.save(data, "PNG")
    return data.getvalue()


def image(width, height):
    return NamedBlobImage(png(width, height), "image/png", "picture.png")


def text(source, mime_type="text/html"):
    return RichTextValue(source, mime_type, "text/x-html-safe")


def criterion(index, operation, value):
    return {"i": index, "o": "plone.app.querystring.operation." + operation, "v": value}


def add(folder, portal_type, name, public=True, **fields):
    fields.setdefault("title", name.replace("-", " ").capitalize())
    item = api.content.create(folder, portal_type, name, **fields)
    if public and api.content.get_state(item, None) == "private":
        api.content.transition(item, "publish")
        item.reindexObject()
    return item


def create_site(app):
    profiles = ["plone.app.contenttypes", "plonetheme.barceloneta", "plone.restapi"]
    site = addPloneSite(
        app,
        "Plone",
        title="Harbour Society",
        portal_timezone=ZONE,
        setup_content=False,
        extension_ids=[name + ":default" for name in profiles + ["plone.app.discussion"]],
    )
    setSite(site)
    behaviors = ["plone.dublincore", "plone.namefromtitle", "plone.excludefromnavigation"]
    product = DexterityFTI("Product", title="Product", model_source=PRODUCT_MODEL)
    product.behaviors = tuple(behaviors)
    product.klass = "plone.dexterity.content.Item"
    site.portal_types._setObject("Product", product)
    site.portal_types.Document.behaviors += ("volto.blocks",)
    return site


def configure():
    logo = b"filenameb64:%s;datab64:%s" % (
        base64.b64encode(b"crest.png"),
        base64.b64encode(png(60, 30)),
    )
    sizes = ["banner 900:300", "large 768:768", "mini 200:65536", "thumb 128:128", "icon 32:32"]
    settings = {
        "site_logo": logo,
        "robots_txt": "User-agent: *\nDisallow: /members\n",
        "allowed_sizes": sizes + ["preview 400:400"],
        "displayed_types": ("Folder", "Collection", "Document", "LRF"),
        "nonfolderish_tabs": False,
        "types_not_searched": ("Discussion Item", "Plone Site", "Image", "Link"),
    }
    for name, value in settings.items():
        api.portal.set_registry_record("plone." + name, value)


def add_news(site):
    for name in ["news", "events"]:
        add(site, "Folder", name).setOrdering("unordered")
    now = DateTime()
    for name, age in [("fresh", 0.01), ("last-week", 7), ("embargoed", -0.2)]:
        add(site.news, "News Item", name, effective_date=now - age, text=text("<p>%s</p>" % words(20)))
    add(site.news, "News Item", "ends-soon", effective_date=now - 9, expiration_date=now + 0.2)
    add(site.news, "News Item", "expired", effective_date=now - 10, expiration_date=now - 0.2)
    query = [criterion("portal_type", "selection.any", ["News Item"])]
    add(site.news, "Collection", "aggregator", query=query, sort_on="effective", sort_reversed=True)
    site.news.setDefaultPage("aggregator")
    start = pytz.timezone(ZONE).localize(datetime(2031, 3, 1, 9))
    add(site.events, "Event", "regatta", start=start, end=start + timedelta(hours=3))


def add_private_parts(site):
    board = add(site, "Folder", "board", public=False)
    add(board, "Document", "minutes", public=False, text=text("<p>Confidential</p>"))
    for name in ["statutes", "annual-report"]:
        add(board, "Document", name, subject=("papers",))
    archive = add(board, "Folder", "archive", public=False)
    add(archive, "Document", "founding", subject=("papers",))
    query = [criterion("path", "string.absolutePath", board.UID() + "::-1")]
    query.append(criterion("Subject", "selection.any", ["papers"]))
    add(site, "Collection", "board-papers", query=query, sort_on="sortable_title")


def add_pages(site):
    media = add(site, "Folder", "media")
    wide = add(media, "Image", "wide.png", image=image(1000, 667))
    add(media, "Image", "tall.png", image=image(301, 900))
    add(media, "File", "rules.txt", file=NamedBlobFile(b"Rules", "text/plain", "rules.txt"))
    old = add(media, "Folder", "Old (2009), $5")
    for name in ["Report, final #2.txt", "A draft.txt"]:
        add(old, "File", name, file=NamedBlobFile(b"Old", "text/plain", "report.txt"))
    about = add(site, "Folder", "about")
    html = (
        '<p><a href="/Plone/contact-info">Write</a> <a href="../resolveuid/%s">Minutes</a>'
        ' <a href="../resolveuid/%s#top">News</a></p>'
        '<p><img src="../resolveuid/%s/@@images/image/mini" alt="Wide"></p>'
    ) % (site.board.minutes.UID(), site.news.fresh.UID(), wide.UID())
    page = add(about, "Document", "welcome", text=text(html))
    page.relatedItems = [RelationValue(getUtility(IIntIds).getId(site.news.fresh))]
    about.setDefaultPage("welcome")
    add(about, "Document", "markdown", text=text("Some **bold** words", "text/x-web-markdown"))
    add(about, "Document", "plain", text=text("Press <Enter> & wait", "text/plain"))
    add(about, "Link", "to-minutes", remoteUrl="${portal_url}/resolveuid/" + site.board.minutes.UID())
    add(about, "Link", "to-nowhere", remoteUrl="/Plone/no-such-page")
    add(about, "Folder", "hidden-from-menus", exclude_from_nav=True)
    add(about, "Folder", "history")
    about.moveObjectsToTop(["history", "plain"])
    add(site, "Document", "imprint")
    site.moveObjectsToTop(["about"])
    api.content.rename(add(about, "Document", "old-name"), "new-name")

    comment = createObject("plone.Comment")
    comment.text = "A fine page"
    IConversation(about.plain).addComment(comment)

    shop = add(site, "Folder", "shop")
    launch = datetime(2030, 1, 15, 9, 30)
    add(shop, "Product", "anchor", city="Köln", weight=2.0, launch=launch, photo=image(500, 400))
    add(shop, "Product", "rope", city="Łódź", weight=3.0)


def add_generated_pages(site, count):
    library = add(site, "Folder", "library")
    for number in range(count):
        if number % 20 == 0:
            shelf = library if number % 400 == 0 else shelf
            folder = add(shelf, "Folder", "box-%d" % number)
            shelf = folder if number % 400 == 0 else shelf
            transaction.commit()
        title, body = "%s %d" % (words(2), number), text("<p>%s</p>" % words(250))
        tags = (chance.choice(WORDS),)
        is_public = chance.random() < 0.9
        page = add(folder, "Document", "page-%d" % number, is_public, title=title, text=body, subject=tags)
        folder.moveObjectToPosition(page.id, chance.randrange(len(folder)))


def add_languages(site):
    api.portal.set_registry_record("plone.available_languages", ["en", "de"])
    site.portal_setup.runAllImportStepsFromProfile("profile-plone.app.multilingual:default")
    SetupMultilingualSite().setupSite(site)
    english = add(site["en"], "Folder", "visit", language="en")
    german = add(site["de"], "Folder", "besuch", language="de")
    ITranslationManager(english).register_translation("de", german)


def leave_stale_entries(site):
    add(site.about, "Document", "lost")
    locked = add(site.board, "Document", "locked-away")
    transaction.commit()
    locked.manage_permission("View", ["Manager"], acquire=False)
    site.about._delObject("lost", suppress_events=True)


def main(app):
    app = makerequest(app)
    app.REQUEST["PARENTS"] = [app]
    setRequest(app.REQUEST)
    newSecurityManager(None, app.acl_users.getUser("admin").__of__(app.acl_users))
    site = create_site(app)
    add_news(site)
    add_private_parts(site)
    add_pages(site)
    add_generated_pages(site, int(os.environ.get("UNTIDY_PAGES", "25")))
    add_languages(site)
    configure()
    leave_stale_entries(site)
    transaction.commit()


main(globals()["app"])
