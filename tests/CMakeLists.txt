find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(parsecheck_tests ${test_sources} ${PROJECT_SOURCE_DIR}/fuzz/targets/readers.cpp)
target_link_libraries(parsecheck_tests PRIVATE parsecheck_queries GTest::gtest_main)
# The time goes into the libraries under test, so the tests themselves are compiled quickly.
target_compile_options(parsecheck_tests PRIVATE -O0)
target_precompile_headers(parsecheck_tests PRIVATE ${standard_headers} <gtest/gtest.h>)

# Only the library's own tests see the public headers.
target_link_libraries(parsecheck_tests PRIVATE $<LINK_ONLY:parsecheck::oracle>)
set_property(SOURCE library/oracle_test.cpp library/peg_tool_test.cpp
  PROPERTY INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/include)

# Only the files that name PARSECHECK_SOURCE_DIR get it, so that clones share the others in ccache.
foreach(source IN LISTS test_sources)
  file(STRINGS ${source} uses REGEX PARSECHECK_SOURCE_DIR)
  if(uses)
    set_property(SOURCE ${source} PROPERTY COMPILE_DEFINITIONS
                 PARSECHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  endif()
endforeach()

compile_in_batches(parsecheck_tests)
gtest_discover_tests(parsecheck_tests DISCOVERY_MODE PRE_TEST)
