"""Wagtail's admin, with a page for each author, and a redirect for some books."""

import django_site
from catalogue import AUTHORS, BOOKS
from serving import IS_OLD

CORE = "wagtail.core" if IS_OLD else "wagtail"
PARTS = ["contrib.redirects", "sites", "users", "documents", "images", "search", "admin"]

django_site.configure(
    [f"wagtail.{part}" for part in PARTS] + [CORE, "taggit"],
    WAGTAIL_SITE_NAME="Bookshop",
    WAGTAILADMIN_BASE_URL="http://127.0.0.1",
    WAGTAIL_ENABLE_UPDATE_CHECK=False,
    WAGTAIL_ENABLE_WHATS_NEW_BANNER=False,
    WAGTAIL_GRAVATAR_PROVIDER_URL=None,
    EMAIL_BACKEND="django.core.mail.backends.dummy.EmailBackend",
)

from django.apps import apps
from django.urls import include, path

urlpatterns = [path("admin/", include("wagtail.admin.urls")), path("site/", include(f"{CORE}.urls"))]


def seed():
    Page = apps.get_model("wagtailcore", "Page")
    Collection = apps.get_model("wagtailcore", "Collection")
    Redirect = apps.get_model("wagtailredirects", "Redirect")
    home = Page.objects.get(depth=2)
    for author in AUTHORS:
        home.add_child(instance=Page(title=author["name"]))
    for name in ("Covers", "Portraits"):
        Collection.get_first_root_node().add_child(name=name)
    for book in BOOKS:
        slug = book["title"].lower().replace(" ", "-")
        Redirect.objects.create(old_path=f"/{slug}", redirect_link=f"http://127.0.0.1/books/{book['id']}")


django_site.run(seed)
