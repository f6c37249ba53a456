from typing import Any, Protocol

from django.db import models


class Subject(Protocol):
    """A record that audit entries, documents, notices and deadlines can be about."""

    @property
    def pk(self) -> Any: ...

    def get_absolute_url(self) -> str: ...


def subject_key(subject: Subject) -> dict[str, str]:
    assert isinstance(subject, models.Model)
    return {"subject_type": subject._meta.label_lower, "subject_id": str(subject.pk)}


def subject_fields(subject: Subject) -> dict[str, str]:
    return {**subject_key(subject), "subject_label": str(subject)[:300], "subject_link": subject.get_absolute_url()}


class AboutSubject(models.Model):
    """Points at a record of any app, and keeps its name as it was."""

    subject_type = models.CharField(max_length=60)
    subject_id = models.CharField(max_length=60)
    subject_label = models.CharField(max_length=300)
    subject_link = models.CharField(max_length=200)

    class Meta:
        abstract = True


class Installation(models.Model):
    """The single row that says what this database is. Triggers refuse to change or delete it."""

    is_demo = models.BooleanField()
    created_at = models.DateTimeField()

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_installation")]

    def __str__(self) -> str:
        return "Demo installation" if self.is_demo else "Installation"

    def get_absolute_url(self) -> str:
        return "/"


class Counter(models.Model):
    """The last number given out in a series of references."""

    series = models.CharField(max_length=60, primary_key=True)
    value = models.PositiveBigIntegerField(default=0)

    def __str__(self) -> str:
        return self.series


class CompletedRequest(models.Model):
    """The answer to a request that carried an idempotency key, kept so that a retry gets it again."""

    user_id = models.BigIntegerField()
    key = models.CharField(max_length=200)
    fingerprint = models.CharField(max_length=64)
    answer = models.JSONField()
    completed_at = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user_id", "key"], name="one_answer_per_key")]

    def __str__(self) -> str:
        return self.key


class Heartbeat(models.Model):
    """When a background part last finished a round, by the system's clock."""

    part = models.CharField(max_length=60, primary_key=True)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.part
