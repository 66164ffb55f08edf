"""Bad files get their own messages, and a save that fails does no harm."""

import errno
import gzip
import os
import pickle
import signal
import stat
import subprocess
import sys

import numpy as np
import pytest
import safetensors.numpy
from model_file.make_fixtures import X, Y, fitted, joint

from translit import JointNgramTransliterator, load, save
from translit._model_file import migrations
from translit._model_file._container import FORMAT, pack, unpack
from translit._tools import check_writable
from translit.io import ModelFileError

JOINT = "JointNgramTransliterator"
PARAMETERS, FIELDS, STATE = (("parts", part, "dict") for part in ("parameters", "fields", "state"))
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


@pytest.fixture
def path(tmp_path):
    save(fitted("Pipeline"), tmp_path / "model.translit")
    return tmp_path / "model.translit"


@pytest.fixture(params=["unnamed", "named"])
def draft(request, monkeypatch):
    if request.param == "named":
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)


def complaint(path, content=None):
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(ModelFileError) as caught:
        load(path)
    assert str(caught.value).startswith(str(path))
    return str(caught.value).removeprefix(str(path))


def edit(path, kind, change):
    """Change the first instance of a class, and make the checksum match."""
    document, arrays = unpack(path.read_bytes())
    change(next(entry for entry in document["instances"] if entry["class"] == kind))
    path.write_bytes(pack(document, arrays))


def setting(*keys, to):
    def change(node):
        for key in keys[:-1]:
            node = node[key]
        node[keys[-1]] = to

    return change


def test_the_file_is_plain_safetensors(path):
    assert safetensors.numpy.load_file(path)["json"].tobytes().startswith(b'{"release":')


def test_a_file_cut_anywhere_is_called_cut(path):
    whole = path.read_bytes()
    for size in [*range(3, 130), *range(130, len(whole), 97), len(whole) - 1]:
        assert "cut short" in complaint(path, whole[:size]), size


def test_a_change_to_any_byte_is_called_damage(path):
    whole = path.read_bytes()
    for place in [*range(130), *range(130, len(whole), 97), len(whole) - 1]:
        changed = bytearray(whole)
        changed[place] ^= 1
        assert "is damaged" in complaint(path, changed), place
    assert "is damaged" in complaint(path, whole + b"\n")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (pickle.dumps({"a": 1}), "a pickle"),
        (b"\n\\data\\\nngram 1=3\n", "an ARPA"),
        ((2125659606).to_bytes(4, "little") + b"\6\0\0\0vector", "an OpenFst"),
        (safetensors.numpy.save({"w": np.zeros(2)}), "safetensors file from another program"),
        (gzip.compress(b"model"), "gzip"),
        ("anna\tанна\n".encode(), "a text file"),
        ("anna\tанна\n".encode("utf-16"), "a text file"),
        (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        (bytes(range(256)), "is not a translit model. "),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_foreign_file_is_named_for_what_it_is(content, words, path):
    assert words in complaint(path, content)


def test_a_missing_file_is_the_usual_error(tmp_path):
    with pytest.raises(FileNotFoundError):
        load(tmp_path / "missing")


def test_a_later_format_asks_for_an_upgrade(path):
    assert "newer release" in complaint(path, pack({}, [], FORMAT + 1))


@pytest.mark.parametrize(
    "change",
    [
        setting("class", to="collections:Counter"),
        setting(*PARAMETERS, "depth", to=3),
        setting(*FIELDS, "depth", to=3),
    ],
)
def test_an_unknown_class_or_parameter_asks_for_an_upgrade(change, path):
    edit(path, JOINT, change)
    assert "newer release" in complaint(path)


def test_a_parameter_or_field_that_an_old_file_lacks_gets_its_default(path):
    save(joint(beam_width=3).fit(X, Y), path)
    edit(path, JOINT, lambda entry: entry["parts"]["parameters"]["dict"].pop("beam_width"))
    edit(path, "Alphabet", lambda entry: entry["parts"].pop("turkish"))
    model = load(path)
    assert model.beam_width == joint().beam_width
    assert vars(model._source_alphabet)["turkish"] is False


def test_a_file_goes_through_the_steps_from_its_own_format_on(path, monkeypatch):
    def rename(document):
        for entry in document.entries("OldAlphabet"):
            entry["class"] = "Alphabet"

    edit(path, "Alphabet", setting("class", to="OldAlphabet"))
    monkeypatch.setitem(migrations._STEPS, FORMAT - 1, [rename])
    assert "newer release" in complaint(path)
    path.write_bytes(pack(*unpack(path.read_bytes()), FORMAT - 1))
    assert load(path).predict(X).tolist() == fitted("Pipeline").predict(X).tolist()


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        (JOINT, setting(*PARAMETERS, "beam_width", to=10**12)),
        (JOINT, setting(*STATE, "predict", to=1)),
        ("SearchDecoder", setting("parts", "scorer", to={"instance": 0})),
        ("SearchDecoder", setting("parts", "scorer", to={"instance": 999})),
        (JOINT, lambda entry: entry["parts"]["fields"]["dict"].pop("frozen")),
        ("BBAMAligner", setting(*STATE, "max_source_length_", to=10**12)),
        ("Alphabet", setting("parts", "symbols", to={"tuple": ["a"]})),
        ("Alphabet", setting("parts", "usual_case", to=[])),
        ("NgramModel", setting("parts", "arguments", 0, to=10**6)),
    ],
)
def test_contents_that_disagree_are_found_on_loading(kind, change, path):
    edit(path, kind, change)
    assert "is inconsistent" in complaint(path)


