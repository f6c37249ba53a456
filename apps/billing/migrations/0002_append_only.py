from django.db import migrations

from apps.core.triggers import AppendOnly


class Migration(migrations.Migration):
    dependencies = [("billing", "0001_initial")]
    operations = [
        AppendOnly(f"billing_{name}") for name in ("entry", "posting", "invoiceline", "allocation", "bankline")
    ]
