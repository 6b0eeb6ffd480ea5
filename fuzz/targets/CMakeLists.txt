# The linker keeps the first copy of a template's code. The reference comes first, so that it does
# not get the slow copies of the code under test.
add_executable(parsecheck-fuzz $<TARGET_OBJECTS:parsecheck_reference> breeder.cpp checks.cpp heap.cpp
               main.cpp readers.cpp)
target_link_libraries(parsecheck-fuzz PRIVATE parsecheck_harness)
target_link_options(parsecheck-fuzz PRIVATE -fsanitize=fuzzer)
set_target_properties(parsecheck-fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
share_standard_headers(parsecheck-fuzz)

# The search follows the coverage of the code under test, and of nothing else. Tracing each
# comparison would take a sixth of the time, and the operands are of no use to a case's mutations.
set(under_test ${sanitizers} -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
target_compile_options(parsecheck_optimized PRIVATE ${under_test})
target_compile_options(parsecheck_formats PRIVATE ${under_test})
file(GLOB reply_readers ${PROJECT_SOURCE_DIR}/oracle/*/claims.cpp
     ${PROJECT_SOURCE_DIR}/oracle/*/reported_*.cpp)
set_source_files_properties(${reply_readers} TARGET_DIRECTORY parsecheck_oracle
                            PROPERTIES COMPILE_OPTIONS "${under_test}" SKIP_PRECOMPILE_HEADERS ON)
