import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("instruments", "0001_initial"),
        ("venues", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Lease",
            fields=[
                (
                    "venue",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="venues.venue",
                    ),
                ),
                ("secret", models.CharField(max_length=64)),
                ("host", models.CharField(max_length=255)),
                ("port", models.PositiveIntegerField()),
                ("expires_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="CommandReceipt",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("request_key", models.CharField(max_length=200)),
                ("command", models.BinaryField()),
                ("answer", models.BinaryField()),
                (
                    "firm",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.firm",
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.venue"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("venue", "firm", "request_key"), name="one_receipt_per_key")
                ],
            },
        ),
        migrations.CreateModel(
            name="JournalBatch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveBigIntegerField()),
                ("format", models.PositiveSmallIntegerField()),
                ("applied_at", models.DateTimeField()),
                ("trading_day", models.DateField()),
                ("entries", models.BinaryField()),
                (
                    "venue",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.venue"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("venue", "number"), name="one_batch_per_number")],
            },
        ),
        migrations.CreateModel(
            name="Snapshot",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("after_batch", models.PositiveBigIntegerField()),
                ("state", models.BinaryField()),
                ("state_hash", models.CharField(max_length=64)),
                (
                    "venue",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.venue"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("venue", "after_batch"), name="one_snapshot_per_batch")
                ],
            },
        ),
        migrations.CreateModel(
            name="Trade",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveBigIntegerField()),
                ("reference", models.CharField(max_length=30, unique=True)),
                ("batch_number", models.PositiveBigIntegerField()),
                ("buyer_entry", models.CharField(max_length=200)),
                ("seller_entry", models.CharField(max_length=200)),
                ("aggressor", models.CharField(max_length=4)),
                ("price", models.BigIntegerField()),
                ("size", models.PositiveBigIntegerField()),
                ("executed_at", models.DateTimeField()),
                ("trading_day", models.DateField(db_index=True)),
                ("zone", models.CharField(max_length=60)),
                ("article", models.CharField(max_length=40)),
                ("central_counterparty", models.CharField(blank=True, max_length=300)),
                ("is_anonymous", models.BooleanField()),
                ("cancelled_at", models.DateTimeField(null=True)),
                ("cancellation_reason", models.TextField(blank=True)),
                ("cancellation_article", models.CharField(blank=True, max_length=40)),
                (
                    "buyer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.firm"
                    ),
                ),
                (
                    "instrument",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="instruments.instrument"
                    ),
                ),
                (
                    "seller",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.firm"
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.venue"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "indexes": [
                    models.Index(
                        condition=models.Q(("cancelled_at__isnull", False)), fields=["venue"], name="cancelled_trades"
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("venue", "number"), name="one_trade_per_number"),
                    models.CheckConstraint(
                        condition=models.Q(("buyer", models.F("seller")), _negated=True), name="no_self_trade"
                    ),
                    models.CheckConstraint(condition=models.Q(("size__gt", 0)), name="trade_has_size"),
                ],
            },
        ),
    ]
