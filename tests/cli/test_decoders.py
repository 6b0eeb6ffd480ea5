"""Constrained decoding: `next`, a toy engine with planted faults, and the shipped adapters."""

import base64
import json

import pytest

from harness import ADAPTERS, ROOT, parsecheck, python, run, validate

JSON_GRAMMAR = ROOT / "tests/samples/manual/decoders/json.gbnf"
CORPUS = sorted(
    path
    for family in ["xgrammar-web", "llama-cpp"]
    for path in (ROOT / "corpus" / "tools").glob(f"{family}-*.json")
)


def toy(*fault):
    return python(ADAPTERS / "toy_decoder.py", *fault)


def need(tool):
    done = parsecheck("validate", tool, "--cases", 1, "--jobs", 1, "--search", "exhaustive")
    if done.returncode == 2 and "is missing" in done.stderr:
        pytest.skip(f"{tool} is not installed")


@pytest.mark.parametrize("manner", [[], ["whole-ascii"], ["single-bytes"]])
def test_a_correct_engine_is_cleared(manner):
    assert validate(toy(*manner), "--cases", 40, status=0)["skipped"] <= 2


@pytest.mark.parametrize(
    ("fault", "kind"),
    [
        ("negation", "allows-wrong-token"),
        ("count", "masks-right-token"),
        ("partial", "masks-right-token"),
        ("refusal", "masks-right-token"),
        ("end", "wrong-end"),
    ],
)
def test_a_planted_fault_is_caught_and_shrunk(fault, kind):
    [finding] = validate(toy(fault), "--cases", 300, "--max-findings", 1, status=1)["findings"]
    assert finding["kind"] == kind
    case = finding["case"]
    assert case["gbnf"].count("\n") == 1
    assert len(case["vocabulary"]) <= len(set(case["prefix"])) + 1 <= 3


def test_a_wrong_rollback_is_caught():
    found = validate(toy("rollback"), "--cases", 100, "--max-findings", 1, status=1)["findings"]
    assert {len(finding["case"]["undone"]) for finding in found} == {2}


def test_related_grammars_follow_each_other_with_one_vocabulary():
    validate(toy(), "--cases", 3, "--log", "log", status=0)
    with open("log", encoding="utf-8") as log:
        sent = [json.loads(line[line.index("{") :]) for line in log if '"op":"decoder"' in line]
    assert len({request["gbnf"] for request in sent}) > 1
    assert len({tuple(request["vocabulary"]) for request in sent}) == 1


def test_the_users_grammar_and_vocabulary_are_sent(save):
    tokens = [chr(byte) for byte in range(256)] + ["true", '":', "é".encode().decode("latin-1")]
    own = ["--grammar", JSON_GRAMMAR, "--vocabulary", save(json.dumps(tokens), "tokens.json")]
    validate(toy(), *own, "--cases", 3, "--log", "log", status=0)
    with open("log", encoding="utf-8") as log:
        assert any('"\\":"' in line and "member ::=" in line for line in log)
    validate(toy("partial"), *own, "--cases", 10, "--max-findings", 1, status=1)


def test_a_grammar_that_the_engine_does_not_take_is_refused(save):
    done = parsecheck("validate", "--adapter", toy(), "--grammar", save("root ::= root?", "g.gbnf"))
    assert done.returncode == 2
    assert "g.gbnf" in done.stderr


def mask(save, grammar, vocabulary, *flags, name="tokens.json", status=0):
    text = vocabulary if isinstance(vocabulary, str) else json.dumps(vocabulary)
    files = [save(grammar, "g.gbnf"), "--vocabulary", save(text, name)]
    if status == 2:
        done = parsecheck("next", *files, *flags)
        assert done.returncode == 2
        return done.stderr
    return run("next", *files, *flags, status=status)


@pytest.mark.parametrize("engine", ["reference", "optimized"])
def test_next(save, engine):
    common = [save, 'root ::= "a" "b"*', ["a", "ab", "b"], "--engine", engine]
    assert mask(*common) == {"allowed": [0, 1], "end": False}
    assert mask(*common, "--prefix", "ab") == {"allowed": [2], "end": True}
    assert mask(*common, "--prefix", "abab", status=1)["error_at"] == 2
    assert mask(*common, "--budget", 1, status=3)["allowed"] is None


