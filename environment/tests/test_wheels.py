"""The wheels' tags as pip reads them, and their NOTICE. test_install.py builds some."""

import re
import sys
import zipfile

import pytest
from support import run

from checkout import notice, workspace
from penaltylab import layout, platforms
from penaltylab.processes import Failure


@pytest.mark.parametrize(
    ("machine", "platform"),
    [
        ("manylinux2014_x86_64", "linux-x86_64"),
        ("manylinux2014_aarch64", "linux-arm64"),
        ("macosx_12_0_x86_64", "macosx-x86_64"),
        ("macosx_14_5_arm64", "macosx-arm64"),
        ("win_amd64", "windows-x86_64"),
        ("win_arm64", "pure"),
    ],
)
def test_pip_takes_the_wheel_for_its_machine(tmp_path, machine, platform):
    names = {name: f"penaltylab-1-py3-none-{tag}.whl" for name, tag in platforms.TAGS.items()}
    for name in names.values():
        with zipfile.ZipFile(tmp_path / name, "w") as wheel:
            about = "Metadata-Version: 2.1\nName: penaltylab\nVersion: 1\n"
            wheel.writestr("penaltylab-1.dist-info/METADATA", about)
            wheel.writestr("penaltylab-1.dist-info/WHEEL", "Wheel-Version: 1.0\n")
    options = ["--no-index", "--no-deps", "--platform", machine, "--dest", "taken"]
    pip = [sys.executable, "-m", "pip", "download", *options]
    run(*pip, "--find-links", ".", "penaltylab", cwd=tmp_path)
    assert [path.name for path in (tmp_path / "taken").iterdir()] == [names[platform]]


def test_nothing_is_bundled_whose_licence_is_unknown(tmp_path):
    with zipfile.ZipFile(tmp_path / "g.a-1-linux-arm64.jar", "w") as jar:
        jar.writestr("lib/libgfortran.so.5", "")
    parent = "<groupId>g</groupId><artifactId>p</artifactId><version>2</version>"
    (tmp_path / "g.a-1.pom").write_text(f"<project><parent>{parent}</parent></project>")
    with pytest.raises(Failure, match="No POM states a licence"):
        notice.text(tmp_path)

    terms = "<licenses><license><name>MIT</name></license></licenses>"
    (tmp_path / "g.p-2.pom").write_text(f"<project>{terms}</project>")
    assert "arm64.jar\n    MIT\n    lib/libgfortran.so.5: GCC" in notice.text(tmp_path)

    with zipfile.ZipFile(tmp_path / "g.a-1.jar", "w") as jar:
        jar.writestr("lib/stranger.dll", "")
    with pytest.raises(Failure, match=r"stranger\.dll"):
        notice.text(tmp_path)


def test_the_jar_the_wheel_and_the_manual_have_one_version():
    pom = (layout.CHECKOUT / "pom.xml").read_text(encoding="utf-8")
    manual = (layout.CHECKOUT / "docs" / "install.md").read_text(encoding="utf-8")
    of_jar = re.findall(r"<artifactId>penaltylab</artifactId>\s*<version>(.*?)<", pom)[0]
    assert workspace.settings()["project"]["version"] == of_jar
    assert set(re.findall(r"org\.penaltylab:penaltylab:([\d.]+)", manual)) == {of_jar}
