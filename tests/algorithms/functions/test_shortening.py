import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import diseasemap
from support import counted_work


@pytest.mark.slow
def test_following_any_advice_lessens_the_work():
    path = os.pathsep.join(map(str, [Path(diseasemap.__file__).parents[1], Path(counted_work.__file__).parents[1]]))
    variables = {**os.environ, "NUMBA_DISABLE_JIT": "1", "PYTHONPATH": path}
    rows = json.loads(subprocess.check_output([sys.executable, "-m", "support.counted_work"], env=variables))
    assert {setting for _, setting, _ in rows} == {*counted_work.FOLLOWED, *counted_work.PROJECT}
    assert [row for row in rows if row[2] >= 1] == []
