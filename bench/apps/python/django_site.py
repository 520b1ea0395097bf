"""A Django project in one script, which holds its own `urlpatterns`."""

from datetime import datetime, timezone

import django
from django.conf import settings
from django.core.management import call_command

from serving import DATABASE, seed_or_serve

CONTRIB = [f"django.contrib.{name}" for name in ("auth", "contenttypes", "sessions", "messages", "staticfiles")]


def configure(apps, **more):
    context_processors = [
        "django.template.context_processors.request",
        "django.contrib.auth.context_processors.auth",
        "django.contrib.messages.context_processors.messages",
    ]
    settings.configure(
        SECRET_KEY="for the benchmark only",
        ALLOWED_HOSTS=["127.0.0.1"],
        ROOT_URLCONF="__main__",
        STATIC_URL="/static/",
        USE_TZ=True,
        TIME_ZONE="UTC",
        DEFAULT_AUTO_FIELD="django.db.models.AutoField",
        DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATABASE}},
        PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
        INSTALLED_APPS=apps + CONTRIB,
        MIDDLEWARE=[
            "django.contrib.sessions.middleware.SessionMiddleware",
            "django.middleware.common.CommonMiddleware",
            "django.middleware.csrf.CsrfViewMiddleware",
            "django.contrib.auth.middleware.AuthenticationMiddleware",
            "django.contrib.messages.middleware.MessageMiddleware",
        ],
        TEMPLATES=[
            {
                "BACKEND": "django.template.backends.django.DjangoTemplates",
                "APP_DIRS": True,
                "OPTIONS": {"context_processors": context_processors},
            }
        ],
        LOGGING={
            "version": 1,
            "disable_existing_loggers": False,
            "handlers": {"errors": {"class": "logging.StreamHandler", "level": "ERROR"}},
            "root": {"handlers": ["errors"]},
        },
        **more,
    )
    django.setup()


def seed_users():
    from django.contrib.auth.models import User
    from django.contrib.sessions.models import Session

    admin = User.objects.create_superuser("admin", "admin@example.test", "bench-password")
    for name in ("clerk", "editor", "guest"):
        User.objects.create_user(name, f"{name}@example.test", "bench-password")
    signed_in = {
        "_auth_user_id": str(admin.pk),
        "_auth_user_backend": "django.contrib.auth.backends.ModelBackend",
        "_auth_user_hash": admin.get_session_auth_hash(),
    }
    Session.objects.save("benchmarksession", signed_in, datetime(2999, 1, 1, tzinfo=timezone.utc))


def run(seed_content):
    from django.contrib.staticfiles.handlers import StaticFilesHandler
    from django.core.handlers.wsgi import WSGIHandler

    def seed():
        call_command("migrate", verbosity=0)
        seed_users()
        seed_content()

    seed_or_serve(seed, lambda: StaticFilesHandler(WSGIHandler()))
