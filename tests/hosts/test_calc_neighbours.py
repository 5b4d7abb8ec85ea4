"""The extension beside another Python, and beside a copy of itself for all users."""

import os
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import pytest

from tests.support import libreoffice
from tests.support.books import assert_refused, run, workbook
from tests.support.host_contract import TAU
from xlthinwall.hosts.calc import embedded_python, installation
from xlthinwall.refusal import RefusalError

NOBODY = 65534


def system(code):
    done = subprocess.run([embedded_python.SYSTEM, "-c", code], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()


def shown_by_calc(folder):
    """Calc as the user starts it. None if the workbook does not open."""
    book, table = folder / "book.xlsx", folder / "book.csv"
    workbook({"A1": "=WEB_TAU_CR(1500,1000,8,210000)"}).save(book)
    table.unlink(missing_ok=True)
    command = [libreoffice.program(), "--headless", "--convert-to", "csv", "--outdir", folder, book]
    subprocess.run(command, capture_output=True, timeout=300)
    return float(table.read_text()) if table.exists() else None


@pytest.fixture
def profile(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONUSERBASE", str(tmp_path / "profile" / "python"))
    with libreoffice.private_profile(tmp_path / "profile"):
        if (installation._folder() / "python.bin").exists():
            pytest.skip("this LibreOffice brings its own Python")
        yield tmp_path / "profile"


def test_calc_works_behind_pyenv_or_conda(tmp_path, profile, monkeypatch):
    # All that Calc's Python sees of those: a python3, and beside it a library of its own version.
    library, other = Path(system("import os; print(os.__file__)")).parent, tmp_path / "conda"
    for link, target in (("bin/python3", embedded_python.SYSTEM), (f"lib/{library.name}", library)):
        (other / link).parent.mkdir(parents=True)
        if target.is_dir():
            (other / link).symlink_to(target)
        else:
            (other / link).touch(0o755)
    monkeypatch.setenv("PATH", f"{other / 'bin'}{os.pathsep}{os.environ['PATH']}")
    path = system("import sys; print(sys.path)")
    assert run("install", "libreoffice").status == 0
    assert shown_by_calc(tmp_path) == pytest.approx(TAU)
    (cure,) = profile.rglob("*.pth")
    folder = str(cure.parent)
    assert system(f"import sys; print([p for p in sys.path if p != {folder!r}])") == path
    cure.unlink()
    assert shown_by_calc(tmp_path) is None
    finding = installation._of_this_shell(embedded_python.rival())
    assert f"{other / 'bin/python3'} is first on PATH" in finding.text
    assert "xlthinwall install libreoffice" in finding.remedy
    embedded_python.protect()
    assert cure.exists()
    assert run("uninstall", "libreoffice").status == 0
    assert not cure.exists()


def test_doctor_names_a_virtual_environment_that_stops_calc(tmp_path, profile, monkeypatch):
    system(f"import venv; venv.create({str(tmp_path / 'venv')!r}, symlinks=True)")
    monkeypatch.setenv("PATH", f"{tmp_path / 'venv/bin'}{os.pathsep}{os.environ['PATH']}")
    assert run("install", "libreoffice").status == 0
    result = run("doctor", "libreoffice")
    said = " ".join(result.out.split())
    assert result.status == 0  # or the installer would fail in any virtual environment
    assert "do not start Calc within this virtual environment" in said
    assert "show the right value" in said
    assert f"{tmp_path / 'venv/bin/python3'} is first on PATH" in said
    monkeypatch.setenv("PATH", f"/usr/bin:{os.environ['PATH']}")  # its remedy
    assert shown_by_calc(tmp_path) == pytest.approx(TAU)


@pytest.fixture
def beside_all_users(monkeypatch):
    """Root installs into a private shared folder. After that unopkg runs as a plain user."""
    libreoffice.program()
    if not installation._is_root():
        pytest.skip("only root can act as two users")
    with tempfile.TemporaryDirectory() as name, libreoffice.private_profile(Path(name)):
        home = Path(name, "home")
        monkeypatch.setenv("PYTHONUSERBASE", name)
        home.parent.chmod(0o755)  # pytest's own folders are closed to other users
        assert run("install", "libreoffice").status == 0
        assert run("build-addins", name).status == 0
        home.mkdir()
        os.chown(home, NOBODY, NOBODY)
        with monkeypatch.context() as patch:
            for variable in ("HOME", "XDG_CONFIG_HOME"):
                patch.setenv(variable, str(home))
            patch.setattr(installation, "_is_root", lambda: False)
            as_user = partial(subprocess.run, user=NOBODY, group=NOBODY, cwd=home)
            patch.setattr(subprocess, "run", as_user)
            yield home.parent


def test_a_copy_for_all_users_is_named_and_left_alone(beside_all_users):
    result = run("install", "libreoffice")
    assert_refused(result, "for all users", "administrator", "remove --shared org.xlthinwall")
    assert "close" not in result.err.lower()
    assert installation._listing() is None
    assert "installed for all users" in list(installation._of_files())[1].text

    # The refusal is needed: unopkg fails, and leaves a second copy, as it did under release 0.1.0.
    with pytest.raises(RefusalError, match="unopkg add failed"):
        installation._unopkg("add", beside_all_users / "xlthinwall.oxt")
    assert "xlthinwall uninstall" in list(installation._of_files())[1].remedy
    said = " ".join(run("uninstall", "libreoffice").out.split())
    assert "Removed your own copy" in said
    assert "for all users, and stays" in said


def test_closing_libreoffice_is_advised_only_when_it_is_open(beside_all_users):
    with pytest.raises(RefusalError, match=r"unopkg add failed \(.*missing\.oxt"):
        installation._unopkg("add", beside_all_users / "missing.oxt")
    lock = beside_all_users / "home/libreoffice/4/.lock"  # as an open LibreOffice leaves it
    lock.write_text("[Lockdata]\nUser=colleague\nHost=elsewhere\nStamp=1\nIPCServer=false\n")
    assert_refused(run("uninstall", "libreoffice"), "close LibreOffice")
