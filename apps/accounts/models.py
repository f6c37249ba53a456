from datetime import timedelta
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core import clock
from apps.core.access import FIRM_ROLES, VENUE_ROLES, Role

INVITATION_LASTS = timedelta(days=14)


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email__iexact=username)


class User(AbstractBaseUser):
    """A person. The audit trail refers to them for good, so they are deactivated and never deleted."""

    email = models.EmailField(_("email address"), unique=True)
    name = models.CharField(_("name"), max_length=150)
    is_active = models.BooleanField(default=True)
    joined_at = models.DateTimeField(default=clock.now)

    objects: ClassVar[UserManager] = UserManager()
    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(Lower("email"), name="one_user_per_email")]

    def __str__(self) -> str:
        return f"{self.name} <{self.email}>"

    def get_absolute_url(self) -> str:
        return reverse("person-detail", args=[self.pk])

    def delete(self, *args: Any, **options: Any) -> Any:
        raise models.ProtectedError("Users are deactivated, never deleted.", {self})

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return ("good", _("Active")) if self.is_active else ("neutral", _("Deactivated"))


class Firm(models.Model):
    """An organisation outside the operator: an applicant, a Participant or a debt office."""

    class Kind(models.TextChoices):
        FIRM = "firm", _("Firm")
        DEBT_OFFICE = "debt_office", _("Debt office")

    name = models.CharField(max_length=200)
    # Not unique: refusing a known LEI would tell a stranger that the bank is applying. Admission checks it.
    lei = models.CharField(max_length=20, db_index=True)
    country = models.CharField(max_length=2)
    address = models.TextField()
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.FIRM)
    # Set once the venue relies on these particulars. From then on only the venue changes them.
    verified = models.BooleanField(default=False)
    registered_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("firm-detail", args=[self.pk])

    @property
    def firm_id(self) -> int:
        return self.pk


class Contact(models.Model):
    """Someone whom the venue may call or write to. A contact needs no account."""

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="contacts")
    name = models.CharField(max_length=150)
    position = models.CharField(max_length=150, blank=True)
    email = models.EmailField()
    phone = models.CharField(max_length=40, blank=True)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["firm", "email"], name="one_contact_per_address")]

    def __str__(self) -> str:
        return ", ".join(filter(None, [self.name, self.position, self.email, self.phone]))


class RoleGrant(models.Model):
    """A role that a person holds now. Past roles are in the audit trail."""

    user = models.ForeignKey(User, models.PROTECT, related_name="grants")
    role = models.CharField(max_length=30, choices=Role)
    firm = models.ForeignKey(Firm, models.PROTECT, null=True, related_name="grants")

    class Meta:
        ordering = ["firm_id", "role"]
        constraints = [
            models.UniqueConstraint(fields=["user", "role", "firm"], name="one_grant_per_firm_role"),
            models.UniqueConstraint(
                fields=["user", "role"], condition=models.Q(firm=None), name="one_grant_per_venue_role"
            ),
            models.CheckConstraint(
                condition=models.Q(firm=None, role__in=sorted(role.value for role in VENUE_ROLES))
                | models.Q(firm__isnull=False, role__in=sorted(role.value for role in FIRM_ROLES)),
                name="role_fits_its_place",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_role_display()}, {self.firm}" if self.firm else self.get_role_display()


class Invitation(models.Model):
    """Roles offered to whoever proves that they own the email address."""

    class State(models.TextChoices):
        OPEN = "open", _("Open")
        ACCEPTED = "accepted", _("Accepted")
        REVOKED = "revoked", _("Withdrawn")

    email = models.EmailField(db_index=True)
    firm = models.ForeignKey(Firm, models.PROTECT, null=True, related_name="invitations")
    roles = models.JSONField()
    state = models.CharField(max_length=20, choices=State, default=State.OPEN)
    invited_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    invited_at = models.DateTimeField()
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.email

    def get_absolute_url(self) -> str:
        return reverse("invitation-detail", args=[self.pk])

    @property
    def is_open(self) -> bool:
        return self.state == self.State.OPEN and clock.now() < self.expires_at

    @property
    def role_names(self) -> str:
        return ", ".join(str(Role(role).label) for role in self.roles)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.state == self.State.OPEN:
            return ("info", _("Open")) if self.is_open else ("neutral", _("Expired"))
        return ("good" if self.state == self.State.ACCEPTED else "neutral"), self.get_state_display()


class ApiToken(models.Model):
    """Lets a program act as its owner, with the owner's roles at one firm or at the venue."""

    user = models.ForeignKey(User, models.PROTECT, related_name="api_tokens")
    firm = models.ForeignKey(Firm, models.PROTECT, null=True, related_name="api_tokens")
    name = models.CharField(max_length=100)
    # The key of knox's credential. Revoking deletes that; this row stays, to say that it existed.
    digest = models.CharField(max_length=128, unique=True)
    starts_with = models.CharField(max_length=20)
    created_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("token-detail", args=[self.pk])

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return ("neutral", _("Revoked")) if self.revoked_at else ("good", _("Active"))
