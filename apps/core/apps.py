from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CoreConfig(AppConfig):
    name = "apps.core"

    def ready(self) -> None:
        # These modules fill registries, which a worker needs as much as the web process does.
        autodiscover_modules("rights", "audit_acts", "operator_settings", "timers", "handlers", "work", "importers")
