from django.db import migrations

from apps.core.triggers import AppendOnly


class Migration(migrations.Migration):
    dependencies = [("matching", "0001_initial")]
    operations = [AppendOnly("matching_journalbatch")]
