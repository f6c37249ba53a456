import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="AdoptedEdition",
            fields=[
                ("id", models.CharField(max_length=40, primary_key=True, serialize=False)),
                ("source", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="InstrumentClass",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100)),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Venue",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.SlugField(max_length=20, unique=True)),
                ("name", models.CharField(max_length=200)),
                ("mic", models.CharField(max_length=4, unique=True)),
                ("operator_name", models.CharField(max_length=200)),
                ("operator_address", models.TextField()),
                ("market_revision", models.PositiveBigIntegerField(default=0)),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Segment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.SlugField(max_length=20)),
                ("name", models.CharField(max_length=200)),
                ("mic", models.CharField(max_length=4)),
                ("country", models.CharField(blank=True, max_length=2)),
                (
                    "venue",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="segments", to="venues.venue"
                    ),
                ),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="MarketInstruction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("bar", "A firm may not trade"),
                            ("closure", "The market is closed"),
                            ("halt", "Halt"),
                            ("suspension", "Suspension of an instrument"),
                            ("late_open", "Delayed open"),
                            ("late_close", "Extended close"),
                        ],
                        default="bar",
                        max_length=20,
                    ),
                ),
                ("isin", models.CharField(blank=True, max_length=12)),
                ("reason", models.TextField(blank=True)),
                ("source", models.CharField(max_length=60, unique=True)),
                ("article", models.CharField(blank=True, max_length=40)),
                ("starts_at", models.DateTimeField()),
                ("ends_at", models.DateTimeField(null=True)),
                ("obeyed_at", models.DateTimeField(null=True)),
                (
                    "firm",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.firm"
                    ),
                ),
                (
                    "instrument_class",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="venues.instrumentclass",
                    ),
                ),
                (
                    "segment",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.segment"
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.venue"),
                ),
            ],
        ),
        migrations.AddField(
            model_name="instrumentclass",
            name="venue",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="instrument_classes", to="venues.venue"
            ),
        ),
        migrations.CreateModel(
            name="Closure",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "calendar",
                    models.CharField(choices=[("trading", "Trading Days"), ("working", "Working days")], max_length=10),
                ),
                ("day", models.DateField()),
                ("reason", models.CharField(max_length=200)),
                (
                    "venue",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="closures", to="venues.venue"
                    ),
                ),
            ],
            options={
                "ordering": ["day"],
            },
        ),
        migrations.CreateModel(
            name="VenueEdition",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("effective_on", models.DateField()),
                (
                    "venue",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="editions", to="venues.venue"
                    ),
                ),
            ],
            options={
                "ordering": ["effective_on"],
            },
        ),
        migrations.CreateModel(
            name="SettingValue",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(max_length=60)),
                ("text", models.CharField(blank=True, max_length=300)),
                (
                    "segment",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.segment"
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="setting_values", to="venues.venue"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("venue", "segment", "key"), name="one_value_per_segment"),
                    models.UniqueConstraint(
                        condition=models.Q(("segment", None)), fields=("venue", "key"), name="one_value_per_venue"
                    ),
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="segment",
            constraint=models.UniqueConstraint(fields=("venue", "code"), name="one_segment_per_code"),
        ),
        migrations.AddConstraint(
            model_name="marketinstruction",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_at", None), ("ends_at__gte", models.F("starts_at")), _connector="OR"),
                name="instruction_ends_after_start",
            ),
        ),
        migrations.AddConstraint(
            model_name="marketinstruction",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("firm__isnull", False), ("kind", "bar")),
                    models.Q(models.Q(("kind", "bar"), _negated=True), ("firm", None)),
                    _connector="OR",
                ),
                name="only_a_bar_names_a_firm",
            ),
        ),
        migrations.AddConstraint(
            model_name="instrumentclass",
            constraint=models.UniqueConstraint(fields=("venue", "name"), name="one_class_per_name"),
        ),
        migrations.AddConstraint(
            model_name="closure",
            constraint=models.UniqueConstraint(fields=("venue", "calendar", "day"), name="one_closure_per_day"),
        ),
        migrations.AddConstraint(
            model_name="venueedition",
            constraint=models.UniqueConstraint(fields=("venue", "effective_on"), name="one_edition_per_day"),
        ),
    ]
