import pytest

import sufx


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def make_index():
    def make(documents, path="x.sufx", **options):
        with sufx.Writer(path, **options) as writer:
            for name, text in documents.items():
                writer.append(name, text)
        return sufx.Index(path)

    return make
