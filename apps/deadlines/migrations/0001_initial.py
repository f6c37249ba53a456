import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("venues", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="CalendarFeed",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("secret_hash", models.CharField(max_length=64, unique=True)),
                ("created_at", models.DateTimeField()),
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Deadline",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("subject_type", models.CharField(max_length=60)),
                ("subject_id", models.CharField(max_length=60)),
                ("subject_label", models.CharField(max_length=300)),
                ("subject_link", models.CharField(max_length=200)),
                ("edition_id", models.CharField(max_length=40)),
                ("timer", models.CharField(max_length=60)),
                ("title", models.CharField(max_length=300)),
                ("part", models.BigIntegerField(default=0)),
                ("reference", models.CharField(max_length=60)),
                ("right", models.CharField(max_length=60)),
                (
                    "party",
                    models.CharField(blank=True, choices=[("venue", "The venue"), ("firm", "The firm")], max_length=10),
                ),
                ("party_right", models.CharField(blank=True, max_length=60)),
                ("is_duty", models.BooleanField()),
                ("window", models.CharField(blank=True, max_length=40)),
                ("length", models.PositiveIntegerField(null=True)),
                ("article", models.CharField(blank=True, max_length=40)),
                ("starts_on", models.DateField()),
                ("due_on", models.DateField()),
                ("due_at", models.DateTimeField()),
                ("steps", models.JSONField()),
                ("closed_day_note", models.CharField(blank=True, max_length=300)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("running", "Running"),
                            ("overdue", "Overdue"),
                            ("met", "Met"),
                            ("elapsed", "Ended"),
                            ("cancelled", "No longer applies"),
                        ],
                        default="running",
                        max_length=10,
                    ),
                ),
                ("closed_at", models.DateTimeField(null=True)),
                ("sweep_at", models.DateTimeField(db_index=True, null=True)),
                ("last_error", models.CharField(blank=True, max_length=300)),
                (
                    "firm",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.firm"
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.venue"),
                ),
            ],
            options={
                "ordering": ["due_at", "pk"],
                "indexes": [
                    models.Index(fields=["subject_type", "subject_id"], name="deadline_by_subject"),
                    models.Index(fields=["state", "due_at"], name="deadline_by_state"),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("state__in", ["running", "overdue"])),
                        fields=("timer", "subject_type", "subject_id", "part"),
                        name="one_open_deadline_per_timer",
                    )
                ],
            },
        ),
    ]
