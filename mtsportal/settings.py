"""Django settings. An operator configures by environment, or in `settings.env` in the data folder."""

import os
import secrets
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ

from mtsportal import __version__

django_stubs_ext.monkeypatch()

DATA_FOLDER = Path(os.environ.get("MTSPORTAL_HOME") or "mtsportal-data").expanduser().resolve()
_env = environ.Env()
if (DATA_FOLDER / "settings.env").is_file():
    _env.read_env(DATA_FOLDER / "settings.env", encoding="utf-8-sig")

# A wheel carries templates and static files inside the package; a checkout has them beside it.
_package = Path(__file__).resolve().parent
_assets = _package if (_package / "templates").is_dir() else _package.parent

SECRET_KEY_FILE = DATA_FOLDER / "secret-key"
_key = _env.str("MTSPORTAL_SECRET_KEY", "") or (
    SECRET_KEY_FILE.read_text().strip() if SECRET_KEY_FILE.is_file() else ""
)
# Before `init` there is no key. The calculators need none, and nothing is served without one.
HAS_SECRET_KEY = bool(_key)
SECRET_KEY = _key or secrets.token_urlsafe(50)
DEBUG = False

PORTAL_URL = _env.str("MTSPORTAL_URL", "http://127.0.0.1:8000").rstrip("/")
_portal = urlsplit(PORTAL_URL)
ALLOWED_HOSTS = [_portal.hostname or "", "localhost", "127.0.0.1", "[::1]"]
CSRF_TRUSTED_ORIGINS = [f"{_portal.scheme}://{_portal.netloc}"]
if _portal.scheme == "https":
    # The portal speaks plain HTTP, so an https address means one reverse proxy stands in front.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    ALLAUTH_TRUSTED_PROXY_COUNT = 1
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
SESSION_COOKIE_AGE = 12 * 3600
MATCHER_HOST = _env.str("MTSPORTAL_MATCHER_HOST", "127.0.0.1")

INSTALLED_APPS = [
    "mtsportal",
    "apps.core",
    "apps.audit",
    "apps.accounts",
    "apps.venues",
    "apps.documents",
    "apps.notices",
    "apps.deadlines",
    "apps.imports",
    "apps.reference",
    "apps.instruments",
    "apps.instrument_lists",
    "apps.participants",
    "apps.undertakings",
    "apps.governance",
    "apps.brokers",
    "apps.admissions",
    "apps.moving_in",
    "apps.matching",
    "apps.billing",
    "apps.discipline",
    "apps.inquiries",
    "apps.trading",
    "apps.appeals",
    "apps.publication",
    "apps.reporting",
    "apps.desk",
    "apps.demo",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "django_filters",
    "django_htmx",
    "django_tables2",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "knox",
    "rest_framework",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "apps.core.middleware.SlashMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "apps.accounts.middleware.ActorMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "apps.core.middleware.PortalMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "apps.accounts.middleware.SecondFactorMiddleware",
]

ROOT_URLCONF = "mtsportal.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_assets / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.i18n", "apps.core.templatetags.portal"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "apps.core.menu.context",
                "apps.demo.views.context",
            ],
        },
    }
]
FORM_RENDERER = "apps.core.fields.PortalRenderer"
CSRF_FAILURE_VIEW = "apps.core.error_pages.csrf_failure"
DJANGO_TABLES2_TEMPLATE = "components/table.html"
FILTERS_EMPTY_CHOICE_LABEL = "Any"

STATIC_URL = "/static/"
STATICFILES_DIRS = [_assets / "static"]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_FOLDER / "documents"
STORAGES = {
    "default": {"BACKEND": "apps.documents.storage.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
FILE_UPLOAD_PERMISSIONS = 0o600
FILE_UPLOAD_DIRECTORY_PERMISSIONS = 0o700
DATA_UPLOAD_MAX_NUMBER_FILES = 10
MAX_REQUEST_BYTES = 60 * 1024 * 1024

DATABASES: dict[str, Any] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_FOLDER / "portal.sqlite3",
        # Without IMMEDIATE, a transaction that reads before it writes fails when another writer exists.
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        },
    }
}
if _env.str("DATABASE_URL", ""):
    _named = _env.db_url("DATABASE_URL")
    if _named["ENGINE"] == DATABASES["default"]["ENGINE"]:
        DATABASES["default"]["NAME"] = _named["NAME"]
    else:
        DATABASES["default"] = _named
DATABASES["default"].update(CONN_MAX_AGE=60, CONN_HEALTH_CHECKS=True)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = _env.str("REDIS_URL", "")
# The cache holds the sign-in throttle, which must outlive a restart and be shared by all web workers.
CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.redis.RedisCache", "LOCATION": REDIS_URL}
    if REDIS_URL
    else {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": str(DATA_FOLDER / "cache"),
        "OPTIONS": {"MAX_ENTRIES": 20_000},
    }
}

EMAIL_BACKEND = "apps.notices.mail.FolderBackend"
EMAIL_TIMEOUT = 20
if _env.str("EMAIL_URL", ""):
    globals().update(_env.email_url("EMAIL_URL"))
DEFAULT_FROM_EMAIL = _env.str("MTSPORTAL_FROM_EMAIL", "portal@localhost")

LANGUAGE_CODE = "en-gb"
# For acts that belong to no venue, such as a sign-in. Everything else shows in its venue's zone.
TIME_ZONE = _env.str("MTSPORTAL_TIME_ZONE", "Europe/Paris")
USE_TZ = True

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_ADAPTER = "apps.accounts.signin.AccountAdapter"
ACCOUNT_CHANGE_EMAIL = True
ACCOUNT_EMAIL_SUBJECT_PREFIX = ""
ACCOUNT_EMAIL_VERIFICATION = "mandatory"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_LOGIN_ON_EMAIL_CONFIRMATION = True
# Not by emailed code: the mailbox alone must not be enough to change a second factor.
ACCOUNT_REAUTHENTICATION_METHODS = ["password", "mfa"]
ACCOUNT_REAUTHENTICATION_REQUIRED = True
ACCOUNT_SESSION_REMEMBER = False
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_SIGNUP_FORM_CLASS = "apps.accounts.signup.SignupForm"
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
MFA_ADAPTER = "apps.accounts.signin.SecondFactorAdapter"
MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
MFA_TOTP_ISSUER = "mtsportal"
MFA_TOTP_TOLERANCE = 1

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "apps.accounts.authentication.ApiTokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "apps.core.api.protocol.Paging",
    "DEFAULT_FILTER_BACKENDS": ["apps.core.api.protocol.StrictFilters"],
    "DEFAULT_SCHEMA_CLASS": "apps.core.api.schema.PortalSchema",
    "EXCEPTION_HANDLER": "apps.core.api.protocol.error_response",
}
REST_KNOX = {"AUTH_HEADER_PREFIX": "Bearer", "TOKEN_TTL": None, "TOKEN_PREFIX": "mts_"}
KNOX_TOKEN_MODEL = "knox.AuthToken"
SPECTACULAR_SETTINGS = {
    "TITLE": "mtsportal API",
    "DESCRIPTION": "Every act that a page offers. Send a token as `Authorization: Bearer ...`.",
    "VERSION": __version__,
    "SERVE_INCLUDE_SCHEMA": False,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"validatorUrl": None, "docExpansion": "none"},
    # Inline enums: shared ones would be renamed whenever two fields came to have the same name.
    "POSTPROCESSING_HOOKS": [],
}

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "weasyprint": {"level": "ERROR"},
        "fontTools": {"level": "ERROR"},
    },
}
