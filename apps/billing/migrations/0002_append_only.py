from django.db import migrations

from apps.core.triggers import append_only


class Migration(migrations.Migration):
    dependencies = [("billing", "0001_initial")]
    operations = [
        append_only(f"billing_{name}") for name in ("entry", "posting", "invoiceline", "allocation", "bankline")
    ]
