"""The bundled editions, in the column order of the tests' tables."""

from apps.rulebooks import Library

IDS = ("france-2020", "france-legacy", "uk-2022", "domestic-2023", "domestic-2016")
EDITIONS = tuple(map(Library().get, IDS))
FRANCE, LEGACY, UK, DOMESTIC_2023, DOMESTIC_2016 = EDITIONS
