"""A mutated file is refused on loading, or else it answers. TRANSLIT_MUTATIONS sets the count."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

COUNT = int(os.environ.get("TRANSLIT_MUTATIONS", 10_000))


@pytest.mark.skipif(sys.platform != "linux", reason="reads peak memory as Linux gives it")
def test_mutated_files_cause_no_crash_hang_or_huge_allocation(tmp_path):
    command = [sys.executable, "-m", "model_file.mutate", tmp_path, str(COUNT)]
    run = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert run.returncode == 0, f"The file is in {tmp_path}.\n{run.stderr}"
    tally = json.loads(run.stdout)
    assert tally["unsealed refused"] == (COUNT + 1) // 2
    assert tally["sealed refused"] + tally["sealed answered"] == COUNT // 2
