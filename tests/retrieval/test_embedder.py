import huggingface_hub
import numpy as np
import pytest

from python_udfs.embedders import download, local, vector_cache
from python_udfs.errors import AlludeError
from tests.support import query, run_allude


def test_a_paraphrase_is_nearer_than_another_subject():
    verse, near, far = local.embed(
        ["A soft answer turneth away wrath", "A gentle reply calms anger", "The train left at nine"]
    )
    assert np.linalg.norm(verse) == pytest.approx(1, abs=1e-5)
    assert verse @ near > verse @ far + 0.2


def test_a_vector_does_not_depend_on_its_neighbours():
    alone = local.embed(["the salt of the earth"])[0]
    assert (local.embed(["word " * 900, "the salt of the earth", ""])[1] == alone).all()


def test_a_failed_download_names_the_way_round_it(monkeypatch):
    def offline(*_):
        raise ConnectionError

    monkeypatch.setattr(huggingface_hub, "try_to_load_from_cache", lambda *_: None)
    monkeypatch.setattr(huggingface_hub, "hf_hub_download", offline)
    with pytest.raises(AlludeError, match="embedder: none"):
        download.model_file("tokenizer.json")


def test_a_verse_is_embedded_once_unless_its_file_is_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("ALLUDE_CACHE", str(tmp_path))
    asked = []

    def lengths(texts):
        asked.extend(texts)
        return np.array([[len(text), 1] for text in texts], np.float32)

    vector_cache.cached("lengths", ["a", "bb"], lengths)
    assert vector_cache.cached("lengths", ["ccc", "a"], lengths)[:, 0].tolist() == [3, 1]
    assert asked == ["a", "bb", "ccc"]
    for file in tmp_path.rglob("*.parquet"):
        file.write_bytes(b"cut short")
    assert vector_cache.cached("lengths", ["bb"], lengths).tolist() == [[2, 1]]


def test_the_default_embedder_adds_meaning_to_the_evidence(study_copy):
    sql = "select count(*) as n from finding_evidence where evidence = 'meaning' and points > 0"
    assert query(study_copy, sql) == [{"n": 0}]
    result = run_allude("run", "--study", study_copy.root, "--set", "embedder=local")
    assert result.exit_code == 0, result.output
    assert query(study_copy, sql)[0]["n"] >= 10
