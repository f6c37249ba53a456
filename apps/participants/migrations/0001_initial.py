import django.db.models.deletion
import django_fsm
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("documents", "0001_initial"),
        ("venues", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="FormerIdentity",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200)),
                ("lei", models.CharField(max_length=20)),
                ("country", models.CharField(max_length=2)),
                ("until", models.DateTimeField()),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.firm"
                    ),
                ),
            ],
            options={
                "ordering": ["until", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("starts_at", models.DateTimeField()),
                ("ends_at", models.DateTimeField(null=True)),
                ("reference", models.CharField(max_length=30, unique=True)),
                ("code", models.CharField(max_length=20)),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[("active", "Active"), ("resigned", "Resigned"), ("excluded", "Excluded")],
                        default="active",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("barred_until", models.DateField(null=True)),
                ("bar_article", models.CharField(blank=True, max_length=40)),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="memberships", to="accounts.firm"
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="memberships", to="venues.venue"
                    ),
                ),
            ],
            options={
                "ordering": ["firm__name", "-pk"],
                "abstract": False,
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="Exclusion",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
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
                ("ground", models.CharField(max_length=40)),
                ("article", models.CharField(max_length=40)),
                ("tell_others", models.BooleanField()),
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
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="exclusions",
                        to="participants.membership",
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
            name="Continuation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("starts_at", models.DateTimeField()),
                ("ends_at", models.DateTimeField(null=True)),
                ("article", models.CharField(max_length=40)),
                ("licence", models.CharField(max_length=200)),
                ("delegated_by", models.CharField(max_length=200)),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="continuations",
                        to="participants.membership",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="RemedyRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("ground", models.CharField(max_length=40)),
                ("condition", models.CharField(blank=True, max_length=40)),
                ("amount_found", models.BigIntegerField(null=True)),
                ("failing", models.TextField()),
                ("requested_on", models.DateField()),
                ("last_day", models.DateField()),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("open", "Open"),
                            ("suspended", "Led to suspension"),
                            ("closed", "Closed"),
                            ("overtaken", "Overtaken"),
                        ],
                        default="open",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("outcome", models.TextField(blank=True)),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="remedy_requests",
                        to="participants.membership",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="RemedyAnswer",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("text", models.TextField()),
                ("cannot_remedy", models.BooleanField()),
                ("filed_at", models.DateTimeField()),
                ("late", models.BooleanField()),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "request",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="answers",
                        to="participants.remedyrequest",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Resignation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("notified_on", models.DateField()),
                ("termination_date", models.DateField()),
                ("effective_at", models.DateTimeField()),
                ("reason", models.TextField(blank=True)),
                ("by_post", models.BooleanField(default=False)),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("pending", "Notice given"),
                            ("withdrawn", "Withdrawn"),
                            ("effective", "Took effect"),
                            ("overtaken", "Overtaken"),
                        ],
                        default="pending",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="resignations",
                        to="participants.membership",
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
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="RoleRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("role", models.CharField(max_length=40)),
                ("conditions", models.JSONField(default=list)),
                ("explanation", models.TextField(blank=True)),
                ("requested_at", models.DateTimeField()),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("pending", "Awaiting a decision"),
                            ("granted", "Granted"),
                            ("refused", "Refused"),
                            ("withdrawn", "Withdrawn"),
                            ("overtaken", "Overtaken"),
                        ],
                        default="pending",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("closed_at", models.DateTimeField(null=True)),
                ("reasons", models.TextField(blank=True)),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                ("instrument_classes", models.ManyToManyField(related_name="+", to="venues.instrumentclass")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="role_requests",
                        to="participants.membership",
                    ),
                ),
                (
                    "segment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.segment"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="SegmentRole",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("starts_at", models.DateTimeField()),
                ("ends_at", models.DateTimeField(null=True)),
                ("role", models.CharField(max_length=40)),
                ("label", models.CharField(max_length=200)),
                ("instrument_classes", models.ManyToManyField(related_name="+", to="venues.instrumentclass")),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="roles", to="participants.membership"
                    ),
                ),
                (
                    "segment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="venues.segment"
                    ),
                ),
            ],
            options={
                "ordering": ["segment__name", "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Shortfall",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("notified_on", models.DateField()),
                ("capital_found", models.BigIntegerField(null=True)),
                ("reason", models.TextField()),
                ("last_day", models.DateField()),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("open", "Time to restore"),
                            ("restored", "Restored"),
                            ("withdrawn", "Withdrawn"),
                            ("overtaken", "Overtaken"),
                        ],
                        default="open",
                        max_length=50,
                        protected=True,
                    ),
                ),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="shortfalls",
                        to="participants.membership",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="CapitalProof",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("amount", models.BigIntegerField()),
                ("currency", models.CharField(max_length=3)),
                ("converted", models.BigIntegerField()),
                ("rate_day", models.DateField(null=True)),
                ("rates", models.JSONField(default=dict)),
                ("explanation", models.TextField(blank=True)),
                ("filed_at", models.DateTimeField()),
                ("late", models.BooleanField()),
                (
                    "state",
                    django_fsm.FSMField(
                        choices=[
                            ("pending", "Awaiting review"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                            ("overtaken", "Overtaken"),
                        ],
                        default="pending",
                        max_length=50,
                        protected=True,
                    ),
                ),
                ("reasons", models.TextField(blank=True)),
                ("files", models.ManyToManyField(related_name="+", to="documents.document")),
                (
                    "shortfall",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="proofs", to="participants.shortfall"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
            bases=(django_fsm.FSMModelMixin, models.Model),
        ),
        migrations.CreateModel(
            name="Suspension",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition_id", models.CharField(max_length=40)),
                ("starts_at", models.DateTimeField()),
                ("ends_at", models.DateTimeField(null=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("ground", "Suspension"),
                            ("precautionary", "Precautionary suspension"),
                            ("disciplinary", "Disciplinary suspension"),
                        ],
                        max_length=20,
                    ),
                ),
                ("ground", models.CharField(blank=True, max_length=40)),
                ("condition", models.CharField(blank=True, max_length=40)),
                ("article", models.CharField(max_length=40)),
                ("reason", models.TextField()),
                ("notified_on", models.DateField()),
                ("legal_bar", models.TextField(blank=True)),
                ("others_told", models.BooleanField(default=False)),
                ("lifted", models.BooleanField(default=False)),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="suspensions",
                        to="participants.membership",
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
                "ordering": ["starts_at", "pk"],
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="shortfall",
            name="suspension",
            field=models.OneToOneField(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="participants.suspension"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_at", None), ("ends_at__gte", models.F("starts_at")), _connector="OR"),
                name="membership_ends_after_start",
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(fields=("venue", "code"), name="one_membership_per_code"),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "active")), fields=("venue", "firm"), name="one_active_membership"
            ),
        ),
        migrations.AddConstraint(
            model_name="exclusion",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("state", "approved"), _negated=True),
                    models.Q(
                        ("decided_by__isnull", False), models.Q(("decided_by", models.F("proposed_by")), _negated=True)
                    ),
                    _connector="OR",
                ),
                name="exclusion_needs_two_officers",
            ),
        ),
        migrations.AddConstraint(
            model_name="exclusion",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "declined"), _negated=True),
                fields=("membership",),
                name="one_standing_exclusion",
            ),
        ),
        migrations.AddConstraint(
            model_name="continuation",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_at", None), ("ends_at__gte", models.F("starts_at")), _connector="OR"),
                name="continuation_ends_after_start",
            ),
        ),
        migrations.AddConstraint(
            model_name="continuation",
            constraint=models.UniqueConstraint(
                condition=models.Q(("ends_at", None)), fields=("membership",), name="one_continuation"
            ),
        ),
        migrations.AddConstraint(
            model_name="remedyrequest",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "open")),
                fields=("membership", "ground", "condition"),
                name="one_open_remedy_request",
            ),
        ),
        migrations.AddConstraint(
            model_name="resignation",
            constraint=models.UniqueConstraint(
                condition=models.Q(("segment", None), ("state", "pending")),
                fields=("membership",),
                name="one_pending_resignation",
            ),
        ),
        migrations.AddConstraint(
            model_name="resignation",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "pending")),
                fields=("membership", "segment"),
                name="one_pending_per_segment",
            ),
        ),
        migrations.AddConstraint(
            model_name="rolerequest",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "pending")),
                fields=("membership", "segment"),
                name="one_role_request_per_segment",
            ),
        ),
        migrations.AddConstraint(
            model_name="segmentrole",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_at", None), ("ends_at__gte", models.F("starts_at")), _connector="OR"),
                name="segmentrole_ends_after_start",
            ),
        ),
        migrations.AddConstraint(
            model_name="capitalproof",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "pending")), fields=("shortfall",), name="one_pending_proof"
            ),
        ),
        migrations.AddConstraint(
            model_name="suspension",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_at", None), ("ends_at__gte", models.F("starts_at")), _connector="OR"),
                name="suspension_ends_after_start",
            ),
        ),
        migrations.AddConstraint(
            model_name="shortfall",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "open")), fields=("membership",), name="one_open_shortfall"
            ),
        ),
    ]
