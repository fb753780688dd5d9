import sys

import pytest

from xl_coupling.hosts import addin, calc, doctor, install


@pytest.fixture
def home(tmp_path, monkeypatch):
    home = tmp_path / "Jörg Ü"
    (home / "AppData/Microsoft").mkdir(parents=True)
    for name, path in (
        ("HOME", home),
        ("USERPROFILE", home),
        ("APPDATA", home / "AppData"),
        ("XDG_CONFIG_HOME", home / "config"),
    ):
        monkeypatch.setenv(name, str(path))
    monkeypatch.setattr(calc, "program", lambda: tmp_path / "soffice")
    return home


def faults(platform):
    return {finding.link: finding.remedy for finding in doctor.examine(platform=platform) if finding.remedy}


@pytest.mark.parametrize(("platform", "files"), [("win32", 3), ("linux", 2), ("darwin", 2)])
def test_install_repeats_and_uninstall_removes_exactly_what_it_made(home, platform, files):
    before = set(home.rglob("*"))
    list(install.install(platform))
    made = {path: path.read_bytes() for path in home.rglob("*") if path.is_file()}
    list(install.install(platform))
    assert len(made) == files and made == {path: path.read_bytes() for path in made}
    list(install.uninstall(platform))
    assert set(home.rglob("*")) == before


def test_uninstall_leaves_what_others_put_there(home):
    list(install.install("win32"))
    addin.path().with_name("theirs.xlam").write_text("theirs")
    list(install.uninstall("win32"))
    assert [path.name for path in home.rglob("*") if path.is_file()] == ["theirs.xlam"]


def test_doctor_finds_each_broken_link(home, monkeypatch):
    assert faults("win32").keys() == {"xlwings DLL", "Excel add-in", "Calc script"}
    list(install.install("win32"))
    monkeypatch.setattr(addin, "dlls", lambda: [home / "xlwings64.dll"])
    assert faults("win32") == {}
    monkeypatch.setattr(addin, "__version__", "99")
    assert "xl-coupling install" in faults("win32")["Excel add-in"]


def test_doctor_finds_a_damaged_catalogue(run, home, folder):
    run("install")
    assert run("doctor")[0] == 0
    (folder / "mcf/ratings.csv").unlink()
    status, printed = run("doctor", "--catalog", folder)
    assert status == 1 and "Remedy: run xl-coupling catalog check" in printed


def test_any_interpreter_path_survives(monkeypatch):
    monkeypatch.setattr(sys, "executable", path := "C:\\Users\\Jörg O'Ü & 李\\new\\python.exe")
    assert addin.stored_settings(addin.build(path))["INTERPRETER_WIN"] == path
    line = next(line for line in calc.script().decode("ascii").splitlines() if line.startswith("PYTHON = "))
    assert eval(line.removeprefix("PYTHON = ")) == path
