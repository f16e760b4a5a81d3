import pytest

from tests.project.reading import Reader


@pytest.fixture
def reader(tmp_path):
    return Reader(tmp_path)
