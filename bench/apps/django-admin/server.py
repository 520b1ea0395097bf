"""A bookshop in Django's admin. The new release also has the Jazzmin skin."""

from django.apps import AppConfig

import django_site
from catalogue import AUTHORS, BOOKS
from serving import IS_OLD


class Shop(AppConfig):
    name = "catalogue"
    label = "shop"


django_site.configure(
    ([] if IS_OLD else ["jazzmin"]) + ["django.contrib.admin", "__main__.Shop"],
    JAZZMIN_SETTINGS={"use_google_fonts_cdn": False, "changeform_format": "single"},
)

from django.contrib import admin
from django.contrib.contenttypes.models import ContentType
from django.db import connection, models
from django.urls import path


class Author(models.Model):
    name = models.CharField(max_length=100)

    class Meta:
        app_label = "shop"

    def __str__(self):
        return self.name


class Book(models.Model):
    title = models.CharField(max_length=100)
    author = models.ForeignKey(Author, models.CASCADE)
    year = models.IntegerField(help_text="The year of the first edition.")
    in_stock = models.BooleanField(default=True)
    notes = models.TextField(blank=True)

    class Meta:
        app_label = "shop"

    def __str__(self):
        return self.title


class BookInline(admin.TabularInline):
    model = Book
    fields = ["title", "year"]
    extra = 0


@admin.register(Author)
class AuthorAdmin(admin.ModelAdmin):
    inlines = [BookInline]
    ordering = ["name"]


@admin.register(Book)
class BookAdmin(admin.ModelAdmin):
    list_display = ["title", "author", "year", "in_stock"]
    list_filter = ["in_stock", "author"]
    list_per_page = 12
    search_fields = ["title"]
    ordering = ["title"]


urlpatterns = [path("admin/", admin.site.urls)]


def seed():
    with connection.schema_editor() as editor:
        editor.create_model(Author)
        editor.create_model(Book)
    # Django caches these rows, so one that it made on demand would be missing after a reset.
    ContentType.objects.get_for_models(Author, Book)
    Author.objects.bulk_create(Author(**author) for author in AUTHORS)
    Book.objects.bulk_create(Book(**book) for book in BOOKS)


django_site.run(seed)
