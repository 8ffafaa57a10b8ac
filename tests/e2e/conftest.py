import pytest

from tests.botapi import BotApi
from tests.e2e.process import Installation


@pytest.fixture
async def api():
    async with BotApi() as api:
        yield api
    assert not api.rejected


@pytest.fixture
async def site(api, tmp_path):
    site = Installation(api, tmp_path)
    yield site
    await site.close()
