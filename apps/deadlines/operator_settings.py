from django.utils.translation import gettext_lazy as _

from apps.venues.settings_registry import Setting, read_days


def _read_day_list(text: str) -> list[int]:
    return sorted({read_days(part) for part in text.replace(",", " ").split()}, reverse=True)


REMINDER_DAYS = Setting(
    "reminder_days",
    _("Reminders, in days before a deadline"),
    _read_day_list,
    "14, 3",
    _("Whoever has to act is reminded at 08:00 on each of these days. Leave it empty for no reminders."),
)
