"""A small suite for the guide on sharding. Its tests only wait."""

import time

import pytest


@pytest.mark.parametrize("query", ["red shoes", "size 4.5", "hats [sale]"])
def test_search(query: str) -> None:
    time.sleep(len(query) / 50)


class TestCart:
    def test_add(self) -> None:
        time.sleep(0.1)

    def test_pay(self) -> None:
        time.sleep(0.3)
