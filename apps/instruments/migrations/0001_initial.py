import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("venues", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Intervention",
            fields=[],
            options={
                "ordering": ["-pk"],
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("venues.marketinstruction",),
        ),
        migrations.CreateModel(
            name="Instrument",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("isin", models.CharField(max_length=12)),
                ("name", models.CharField(max_length=200)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("fixed", "Fixed-rate bond"),
                            ("bill", "Bill"),
                            ("strip", "Strip"),
                            ("inflation_linked", "Inflation-linked bond"),
                            ("floating", "Floating-rate bond"),
                        ],
                        default="fixed",
                        max_length=20,
                    ),
                ),
                (
                    "convention",
                    models.CharField(
                        choices=[
                            ("oat", "French: yearly coupons"),
                            ("bund", "German: yearly coupons"),
                            ("btp", "Italian: half-yearly coupons"),
                            ("gilt", "British: half-yearly coupons, with an ex-dividend period"),
                        ],
                        default="oat",
                        max_length=20,
                    ),
                ),
                ("currency", models.CharField(max_length=3)),
                ("coupon", models.BigIntegerField()),
                ("issue_date", models.DateField(null=True)),
                ("first_coupon", models.DateField(null=True)),
                ("maturity", models.DateField()),
                ("first_settlement", models.DateField(null=True)),
                ("quoted_in_yield", models.BooleanField(default=False)),
                ("in_order_book", models.BooleanField(default=True)),
                ("tick", models.PositiveBigIntegerField()),
                ("min_quote", models.PositiveBigIntegerField()),
                ("min_trade", models.PositiveBigIntegerField()),
                ("increment", models.PositiveBigIntegerField()),
                ("min_single_sided", models.PositiveBigIntegerField(null=True)),
                ("announced_lots", models.JSONField(null=True)),
                ("lots_change_at", models.DateTimeField(null=True)),
                ("is_liquid", models.BooleanField(default=False)),
                ("pre_trade_lis", models.PositiveBigIntegerField(null=True)),
                ("post_trade_lis", models.PositiveBigIntegerField(null=True)),
                ("admitted_at", models.DateTimeField()),
                ("ended_as", models.CharField(blank=True, max_length=20)),
                ("ended_at", models.DateTimeField(null=True)),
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
                    "suspension",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="venues.marketinstruction",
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