def test_a_small_file_cannot_stand_for_a_vast_model(path):
    document, arrays = unpack(path.read_bytes())
    for last in range(len(document["instances"]) - 1, 80):
        steps = [{"tuple": [name, {"instance": last}]} for name in "ab"]
        document["instances"].append({"class": "Pipeline", "parts": {"steps": steps}})
    document["model"] = {"instance": 80}
    assert "too many times over" in complaint(path, pack(document, arrays))


def test_a_random_state_cannot_point_outside_itself(path):
    save(JointNgramTransliterator(random_state=np.random.RandomState(0)).fit(X, Y), path)
    edit(path, "RandomState", setting(*STATE, "pos", to=10**6))
    assert "position" in complaint(path)


def test_a_full_disk_leaves_the_old_file_and_nothing_else(path, draft, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    old = path.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space left.*model\.translit"):
        save(fitted(JOINT), path)
    assert path.read_bytes() == old
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(sys.platform != "linux", reason="needs unnamed files")
def test_a_killed_save_leaves_the_old_file_and_nothing_else(path):
    program = (
        "import os, sys; from translit._tools import write_atomically;"
        "os.fsync = lambda _: os.kill(os.getpid(), 9); write_atomically(sys.argv[1], b'new')"
    )
    old = path.read_bytes()
    assert subprocess.run([sys.executable, "-c", program, path]).returncode == -signal.SIGKILL
    assert path.read_bytes() == old
    try:
        os.close(os.open(path.parent, os.O_TMPFILE | os.O_WRONLY))
    except OSError:
        pytest.skip("this file system has no unnamed files")
    assert list(path.parent.iterdir()) == [path]


@posix
def test_a_new_file_has_the_usual_permissions_and_an_old_one_keeps_its_own(path, draft):
    usual, new = path.with_name("usual"), path.with_name("n" * 250)
    usual.touch()
    path.chmod(0o640)
    for target in (new, path):
        save(fitted(JOINT), target)
    assert new.stat().st_mode == usual.stat().st_mode
    assert stat.S_IMODE(path.stat().st_mode) == 0o640


@posix
def test_saving_through_a_link_keeps_the_link(path):
    link = path.with_name("latest")
    link.symlink_to(path)
    save(fitted(JOINT), link)
    assert link.is_symlink()
    assert type(load(path)).__name__ == JOINT


@posix
def test_a_pipe_is_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(OSError, match="a device or a pipe"):
        save(fitted(JOINT), tmp_path / "pipe")
    assert (tmp_path / "pipe").is_fifo()


def test_the_check_before_training_finds_faults_and_changes_nothing(path, draft):
    old = path.read_bytes()
    check_writable(path)
    check_writable(path.with_name("new"))
    with pytest.raises(FileNotFoundError, match="the folder does not exist"):
        check_writable(path.parent / "missing" / "model")
    with pytest.raises(IsADirectoryError, match="found a folder"):
        check_writable(path.parent)
    with pytest.raises(OSError, match="Cannot save the model"):
        check_writable(path.with_name("n" * 300))
    assert list(path.parent.iterdir()) == [path]
    assert path.read_bytes() == old
