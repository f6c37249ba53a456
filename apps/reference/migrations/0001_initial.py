from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="LeiRecord",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("lei", models.CharField(max_length=20, unique=True)),
                ("name", models.CharField(max_length=500)),
                ("country", models.CharField(blank=True, max_length=2)),
                ("registration_status", models.CharField(max_length=30)),
                ("entity_status", models.CharField(blank=True, max_length=30)),
                ("renewal_due", models.DateField(null=True)),
                ("updated_on", models.DateField()),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="ExchangeRate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField()),
                ("currency", models.CharField(max_length=3)),
                ("millionths", models.PositiveBigIntegerField()),
            ],
            options={
                "ordering": ["-day", "currency"],
                "constraints": [
                    models.UniqueConstraint(fields=("currency", "day"), name="one_rate_per_day"),
                    models.CheckConstraint(condition=models.Q(("millionths__gt", 0)), name="rate_above_zero"),
                ],
            },
        ),
    ]
