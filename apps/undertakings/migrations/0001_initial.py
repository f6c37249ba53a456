import django.db.models.deletion
import django_fsm
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("documents", "0001_initial"),
        ("participants", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Attestation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("reference", models.CharField(max_length=30, unique=True)),
                ("article", models.CharField(max_length=40)),
                ("filed_at", models.DateTimeField()),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("requested", "Requested"),
                            ("submitted", "Submitted"),
                            ("sent_back", "Sent back"),
                            ("accepted", "Accepted"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="requested",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("due_on", models.DateField()),
                ("instructions", models.TextField(blank=True)),
                ("submitted_at", models.DateTimeField(null=True)),
                ("remark", models.TextField(blank=True)),
                (
                    "filed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="participants.membership",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="Condition",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(max_length=40)),
                ("label", models.TextField()),
                ("article", models.CharField(max_length=40)),
                ("has_exemption", models.BooleanField(default=False)),
                (
                    "answer",
                    models.CharField(
                        blank=True,
                        choices=[("met", "Met"), ("not_met", "Not met"), ("exempt", "The firm's category is exempt")],
                        max_length=10,
                    ),
                ),
                ("evidence", models.TextField(blank=True)),
                (
                    "attestation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="conditions",
                        to="undertakings.attestation",
                    ),
                ),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ConformanceTest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("reference", models.CharField(max_length=30, unique=True)),
                ("article", models.CharField(max_length=40)),
                ("filed_at", models.DateTimeField()),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("pending", "To be tested"),
                            ("passed", "Passed"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="pending",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("software", models.CharField(max_length=100)),
                ("version", models.CharField(max_length=50)),
                ("reason", models.TextField()),
                ("due_on", models.DateField(null=True)),
                ("tested_on", models.DateField(null=True)),
                ("remark", models.TextField(blank=True)),
                (
                    "filed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="participants.membership",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="Correction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("reference", models.CharField(max_length=30, unique=True)),
                ("article", models.CharField(max_length=40)),
                ("filed_at", models.DateTimeField()),
                ("acknowledged_at", models.DateTimeField(null=True)),
                ("remark", models.TextField(blank=True)),
                (
                    "concerns",
                    models.CharField(
                        choices=[("quotes", "Quotes"), ("orders", "Orders"), ("trades", "Trades")], max_length=10
                    ),
                ),
                ("references", models.JSONField()),
                (
                    "field",
                    models.CharField(
                        choices=[
                            ("investment_decision", "Investment decision within the firm"),
                            ("execution", "Execution within the firm"),
                            ("client", "Client"),
                            ("capacity", "Trading capacity"),
                            ("liquidity_provision", "Liquidity provision"),
                            ("algorithm", "Algorithm"),
                            ("other", "Another field, named in the explanation"),
                        ],
                        max_length=30,
                    ),
                ),
                ("wrong_value", models.CharField(blank=True, max_length=100)),
                ("right_value", models.CharField(blank=True, max_length=100)),
                ("explanation", models.TextField()),
                (
                    "filed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="participants.membership",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("reference", models.CharField(max_length=30, unique=True)),
                ("article", models.CharField(max_length=40)),
                ("filed_at", models.DateTimeField()),
                ("acknowledged_at", models.DateTimeField(null=True)),
                ("remark", models.TextField(blank=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("material_change", "Material change"),
                            ("report_breach", "Breach"),
                            ("report_outage", "Outage"),
                            ("status_change", "Change in reporting status"),
                        ],
                        max_length=20,
                    ),
                ),
                ("summary", models.CharField(max_length=200)),
                ("details", models.TextField(blank=True)),
                ("event_on", models.DateField(null=True)),
                ("discovered_on", models.DateField(null=True)),
                ("breaches", models.JSONField(default=list)),
                ("starts_at", models.DateTimeField(null=True)),
                ("ends_at", models.DateTimeField(null=True)),
                ("quotes_suspended", models.BooleanField(null=True)),
                ("venue_reports", models.BooleanField(null=True)),
                ("earliest_on", models.DateField(null=True)),
                ("withdrawn_at", models.DateTimeField(null=True)),
                (
                    "filed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="participants.membership",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ShortCode",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("starts_at", models.DateTimeField()),
                ("ends_at", models.DateTimeField(null=True)),
                ("code", models.PositiveBigIntegerField()),
                (
                    "kind",
                    models.CharField(
                        choices=[("person", "Person"), ("entity", "Legal entity"), ("algorithm", "Algorithm")],
                        max_length=10,
                    ),
                ),
                ("long_code", models.CharField(blank=True, max_length=50)),
                ("national_id", models.CharField(blank=True, max_length=35)),
                ("article", models.CharField(max_length=40)),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.firm"
                    ),
                ),
            ],
            options={
                "ordering": ["code", "-pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Algorithm",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("reference", models.CharField(max_length=30, unique=True)),
                ("article", models.CharField(max_length=40)),
                ("filed_at", models.DateTimeField()),
                ("identifier", models.CharField(max_length=50)),
                ("version", models.CharField(max_length=50)),
                ("purpose", models.TextField()),
                ("tested_on", models.DateField()),
                ("testing", models.TextField()),
                ("ends_at", models.DateTimeField(null=True)),
                (
                    "filed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="participants.membership",
                    ),
                ),
                (
                    "replaced_by",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="replaces",
                        to="undertakings.algorithm",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
                "indexes": [models.Index(fields=["identifier", "membership"], name="algorithm_by_identifier")],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("ends_at", None)),
                        fields=("membership", "identifier"),
                        name="one_certified_version",
                    )
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="attestation",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state__in", ["accepted", "cancelled"]), _negated=True),
                fields=("membership",),
                name="one_open_attestation",
            ),
        ),
        migrations.AddIndex(
            model_name="shortcode",
            index=models.Index(fields=["firm", "code"], name="short_code_by_firm"),
        ),
        migrations.AddConstraint(
            model_name="shortcode",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_at", None), ("ends_at__gte", models.F("starts_at")), _connector="OR"),
                name="shortcode_ends_after_start",
            ),
        ),
        migrations.AddConstraint(
            model_name="shortcode",
            constraint=models.UniqueConstraint(
                condition=models.Q(("ends_at", None)), fields=("firm", "code"), name="one_lasting_mapping"
            ),
        ),
        migrations.AddConstraint(
            model_name="shortcode",
            constraint=models.CheckConstraint(
                condition=models.Q(models.Q(("kind", "person"), _negated=True), ("long_code", ""), _connector="OR"),
                name="persons_kept_apart",
            ),
        ),
    ]
