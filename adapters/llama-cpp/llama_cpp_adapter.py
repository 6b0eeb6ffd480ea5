"""llama.cpp's grammar sampler, with a model that is only a vocabulary.

$LLAMA_CPP_FLAGS has the compiler's flags for a build. Without it, the build is that of llama-cli.
"""

import ctypes
import os
import re
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from adapter.decoder import Matcher, Test, serve
from adapter.loop import Limit, Refused, Request
from adapter.native import c_string, chosen_flags, library_path, load_shim
from adapter.programs import scratch_folder
from adapter.shell import here_document


def installed_flags() -> list[str]:
    program = shutil.which("llama-cli")
    if program is None:
        sys.exit("llama-cli is missing: install llama.cpp, or set LLAMA_CPP_FLAGS")
    prefix = Path(program).resolve().parents[1]
    libraries = [f"{prefix}/lib/lib{name}.so" for name in ("llama", "ggml-base")]
    return [f"-I{prefix}/include", *libraries, f"-Wl,--disable-new-dtags,-rpath,{prefix}/lib"]


FLAGS = chosen_flags("LLAMA_CPP_FLAGS") or installed_flags()
llama = load_shim(Path(__file__).with_name("shim.cc"), ["-Wl,--as-needed", *FLAGS])
llama.shim_vocabulary.restype = llama.llama_sampler_init_grammar.restype = ctypes.c_void_p


def spelled(vocabulary: list[bytes]) -> list[bytes]:
    return [b"".join(b"\\x%02x" % byte for byte in token) for token in vocabulary] + [b"</s>"]


class Sampler(Matcher):
    def __init__(self, vocabulary: ctypes.c_void_p, size: int, gbnf: bytes) -> None:
        self.handle = ctypes.c_void_p(llama.llama_sampler_init_grammar(vocabulary, gbnf, b"root"))
        self._size = size

    def __del__(self) -> None:
        llama.llama_sampler_free(self.handle)

    def _bits(self, first: int, count: int) -> bytes:
        bits = ctypes.create_string_buffer(count // 8 + 1)
        llama.shim_mask(self.handle, first, count, bits)
        return bits.raw

    def accept(self, token: int) -> bool:
        """The sampler may only be given a token that it allows."""
        if not self._bits(token, 1)[0]:
            return False
        llama.llama_sampler_accept(self.handle, token)
        return True

    def mask(self) -> bytes:
        return self._bits(0, self._size)


def error_output(action: Callable[[], object]) -> str:
    """The parser of grammars says why it failed only on standard error."""
    with tempfile.TemporaryFile() as said:
        usual = os.dup(2)
        os.dup2(said.fileno(), 2)
        action()
        os.dup2(usual, 2)
        os.close(usual)
        said.seek(0)
        return said.readline().decode(errors="replace")


class Compiler:
    def __init__(self, vocabulary: list[bytes]) -> None:
        self._size = len(vocabulary) + 1
        tokens = (ctypes.c_char_p * self._size)(*spelled(vocabulary))
        with scratch_folder() as folder:
            file = os.fsencode(folder / "vocabulary.gguf")
            self._vocabulary = ctypes.c_void_p(llama.shim_vocabulary(tokens, self._size, file))
        if not self._vocabulary:
            raise OSError("llama.cpp did not load the vocabulary")

    def __call__(self, request: Request) -> Callable[[], Matcher]:
        def start() -> Sampler:
            return Sampler(self._vocabulary, self._size, request["gbnf"].encode())

        if not start().handle:
            said = error_output(start)
            raise (Limit if "exceeds sane defaults" in said else Refused)(said)
        return start


def reproducer(test: Test) -> str:
    size = len(test.vocabulary)
    tokens = ", ".join(map(c_string, spelled(test.vocabulary)))
    right = "".join("01"[token in test.allowed] for token in range(size)) + "01"[test.end]
    steps = (f"assert(allows({t})); llama_sampler_accept(s, {t});" for t in test.prefix or [])
    checks = [
        "auto allows = [&](int id) { llama_token_data t{id, 0, 0};",
        "  llama_token_data_array a{&t, 1}; llama_sampler_apply(s, &a); return !t.logit; };",
        " ".join(steps),
        f"for (int id = 0; id <= {size}; ++id) assert(allows(id) == (\"{right}\"[id] == '1'));",
    ]
    body = [
        f"const char* tokens[] = {{{tokens}}};",
        'auto* g = gguf_init_empty(); gguf_set_val_str(g, "general.architecture", "llama");',
        'gguf_set_val_str(g, "tokenizer.ggml.model", "rwkv"); '
        f'gguf_set_arr_str(g, "tokenizer.ggml.tokens", tokens, {size + 1});',
        f'gguf_set_val_u32(g, "tokenizer.ggml.eos_token_id", {size}); '
        'gguf_write_to_file(g, "v.gguf", false);',
        "llama_log_set([](ggml_log_level, const char*, void*) {}, nullptr); "
        "auto p = llama_model_default_params(); p.vocab_only = true;",
        'auto* v = llama_model_get_vocab(llama_model_load_from_file("v.gguf", p));',
        f'auto* s = llama_sampler_init_grammar(v, {c_string(test.case["gbnf"].encode())}, "root");',
        "assert(s);",
        *([] if test.prefix is None else checks),
    ]
    head = ["#include <assert.h>", "#include <gguf.h>", "#include <llama.h>", "int main() {"]
    source = [*head, *(f"  {line}" for line in body if line), "}"]
    linking = f"${{LLAMA_CPP_FLAGS:-{shlex.join(FLAGS)}}}"
    commands = f"${{CXX:-c++}} mask.cc {linking} || exit 125; {test.limit}./a.out\n"
    return here_document("cat >mask.cc", source) + commands


def build_number(library: Path) -> str:
    """The library does not tell it, but the files that are installed beside it do."""
    for file in library.parent.glob("../conda-meta/llama.cpp-*.json"):
        return "b" + file.name.split("-")[1]
    found = re.search(r"\.so\.0\.0\.(\d\d+)$", str(library.resolve()))
    return f"b{found[1]}" if found else "unknown"


if __name__ == "__main__":
    path = library_path(llama, "llama_sampler_apply", FLAGS)
    hello = {"name": "llama.cpp", "version": build_number(Path(path)), "path": path}
    # It writes x* as a recursive rule, which is left-recursive if x may be empty.
    serve(hello | {"unsupported": ["left-recursion", "nullable-repeats"]}, Compiler, reproducer)
