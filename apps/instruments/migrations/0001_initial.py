import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("venues", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Instrument",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("isin", models.CharField(max_length=12)),
                ("name", models.CharField(max_length=200)),
                ("currency", models.CharField(max_length=3)),
                ("coupon", models.BigIntegerField()),
                ("maturity", models.DateField()),
                ("tick", models.PositiveBigIntegerField()),
                ("min_quote", models.PositiveBigIntegerField()),
                ("min_trade", models.PositiveBigIntegerField()),
                ("increment", models.PositiveBigIntegerField()),
                ("admitted_at", models.DateTimeField()),
                (
                    "instrument_class",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="instruments",
                        to="venues.instrumentclass",
                    ),
                ),
                (
                    "segment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="instruments", to="venues.segment"
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="instruments", to="venues.venue"
                    ),
                ),
            ],
            options={
                "ordering": ["venue_id", "maturity", "pk"],
                "constraints": [
                    models.UniqueConstraint(fields=("venue", "isin"), name="one_instrument_per_isin"),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("increment__gt", 0),
                            ("min_quote__gte", models.F("min_trade")),
                            ("min_trade__gt", 0),
                            ("tick__gt", 0),
                        ),
                        name="lots_make_sense",
                    ),
                ],
            },
        ),
    ]
