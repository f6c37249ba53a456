"""An act is declared once, as a form, and served both as a page and as an API endpoint."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from django import forms
from django.db.models import Model, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core.access import Actor, Right, forbidden
from apps.core.errors import Invalid

R = TypeVar("R")


@dataclass(frozen=True)
class Outcome:
    """What an act has to say beyond the record that it changed."""

    record: Any = None
    message: str = ""
    # Where the page goes next, if not to the record.
    next_url: str = ""
    # Further keys of the API's answer.
    extra: dict[str, Any] = field(default_factory=dict)
    # Shown once and never stored, so a replay lacks it.
    secret: str = ""


class InvalidForm(Invalid):
    def __init__(self, form: forms.Form) -> None:
        super().__init__(_("Some of the input is not valid."))
        self.fields = {name: [str(error) for error in errors] for name, errors in form.errors.items()}


class Act(forms.Form, Generic[R]):
    """The input and wording of one business act on a record of type R (None if it creates one).

    Rules belong in the action that `perform` calls, because timers and the demo call that directly.
    """

    slug: ClassVar[str]
    title: ClassVar[StrOrPromise]
    # None: any signed-in person who can see the record.
    right: ClassVar[Right | None]
    intro: ClassVar[StrOrPromise] = ""
    done: ClassVar[StrOrPromise] = _("Saved.")
    # Set for an irreversible act: the page asks the person to tick this sentence.
    confirmation: ClassVar[StrOrPromise] = ""
    button: ClassVar[StrOrPromise] = ""
    tone: ClassVar[str] = ""
    # False for an act that the record's page links to from the row that it concerns.
    in_toolbar: ClassVar[bool] = True
    # True for an act that must not hold the database's lock throughout, because it is slow or waits for
    # another process. It has to make a retry harmless itself, for which it gets `request_key`.
    manages_transaction: ClassVar[bool] = False
    # A `Record` field on which the other fields depend. The page asks for it alone, first.
    asks_first: ClassVar[str] = ""
    # True gives the page a "Preview the letter" button, and the API the endpoint `<slug>/preview/`.
    previews_letters: ClassVar[bool] = False
    page_template: ClassVar[str] = "core/act.html"

    def __init__(self, *args: Any, actor: Actor, record: R, request_key: str = "", **options: Any) -> None:
        super().__init__(*args, **options)
        self.actor = actor
        self.record = record
        self.request_key = request_key
        self.fields.update({name: f for name, f in self.fields_for(record).items() if name not in self.fields})
        self.prepare()

    @classmethod
    def fields_for(cls, record: R | None) -> dict[str, forms.Field]:
        """The declared fields, and any that the record's edition adds; without a record, any bundled edition."""
        return cls.base_fields

    def prepare(self) -> None:
        """Sets choices and initial values for this actor and record."""

    def perform(self) -> Any:
        """Calls the action. Returns an `Outcome`, the new record, or anything else to mean `self.record`."""
        raise NotImplementedError

    def record_url(self) -> str:
        """The page that the person came from."""
        return str(getattr(self.record, "get_absolute_url", str)())

    def caution(self) -> str:
        """Something to know before filling in the form."""
        return ""

    @classmethod
    def offered(cls, actor: Actor, record: R) -> bool:
        """Whether the record's state makes this act worth a button."""
        return True

    @classmethod
    def permitted(cls, actor: Actor, record: R) -> bool:
        if cls.right is None:
            return True
        if record is None:
            return actor.holds(cls.right)
        return actor.can(cls.right, getattr(record, "firm_id", None))

    @classmethod
    def require_permitted(cls, actor: Actor, record: R) -> None:
        if cls.right is not None and not cls.permitted(actor, record):
            raise forbidden(cls.right)

    def run(self) -> Outcome:
        if not self.is_valid():
            raise InvalidForm(self)
        result = self.perform()
        if isinstance(result, Outcome):
            return result
        return Outcome(result if self.record is None else self.record)

    def rehearse(self) -> None:
        """What a preview runs and rolls back. An act whose letter goes at a later step writes it here."""
        self.run()

    @property
    def answers(self) -> dict[str, Any]:
        """The cleaned input, without the page's own confirmation."""
        return {name: value for name, value in self.cleaned_data.items() if name != "confirmed"}

    def hide(self, *names: str) -> None:
        """Takes fields off the page. Through the API they can still be sent, for the action to refuse."""
        for name in names:
            self.fields[name].required = False
            self.fields[name].widget = self.fields[name].hidden_widget()
            self.initial.pop(name, None)

    def limit(self, name: str, records: QuerySet[Any], label: Callable[[Any], str] = str) -> None:
        """Limits a `Record` field, and chooses for the person where there is only one option."""
        picker: Any = self.fields[name]
        picker.queryset = records
        picker.label_from_instance = label
        if picker.required and not self.is_bound and len(options := list(records[:2])) == 1:
            self.initial.setdefault(name, options[0].pk)

    def preselected(self, name: str) -> Any:
        """The record that a link or the sent form chose for a `Record` field, if it is one of the options."""
        try:
            return self.fields[name].to_python((self.data if self.is_bound else self.initial).get(name))
        except forms.ValidationError:
            return None

    def choose_from(self, name: str, choices: Iterable[tuple[Any, StrOrPromise]]) -> None:
        picker: Any = self.fields[name]
        picker.choices = list(choices)

    def start_from(self, record: object) -> None:
        """Fills the form with the record's present values."""
        for name in self.fields:
            if hasattr(record, name):
                self.initial.setdefault(name, getattr(record, name))


@dataclass(frozen=True)
class Resource:
    """A kind of record: who sees which, and the acts on it. Its pages and endpoints derive from this."""

    name: str
    path: str
    title: StrOrPromise
    # Who may open the list. None: any signed-in person.
    right: Right | None
    visible: Callable[[Actor], QuerySet[Any]]
    # Acts that need no record. The one with the slug `new` is the API's POST to the list.
    creators: tuple[type[Act[Any]], ...] = ()
    acts: tuple[type[Act[Any]], ...] = ()
    # What the list shows, where that is less than the actor may open.
    listed: Callable[[Actor], QuerySet[Any]] | None = None

    def listing(self, actor: Actor) -> QuerySet[Any]:
        return (self.listed or self.visible)(actor)

    def find(self, actor: Actor, pk: int) -> Any:
        """Another firm's record is a 404, exactly like one that does not exist."""
        return get_object_or_404(self.visible(actor), pk=pk)

    def require_listing(self, actor: Actor) -> None:
        if self.right is not None and not actor.holds(self.right):
            raise forbidden(self.right)

    def open_acts(self, actor: Actor, record: Model | None) -> list[type[Act[Any]]]:
        acts = self.creators if record is None else self.acts
        return [act for act in acts if act.permitted(actor, record) and act.offered(actor, record)]

    def act_url(self, act: type[Act[Any]], record: Model | None) -> str:
        return reverse(f"{self.name}-{act.slug}", args=[] if record is None else [record.pk])
