import uuid

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("discipline", "0001_initial"),
        ("venues", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Publication",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("key", models.UUIDField(default=uuid.uuid4, unique=True)),
                ("firm_name", models.CharField(max_length=300)),
                ("lei", models.CharField(max_length=20)),
                ("sanction", models.CharField(max_length=400)),
                ("article", models.CharField(max_length=40)),
                ("breaches", models.JSONField()),
                ("decided_on", models.DateField()),
                (
                    "standing",
                    models.CharField(
                        choices=[
                            ("stands", "As published"),
                            ("varied", "Varied"),
                            ("revoked", "Revoked"),
                            ("annulled", "Annulled"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="stands",
                        max_length=20,
                    ),
                ),
                ("published_at", models.DateTimeField(db_index=True, null=True)),
                ("tells_participants", models.BooleanField()),
                ("full_text", models.TextField(blank=True)),
                ("full_text_requested_by", models.CharField(blank=True, max_length=300)),
                (
                    "case",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="discipline.case"
                    ),
                ),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.firm"
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.venue"),
                ),
            ],
            options={
                "ordering": ["-published_at", "key"],
            },
        ),
        migrations.CreateModel(
            name="Correction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("text", models.CharField(max_length=600)),
                ("made_on", models.DateField()),
                (
                    "publication",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="corrections",
                        to="publication.publication",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
    ]
