"""The checks can fail: `sgene verify` notices a changed model or a changed printed value."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import sgene


@pytest.mark.parametrize(
    ("file", "old", "new", "claim"),
    [
        ("model.py", "(1 - p) * a * theta", "(1 + p) * a * theta", "gweryina:eq16"),
        ("model.py", "None, (mu1 + delta1) * I", "None, (mu1 - delta1) * I", "gweryina:eq15"),
        ("claims/backward.py", 'digits("0.8712536993"', 'digits("0.8712536995"', "gweryina:fig2-R"),
        # A refutation must notice too when the printed form is put right.
        ("printed.py", "a * epsilon * _per", "a * phi * epsilon * _per", "gweryina:eq16-F"),
    ],
)
def test_verify_fails_on_a_changed_copy(tmp_path, file, old, new, claim):
    shutil.copytree(Path(sgene.__file__).parent, tmp_path / "sgene")
    path = tmp_path / "sgene" / "papers" / "gweryina" / file
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")
    done = subprocess.run(
        [sys.executable, "-m", "sgene", "verify", claim, "--json"],
        env=os.environ | {"PYTHONPATH": str(tmp_path)}, capture_output=True, text=True,
    )  # fmt: skip
    assert done.returncode == 1
    (entry,) = json.loads(done.stdout)
    assert not entry["passed"]
    assert "against the verdict" in entry["problems"][0]
    assert sgene.verify(claim)[0].passed
