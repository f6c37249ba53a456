import pytest

from apps.rulebooks import Library


@pytest.fixture
def write_edition(tmp_path):
    """Saves a bundled edition as an operator's own, after replacing pieces of its text."""

    def write(*replacements, base="france-2020", name="house"):
        text = Library().source(base).replace(f'id = "{base}"', f'id = "{name}"')
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new, 1)
        path = tmp_path / f"{name}.toml"
        path.write_text(text, encoding="utf-8")
        return path

    return write
