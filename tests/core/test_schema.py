import os
import sqlite3
import subprocess
import sys
from contextlib import closing


def _shape(database):
    """What each table holds and enforces, whatever the order of its columns."""
    with closing(sqlite3.connect(database)) as db:

        def rows(sql, *values):
            return db.execute(sql, values).fetchall()

        shape = {"migrations": set(rows("SELECT app, name FROM django_migrations"))}
        for kind, name, sql in rows("SELECT type, name, sql FROM sqlite_master WHERE sql IS NOT NULL"):
            if kind != "table":
                shape[name] = sql
                continue
            # Django fills these two for its own permissions, which the portal does not use.
            is_filled_by_django = name in ("auth_permission", "django_content_type", "sqlite_sequence")
            shape[name] = (
                sorted(sql.partition("(")[2].removesuffix(")").split(", ")),
                is_filled_by_django or rows(f'SELECT count(*) FROM "{name}"'),
            )
        return shape


def _database_after(root, home, *command):
    home.mkdir()
    environment = {key: value for key, value in os.environ.items() if key != "DATABASE_URL"}
    environment |= {"MTSPORTAL_HOME": str(home), "DJANGO_SETTINGS_MODULE": "mtsportal.settings"}
    subprocess.run([sys.executable, *command], cwd=root, env=environment, check=True)
    (database,) = home.glob("*.sqlite3")
    return database


def test_a_new_database_is_what_the_migrations_would_have_made(pytestconfig, tmp_path):
    root = pytestconfig.rootpath
    program = "import django; django.setup(); from mtsportal import schema; schema.migrate()"
    direct = _shape(_database_after(root, tmp_path / "direct", "-c", program))
    replayed = _shape(_database_after(root, tmp_path / "replayed", "manage.py", "migrate", "-v0", "--skip-checks"))

    assert "audit_auditentry_no_update" in direct
    assert direct == replayed
