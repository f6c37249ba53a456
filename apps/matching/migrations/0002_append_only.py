from django.db import migrations

from apps.core.triggers import append_only


class Migration(migrations.Migration):
    dependencies = [("matching", "0001_initial")]
    operations = [append_only("matching_journalbatch")]
