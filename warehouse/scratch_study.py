"""A study that lasts for one task, so that the user's own is left as it is."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from python_udfs.settings import Settings, load_settings
from python_udfs.study import Study
from warehouse.saved_settings import save_settings

_FREE_SEARCH = {"method": "ranked", "judges": [], "literature": "none", "statistics": False}


@contextmanager
def scratch_study(study: Study, changes: Settings) -> Iterator[Study]:
    """An empty study with this one's settings and seeds, in which nothing is paid for."""
    study.work_dir.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix="scratch-", dir=study.work_dir) as folder:
        scratch = Study(Path(folder))
        if study.seeds_dir.is_dir():
            shutil.copytree(study.seeds_dir, scratch.seeds_dir)
        if study.settings_file.exists():
            shutil.copyfile(study.settings_file, scratch.settings_file)
        sources = [_from_anywhere(study, source) for source in load_settings(study)["source"]]
        save_settings(scratch, {**_FREE_SEARCH, "source": sources, **changes})
        yield scratch


def _from_anywhere(study: Study, source: str) -> str:
    return str(study.root / source) if (study.root / source).is_file() else source
