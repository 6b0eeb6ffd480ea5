set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(CCACHE ccache)
  add_compile_options(-Wall -Wextra -Wshadow)
endif()

# The first run waits for the compiler, so only optimized/ gets more than this (see layer.cmake).
set(CMAKE_CXX_FLAGS_RELEASE -O1)
# Without a build type the compiler would not optimize at all, and a search would crawl.
add_compile_options($<$<CONFIG:>:-O1>)

# Another project may put the libraries into a shared one. CMake's own setting would give programs
# another flag than libraries, and they could not share their precompiled header.
if(CMAKE_POSITION_INDEPENDENT_CODE OR NOT PROJECT_IS_TOP_LEVEL)
  set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
  add_compile_options(-fPIC -fno-semantic-interposition)
endif()

# With relative paths, clones share one cache. The sloppiness lets it hold precompiled headers.
if(PROJECT_IS_TOP_LEVEL AND CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1
      CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

add_compile_options(-pipe)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 reports overlaps and overruns inside std::string and std::vector that cannot happen.
  add_compile_options(-Wno-restrict -Wno-stringop-overread -Wno-maybe-uninitialized)
  # Collecting its garbage takes a fifth of GCC's time, so it does not start below a gigabyte.
  add_compile_options(--param=ggc-min-heapsize=1048576)
else()
  add_compile_options("SHELL:-Xclang -fno-pch-timestamp")
  # libstdc++ 12's own std::stable_sort calls a function that it marks as deprecated.
  add_compile_options(-Wno-deprecated-declarations)
endif()

# The fuzz build turns these on only for the code under test (see fuzz/targets). Most of a check's
# time goes into the reference, which they would slow down several times.
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all -gline-tables-only
               -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
if(PARSECHECK_SANITIZE)
  add_link_options(-fsanitize=address,undefined)
  if(NOT PARSECHECK_FUZZ)
    add_compile_options(${sanitizers})
  endif()
endif()
