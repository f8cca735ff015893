"""`--check`, on this machine and on what others would report."""

import re
from pathlib import Path

import pytest
from support import lab

from penaltylab import checkup, jvm, layout, platforms
from penaltylab.processes import Failure


def verdicts(done):
    return dict(re.findall(r"^(\S.{10}) (ok|note|FAIL) ", done.stdout, re.MULTILINE))


def verdict(done, part):
    return verdicts(done)[part.ljust(11)]


def test_all_is_well_here(tmp_path):
    done = lab("--check", PENALTYLAB_DATA=tmp_path, PENALTYLAB_WIDGETS="")
    native = platforms.of_jars(jvm.jars_in(layout.JARS)) != platforms.PURE
    assert verdict(done, "native code") == ("ok" if native else "note"), done.stdout
    assert {verdict(done, part) for part in ("JDK", "kernel", "widgets", "data folder")} == {"ok"}
    assert str(tmp_path) in done.stdout


def test_each_fault_gets_its_remedy_and_hides_no_other(tmp_path):
    done = lab("check", check=False, JJAVA_JVM_OPTS="-Xmx", PENALTYLAB_DATA=tmp_path / "absent")
    assert done.returncode == 1
    assert verdict(done, "kernel") == verdict(done, "data folder") == "FAIL"
    assert "Invalid maximum heap size" in done.stdout
    assert "unset JJAVA_JVM_OPTS" in done.stdout
    assert "Traceback" not in done.stdout + done.stderr


def test_without_a_jdk_it_still_answers(tmp_path):
    done = lab("--check", check=False, JAVA_HOME=tmp_path, PATH=tmp_path)
    assert (done.returncode, verdict(done, "JDK")) == (1, "FAIL")
    assert done.stdout.count("adoptium.net") == 1


def test_a_wrong_java_home_is_mended_without_installing(tmp_path, monkeypatch):
    java = jvm.find().java.resolve()
    home = java.parent.parent
    monkeypatch.setenv("PATH", str(java.parent))
    mistakes = dict.fromkeys([java.parent, java, f'"{home}"'], f"set JAVA_HOME to {home}.")
    for wrong, remedy in {**mistakes, tmp_path / "gone": "unset JAVA_HOME, to use"}.items():
        monkeypatch.setenv("JAVA_HOME", str(wrong))
        with pytest.raises(Failure, match=re.escape(remedy)):
            jvm.find()


@pytest.mark.parametrize(
    ("bundled", "system", "processor", "remedy"),
    [
        ("", "Mac OS X", "aarch64", "macosx_11_0_arm64.whl"),
        ("", "Windows 11", "amd64", "win_amd64.whl"),
        ("", "Windows 11", "aarch64", "none for this platform"),
        ("-macosx-x86_64", "Mac OS X", "aarch64", "same processor"),
        ("-linux-arm64", "Linux", "aarch64", "libgomp1"),
    ],
)
def test_native_code_that_does_not_load_is_explained(bundled, system, processor, remedy):
    facts = {"os.name": system, "os.arch": processor, "blas_fault": "", "nd4j_fault": "no jni"}
    finding = checkup.native_code([Path(f"native-1.0{bundled}.jar")], facts)
    assert finding.verdict == "note"
    assert "INDArray" in finding.fact
    assert "pure Java" not in finding.fact
    assert remedy in finding.remedy


def test_a_jdk_gets_only_the_flags_that_it_knows():
    flags = {n: " ".join(jvm.Jdk(Path("java"), n).flags()) for n in (17, 25, 26)}
    assert [n for n in flags if "--enable-native-access" in flags[n]] == [25, 26]
    assert [n for n in flags if "--enable-final-field-mutation" in flags[n]] == [26]
