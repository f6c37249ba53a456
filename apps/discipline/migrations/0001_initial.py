import django.db.models.deletion
import django_fsm
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("documents", "0001_initial"),
        ("matching", "0001_initial"),
        ("participants", "0001_initial"),
        ("venues", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Case",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("reference", models.CharField(max_length=30, unique=True)),
                ("summary", models.CharField(max_length=200)),
                ("allegation", models.TextField()),
                ("breaches", models.JSONField()),
                ("breach_on", models.DateField()),
                ("discovered_on", models.DateField()),
                ("origin_type", models.CharField(blank=True, max_length=60)),
                ("origin_id", models.CharField(blank=True, max_length=60)),
                ("origin_label", models.CharField(blank=True, max_length=300)),
                ("origin_link", models.CharField(blank=True, max_length=200)),
                ("opened_at", models.DateTimeField()),
                ("notified_at", models.DateTimeField(null=True)),
                ("response_days", models.PositiveIntegerField(null=True)),
                ("received_on", models.DateField(null=True)),
                ("meeting_requested", models.BooleanField(default=False)),
                ("meeting_held_on", models.DateField(null=True)),
                ("meeting_minutes", models.TextField(blank=True)),
                ("board_met_on", models.DateField(null=True)),
                ("board_opinion", models.TextField(blank=True)),
                ("annulled_at", models.DateTimeField(null=True)),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("draft", "Notice not yet sent"),
                            ("open", "Open"),
                            ("sanctioned", "Sanction adopted"),
                            ("closed", "Closed without action"),
                        ],
                        default="draft",
                        max_length=50,
                        protected=True,
                    ),
                ),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.firm"
                    ),
                ),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="participants.membership"
                    ),
                ),
                (
                    "officer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "precaution",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="participants.suspension",
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.venue"),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reasons", models.TextField()),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("proposed", "Awaiting approval"),
                            ("approved", "Approved"),
                            ("declined", "Not approved"),
                        ],
                        default="proposed",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("proposed_at", models.DateTimeField()),
                ("decided_at", models.DateTimeField(null=True)),
                ("remark", models.TextField(blank=True)),
                ("measure", models.CharField(max_length=40)),
                ("article", models.CharField(max_length=40)),
                ("fine", models.PositiveBigIntegerField(default=0)),
                ("costs", models.PositiveBigIntegerField(default=0)),
                ("currency", models.CharField(blank=True, max_length=3)),
                ("effective_on", models.DateField(null=True)),
                ("last_day", models.DateField(null=True)),
                (
                    "publication_means",
                    models.CharField(
                        choices=[
                            ("none", "Not published"),
                            ("register", "The public register of sanctions"),
                            ("notice", "A notice to Participants, and the public register of sanctions"),
                        ],
                        default="none",
                        max_length=20,
                    ),
                ),
                ("publication", models.CharField(blank=True, max_length=300)),
                ("criteria", models.JSONField(default=dict)),
                ("board_met_on", models.DateField(null=True)),
                ("on_silence", models.BooleanField(default=False)),
                ("communicated_at", models.DateTimeField(null=True)),
                ("effective_at", models.DateTimeField(null=True)),
                ("ended_membership", models.BooleanField(default=False)),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="decisions", to="discipline.case"
                    ),
                ),
                (
                    "decided_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "proposed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "segment",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.segment"
                    ),
                ),
                (
                    "suspension",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="participants.suspension",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="Evidence",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("added_at", models.DateTimeField()),
                ("description", models.CharField(max_length=300)),
                ("trade_text", models.CharField(blank=True, max_length=400)),
                ("disclosed_at", models.DateTimeField(null=True)),
                (
                    "added_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="evidence", to="discipline.case"
                    ),
                ),
                (
                    "document",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="documents.document",
                    ),
                ),
                (
                    "trade",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="matching.trade"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Extension",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("added_at", models.DateTimeField()),
                ("period", models.CharField(max_length=300)),
                ("previous_last_day", models.DateField()),
                ("last_day", models.DateField()),
                ("reason", models.TextField()),
                (
                    "added_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="extensions", to="discipline.case"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Filing",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("text", models.TextField()),
                ("asks_for_meeting", models.BooleanField()),
                ("is_late", models.BooleanField()),
                ("filed_at", models.DateTimeField()),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="filings", to="discipline.case"
                    ),
                ),
                ("documents", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "filed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Hearing",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("requested", "Asked for"),
                            ("scheduled", "Date set"),
                            ("moved", "Moved"),
                            ("attended", "The firm attended"),
                            ("absent", "The firm stayed away without due cause"),
                            ("excused", "The firm could not attend, with due cause"),
                        ],
                        max_length=20,
                    ),
                ),
                ("day", models.DateField(null=True)),
                ("arrangements", models.CharField(blank=True, max_length=300)),
                ("representative", models.CharField(blank=True, max_length=200)),
                (
                    "capacity",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("legal_representative", "Legal or permanent representative"),
                            ("appointed", "Appointed for the purpose"),
                        ],
                        max_length=30,
                    ),
                ),
                ("lawyer", models.CharField(blank=True, max_length=200)),
                ("minutes", models.TextField(blank=True)),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="hearings", to="discipline.case"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="NamedMeasure",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reasons", models.TextField()),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("proposed", "Awaiting approval"),
                            ("approved", "Approved"),
                            ("declined", "Not approved"),
                        ],
                        default="proposed",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("proposed_at", models.DateTimeField()),
                ("decided_at", models.DateTimeField(null=True)),
                ("remark", models.TextField(blank=True)),
                ("measure", models.CharField(max_length=40)),
                ("article", models.CharField(max_length=40)),
                ("fine", models.PositiveBigIntegerField(default=0)),
                ("costs", models.PositiveBigIntegerField(default=0)),
                ("currency", models.CharField(blank=True, max_length=3)),
                ("effective_on", models.DateField(null=True)),
                ("last_day", models.DateField(null=True)),
                (
                    "publication_means",
                    models.CharField(
                        choices=[
                            ("none", "Not published"),
                            ("register", "The public register of sanctions"),
                            ("notice", "A notice to Participants, and the public register of sanctions"),
                        ],
                        default="none",
                        max_length=20,
                    ),
                ),
                ("publication", models.CharField(blank=True, max_length=300)),
                ("criteria", models.JSONField(default=dict)),
                ("averted_at", models.DateTimeField(null=True)),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="named_measures", to="discipline.case"
                    ),
                ),
                (
                    "decided_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "proposed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "segment",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.segment"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="Note",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("added_at", models.DateTimeField()),
                ("text", models.TextField()),
                (
                    "added_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="notes", to="discipline.case"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("measure", models.CharField(max_length=40)),
                ("article", models.CharField(max_length=40)),
                ("fine", models.PositiveBigIntegerField(default=0)),
                ("costs", models.PositiveBigIntegerField(default=0)),
                ("currency", models.CharField(blank=True, max_length=3)),
                ("effective_on", models.DateField(null=True)),
                ("last_day", models.DateField(null=True)),
                (
                    "publication_means",
                    models.CharField(
                        choices=[
                            ("none", "Not published"),
                            ("register", "The public register of sanctions"),
                            ("notice", "A notice to Participants, and the public register of sanctions"),
                        ],
                        default="none",
                        max_length=20,
                    ),
                ),
                ("publication", models.CharField(blank=True, max_length=300)),
                (
                    "kind",
                    models.CharField(
                        choices=[("varied", "Varied"), ("annulled", "Annulled"), ("revoked", "Revoked")], max_length=20
                    ),
                ),
                ("reason", models.TextField()),
                ("authority", models.CharField(max_length=40)),
                ("made_at", models.DateTimeField()),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="revisions", to="discipline.case"
                    ),
                ),
                (
                    "decision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="revisions", to="discipline.decision"
                    ),
                ),
                (
                    "segment",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.segment"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddConstraint(
            model_name="decision",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("state", "approved"), _negated=True),
                    models.Q(
                        ("decided_by__isnull", False), models.Q(("decided_by", models.F("proposed_by")), _negated=True)
                    ),
                    _connector="OR",
                ),
                name="decision_needs_two_officers",
            ),
        ),
        migrations.AddConstraint(
            model_name="decision",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "declined"), _negated=True), fields=("case",), name="one_standing_decision"
            ),
        ),
        migrations.AddConstraint(
            model_name="evidence",
            constraint=models.UniqueConstraint(fields=("case", "trade"), name="trade_in_evidence_once"),
        ),
        migrations.AddConstraint(
            model_name="hearing",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state__in", ["requested", "scheduled"])),
                fields=("case",),
                name="one_pending_hearing",
            ),
        ),
        migrations.AddConstraint(
            model_name="namedmeasure",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("state", "approved"), _negated=True),
                    models.Q(
                        ("decided_by__isnull", False), models.Q(("decided_by", models.F("proposed_by")), _negated=True)
                    ),
                    _connector="OR",
                ),
                name="namedmeasure_needs_two_officers",
            ),
        ),
        migrations.AddConstraint(
            model_name="namedmeasure",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "declined"), _negated=True), fields=("case",), name="one_named_measure"
            ),
        ),
    ]