def test_each_format_of_vocabulary_keeps_its_numbers(save):
    grammar = 'root ::= (" a" | "é" | "\\n" | "<s>")+'
    lines = [f"{base64.b64encode(t).decode()} {n}" for t, n in [(b"\xc3", 5), (b"b", 0), (b" ", 1)]]
    assert mask(save, grammar, "\n".join(lines), name="v.tiktoken")["allowed"] == [1, 5]
    special = {"added_tokens": [{"id": 4, "content": "<s>", "special": True}]}
    model = {"type": "BPE", "vocab": {"Ġa": 3, "Ã": 1, "é": 2, "Ċ": 0}}
    byte_level = special | {"model": model, "decoder": {"type": "ByteLevel"}}
    assert mask(save, grammar, byte_level)["allowed"] == [0, 1, 3]
    model = {"type": "BPE", "vocab": {"▁a": 3, "<0xC3>": 1, "é": 2, "Ċ": 0}}
    blank = {"type": "Replace", "pattern": {"String": "▁"}, "content": " "}
    steps = {"type": "Sequence", "decoders": [blank, {"type": "ByteFallback"}]}
    assert mask(save, grammar, special | {"model": model, "decoder": steps})["allowed"] == [1, 2, 3]


@pytest.mark.parametrize(
    ("vocabulary", "name", "said"),
    [
        ({"model": {"type": "WordPiece", "vocab": {}}}, "tokenizer.json", "WordPiece"),
        ({"model": {"type": "BPE", "vocab": {}, "end_of_word_suffix": "</w>"}}, "t.json", "suffix"),
        ({"a": 0}, "v.json", "vocab.json"),
        ("GGUF\3", "m.gguf", "GGUF"),
        ("\n\x0e", "tokenizer.model", "SentencePiece model"),
        ("YQ== 0\nY!== 1", "v.tiktoken", "v.tiktoken:2:1"),
        (["a", "a"], "v.json", "twice"),
    ],
)
def test_another_vocabulary_is_refused_by_name(save, vocabulary, name, said):
    assert said in mask(save, "root ::= .", vocabulary, name=name, status=2)


@pytest.mark.parametrize(
    ("grammar", "said"),
    [
        ('root ::= "a"\n | "b"', "g.gbnf:2:2"),
        ("root ::= item", "item has no rule"),
        ('start ::= "a"', "root"),
        ("root ::= <think>", "token of one model"),
        ('root ::= "\\q"', "no such escape"),
        ("root ::= [a", "never closed"),
        ('root ::= "a"{3,2}', "count"),
        ("root ::= " + "(" * 5000, "limit"),
        ('root ::= "a"' + "?" * 5000, "limit"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_gbnf_is_refused_with_its_place(save, grammar, said):
    assert said in mask(save, grammar, ["a"], status=2)


def test_every_command_reads_gbnf(save):
    words = save('gap ::= [ \\t\\n]\nroot ::= word gap word # two\nword ::= [a-z]{1,3}\n', "w.gbnf")
    for text, status in [("ab\tc", 0), ("ab\nt", 0), ("ab\\c", 1), ("abcd e", 1)]:
        run("parse", words, "--text", save(text, "text"), status=status)
    run("parse", words, "--start", "word", "--text", save("abc", "text"), status=0)


def test_xgrammar_shows_a_defect_with_a_reproducer():
    need("xgrammar-web")
    flags = ["--cases", 100, "--seed", 1, "--jobs", 1, "--max-findings", 1]
    found = run("validate", "xgrammar-web", *flags, status=1)["findings"]
    assert all(len(finding["reproducer"]["script"].splitlines()) <= 20 for finding in found)


def test_llguidance_is_cleared():
    need("llguidance")
    run("validate", "llguidance", "--cases", 40, "--seed", 1, "--jobs", 1, status=0)


@pytest.mark.parametrize("path", CORPUS, ids=[path.stem for path in CORPUS])
def test_a_known_defect_replays(path):
    saved = json.loads(path.read_text(encoding="utf-8"))
    need("llama-cpp" if path.name.startswith("llama") else "xgrammar-web")
    [finding] = run("replay", path, status=1)["findings"]
    assert finding["kind"] == saved["kind"]
