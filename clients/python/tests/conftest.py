import pytest


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # These runs are short, and the optimising compiler would only take a core from them.
    monkeypatch.setenv("JAVA_OPTS", "-XX:TieredStopAtLevel=1")
