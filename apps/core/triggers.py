"""A migration operation that makes a table append-only on SQLite and PostgreSQL.

SQLite drops a table's triggers when a migration rebuilds it, so such a migration must end with
`AppendOnly` again. A test checks that every guarded table still refuses changes.
"""

from typing import Any

from django.db import migrations


class AppendOnly(migrations.RunPython):
    def __init__(self, table: str) -> None:
        self.table = table
        super().__init__(lambda _apps, editor: self.install(editor))

    def install(self, editor: Any) -> None:
        table = self.table
        message = f"{table} is append-only"
        if editor.connection.vendor == "postgresql":
            editor.execute(
                f"CREATE OR REPLACE FUNCTION {table}_refuse() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{message}'; END $$"
            )
            editor.execute(
                f"CREATE OR REPLACE TRIGGER {table}_append_only BEFORE UPDATE OR DELETE OR TRUNCATE "
                f"ON {table} FOR EACH STATEMENT EXECUTE FUNCTION {table}_refuse()"
            )
            return
        for verb in ("update", "delete"):
            editor.execute(
                f"CREATE TRIGGER IF NOT EXISTS {table}_no_{verb} BEFORE {verb} ON {table} "
                f"BEGIN SELECT RAISE(ABORT, '{message}'); END"
            )
        # SQLite's REPLACE deletes a row without firing the trigger for that.
        with editor.connection.cursor() as cursor:
            key = editor.connection.introspection.get_primary_key_column(cursor, table)
        editor.execute(
            f"CREATE TRIGGER IF NOT EXISTS {table}_no_replace BEFORE INSERT ON {table} "
            f"WHEN EXISTS (SELECT 1 FROM {table} WHERE {key} = NEW.{key}) "
            f"BEGIN SELECT RAISE(ABORT, '{message}'); END"
        )
