"""Builds a site whose folders have workflow policies of their own. Run it with `zconsole run`.

The site's workflows go to PROFILE_FILE, as portal_setup exports them.
"""
import os
import time

import transaction
from AccessControl.SecurityManagement import newSecurityManager
from plone import api
from plone.namedfile.file import NamedBlobFile
from Products.CMFPlone.factory import addPloneSite
from Products.DCWorkflow.DCWorkflow import DCWorkflowDefinition
from Testing.makerequest import makerequest
from zope.component.hooks import setSite
from zope.globalrequest import setRequest

TYPES = ["Document", "Folder"]


def add_staff_policy(site):
    """Its `published` is for members alone."""
    site.portal_workflow._setObject("staff_workflow", DCWorkflowDefinition("staff_workflow"))
    workflow = site.portal_workflow.staff_workflow
    workflow.variables.setStateVar("review_state")
    workflow.permissions = ("View", "Access contents information")
    workflow.states.addState("published")
    workflow.states.setInitialState("published")
    for permission in workflow.permissions:
        workflow.states.published.setPermission(permission, False, ("Manager", "Member"))
    site.portal_placeful_workflow.manage_addWorkflowPolicy("staff")
    site.portal_placeful_workflow.staff.setChainForPortalTypes(TYPES, ("staff_workflow",))


def set_policy(folder, policy):
    tool = folder.portal_placeful_workflow
    if tool.getWorkflowPolicyConfig(folder) is None:
        folder.manage_addProduct["CMFPlacefulWorkflow"].manage_addWorkflowPolicyConfig()
    tool.getWorkflowPolicyConfig(folder).setPolicyBelow(policy, update_security=True)


def add_file(folder):
    api.content.create(folder, "File", "file", file=NamedBlobFile(b"x", "text/plain", "x.txt"))


def add_area(site, name, policy):
    """A page and a folder in every state that the policy has, each folder with a file."""
    area = api.content.create(site, "Folder", name)
    if policy:
        set_policy(area, policy)
    for portal_type in TYPES:
        first = api.content.create(area, portal_type, portal_type.lower())
        for state in site.portal_workflow.getWorkflowsFor(first)[0].states:
            item = api.content.create(area, portal_type, f"{first.id}-{state}")
            if api.content.get_state(item) != state:
                api.content.transition(item, to_state=state)
            if portal_type == "Folder":
                add_file(item)
    return area


def add_wanderers(site):
    """Items whose history has more than their present workflow, or lacks it."""
    area = api.content.create(site, "Folder", "switched")
    set_policy(area, "intranet")
    page = api.content.create(area, "Document", "page")
    api.content.transition(page, "submit")
    # An export's times have whole seconds.
    second = int(time.time())
    while int(time.time()) == second:
        time.sleep(0.05)
    set_policy(area, "")
    api.content.transition(page, "submit")
    set_policy(area, "intranet")

    secret = api.content.create(site.simple, "Document", "moved")
    transaction.savepoint()
    api.content.move(secret, site["one-state"])


def main(app):
    app = makerequest(app)
    app.REQUEST["PARENTS"] = [app]
    setRequest(app.REQUEST)
    newSecurityManager(None, app.acl_users.getUser("admin").__of__(app.acl_users))
    profiles = [
        "plone.app.contenttypes:default",
        "plone.restapi:default",
        "Products.CMFPlacefulWorkflow:CMFPlacefulWorkflow",
    ]
    site = addPloneSite(app, "Plone", extension_ids=profiles)
    setSite(site)
    site.portal_workflow.setDefaultChain("plone_workflow")
    add_staff_policy(site)
    add_area(site, "community", None)
    add_area(site, "intranet", "intranet")
    add_area(site, "simple", "simple-publication")
    add_area(site, "one-state", "one-state")
    add_area(site, "staff", "staff")
    add_wanderers(site)
    api.user.create("member@example.org", "member", "long enough")
    with open(os.environ["PROFILE_FILE"], "wb") as file:
        file.write(site.portal_setup.runExportStep("workflows")["tarball"])
    transaction.commit()


main(globals()["app"])
