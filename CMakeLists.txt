cmake_minimum_required(VERSION 3.25)
project(parsecheck VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Test oracle for parsers, scanners and regex engines")

option(PARSECHECK_CLI "Build the program" ${PROJECT_IS_TOP_LEVEL})
option(PARSECHECK_INSTALL "Make the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(PARSECHECK_TESTS "Build the tests" OFF)
option(PARSECHECK_UNITY "Compile files in batches: a faster first build, slower later ones" ON)
option(PARSECHECK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(PARSECHECK_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)

include(cmake/options.cmake)
include(cmake/unity.cmake)
include(cmake/layer.cmake)
include(cmake/dependencies.cmake)

# One target for each folder. A layer may include only the layers that it links.
add_library(parsecheck_model INTERFACE)
target_include_directories(parsecheck_model INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_features(parsecheck_model INTERFACE cxx_std_20)

add_layer(reference parsecheck_model PkgConfig::parsecheck_gmp)
add_layer(system ${fmt_target})
target_include_directories(parsecheck_system PUBLIC ${PROJECT_SOURCE_DIR})
add_layer(optimized parsecheck_model PkgConfig::parsecheck_gmp Boost::headers)
add_layer(formats parsecheck_model ${fmt_target} nlohmann_json::nlohmann_json
          PkgConfig::parsecheck_icu PkgConfig::parsecheck_pugixml)
add_layer(oracle parsecheck_reference parsecheck_optimized parsecheck_formats parsecheck_system)
add_layer(fuzz parsecheck_oracle rapidcheck)
add_layer(harness parsecheck_fuzz)
add_layer(queries parsecheck_harness)

# Other projects link this, and see include/ alone.
add_layer(library)
target_link_libraries(parsecheck_library PRIVATE parsecheck_harness)
target_include_directories(parsecheck_library PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_compile_features(parsecheck_library PUBLIC cxx_std_20)
add_library(parsecheck::oracle ALIAS parsecheck_library)

if(PARSECHECK_CLI)
  find_package(CLI11 CONFIG REQUIRED)
  file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
  add_executable(parsecheck ${cli_sources})
  target_link_libraries(parsecheck PRIVATE parsecheck_queries CLI11::CLI11)
  target_compile_definitions(parsecheck PRIVATE PARSECHECK_VERSION="${PROJECT_VERSION}")
  compile_in_batches(parsecheck)
  share_standard_headers(parsecheck)

  foreach(name classify match)
    add_executable(parsecheck-${name} EXCLUDE_FROM_ALL bench/${name}.cpp)
    target_link_libraries(parsecheck-${name} PRIVATE parsecheck_queries)
    target_compile_options(parsecheck-${name} PRIVATE -O3)
  endforeach()

  # The program looks for the shipped adapters beside itself.
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/adapters ${PROJECT_BINARY_DIR}/adapters SYMBOLIC)
endif()

if(PARSECHECK_FUZZ)
  add_subdirectory(fuzz/targets)
endif()

if(PARSECHECK_INSTALL)
  include(cmake/install_library.cmake)
  if(PARSECHECK_CLI)
    include(cmake/install_program.cmake)
    include(cmake/package.cmake)
  endif()
endif()

if(PARSECHECK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
