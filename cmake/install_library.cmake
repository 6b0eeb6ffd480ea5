# The library with its headers, as a package for find_package: in the build folder, and installed.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# In the order of linking.
set(layers library harness fuzz oracle formats optimized reference system)
get_target_property(rapidcheck_library rapidcheck LOCATION)
set(system_libraries ${rapidcheck_library} ${fmt_library}
    ${parsecheck_gmp_LINK_LIBRARIES} ${parsecheck_icu_LINK_LIBRARIES}
    ${parsecheck_pugixml_LINK_LIBRARIES})

# `headers` and `archives` are folders, given relative to the package's own folder or in full.
function(write_package folder headers archives)
  configure_file(cmake/parsecheck-config.cmake.in ${folder}/parsecheck-config.cmake @ONLY)
  write_basic_package_version_file(${folder}/parsecheck-config-version.cmake
                                   COMPATIBILITY SameMinorVersion)
endfunction()

write_package(${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/include .)

file(RELATIVE_PATH headers
     ${CMAKE_INSTALL_FULL_LIBDIR}/cmake/parsecheck ${CMAKE_INSTALL_FULL_INCLUDEDIR})
write_package(${PROJECT_BINARY_DIR}/staged/cmake ${headers} ../../parsecheck)

# scripts/run builds the program alone.
install(CODE "
  if(NOT EXISTS [[$<TARGET_FILE:parsecheck_library>]])
    execute_process(COMMAND [[${CMAKE_COMMAND}]] --build [[${CMAKE_BINARY_DIR}]]
                    --target parsecheck_library COMMAND_ERROR_IS_FATAL ANY)
  endif()")

list(TRANSFORM layers PREPEND parsecheck_ OUTPUT_VARIABLE archives)
install(TARGETS ${archives} DESTINATION ${CMAKE_INSTALL_LIBDIR}/parsecheck)
install(DIRECTORY include/ TYPE INCLUDE)
install(DIRECTORY ${PROJECT_BINARY_DIR}/staged/cmake/
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/parsecheck)
install(FILES LICENSE TYPE DOC RENAME copyright)
