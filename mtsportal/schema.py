"""Bringing the database up to date."""

from typing import Any

from django.apps import apps
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from apps.core.triggers import AppendOnly


def migrate() -> None:
    executor = MigrationExecutor(connection)
    if connection.vendor == "sqlite" and not connection.introspection.table_names():
        _create_from_models(executor)
    elif executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", interactive=False, verbosity=0)


def _create_from_models(executor: MigrationExecutor) -> None:
    """Replaying every migration would be half of a first start. A test holds the two ways to the same result."""
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    models: list[Any] = [executor.recorder.Migration, *apps.get_models()]
    with connection.schema_editor() as editor:
        for model in models:
            if model._meta.can_migrate(connection):
                editor.create_model(model)
        for migration, _backwards in plan:
            for operation in migration.operations:
                if isinstance(operation, AppendOnly):
                    operation.install(editor)
            executor.recorder.Migration.objects.create(app=migration.app_label, name=migration.name)
