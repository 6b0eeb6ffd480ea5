"""One cause is one finding, in the same shape under every seed, and two causes stay two."""

import pytest

from harness import ADAPTERS, findings, python, toy, validate


def toy_regex(faults):
    return python(ADAPTERS / "toy_regex.py", "longest", faults)


@pytest.mark.parametrize(
    ("adapter", "causes"),
    [
        (toy("--class general --errors --fault late-empty-rule"), 1),
        (toy("--class ll --errors --fault stops-at-nullable"), 1),
        (toy("--fault overflows-stack"), 1),
        (toy("--fault forgets-long-rules --fault forgets-right-recursion"), 2),
        (toy("--class ll --fault stops-at-nullable --fault forgets-third-alternative"), 2),
        (toy_regex("shortest"), 1),
        (toy_regex("two-alternatives+one-round-less"), 2),
    ],
    ids=lambda value: str(value).split()[-1],
)
def test_each_cause_is_one_finding_whatever_the_seed(adapter, causes):
    cases = 100 if "toy_regex" in adapter else 40
    one, other = (validate(adapter, "--cases", cases, status=1, seed=seed) for seed in (1, 2))
    assert len(findings(one)) == causes
    assert findings(one) == findings(other)


def test_a_scanner_that_does_not_back_up_is_one_finding():
    adapter = python(ADAPTERS / "toy_scanner.py", "no-backing-up")
    assert len(validate(adapter, "--cases", 25, status=1)["findings"]) == 1
