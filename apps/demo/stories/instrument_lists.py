from apps.demo import world
from apps.demo.script import Story, story
from apps.imports.actions import preview
from apps.imports.registry import Source
from apps.instrument_lists.importers import INSTRUMENTS
from apps.venues.models import Venue

_LIST = """Encours des OAT

Code ISIN;Libellé
Moyen terme
FR0012517027;OAT 0,50% 25 mai 2025
FR0000571218;OAT 5,50% 25 avril 2029
Long terme
FR0010070060;OAT 4,75% 25 avril 2035
FR0010371401;OAT 4,00% 25 octobre 2038
FR0010171975;OAT 4,00% 25 avril 2055
"""


@story
def a_list_of_instruments_awaits_its_import() -> Story:
    venue = Venue.objects.get(code="france")
    yield 1
    source = Source(
        _LIST.encode(),
        venue=venue,
        segment=venue.segments.earliest("pk"),
        instrument_class=venue.instrument_classes.get(name="Nominal bonds"),
    )
    preview(world.staff("operations"), INSTRUMENTS, source, "encours des OAT.csv")
