# Parsing these headers takes half of a usual file's compile time, so they are precompiled.
set(standard_headers
    <algorithm> <array> <chrono> <cstdint> <filesystem> <fstream> <functional> <map> <memory>
    <numeric> <optional> <ranges> <set> <span> <sstream> <string> <string_view> <unordered_map>
    <unordered_set> <variant> <vector>)

# Targets that are compiled with the common flags share one precompiled header.
function(share_standard_headers target)
  get_property(owner GLOBAL PROPERTY standard_headers_owner)
  if(owner)
    target_precompile_headers(${target} REUSE_FROM ${owner})
  else()
    target_precompile_headers(${target} PRIVATE ${standard_headers})
    set_property(GLOBAL PROPERTY standard_headers_owner ${target})
  endif()
endfunction()

# add_layer(FOLDER DEPENDENCY...) makes the library parsecheck_FOLDER from the folder's sources.
function(add_layer folder)
  set(target parsecheck_${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "^fuzz/targets/")
  add_library(${target} STATIC ${sources})
  target_link_libraries(${target} PUBLIC ${ARGN})
  compile_in_batches(${target})
  if(folder STREQUAL "optimized" AND NOT PARSECHECK_SANITIZE)
    target_compile_options(${target} PRIVATE $<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O3>)
    target_precompile_headers(${target} PRIVATE ${standard_headers})
  elseif(PARSECHECK_FUZZ AND folder MATCHES "optimized|formats")
    target_precompile_headers(${target} PRIVATE ${standard_headers})
  else()
    share_standard_headers(${target})
  endif()
endfunction()
