"""Load and use mutated model files: ``python -m model_file.mutate FOLDER COUNT``.

It runs in a process of its own, which a crash, a hang or a huge allocation ends. The file that did
it is then left in the folder.
"""

import faulthandler
import json
import random
import sys
import warnings
from collections import Counter
from pathlib import Path

import numpy as np
from model_file.make_fixtures import FIXTURES, KINDS, answers, fitted

from translit import load, save
from translit._decoding import is_search, steps_of
from translit._model_file._container import pack, seal, unpack
from translit.io import ModelFileError
from translit.models import BaseTransliterator

MAX_SECONDS = 30
MAX_KILOBYTES = 1 << 20
INTEGERS = [0, 1, -1, 2, 17, 255, 100_000, 2**31 - 1, -(2**31), 2**31, 2**63 - 1]
FLOATS = [0.0, -1.0, 1e-300, 3e38, -3e38, 1e300, np.inf, -np.inf, np.nan]
OTHERS = [None, True, False, "", " ", "ab", "\ud800", 10**30, [], [[]], {}, {"tuple": []}]
DTYPES = ["?", "i1", "u1", "i2", "i4", "u4", "i8", "u8", "f2", "f4", "f8"]


def mutated_bytes(content, rng):
    content, place = bytearray(content), rng.randrange(rng.choice([200, len(content)]))
    match rng.randrange(4):
        case 0:
            content[place] ^= 1 << rng.randrange(8)
        case 1:
            del content[place:]
        case 2:
            del content[place : place + rng.randint(1, 64)]
        case 3:
            content[place:place] = rng.randbytes(rng.randint(1, 64))
    return content


def mutated_header(content, rng):
    """Change a shape, a type or an offset in the safetensors header, past the stamp."""
    content = bytearray(content)
    place = rng.randrange(content.index(b"}"), int.from_bytes(content[:8], "little"))
    content[place] = rng.choice(b"0123456789FIU,-")
    return seal(content)


def mutated_contents(content, rng):
    document, arrays = unpack(content)
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        if rng.random() < 0.5:
            mutate_json(document, rng)
        else:
            index = rng.randrange(len(arrays))
            arrays[index] = mutated_array(arrays[index], rng)
    return pack(document, arrays)


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def mutate_json(document, rng):
    everywhere = list(places(document))
    (parent, key), (other_parent, other_key) = rng.choices(everywhere, k=2)
    match rng.randrange(5):
        case 0:
            del parent[key]
        case 1:
            parent[key] = json.loads(json.dumps(other_parent[other_key]))
        case 2 if isinstance(parent[key], int):
            parent[key] += rng.choice([-2, -1, 1, 2])
        case _:
            parent[key] = json.loads(json.dumps(rng.choice(INTEGERS + FLOATS + OTHERS)))


def mutated_array(array, rng):
    flat = array.flatten()
    match rng.randrange(8) if array.size else 0:
        case 0:
            return array.astype(rng.choice(DTYPES))
        case 1:
            return np.resize(flat, rng.choice([(), 0, flat.size - 1, flat.size + 1, 2 * flat.size]))
        case 2:
            return flat.reshape(rng.choice([(1, -1), (-1, 1), (-1, 1, 1)]))
        case 3:
            flat[rng.randrange(flat.size)] = flat[rng.randrange(flat.size)]
        case kind:
            extreme = np.array(rng.choice(FLOATS if flat.dtype.kind == "f" else INTEGERS))
            flat[slice(None) if kind == 4 else rng.randrange(flat.size)] = extreme.astype(
                flat.dtype
            )
    return flat.reshape(array.shape)


def outcome(path):
    try:
        model = load(path)
    except ModelFileError:
        return "refused"
    # A mutation can leave a sound model of another kind, such as a pipeline of one aligner.
    if not is_search(estimator := steps_of(model)[-1]):
        answers(model if isinstance(estimator, BaseTransliterator) else estimator)
    return "answered"


def peak_kilobytes():
    """Unlike ru_maxrss, this does not start from the peak of the parent process."""
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])


def main(folder, count):
    warnings.simplefilter("ignore")
    path, originals, tally = folder / "mutated.translit", [], Counter()
    for kind in KINDS:
        # Only training needs PyTorch, so the nets come from the latest file that has them.
        is_neural = kind == "NeuralTransliterator"
        save(load(max(FIXTURES.glob(f"*/{kind}.translit"))) if is_neural else fitted(kind), path)
        originals.append(path.read_bytes())
    for seed in range(count):
        rng = random.Random(seed)
        sealing = mutated_header if rng.random() < 0.05 else mutated_contents
        path.write_bytes((sealing if seed % 2 else mutated_bytes)(rng.choice(originals), rng))
        faulthandler.dump_traceback_later(MAX_SECONDS, exit=True)
        tally[f"{'sealed' if seed % 2 else 'unsealed'} {outcome(path)}"] += 1
        assert peak_kilobytes() < MAX_KILOBYTES
    print(json.dumps(tally))


if __name__ == "__main__":
    faulthandler.enable()
    main(Path(sys.argv[1]), int(sys.argv[2]))
