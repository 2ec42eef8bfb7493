"""Search a library on a Dask cluster: each task runs this same dbt project on a shard of books."""

from importlib.util import find_spec

from python_udfs.errors import AlludeError
from python_udfs.settings import Settings


def check_cluster_settings(settings: Settings) -> None:
    if not find_spec("distributed"):
        raise AlludeError('--cluster needs Dask. In allude\'s folder: pip install ".[cluster]"')
    if settings["embedder"] == "voyage":
        raise AlludeError(
            "embedder: voyage is paid, and paid calls stay in the process that holds the study's "
            "budget. Leave out --cluster, or set embedder to local or none."
        )
