// Holds one vocabulary at a time. It needs no C++ library, so libllama may bring a newer one.

#include <gguf.h>
#include <llama.h>
#include <math.h>
#include <stdlib.h>

static llama_model* model;

// The last token ends the output. The type "rwkv" has raw bytes, which are written as \xhh.
extern "C" const llama_vocab* shim_vocabulary(const char** tokens, int count, const char* file) {
  gguf_context* gguf = gguf_init_empty();
  gguf_set_val_str(gguf, "general.architecture", "llama");
  gguf_set_val_str(gguf, "tokenizer.ggml.model", "rwkv");
  gguf_set_arr_str(gguf, "tokenizer.ggml.tokens", tokens, count);
  gguf_set_val_u32(gguf, "tokenizer.ggml.eos_token_id", count - 1);
  gguf_write_to_file(gguf, file, false);
  gguf_free(gguf);

  llama_log_set([](ggml_log_level, const char*, void*) {}, nullptr);
  llama_model_params parameters = llama_model_default_params();
  parameters.vocab_only = true;
  llama_model_free(model);
  model = llama_model_load_from_file(file, parameters);
  return model ? llama_model_get_vocab(model) : nullptr;
}

// Sets a bit for each allowed token among the `count` from `first` on.
extern "C" void shim_mask(llama_sampler* sampler, int first, int count, unsigned char* bits) {
  auto* data = static_cast<llama_token_data*>(calloc(count, sizeof(llama_token_data)));
  for (int i = 0; i < count; ++i) data[i].id = first + i;
  llama_token_data_array candidates = {data, static_cast<size_t>(count), -1, false};
  llama_sampler_apply(sampler, &candidates);
  for (int i = 0; i < count; ++i) bits[i / 8] |= (data[i].logit != -INFINITY) << i % 8;
  free(data);
}
