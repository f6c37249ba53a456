from django.db import migrations

from apps.core.triggers import AppendOnly


class Migration(migrations.Migration):
    dependencies = [("admissions", "0001_initial")]
    operations = [AppendOnly("admissions_submission")]
